import { presets } from "../../../presets";
import type { Method, Point, SceneInput } from "../../../scene/schema";
import { average, largest } from "../../support/measures";
import type { Recorder } from "../../support/recording";
import { atMost, type Case, type Check, listed, near, presetScene, withinShare } from "../case";

// The two experiments of Boffi, Credali, Gastaldi and Scacchi, by their own method and on their own meshes.

type Choices = Pick<Method, "integrals" | "preconditioner">;

/** To t = 2, on a grid of `cells` each way. */
async function runPublished(
  run: Recorder,
  name: "stretched-annulus" | "exponential-bar",
  [cells, timeStep]: [number, number],
  choices: Choices,
) {
  const isBar = name === "exponential-bar";
  const divisions: Point = [3 * cells, (isBar ? 0.75 : 1.5) * cells];
  const bodies = presets[name].scene.bodies!.map((body) => ({ ...body, divisions })) as SceneInput["bodies"];
  const method = { published: true, ...choices };
  const { reports, last } = await run(presetScene(name, [cells, cells], { timeStep, bodies, method }), 2);
  const area = isBar ? 0.4 * 0.1 : (Math.PI / 4) * (0.5 ** 2 - 0.3 ** 2);
  const newton = reports.map(({ linearisations }) => linearisations!);
  return {
    loss: 100 * (1 - last.bodies[0].area / area),
    /** For each of Newton's iterations. */
    iterations: average(reports.map(({ iterations }) => iterations)) / average(newton),
    mostNewton: largest(newton),
  };
}

/** The area lost in per cent, then the mean iterations with the diagonal and the triangular preconditioner. */
type Figures = [loss: number, diagonal: number | undefined, triangular: number | undefined];
type Row = [cells: number, step: number, rule: Method["integrals"], independent: Figures, paper?: Figures];

/** The independent figures are from a NumPy implementation of Problem 4, in which 4x4 Gauss points stand for `exact`. */
const ANNULUS: Row[] = [
  [16, 0.01, "vertex", [9.77, 10.7, 6.5]],
  [32, 0.01, "vertex", [6.9, 11.4, 7.3], [0.0699, 9, 5]],
  [64, 0.01, "vertex", [4.36, undefined, 8], [0.0689, 9, 6]],
  [32, 0.02, "vertex", [6.05, 16.7, 10.4]],
  [32, 0.005, "vertex", [7.56, 8, 5.3]],
  [16, 0.01, "exact", [9.16, 11.3, 7]],
  [32, 0.01, "exact", [6.51, 11.8, 7.8], [1.17, 12, 7]],
  [64, 0.01, "exact", [4.11, undefined, 8.4], [0.506, 31, 9]],
];
const COARSE_ANNULUS: Row[] = [
  [8, 0.01, "vertex", [17.6, undefined, 5.6]],
  [8, 0.01, "exact", [16.4, 10.1, undefined]],
];

const beside = (check: Check, paper?: number): Check =>
  paper === undefined ? check : { ...check, reference: `${check.reference} (paper: ${paper})` };

export const publishedAnnulus: Case = {
  name: "published-annulus",
  title: "The core paper's annulus by its own method, against a NumPy implementation",
  async measure(run, quick) {
    const checks: Check[] = [];
    for (const [cells, step, integrals, [loss, ...counts], paper] of quick ? COARSE_ANNULUS : ANNULUS) {
      const row = `N = ${cells}, step ${step}, ${integrals}`;
      const iterationChecks: Check[] = [];
      let found = NaN;
      for (const [index, preconditioner] of (["diagonal", "triangular"] as const).entries()) {
        const count = counts[index];
        if (count === undefined) continue;
        const result = await runPublished(run, "stretched-annulus", [cells, step], { integrals, preconditioner });
        const check = near(`${row}: iterations, ${preconditioner}`, Number(result.iterations.toFixed(1)), count, 2);
        iterationChecks.push(beside(check, paper?.[index + 1]));
        found = result.loss;
      }
      checks.push(beside(withinShare(`${row}: area lost (%)`, found, loss, 0.1), paper?.[0]), ...iterationChecks);
    }
    return { checks };
  },
};

export const publishedBar: Case = {
  name: "published-bar",
  title: "The trends of the core paper's bar, by its own method",
  async measure(run, quick) {
    const grids = quick ? [4, 8] : [8, 16, 32];
    const refine = async (choices: Choices) => {
      const results = [];
      for (const cells of grids) results.push(await runPublished(run, "exponential-bar", [cells, 0.01], choices));
      return results;
    };
    const vertex = await refine({ integrals: "vertex", preconditioner: "triangular" });
    const diagonal = await refine({ integrals: "vertex", preconditioner: "diagonal" });
    const [few, many] = [vertex, diagonal].map((results) => results.map(({ iterations }) => iterations));
    const ratios = (values: number[]) => values.slice(1).map((value, k) => value / values[k]);
    const falls = (values: number[]) => ratios(values).every((ratio) => ratio < 1);
    const newton = largest([...vertex, ...diagonal].map(({ mostNewton }) => mostNewton));
    const on = `N = ${grids.join(", ")}`;
    const checks = [
      atMost("Newton's iterations in a step, at most", newton, 3, "paper: 2 or 3"),
      listed(
        `iterations, triangular, ${on}`,
        few,
        "paper: 11, 14 at N = 32, 64",
        "grow, by under 2 times",
        ratios(few).every((ratio) => ratio > 1 && ratio < 2),
      ),
      listed(
        `iterations, diagonal, ${on}`,
        many,
        "paper: 245, 498, which does not show",
        "are more",
        many.every((count, k) => count > few[k]),
      ),
    ];
    if (quick) return { checks };
    const exact = await refine({ integrals: "exact", preconditioner: "triangular" });
    const [exactLoss, vertexLoss] = [exact, vertex].map((results) => results.map(({ loss }) => loss));
    checks.push(
      listed(`area lost (%), vertex, ${on}`, vertexLoss, "paper: 0.350, 0.207", "falls", falls(vertexLoss)),
      listed(
        `area lost (%), exact, ${on}`,
        exactLoss,
        "paper: 1.70, then 1.47 for good, which does not show",
        "falls",
        falls(exactLoss),
      ),
    );
    return { checks };
  },
};
