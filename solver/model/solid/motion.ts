import { motionKeys } from "../../scene/formulas";
import type { Point, Solid } from "../../scene/schema";
import { add, cross, distance, dot, radians, rotate, sequence, subtract } from "../../scene/shape/geometry";
import { checked } from "../formula-failure";
import type { Records } from "../records";
import { inUnits, type Units } from "../units";
import { nodeOf } from "./locate";
import type { Part } from "./parts";

/** The pivot's shift along x and y, and the angle in radians. */
export type Pose = number[];

/** What a motion reads of a state. */
interface Placed {
  nodes: Records<"Node">;
  position(node: number, axis: number): number;
}

/** The two of these nodes that lie about farthest apart. */
export function farthestPair(nodes: number[], placeOf: (node: number) => Point): [number, number] {
  const farthestFrom = (from: number) =>
    nodes.reduce((a, b) => (distance(placeOf(b), placeOf(from)) > distance(placeOf(a), placeOf(from)) ? b : a));
  const first = farthestFrom(nodes[0]);
  return [first, farthestFrom(first)];
}

/** A body's prescribed motion. Times are the scene's, and lengths the kernels'. */
export class Motion {
  readonly pivot: Point;
  /** For x, y and the angle: whether it is given or held, not free. */
  readonly isSet: boolean[];
  private readonly curves: ((time: number) => number)[];
  private lag = { pose: [0, 0, 0], since: 0, lasts: 1 };

  constructor(
    body: Solid,
    index: number,
    private readonly part: Part,
    private readonly units: Units,
  ) {
    const { motion = {} } = body;
    const about = motion.about ?? (body.shape === "leaflet" && part.isHeld && !part.isFixed ? body.path[0] : undefined);
    this.pivot = about ? inUnits(about, units.length) : part.centroid;
    this.isSet = motionKeys.map((key) => part.isHeld || motion[key] !== undefined);
    this.curves = motionKeys.map((key) => {
      const at = checked(["bodies", index, "motion", key], motion[key] ?? 0, {}, "t");
      return (time) => (key === "angle" ? radians(at(time)) : at(time) / units.length);
    });
  }

  poseAt(time: number): Pose {
    const { pose, since, lasts } = this.lag;
    return this.curves.map((at, k) => at(time) + pose[k] * Math.max(0, 1 - (time - since) / lasts));
  }

  /** Where a pose takes a point as drawn. */
  carry([x, y, angle]: Pose, point: Point): Point {
    return add(add(this.pivot, [x, y]), rotate(subtract(point, this.pivot), angle));
  }

  /** An edit of a formula makes it jump. The body then glides over, at half the speed of the flow. */
  startFrom(state: Placed, time: number): void {
    const { part, units } = this;
    const drawn = (node: number) => inUnits(nodeOf(part.mesh, node), units.length);
    const now = (node: number): Point => [
      state.position(part.firstNode + node, 0),
      state.position(part.firstNode + node, 1),
    ];
    const isMoved = (node: number) =>
      !part.isHeld || [0, 1].every((axis) => state.nodes.get(part.firstNode + node, "free", axis) === 0);
    const [a, b] = farthestPair(sequence(part.nodeCount, (node) => node).filter(isMoved), drawn);
    const [was, is] = [drawn, now].map((placeOf) => subtract(placeOf(b), placeOf(a)));
    const angle = Math.atan2(cross(was, is), dot(was, is));
    const found = [...subtract(now(a), this.carry([0, 0, angle], drawn(a))), angle];
    const pose = this.curves.map((at, k) => (this.isSet[k] ? found[k] - at(time) : 0));
    pose[2] -= 2 * Math.PI * Math.round(pose[2] / (2 * Math.PI));
    const reach = distance(this.pivot, part.centroid) + part.area / part.thickness / 2;
    const way = Math.hypot(pose[0], pose[1]) + Math.abs(pose[2]) * reach;
    this.lag = { pose: way > 0.02 ? pose : [0, 0, 0], since: time, lasts: 2 * Math.max(way, 1) * units.time };
  }
}
