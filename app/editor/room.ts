import type { Body, Leaflet, Point, Scene } from "../../solver/doors/scene";
import {
  bodyOutlines,
  distance,
  footprint,
  isClamped,
  isFixed,
  isFree,
  nearestOnPolygon,
  overlap,
  placeBody,
  type Refusal,
  resample,
  sequence,
  subtract,
} from "../../solver/doors/shapes";
import { clamp } from "../picture/transform";
import { currentScene } from "../state/scene";
import { cellSize, hasLeft, posedBody, shownScene } from "./as-shown";
import { transformBody } from "./similarity";

export function intoBox([x, y]: Point, { size } = currentScene().box): Point {
  return [clamp(x, 0, size[0]), clamp(y, 0, size[1])];
}

/** Places all over the box, the middle first. */
export function placesToTry(): Point[] {
  const [width, height] = currentScene().box.size;
  const middle: Point = [width / 2, height / 2];
  return sequence(45, (k): Point => [(width * (1 + (k % 9))) / 10, (height * (1 + Math.floor(k / 9))) / 6]).sort(
    (a, b) => distance(a, middle) - distance(b, middle),
  );
}

/** A leaflet's clamped ends are meant to touch something, so only the rest needs room. */
const spanOf = (leaflet: Leaflet): Leaflet => ({
  ...leaflet,
  path: resample(leaflet.path, 8).slice(1, leaflet.anchor === "ends" ? -1 : undefined),
});

/** A root that is dropped near a side or a fixed body goes onto it. */
function placeClamped(leaflet: Leaflet, scene: Scene): { body: Body } | Refusal {
  const [width, height] = scene.box.size;
  const root = intoBox(leaflet.path[0]);
  const supports = scene.bodies.filter(isFixed).flatMap(bodyOutlines);
  // prettier-ignore
  supports.push([[0, 0], [width, 0], [width, height], [0, height]]);
  const [foot] = supports
    .map((outline) => nearestOnPolygon(root, outline))
    .sort((a, b) => distance(a, root) - distance(b, root));
  const shift = subtract(distance(foot, root) < 1.5 * cellSize() ? foot : root, leaflet.path[0]);
  const body = transformBody(leaflet, { shift }, cellSize()) as Leaflet;
  const span = spanOf(body);
  const placed = placeBody(span, scene);
  return "body" in placed && placed.body === span ? { body } : { hint: "There is no room for the leaflet there." };
}

/** The body, nudged clear of the others as they stand now, or else the reason why there is no room. */
export function findRoom(body: Body, ignored?: number): { body: Body } | Refusal {
  const scene = shownScene(ignored);
  return isClamped(body) ? placeClamped(body as Leaflet, scene) : placeBody(body, scene);
}

/** Whether a body, just as it is, would lie over others in place of the one at `index`. Those joined to that may stay so. */
export function wouldOverlap(body: Body, index: number): boolean {
  const { bodies } = currentScene();
  const meets = (one: Body) => {
    const own = footprint(one, cellSize());
    return (other: Body) => overlap(own, footprint(other, cellSize()), [0, 0]);
  };
  const isJoined = meets(bodies[index]);
  const spared = [...bodies.keys()].filter((k) => isJoined(bodies[k]) || (isFixed(body) && isFixed(bodies[k])));
  return shownScene(index, ...spared).bodies.some(meets(isClamped(body) ? spanOf(body as Leaflet) : body));
}

/**
 * The scene's bodies with this one at `index`. It may lie where another was drawn that has since drifted off, and the
 * two would overlap after a reset. So that one is drawn anew where it is now, or leaves a gap if it is gone.
 */
export function bodiesWith(body: Body, index: number): (Body | undefined)[] {
  const drawn = currentScene().bodies;
  const bodies: (Body | undefined)[] = [...drawn];
  bodies[index] = body;
  const newcomers = [body];
  for (const newcomer of newcomers) {
    const taken = footprint(newcomer, cellSize());
    drawn.forEach((other, k) => {
      if (bodies[k] !== other || !isFree(other) || !overlap(footprint(other, cellSize()), taken, [0, 0])) return;
      if (hasLeft(k)) return void (bodies[k] = undefined);
      const placed = findRoom(posedBody(k), k);
      if ("body" in placed) newcomers.push((bodies[k] = { ...placed.body }));
    });
  }
  return bodies;
}
