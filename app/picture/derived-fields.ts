import { errorAt, type ExactField, exactFields } from "../../solver/doors/results";
import { periodsOf, type Point, type Scene, sceneScales } from "../../solver/doors/scene";
import type { Run, Shot } from "../run/run";
import { Carrier } from "./carrier";
import { FlowMap, type NodalField } from "./flow-map";
import { meanVorticity } from "./vorticity";

// Fields that are worked out once for each frame, where the others are evaluated at each pixel.

/** How far back the Lyapunov exponent looks. */
function horizonOf(scene: Scene): number {
  const { length, speed } = sceneScales(scene);
  return length / speed;
}

const carriers = new Map<Run, Carrier<FlowMap>>();

/** Keeps the history that a run's Lyapunov exponent needs, and returns the way to stop that. */
export function followFlowMap(run: Run): () => void {
  const carrier = new Carrier((scene) => new FlowMap(scene.box.size, horizonOf(scene), periodsOf(scene)));
  const stop = carrier.follow(run);
  carriers.set(run, carrier);
  return () => {
    stop();
    carriers.delete(run);
  };
}

const blank: NodalField = { cells: [1, 1], values: new Float32Array(9) };

/** On half cells while that is cheap, since an error is at its least on the grid's own nodes. */
function errorField({ scene, frame }: Shot, field: ExactField): NodalField {
  if (!exactFields(scene).includes(field)) return blank;
  const { size, cells: own } = scene.box;
  const cells: Point = own[0] * own[1] <= 1024 ? [2 * own[0], 2 * own[1]] : own;
  const [columns, rows] = cells.map((count) => 2 * count + 1);
  const oneSided = errorAt(scene, frame, field);
  // The pressure jumps at a cell's edge, where it must not take one side's value.
  const nudge = 1e-9 * size[0];
  const midway = (x: number, y: number) => (oneSided(x - nudge, y - nudge) + oneSided(x + nudge, y + nudge)) / 2;
  const error = field === "pressure" ? midway : oneSided;
  const values = new Float32Array(columns * rows).map((_, node) =>
    error((size[0] * (node % columns)) / (columns - 1), (size[1] * Math.floor(node / columns)) / (rows - 1)),
  );
  return { cells, values };
}

const makers: Record<string, ((shot: Shot) => NodalField) | undefined> = {
  vorticity: ({ scene, frame }) => ({
    cells: scene.box.cells,
    values: meanVorticity(frame.velocity, scene.box, periodsOf(scene)),
  }),
  error: (shot) => errorField(shot, "velocity"),
  "pressure-error": (shot) => errorField(shot, "pressure"),
};
const made = new WeakMap<Shot, Record<string, NodalField | undefined>>();

/** Undefined for a field that the frame holds itself. */
export function derivedField(shot: Shot, field: string): NodalField | undefined {
  if (field === "ftle") return [...carriers].find(([run]) => run.shot === shot)?.[1].cargo?.exponent() ?? blank;
  if (!made.has(shot)) made.set(shot, {});
  return (made.get(shot)![field] ??= makers[field]?.(shot));
}
