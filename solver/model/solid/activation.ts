import { activityOf } from "../../scene/formulas";
import type { Body, Point } from "../../scene/schema";
import {
  add,
  direction,
  distance,
  dot,
  leftOf,
  mean,
  radians,
  scale,
  sequence,
  subtract,
} from "../../scene/shape/geometry";
import { atValues, checked, FormulaFailure } from "../formula-failure";
import { Records } from "../records";
import { inUnits, type Units } from "../units";
import { axesOf, strainGeometry } from "./element";
import { cornersOf, nodeOf } from "./locate";
import type { Part } from "./parts";

// An active body's elements have a rest shape that changes. It is longer along the body by the stretch, and thinner by
// as much. A curvature k shortens the layer at a distance z to its left by 1 - k z, and turns the sections between.

/** An element's place in its body: its share of the way along, the direction of that way, and its offset to the left. */
interface Station {
  s: number;
  along: Point;
  offset: number;
}

function stationsOf(body: Body, { mesh, elementCount }: Part, cellSize: number): Station[] {
  const placeOf = (node: number) => inUnits(nodeOf(mesh, node), cellSize);
  const centreOf = (element: number) => mean(cornersOf(mesh, element).map(placeOf));
  if ("center" in body) {
    return sequence(elementCount, (element) => {
      const outward = direction(inUnits(body.center, cellSize), centreOf(element));
      const turns = (Math.atan2(outward[1], outward[0]) - radians("angle" in body ? body.angle : 0)) / (2 * Math.PI);
      return { s: turns - Math.floor(turns), along: leftOf(outward), offset: 0 };
    });
  }
  const across = mesh.root.length;
  const spine = sequence(mesh.nodes.length / 2 / across, (section) =>
    mean([0, across - 1].map((k) => placeOf(section * across + k))),
  );
  let length = 0;
  const lengths = spine.map((point, k) => (length += k && distance(spine[k - 1], point)));
  return sequence(elementCount, (element) => {
    const section = Math.floor(Math.min(...cornersOf(mesh, element)) / across);
    const along = direction(spine[section], spine[section + 1]);
    const offset = dot(subtract(centreOf(element), spine[section]), leftOf(along));
    return { s: (lengths[section] + lengths[section + 1]) / (2 * length), along, offset };
  });
}

/** The kernels' fields for an element with these corners as drawn. */
function restShape(corners: Point[], { along, offset }: Station, stretch: number, curvature: number) {
  const { alongS, alongT, twist } = axesOf(corners);
  const left = leftOf(along);
  const factor = stretch - curvature * offset;
  const reshape = (axis: Point) => add(scale(along, factor * dot(axis, along)), scale(left, dot(axis, left) / factor));
  const halfTurn = curvature * stretch * Math.abs(dot(alongS, along));
  const wedge = (-Math.tan(halfTurn) * dot(alongT, left) * Math.sign(dot(alongS, along))) / factor;
  const rest = {
    alongS: reshape(alongS),
    alongT: reshape(alongT),
    twist: add(scale(twist, 1 / factor), scale(along, wedge)),
  };
  const { gradients, hourglassWeights, hourglassShape } = strainGeometry(rest, false);
  const arms = corners.map((corner) => subtract(corner, corners[0]));
  const weighted = (axis: number, weightOf: (corner: number) => number) =>
    arms.reduce((sum, arm, corner) => sum + arm[axis] * weightOf(corner), 0);
  return {
    gradients,
    hourglassWeights,
    hourglassShape,
    drawnGradient: [1, 0, 0, 1].map(
      (unit, part) => weighted(part >> 1, (corner) => gradients[4 * corner + (part & 1)]) - unit,
    ),
    drawnHourglass: [0, 1].map((axis) => weighted(axis, (corner) => hourglassWeights[corner])),
  };
}

/** Steps over which the jump from an edit of a formula fades, by a factor of e. */
const FADING_STEPS = 12;

/** One active body's Element records. */
export class Activation {
  readonly records: Records<"Element">;
  private readonly stations: Station[];
  private readonly corners: Point[][];
  /** The stretch and the curvature of each element: as last set, and beyond the formulas'. */
  private applied: number[][] = [];
  private excess?: number[][];

  constructor(
    private readonly body: Body,
    readonly index: number,
    readonly part: Part,
    elements: Records<"Element">,
    private readonly units: Units,
    before?: Activation,
  ) {
    this.records = new Records("Element", part.elementCount);
    this.records.copy(0, elements, part.firstElement, part.elementCount);
    this.stations = stationsOf(body, part, units.length);
    this.corners = this.stations.map((_, element) =>
      cornersOf(part.mesh, element).map((node) => inUnits(nodeOf(part.mesh, node), units.length)),
    );
    if (!before) return;
    const isEdited = JSON.stringify(activityOf(before.body)) !== JSON.stringify(activityOf(body));
    [this.applied, this.excess] = [before.applied, isEdited ? undefined : before.excess];
  }

  setTime(time: number): void {
    const wanted = this.valuesAt(time);
    const fade = Math.exp(-1 / FADING_STEPS);
    const excess =
      this.excess ??
      wanted.map((values, element) => values.map((value, k) => (this.applied[element]?.[k] ?? value) - value));
    this.excess = excess.map((values) => values.map((value) => fade * value));
    this.applied = wanted.map((values, element) => values.map((value, k) => value + this.excess![element][k]));
    this.applied.forEach(([stretch, curvature], element) => {
      const [corners, station] = [this.corners[element], this.stations[element]];
      const fields = this.part.mesh.isCurve
        ? { fibre: scale(direction(corners[0], corners[1]), 1 / Math.sqrt(stretch)) }
        : restShape(corners, station, stretch, curvature);
      this.records.assign(element, fields);
    });
  }

  private valuesAt(t: number): number[][] {
    const { stretch = 1, curvature = 0 } = activityOf(this.body);
    const key = (name: string) => ["bodies", this.index, "active", name];
    const [stretchAt, curvatureAt] = [
      checked(key("stretch"), stretch, { t }, "s"),
      checked(key("curvature"), curvature, { t }, "s"),
    ];
    return this.stations.map(({ s, along }, element) => {
      const [factor, bend] = [stretchAt(s), curvatureAt(s) * this.units.length];
      if (!(factor >= 0.05 && factor <= 20))
        throw new FormulaFailure(key("stretch"), `leaves the range from 0.05 to 20 ${atValues({ t, s })}`);
      const halfLength = Math.abs(dot(axesOf(this.corners[element]).alongS, along));
      if (Math.abs(bend) * Math.max(factor * halfLength, this.part.thickness / factor / 2) > 0.9) {
        throw new FormulaFailure(
          key("curvature"),
          `bends the leaflet more tightly than its thickness and the grid allow ${atValues({ t, s })}`,
        );
      }
      return [factor, bend];
    });
  }
}
