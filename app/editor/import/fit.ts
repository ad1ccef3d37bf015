import simplify from "simplify-js";
import type { Body, Point } from "../../../solver/doors/scene";
import {
  anticlockwise,
  canMesh,
  cyclic,
  distance,
  meshBody,
  nearestOnSegment,
  type Refusal,
  roundToGrid,
  selfCrossing,
  signedArea,
} from "../../../solver/doors/shapes";

// An exact outline, made fit for a grid. Unlike a stroke of the hand, it keeps its corners.

const mostPoints = 120;
/** In cells. Across a narrower gap, the rounding of a later turn or resize might make the outline cross itself. */
const leastGap = 0.08;

function simplified(outline: Point[], cellSize: number): Point[] {
  const points = [...outline, outline[0]].map(([x, y]) => ({ x, y }));
  for (let tolerance = 0.015 * cellSize; ; tolerance *= 1.3) {
    const kept = simplify(points, tolerance, true).slice(0, -1);
    if (kept.length <= mostPoints) return kept.map(({ x, y }) => [x, y]);
  }
}

/** A corner and the ends of an edge that it all but touches. */
function pinchOf(outline: Point[], gap: number): number[] | undefined {
  for (const [corner, point] of outline.entries()) {
    const edge = outline.findIndex((from, k) => {
      const to = cyclic(outline, k + 1);
      return from !== point && to !== point && distance(point, nearestOnSegment(point, from, to)) < gap;
    });
    if (edge >= 0) return [corner, edge, (edge + 1) % outline.length];
  }
  return undefined;
}

/** Opens each pinch, as at a cusped trailing edge, by dropping the corner that matters least. */
function withoutPinches(drawn: Point[], gap: number): Point[] {
  const outline = [...drawn];
  const weight = (k: number) => Math.abs(signedArea([-1, 0, 1].map((step) => cyclic(outline, k + step))));
  for (let pinch; outline.length > 3 && (pinch = pinchOf(outline, gap));) {
    outline.splice(pinch.sort((a, b) => weight(a) - weight(b))[0], 1);
  }
  return outline;
}

/** The blob that `make` gives for this outline, once that has a mesh. */
export function fittedBlob(
  exact: Point[],
  cellSize: number,
  make: (outline: Point[]) => Body,
): { body: Body } | Refusal {
  const rounded = simplified(exact, cellSize).map((point) => roundToGrid(point, cellSize));
  const outline = anticlockwise(withoutPinches(rounded, leastGap * cellSize));
  const tooThin = { hint: "The outline is too small or thin for this grid. Make the grid finer first." };
  if (outline.length < 3) return tooThin;
  if (selfCrossing(outline, true)) return { hint: "The outline crosses itself. Its points must go once round it." };
  const area = signedArea(outline);
  if (area < 0.5 * cellSize ** 2 || Math.abs(area / Math.abs(signedArea(exact)) - 1) > 0.2) return tooThin;
  const body = [make(outline), { ...make(outline), meshSize: 0.4 }].find((blob) =>
    canMesh(() => meshBody(blob, cellSize)),
  );
  return body ? { body } : tooThin;
}
