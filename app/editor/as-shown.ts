import { type Body, isDriven, periodsOf, type Point, type Scene, sideNames } from "../../solver/doors/scene";
import {
  bodyOutlines,
  cellSizeOf,
  distance,
  isFixed,
  isFree,
  mean,
  nearestOnPolygon,
  nearestOnSegment,
  outlinesContain,
  roundToGrid,
} from "../../solver/doors/shapes";
import { carry, outlinesOf, type ShownBody, shownBodies, shownImages } from "../picture/bodies";
import { nearestImage } from "../picture/seams";
import { sideEnds } from "../picture/sides";
import { mainRun } from "../run/playback";
import type { Shot } from "../run/run";
import type { Item, Selection } from "../state/names";
import { currentScene } from "../state/scene";
import { poseOf, transformBody } from "./similarity";
import type { Pointer } from "./tool";

// The scene says where bodies were drawn. The user edits what they see: where the flow has taken them.

export const cellSize = () => cellSizeOf(currentScene().box);

/** Undefined while the worker has yet to show an edit of this body, and once it has left the box. */
function shownBody(index: number): ShownBody | undefined {
  const shown = mainRun.shot && shownBodies(mainRun.shot).find((candidate) => candidate.index === index);
  return JSON.stringify(shown?.body) === JSON.stringify(currentScene().bodies[index]) ? shown : undefined;
}

/** A body in its drawn shape, at the place where it is now. Its tethers' fixed ends stay. */
export function posedBody(index: number): Body {
  const body = currentScene().bodies[index];
  const shown = shownBody(index);
  if (!shown) return body;
  const posed = transformBody(body, poseOf(shown), cellSize());
  return {
    ...posed,
    tethers: posed.tethers.map((tether, k) => ({ ...tether, to: body.tethers[k].to ?? body.tethers[k].at })),
  };
}

export const hasLeft = (index: number) => mainRun.shot?.frame.bodies[index]?.retired === true;

/** The scene with its bodies as they stand now, but for some, to find room in. */
export function shownScene(...without: (number | undefined)[]): Scene {
  const scene = currentScene();
  const bodies = scene.bodies.flatMap((body, index): Body[] => {
    if (without.includes(index) || hasLeft(index)) return [];
    const shown = shownBody(index);
    if (!shown || (isFixed(body) && !isDriven(body))) return [body];
    if (body.shape === "membrane" || body.shape === "ring") return [posedBody(index)];
    const present: Body = { ...body, shape: "blob", outline: outlinesOf(shown.mesh, shown.state.positions)[0] };
    // A body that is held or driven cannot give up the place where it starts.
    return isFree(body) && !isDriven(body) ? [present] : [present, body];
  });
  return { ...scene, bodies };
}

/** The closed outlines of a body, or the open path of a surface, or the one point of a source. */
export function tracesOf({ list, index }: Item, shot: Shot): Point[][] {
  if (index >= shot.scene[list].length) return [];
  if (list === "surfaces") return [shot.scene.surfaces[index].path];
  if (list === "sources") return [[shot.scene.sources[index].at]];
  const shown = shownBodies(shot).find((body) => body.index === index);
  return shown ? outlinesOf(shown.mesh, shown.state.positions) : [];
}

/** What an item is resized and turned about: a clamped leaflet's root, or else its middle. */
export function pivotOf({ list, index }: Item): Point {
  const scene = currentScene();
  if (list === "sources") return scene.sources[index].at;
  if (list === "surfaces") return mean(scene.surfaces[index].path);
  const body = posedBody(index);
  if (body.shape === "leaflet" && body.anchor === "root") return body.path[0];
  return "center" in body ? body.center : mean(bodyOutlines(body)[0]);
}

const distanceToPath = (point: Point, path: Point[]) =>
  Math.min(...path.slice(1).map((end, k) => distance(point, nearestOnSegment(point, path[k], end))));

/** The body under the pointer, or else the nearest one within its reach. */
export function bodyAt({ at, reach, shot }: Pointer): ShownBody | undefined {
  const gaps = shownImages(shot, reach).map((shown) => {
    const outlines = outlinesOf(shown.mesh, shown.state.positions);
    const gap = Math.min(...outlines.map((outline) => distance(at, nearestOnPolygon(at, outline))));
    // The inside of a membrane counts, after whatever floats in it.
    const inside = shown.mesh.isCurve ? Math.min(gap, reach) : 0;
    return { shown, gap: outlinesContain(outlines, at) ? inside : gap };
  });
  const known = gaps.filter(({ shown, gap }) => gap <= reach && shown.index < currentScene().bodies.length);
  return known.sort((a, b) => a.gap - b.gap)[0]?.shown;
}

export function thingAt(pointer: Pointer): Selection | undefined {
  const { at, reach } = pointer;
  const { sources, surfaces, box } = currentScene();
  const source = sources.findIndex((candidate) => distance(candidate.at, at) < 2 * reach);
  if (source >= 0) return { list: "sources", index: source };
  const body = bodyAt(pointer);
  if (body) return { list: "bodies", index: body.index };
  const surface = surfaces.findIndex(({ path }) => distanceToPath(at, path) < reach);
  if (surface >= 0) return { list: "surfaces", index: surface };
  const isOutside = at.some((value, axis) => value < 0 || value > box.size[axis]);
  const side = sideNames.find((name) => distanceToPath(at, sideEnds(box.size, name)) < (isOutside ? 3 : 0.7) * reach);
  return side && { side };
}

/** A point of a body to hold it by when no pointer says where. */
export function graspOf(body: Body): Point {
  if (body.shape === "leaflet") return body.path.at(-1)!;
  return body.shape === "disc" || body.shape === "rectangle" ? body.center : bodyOutlines(body)[0][0];
}

/** The point of a body, as drawn, that is now at this place. */
export const drawnPoint = ({ mesh, state }: ShownBody, at: Point) =>
  roundToGrid(carry(at, mesh, state.positions, mesh.nodes), cellSize());

/** Where the point of a body that was drawn at `at` is in a shot: of its images, the nearest to a place. */
export function shownPoint({ scene, discretisation, frame }: Shot, index: number, at: Point, near?: Point): Point {
  const mesh = discretisation.meshes[index];
  const point = mesh ? carry(at, mesh, mesh.nodes, frame.bodies[index].positions) : at;
  return nearestImage(point, near ?? [scene.box.size[0] / 2, scene.box.size[1] / 2], periodsOf(scene));
}
