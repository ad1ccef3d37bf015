import { describe, expect, test } from "vitest";
import { cavity, disc } from "../checks/support/scenes";
import { reynoldsNumber, stiffnessRatio } from "../scene/ratios";
import { readScene } from "../scene/read";
import { typedValues } from "./axes";
import { convergenceOf } from "./convergence";
import { work } from "./job";
import { statisticsOf } from "./measures";
import { namedStudy } from "./named";
import { readyMadeNames } from "./ready-made";
import { readStudy, valueOf } from "./study";
import { convergenceAt, tableLines } from "./table";

const scene = readScene({ ...cavity, box: { size: [1, 1], cells: [8, 8] }, timeStep: 0.05, bodies: [disc] });
const studyOf = (settings, base = scene) => readStudy(base, { until: "0.2", measure: "last(body0.x)", ...settings });
const scenesOf = (settings, base?) => studyOf(settings, base).runs.map(({ job }) => job?.scene);

async function completed(study) {
  for (const run of study.runs) {
    if (run.job) await work(run.job, (news) => typeof news === "object" && (run.outcome = news));
  }
  return study;
}

const valuesOf = (study, measure = 0) => study.runs.map((run) => valueOf(study.measures[measure], run));

describe("a study's runs", () => {
  test("are every combination of its keys, with ratios measured against the other keys", () => {
    const scenes = scenesOf({ vary: "stiffness=2;5|sides.top.speed=1;3|reynolds=40" });
    expect(scenes.map((one) => one.sides.top.speed)).toEqual([1, 3, 1, 3]);
    expect(scenes.map((one) => one.bodies[0].shearModulus)).toEqual([2, 18, 5, 45]);
    expect(stiffnessRatio(scenes[3])).toBe(5);
    expect(reynoldsNumber(scenes[3])).toBeCloseTo(40);
  });

  test("keep the commas of decimals and of pairs", () => {
    const scenes = scenesOf({ vary: "bodies.0.density=0,5;2,25|gravity=1,2|timeStep=0,01" });
    expect(scenes.map(({ bodies, gravity, timeStep }) => [bodies[0].density, gravity, timeStep])).toEqual([
      [0.5, [1, 2], 0.01],
      [2.25, [1, 2], 0.01],
    ]);
  });

  test.each([
    ["0,5", [0.5]],
    ["1,125;1,25", [1.125, 1.25]],
    ["1,0625;2,1875", [1.0625, 2.1875]],
    ["10,30;100", [10.3, 100]],
    ["500;1 500;2 000", [500, 1500, 2000]],
  ])("read the numbers in %s", (values, meant) => {
    expect(scenesOf({ vary: `bodies.0.density=${values}` }).map(({ bodies }) => bodies[0].density)).toEqual(meant);
  });

  test.each([
    ["stiffness", "1 000", ["1 000"]],
    ["stiffness", "300, 1000 3000", ["300", "1000", "3000"]],
    ["stiffness", "0,5 1,5", ["0,5", "1,5"]],
    ["stiffness", "3, 10,30", ["3, 10,30"]],
    ["stiffness", "1 2; 3", ["1 2", "3"]],
    ["gravity", "0, -1", ["0, -1"]],
  ])("of %s are not run together when typed as %s", (key, typed, values) => {
    expect(typedValues(key, typed)).toEqual(values);
  });

  test("halve exactly on a ladder, with steps that end on the same time", () => {
    const bar = {
      shape: "rectangle",
      center: [0.5, 0.5],
      size: [0.4, 0.2],
      divisions: [8, 4],
      density: 1,
      shearModulus: 1,
    };
    const base = readScene({ ...scene, box: { size: [1, 1], cells: [50, 20] }, timeStep: 0.015, bodies: [bar] });
    const rungs = (halve) =>
      scenesOf({ refine: "3", coarsen: "2", halve }, base).map(({ box, bodies, timeStep }) => [
        ...box.cells,
        bodies[0].divisions[0],
        Number((0.2 / timeStep).toFixed(9)),
      ]);
    expect(rungs("both").join(" ")).toBe("13,5,2,4 26,10,4,8 52,20,8,16");
    expect(rungs("grid").join(" ")).toBe("13,5,2,14 26,10,4,14 52,20,8,14");
    expect(rungs("step").join(" ")).toBe("50,20,8,4 50,20,8,8 50,20,8,16");
  });

  test("follow alike from any of them, so that a point can be opened", () => {
    const ladder = scenesOf({ refine: "3", coarsen: "1" }, { ...scene, timeStep: undefined });
    ladder.forEach((rung, index) => expect(scenesOf({ refine: "3", coarsen: `${index}` }, rung)).toEqual(ladder));
  });

  test.each([
    [{ until: undefined }, /until: is required/],
    [{ until: "0" }, /until: must be more than 0/],
    [{ from: "1" }, /from: must be between 0 and until/],
    [{ measure: "" }, /measure: is required/],
    [{ measure: "body0.x" }, /as in last\(kineticEnergy\)/],
    [{ measure: "meen(slip)" }, /Did you mean "mean"/],
    [{ measure: "last(body1.x)" }, /"body1.x" is not known/],
    [{ vary: "timeStep" }, /has no values/],
    [{ vary: "timeStep=0.1,0.2" }, /semicolons.*"timeStep=0.1;0.2"/],
    [{ vary: "reynolds=10, 100, 1000" }, /semicolons.*"reynolds=10;100;1000"/],
    [{ vary: "stiffness=300,1000" }, /semicolons.*"stiffness=300;1000"/],
    [{ vary: "stiffness=300, 1000,3000" }, /semicolons.*"stiffness=300;1000;3000"/],
    [{ vary: "stiffness=300,1000;3000" }, /semicolons/],
    [{ vary: "bodies.0.density=1 2 3" }, /semicolons/],
    [{ vary: "sides.top.speed=1, 2;3" }, /semicolons/],
    [{ vary: "sides.top.speed=1 -1" }, /semicolons/],
    [{ vary: "gravity.1=1,10" }, /semicolons/],
    [{ vary: "stiffness=1,000;2,000" }, /semicolons/],
    [{ vary: "stifness=1;2" }, /Did you mean "stiffness"/],
    [{ vary: "fluid.viscocity=1;2" }, /Did you mean "viscosity"/],
    [{ vary: "timeStep=1|time_step=2" }, /varied twice/],
    [{ vary: "reynolds=0" }, /must be more than 0/],
    [{ vary: `density=${"1;".repeat(21)}|stiffness=${"1;".repeat(20)}` }, /420 runs; the limit is 400/],
    [{ refine: "9" }, /from 2 to 8/],
    [{ halve: "grid" }, /only together with refine/],
  ])("are refused with the cause: %j", (settings, message) => expect(() => studyOf(settings)).toThrow(message));
});

test("statistics weigh uneven steps by their length", () => {
  const times = Array.from({ length: 400 }, (_, step) => 1 + 2 * ((step + 1) / 400) ** 2);
  const found = statisticsOf(
    times.map((time) => [time, 3 + 2 * Math.cos(4 * Math.PI * time)]),
    1,
  );
  const exact = { last: 5, min: 1, max: 5, mean: 3, amplitude: 2, frequency: 2 };
  for (const [name, value] of Object.entries(exact)) expect(found[name], name).toBeCloseTo(value, 2);
});

describe("convergence", () => {
  test("gives the order and the limit of a power law", () => {
    const found = convergenceOf(
      [1, 0.5, 0.25].map((size) => 7 - 3 * size ** 1.5),
      false,
    );
    expect(found.order).toBeCloseTo(1.5, 10);
    expect(found.extrapolated).toBeCloseTo(7, 10);
    expect(convergenceOf([0.8, 0.1], true)).toEqual({ size: 0.1, order: 3 });
  });

  test.each([
    [[1, 2], "too few"],
    [[1, undefined, 2, 3], "too few"],
    [[1, 2, 1.9], "swings"],
    [[1, 2, 3], "stalls"],
    [[1, 1, 3], "stalls"],
    [[1.000001, 1.0000002, 1], "rounding"],
    [[0, 0, 0], "rounding"],
  ])("gives none for %j, and says why", (values, doubt) => {
    const found = convergenceOf(values, false);
    expect([found.doubt, found.order, found.extrapolated]).toEqual([doubt, undefined, undefined]);
  });
});

test("runs that fail are rows of the table, whose text stays text", async () => {
  const vary = 'sides.top.speed=1;-1;sqrt(0.1-t);=SUM("a",1)';
  const study = await completed(studyOf({ vary, measure: "Last(body0.vx), stable" }));
  const lines = tableLines(study);
  expect(lines[0]).toBe("sides.top.speed,Last(body0.vx),stable,failure,warnings\n");
  expect(lines[1]).toMatch(/^1,-0\.\d+,1,,\n$/);
  expect(lines[2]).toMatch(/^-1,0\.\d+,1,,\n$/);
  expect(lines[3]).toMatch(/^sqrt\(0.1-t\),,,"(The formula|sides.top.speed)/);
  expect(lines[4]).toMatch(/^"'=SUM\(""a"",1\)",,,"sides.top.speed: /);
});

test("a probe is read at every step if its measure needs that", async () => {
  const measure = "max(probe0.u),last(probe0.u)";
  const study = await completed(
    studyOf({ probes: "0.5,0.99", vary: "sides.top.speed=sin(5*pi*t)", until: "0.3", measure }),
  );
  expect(valuesOf(study, 0)[0]).toBeGreaterThan(0.5);
  expect(valuesOf(study, 1)[0]).toBeLessThan(-0.5);
});

test("a probe outside the box has no value", async () => {
  const study = await completed(studyOf({ probes: "0.5,2,0.5,1", measure: "last(probe0.u),last(probe1.u)" }));
  expect([0, 1].flatMap((measure) => valuesOf(study, measure))).toEqual([undefined, expect.closeTo(1)]);
});

describe("a ready-made study", () => {
  function readyMade(name, changes = {}) {
    const named = namedStudy(name, changes);
    return readStudy(named.scene, named.settings);
  }
  const ordersOf = (study) =>
    study.runs
      .filter(({ rung }) => rung === study.ladder.rungs - 1)
      .map((run) => convergenceAt(study, study.measures[0], run).order);

  test.each(readyMadeNames)("%s has a valid scene for each run", (name) => {
    expect(
      readyMade(name)
        .runs.map(({ outcome }) => outcome)
        .filter(Boolean),
    ).toEqual([]);
  });

  test("finds the third order in space, and less with a solid", async () => {
    const [smooth, withSolid] = ordersOf(await completed(readyMade("space-order", { refine: "2" })));
    expect(smooth).toBeGreaterThan(2.8);
    expect(withSolid).toBeGreaterThan(1);
    expect(withSolid).toBeLessThan(2);
  });

  test("finds the orders of backward Euler and BDF2", async () => {
    const orders = ordersOf(await completed(readyMade("time-order", { refine: "2" })));
    expect(orders.map((order) => Math.round(2 * order) / 2)).toEqual([1, 2]);
  });

  test("finds that four times the stiffness needs half the explicit step", async () => {
    const vary = "stiffness=4;16|timeStep=0.005;0.01;0.02";
    expect(valuesOf(await completed(readyMade("explicit-stability", { vary })))).toEqual([1, 1, 0, 1, 0, 0]);
  });

  test("counts a divergence in the very last step", async () => {
    const until = async (time) =>
      (await completed(readyMade("explicit-stability", { vary: "stiffness=16", until: time }))).runs[0].outcome;
    const [, time] = /t = ([\d.]+)\./.exec((await until("0.6")).reason);
    expect((await until(time)).kind).toBe("diverged");
  });

  test("finds that the triangular preconditioner saves iterations", async () => {
    const vary = "method.preconditioner=diagonal;triangular";
    const [diagonal, triangular] = valuesOf(await completed(readyMade("paper-iterations", { vary, until: "0.1" })));
    expect(triangular).toBeLessThan(0.75 * diagonal);
  });

  test("finds that a heavy flag flaps where a light one does not", async () => {
    const [light, heavy] = valuesOf(await completed(readyMade("flag-onset", { vary: "density=2;16|stiffness=1000" })));
    expect(light).toBeLessThan(0.01);
    expect(heavy).toBeGreaterThan(0.05);
  });
});
