import type { Point, Scene } from "./schema";

/** In the order of a report's `outflow`. This stands apart from the schema so that the worker need not load that. */
export const sideNames = ["left", "right", "bottom", "top"] as const;

export const isUpright = (name: (typeof sideNames)[number]) => name === "left" || name === "right";

export const hasOpenSide = ({ sides }: Scene) => Object.values(sides).some(({ type }) => type === "open");

/** For x and y, the length after which the box repeats, or 0. */
export const periodsOf = ({ box, sides }: Pick<Scene, "box" | "sides">): Point => [
  sides.left.type === "periodic" ? box.size[0] : 0,
  sides.bottom.type === "periodic" ? box.size[1] : 0,
];

/** The same point, within the box along its periodic axes. */
export const wrapped = (point: Point, periods: Point) =>
  point.map((x, axis) => (periods[axis] ? x - periods[axis] * Math.floor(x / periods[axis]) : x)) as Point;
