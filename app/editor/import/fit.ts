import simplify from "simplify-js";
import type { Body, Point } from "../../../solver/doors/scene";
import {
  anticlockwise,
  canMesh,
  cyclic,
  distance,
  type Mesh,
  meshBody,
  nearestOnPolygon,
  nearestOnSegment,
  pathLength,
  type Refusal,
  roundToGrid,
  selfCrossing,
  signedArea,
} from "../../../solver/doors/shapes";
import { nodeAt } from "../../picture/bodies";
import { thickened } from "./thicken";

// An exact outline, made fit for a grid. Unlike a stroke of the hand, it keeps its corners.

const mostPoints = 120;
/** In cells. Across a narrower gap, the rounding of a later turn or resize might make the outline cross itself. */
const leastGap = 0.08;
/** In cells. The first that gives a mesh is taken. */
const leastThicknesses = [0.12, 0.2, 0.3];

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

/** Opens each pinch, as at the end of a slit, by dropping the corner that matters least. */
function withoutPinches(drawn: Point[], gap: number): Point[] {
  const outline = [...drawn];
  const weight = (k: number) => Math.abs(signedArea([-1, 0, 1].map((step) => cyclic(outline, k + step))));
  for (let pinch; outline.length > 3 && (pinch = pinchOf(outline, gap));) {
    outline.splice(pinch.sort((a, b) => weight(a) - weight(b))[0], 1);
  }
  return outline;
}

/** The blob, with finer elements if the usual ones give no mesh, or cut a slender body's round nose to a point. */
function meshed(blob: Body, outline: Point[], cellSize: number): Body | undefined {
  const fine = { ...blob, meshSize: 0.4 };
  const [usual, finer] = [blob, fine].map((body) => () => meshBody(body, cellSize));
  if (!canMesh(usual)) return canMesh(finer) ? fine : undefined;
  const isSlender = signedArea(outline) < cellSize * pathLength(outline);
  return isSlender && cutsCorners(usual(), outline, cellSize) && canMesh(finer) ? fine : blob;
}

function cutsCorners({ nodes, outlines: [chain] }: Mesh, outline: Point[], cellSize: number): boolean {
  const rim = Array.from(chain, (node) => nodeAt(nodes, node));
  return outline.some((point) => distance(point, nearestOnPolygon(point, rim)) > leastGap * cellSize);
}

/** The blob that `make` gives for this outline, once that has a mesh, and its area over the exact one. */
export function fittedBlob(
  exact: Point[],
  cellSize: number,
  make: (outline: Point[]) => Body,
): { body: Body; growth: number } | Refusal {
  const drawn = anticlockwise(simplified(exact, cellSize));
  const tooThin = { hint: "The outline is too small or thin for this grid. Make the grid finer first." };
  if (drawn.length < 3) return tooThin;
  for (const least of leastThicknesses) {
    const thick = simplified(thickened(drawn, least * cellSize), cellSize);
    const outline = withoutPinches(
      thick.map((point) => roundToGrid(point, cellSize)),
      leastGap * cellSize,
    );
    if (selfCrossing(outline, true)) return { hint: "The outline crosses itself. Its points must go once round it." };
    const area = signedArea(outline);
    if (area < 0.5 * cellSize ** 2 || Math.abs(area / signedArea(thick) - 1) > 0.2) continue;
    const body = meshed(make(outline), outline, cellSize);
    if (body) return { body, growth: area / Math.abs(signedArea(exact)) };
  }
  return tooThin;
}
