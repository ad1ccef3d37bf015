import type { Mesh } from "../../mesh/types";
import { flowAt, pressureAt } from "../../results/field";
import { boxMean } from "../../results/samples";
import type { Frame, StepReport } from "../../results/types";
import { type Point, type Scene } from "../../scene/schema";
import { sideNames } from "../../scene/sides";
import { distance, nearestOnPolygon } from "../../scene/shape/geometry";
import { outlinesContain } from "../../scene/shape/outline";
import { cellSizeOf } from "../../scene/shape/placement";
import type { Recording } from "./recording";

export const largest = (values: number[]) => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const smallest = (values: number[]) => values.reduce((a, b) => Math.min(a, b), Infinity);
export const average = (values: number[]) => values.reduce((a, b) => a + b, 0) / values.length;

/** Of the straight line that fits best. */
export function slope(points: Point[]): number {
  const [meanX, meanY] = [0, 1].map((axis) => average(points.map((point) => point[axis])));
  return average(points.map(([x, y]) => (x - meanX) * (y - meanY))) / average(points.map(([x]) => (x - meanX) ** 2));
}

/** The item with the highest score. */
export const best = <T>(items: T[], score: (item: T) => number) =>
  items.reduce((a, b) => (score(b) > score(a) ? b : a));

/** The root mean square of the velocity's error, over that of the exact velocity. */
export function velocityError({ frame, scene: { box } }: Recording, exact: (x: number, y: number) => Point): number {
  const error = boxMean(box, (x, y) => {
    const { u, v } = flowAt(frame, box, x, y);
    return distance([u, v], exact(x, y)) ** 2;
  });
  return Math.sqrt(error / boxMean(box, (x, y) => Math.hypot(...exact(x, y)) ** 2));
}

/** The root mean square of the pressure's error, up to the constant that a closed box leaves open. */
export function pressureError({ frame, scene: { box } }: Recording, exact: (x: number, y: number) => number): number {
  const error = (x: number, y: number) => pressureAt(frame, box, x, y) - exact(x, y);
  const level = boxMean(box, error);
  return Math.sqrt(boxMean(box, (x, y) => (error(x, y) - level) ** 2));
}

export const areaError = (report: StepReport, exact: number) => Math.abs(report.bodies[0].area / exact - 1);

export const largestAreaError = ({ reports }: Recording, exact: number) =>
  largest(reports.map((report) => areaError(report, exact)));

/** The largest rise in energy from one step to the next, as a share of the largest energy. */
export function largestEnergyRise(reports: StepReport[]): number {
  const energies = reports.map((report) => report.kineticEnergy + report.elasticEnergy);
  return largest([0, ...energies.slice(1).map((energy, step) => energy - energies[step])]) / largest(energies);
}

/** A body's outlines where they are now. */
export const currentOutlines = (frame: Frame, meshes: Mesh[], body: number): Point[][] =>
  meshes[body].outlines.map((chain) =>
    Array.from(chain, (node): Point => [
      frame.bodies[body].positions[2 * node],
      frame.bodies[body].positions[2 * node + 1],
    ]),
  );

/** How far a point lies inside a body; negative outside. */
export function depthInside(outlines: Point[][], point: Point): number {
  const gap = smallest(outlines.map((outline) => distance(point, nearestOnPolygon(point, outline))));
  return outlinesContain(outlines, point) ? gap : -gap;
}

/** How far a point lies beyond the sides that are not open; negative inside the box. */
export function depthBeyondSides({ box, sides }: Scene, [x, y]: Point): number {
  const beyond = { left: -x, right: x - box.size[0], bottom: -y, top: y - box.size[1] };
  return largest(
    sideNames.filter((name) => !["open", "periodic"].includes(sides[name].type)).map((name) => beyond[name]),
  );
}

/** In cells, how far one body has entered another; negative for the gap between them. */
export function overlapDepth(scene: Scene, frame: Frame, meshes: Mesh[], first: number, second: number): number {
  const [a, b] = [currentOutlines(frame, meshes, first), currentOutlines(frame, meshes, second)];
  const depths = [...a.flat().map((point) => depthInside(b, point)), ...b.flat().map((point) => depthInside(a, point))];
  return largest(depths) / cellSizeOf(scene.box);
}

/** In cells, how far a body has entered a side; negative for the gap. */
export function wallDepth(scene: Scene, frame: Frame, meshes: Mesh[], body: number): number {
  const rim = currentOutlines(frame, meshes, body).flat();
  return largest(rim.map((point) => depthBeyondSides(scene, point))) / cellSizeOf(scene.box);
}

export { oscillation } from "../../results/oscillation";
