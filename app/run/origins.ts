import type { Discretisation, StepReport } from "../../solver/doors/results";
import type { Body, Point, Scene } from "../../solver/doors/scene";
import { type Mesh, signedArea } from "../../solver/doors/shapes";
import { formerIndices } from "../state/same-bodies";

// A step's report lists the bodies as they were then. Edits since may have renumbered, reshaped or remeshed them.

interface Cast {
  scene: Scene;
  /** A body keeps its symbol through edits. */
  identities: symbol[];
}

interface Origin extends Cast {
  restAreas: number[];
}

const origins = new WeakMap<StepReport, Origin>();
/** What edits have made of a step's bodies before the next step. */
const edited = new WeakMap<StepReport, Cast>();

const castAfter = (report?: StepReport) => report && (edited.get(report) ?? origins.get(report));

/** A compressible body's own area is that as drawn; any other should keep the one that it starts with. */
function restArea(body: Body, { nodes, outlines }: Mesh): number {
  const polygons = outlines.map((chain) => Array.from(chain, (node): Point => [nodes[2 * node], nodes[2 * node + 1]]));
  const drawn = polygons.reduce((sum, polygon) => sum + signedArea(polygon), 0);
  const isCompressible = body.shape !== "membrane" && body.poissonRatio < 0.5;
  return body.stretch && !isCompressible ? drawn * body.stretch[0] * body.stretch[1] : drawn;
}

function identitiesIn(scene: Scene, earlier?: Cast): symbol[] {
  if (!earlier) return scene.bodies.map(() => Symbol());
  return formerIndices(earlier.scene, scene).map((index) => earlier.identities[index] ?? Symbol());
}

/** Notes a scene that takes no step. Else a body that is deleted in a pause could pass for one drawn in it. */
export function noteEdit(scene: Scene, before?: StepReport) {
  const earlier = castAfter(before);
  if (before && earlier?.scene !== scene) edited.set(before, { scene, identities: identitiesIn(scene, earlier) });
}

/** Notes what these steps were taken in. `before` is the step that they follow. */
export function noteOrigin(reports: StepReport[], scene: Scene, { meshes }: Discretisation, before?: StepReport) {
  let origin = before && origins.get(before);
  if (origin?.scene !== scene) {
    const restAreas = scene.bodies.map((body, index) => restArea(body, meshes[index]));
    origin = { scene, identities: identitiesIn(scene, castAfter(before)), restAreas };
  }
  for (const report of reports) origins.set(report, origin);
}

/** Gives, for any of these steps, the index that each of a scene's bodies had in it, or -1 if it was not there. */
export function indicesOver(reports: StepReport[], scene: Scene): (report: StepReport) => number[] {
  const identities = identitiesIn(scene, castAfter(reports.at(-1)));
  const known = new Map<Origin, number[]>();
  return (report) => {
    const origin = origins.get(report)!;
    const indices = known.get(origin) ?? identities.map((identity) => origin.identities.indexOf(identity));
    known.set(origin, indices);
    return indices;
  };
}

/** What one of a scene's bodies did in the steps that it was there for. */
export function pastOf(reports: StepReport[], scene: Scene, body: number) {
  const indicesAt = indicesOver(reports, scene);
  return reports.flatMap((report) => {
    const index = indicesAt(report)[body];
    if (index < 0) return [];
    return { time: report.time, report: report.bodies[index], restArea: origins.get(report)!.restAreas[index] };
  });
}
