import { type Body, type Point, referenceScales, type SceneInput, sceneSchema } from "../../solver/doors/scene";
import {
  add,
  blobFromStroke,
  distance,
  leafletFromStroke,
  mix,
  pathLength,
  placeBody,
  polar,
  type Refusal,
  roundToGrid,
  sequence,
  subtract,
} from "../../solver/doors/shapes";
import { roundTo } from "../controls/numbers";
import { clamp } from "../picture/transform";
import { currentScene } from "../state/scene";
import { cellSize, shownScene } from "./as-shown";
import { leastClampedStiffness, madeOf, stressUnit } from "./materials";
import { snapped } from "./pointer";

/** How a stroke of the pointer becomes one kind of body. */
export interface Sketch {
  /** The body that the stroke so far describes. Without it, the preview is the stroke itself. */
  draft?(stroke: Point[]): Body;
  /** The body to add, repaired to fit the scene as it is now. */
  finish(stroke: Point[]): { body: Body } | Refusal;
  /** The stroke that a click or the keyboard stands for. */
  usualStroke(at: Point): Point[];
}

export const withDefaults = (body: NonNullable<SceneInput["bodies"]>[number]) =>
  sceneSchema.shape.bodies.parse([body])[0];

const usualRadius = () => Math.max(1.5 * cellSize(), 0.09 * Math.min(...currentScene().box.size));

/** Under gravity a new body should be seen to sink. */
const usualMaterial = () => madeOf(currentScene(), currentScene().gravity.some(Boolean) ? "rubber" : "jelly");

function dragged(draft: (stroke: Point[]) => Body, usualStroke: Sketch["usualStroke"]): Sketch {
  return { draft, usualStroke, finish: (stroke) => placeBody(draft(stroke), shownScene()) };
}

/** Dragged from its centre to its rim. */
function round(leastCells: number, shape: (center: Point, radius: number) => Body, size = 1): Sketch {
  return dragged(
    (stroke) => {
      const center = snapped(stroke[0]);
      return shape(center, roundTo(Math.max(leastCells * cellSize(), distance(center, snapped(stroke.at(-1)!))), 3));
    },
    (at) => [at, add(at, [size * usualRadius(), 0])],
  );
}

/** Dragged from corner to corner. */
function boxed(leastCells: number, shape: (center: Point, size: Point) => Body): Sketch {
  return dragged(
    (stroke) => {
      const [from, to] = [snapped(stroke[0]), snapped(stroke.at(-1)!)];
      const size = subtract(to, from).map((side) => roundTo(Math.max(leastCells * cellSize(), Math.abs(side)), 3));
      return shape(roundToGrid(mix(from, to, 0.5), cellSize()), size as Point);
    },
    (at) => [-1, 1].map((sign) => add(at, [1.4 * sign * usualRadius(), 0.8 * sign * usualRadius()])),
  );
}

export const disc = round(1, (center, radius) => withDefaults({ shape: "disc", center, radius, ...usualMaterial() }));

export const obstacle = round(1, (center, radius) =>
  withDefaults({ shape: "disc", center, radius, ...madeOf(currentScene(), "rubber"), anchor: "all" }),
);

export const ring = round(
  2,
  (center, outerRadius) => {
    const innerRadius = roundTo(outerRadius - Math.max(0.3 * outerRadius, cellSize()), 3);
    return withDefaults({ shape: "ring", center, innerRadius, outerRadius, ...madeOf(currentScene(), "rubber") });
  },
  1.4,
);

export const rectangle = boxed(1, (center, size) =>
  withDefaults({ shape: "rectangle", center, size, ...madeOf(currentScene(), "rubber") }),
);

export const membrane = boxed(3, (center, [width, height]) => {
  const scene = currentScene();
  const tension = roundTo(0.2 * stressUnit(scene) * referenceScales(scene).length, 3);
  return withDefaults({ shape: "membrane", center, radii: [width / 2, height / 2], tension });
});

export const blob: Sketch = {
  finish(stroke) {
    const scene = shownScene();
    const outline = blobFromStroke(stroke, scene);
    if ("hint" in outline) return outline;
    return placeBody(withDefaults({ shape: "blob", outline: outline.points, ...usualMaterial() }), scene);
  },
  usualStroke: (at) =>
    sequence(48, (k) => {
      const angle = (k * Math.PI) / 24;
      return add(at, polar(usualRadius() * (1.3 + 0.25 * Math.cos(3 * angle)), angle));
    }),
};

const leafletThickness = () =>
  roundTo(clamp(0.035 * Math.min(...currentScene().box.size), 0.6 * cellSize(), 2 * cellSize()), 2);

export const leaflet: Sketch = {
  finish(stroke) {
    const scene = shownScene();
    const thickness = leafletThickness();
    const line = leafletFromStroke(stroke, thickness, scene);
    if ("hint" in line) return line;
    // By beam theory, the flow then bends it visibly but does not flatten it, whatever its slenderness.
    const slenderness = pathLength(line.points) / thickness;
    const stiffness = clamp((line.anchor === "root" ? 0.6 : 0.05) * slenderness ** 3, leastClampedStiffness, 1e5);
    const solid = { density: scene.fluid.density, shearModulus: roundTo(stiffness * stressUnit(scene), 2) };
    return { body: withDefaults({ shape: "leaflet", path: line.points, thickness, anchor: line.anchor, ...solid }) };
  },
  usualStroke: ([x]) => [
    [x, 0],
    [x, 0.4 * Math.min(...currentScene().box.size)],
  ],
};
