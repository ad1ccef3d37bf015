import type { Body, Point } from "../scene/schema";
import { add, anticlockwise, countOf, pathLength, polar, polygonContains, radians, rotate, sequence } from "./geometry";
import { crossSections } from "./leaflet";
import { ellipsePoints, sectorSpan } from "./round";

const arcStep = radians(5);

function arc(center: Point, radius: number, from: number, span: number): Point[] {
  const parts = countOf(span / arcStep);
  return sequence(parts + 1, (k) => add(center, polar(radius, from + (span * k) / parts)));
}

const circle = (center: Point, radius: number) => arc(center, radius, 0, 2 * Math.PI).slice(0, -1);

/** A body's outline as drawn, without meshing it: an anticlockwise polygon, then a ring's clockwise hole. */
export function bodyOutlines(body: Body): Point[][] {
  switch (body.shape) {
    case "disc":
      return [circle(body.center, body.radius)];
    case "leaflet": {
      const sections = crossSections(body.path, body.thickness, pathLength(body.path) / 32);
      return [[...sections.map(([right]) => right), ...sections.map(([, left]) => left).toReversed()]];
    }
    case "ring":
      return [circle(body.center, body.outerRadius), circle(body.center, body.innerRadius).toReversed()];
    case "sector": {
      const edge = (radius: number) => arc(body.center, radius, radians(body.angles[0]), sectorSpan(body.angles));
      return [[...edge(body.outerRadius), ...edge(body.innerRadius).toReversed()]];
    }
    case "rectangle": {
      const [x, y] = [body.size[0] / 2, body.size[1] / 2];
      const corners: Point[] = [
        [-x, -y],
        [x, -y],
        [x, y],
        [-x, y],
      ];
      return [corners.map((corner) => add(body.center, rotate(corner, radians(body.angle))))];
    }
    case "blob":
      return [anticlockwise(body.outline)];
    case "membrane":
      return [ellipsePoints(body.center, body.radii, body.angle, Math.max(...body.radii) * arcStep)];
  }
}

export const outlinesContain = (outlines: Point[][], point: Point) =>
  outlines.filter((outline) => polygonContains(outline, point)).length % 2 === 1;
