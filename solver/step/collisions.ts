import type { Motion, Pose } from "../model/solid/motion";
import type { Situation } from "../model/state";
import { inUnits } from "../model/units";
import type { StepReport } from "../results/types";
import { inBrief } from "../results/warnings";
import { motionOf } from "../scene/formulas";
import { bodyName } from "../scene/names";
import type { Body, Point } from "../scene/schema";
import { add, circleRound, distance, nearestOnPolygon, radians, rotate, subtract } from "../scene/shape/geometry";
import { bodyOutlines, outlinesContain } from "../scene/shape/outline";
import { isClamped, isFixed } from "../scene/shape/placement";
import { periodsOf, sideNames } from "../scene/sides";
import { SimulationFailure } from "./types";

// Contact cannot stop a body that a formula moves, so the run must stop instead. Lengths here are in cells.

/** Outlines this near have met. They are looked at after each move of this length. */
const TOUCHING = 0.05;
/** How much deeper than drawn a body may go where it was drawn touching, or where contact may yet push it out. */
const PLAY = 0.25;
const MOST_LOOKS = 1000;

/** Turns a point about the origin, and then shifts it. */
interface Placement {
  shift: Point;
  angle: number;
}

const AS_DRAWN: Placement = { shift: [0, 0], angle: 0 };
const placed = (point: Point, { shift, angle }: Placement) => add(shift, rotate(point, angle));
const seenFrom = (own: Placement, other: Placement): Placement => ({
  shift: rotate(subtract(own.shift, other.shift), -other.angle),
  angle: own.angle - other.angle,
});

/** What does not give way: an obstacle, a driven body, or the driven clamp of a leaflet. */
interface Piece {
  index: number;
  outlines: Point[][];
  centre: Point;
  reach: number;
  motion?: Motion;
  /** How far its corners swing into what it is hinged on. */
  swing: number;
}

/** A driven piece, and a side or another piece that it must not reach. */
interface Pair {
  piece: Piece;
  other?: Piece;
  name: string;
  /** How far the piece is into the other, or minus their gap, given its placement as seen from the other. */
  depthAt(placement: Placement): number;
  allowed: number;
  /** The last depth that was worked out. No other differs from it by more than the piece has moved. */
  known: { placement: Placement; depth: number };
}

function stiffOutlines(body: Body): Point[][] {
  if (body.shape === "leaflet" && isClamped(body) && !body.rigid)
    return body.anchor === "root" ? [[body.path[0]]] : [[body.path[0]], [body.path.at(-1)!]];
  return isFixed(body) || ("rigid" in body && body.rigid) ? bodyOutlines(body) : [];
}

/** Of the deepest corner of a piece, placed so, in another as drawn. */
function cornerDepth(piece: Piece, placement: Placement, other: Piece): number {
  const depthOf = (point: Point) => {
    const beyondReach = distance(point, other.centre) - other.reach;
    if (beyondReach > 1) return -beyondReach;
    const gap = Math.min(...other.outlines.map((outline) => distance(point, nearestOnPolygon(point, outline))));
    return outlinesContain(other.outlines, point) ? gap : -gap;
  };
  return Math.max(...piece.outlines.flat().map((corner) => depthOf(placed(corner, placement))));
}

const travelOf = ({ centre, reach }: Piece, from: Placement, to: Placement) =>
  distance(placed(centre, from), placed(centre, to)) + reach * Math.abs(to.angle - from.angle);

/** Watches a scene's driven bodies for the step in which one reaches a side, an obstacle or another. */
export class Collisions {
  private readonly pairs: Pair[];
  private readonly periods: Point;

  /** Only the situation's scene, units and model count, not its state. */
  constructor(
    private readonly situation: Situation,
    motions: Map<number, Motion>,
  ) {
    const { scene, units, state } = situation;
    this.periods = inUnits(periodsOf(scene), units.length);
    const pieces = scene.bodies.flatMap((body, index): Piece[] => {
      const outlines = stiffOutlines(body).map((outline) => outline.map((point) => inUnits(point, units.length)));
      if (outlines.length === 0 || !(motions.has(index) || isFixed(body))) return [];
      const swing = motionOf(body)?.angle ? state.model.solids.parts[index].thickness / 2 : 0;
      return [{ index, outlines, swing, motion: motions.get(index), ...circleRound(outlines.flat()) }];
    });
    this.pairs = pieces
      .filter(({ motion }) => motion)
      .flatMap((piece) => [
        ...this.withSides(piece),
        ...pieces
          .filter((other) => !other.motion || other.index > piece.index)
          .map((other) => this.withBody(piece, other)),
      ]);
  }

  /** The first of these steps that has a collision. `before` is the step that they follow. */
  firstIn(reports: StepReport[], before?: StepReport): { step: number; failure: SimulationFailure } | undefined {
    for (const [step, report] of reports.entries()) {
      for (const pair of this.pairs) {
        const time = this.meetingOf(pair, reports[step - 1] ?? before ?? report, report);
        if (time === undefined) continue;
        const { index } = pair.piece;
        const message =
          `${bodyName(this.situation.scene.bodies[index], index)} is driven into ${pair.name} at t = ${inBrief(time)}. ` +
          "Nothing can hold back a body that a formula moves: try a smaller motion, more room, or a load in its place.";
        return { step, failure: new SimulationFailure(message, `bodies.${index}.motion`) };
      }
    }
    return undefined;
  }

  private withSides(piece: Piece): Pair[] {
    const { scene, units } = this.situation;
    return sideNames.flatMap((name, side) => {
      if (["open", "periodic"].includes(scene.sides[name].type)) return [];
      const beyond = (point: Point) =>
        side % 2 ? point[side >> 1] - scene.box.size[side >> 1] / units.length : -point[side >> 1];
      const depthAt = (at: Placement) => Math.max(...piece.outlines.flat().map((point) => beyond(placed(point, at))));
      return pairOf(piece, `the ${name} ${scene.sides[name].type === "wall" ? "wall" : "side"}`, depthAt);
    });
  }

  private withBody(piece: Piece, other: Piece): Pair {
    const depthAt = (at: Placement) =>
      Math.max(cornerDepth(piece, at, other), cornerDepth(other, seenFrom(AS_DRAWN, at), piece));
    return pairOf(piece, bodyName(this.situation.scene.bodies[other.index], other.index), depthAt, other);
  }

  /** What the motion sets is taken from its formulas, and what it leaves free from the report. */
  private poseOf({ index, motion }: Piece, { time, bodies }: StepReport): Pose {
    if (!motion) return [0, 0, 0];
    const { units, state } = this.situation;
    const { x, y, angle } = bodies[index];
    const turned = motion.carry([0, 0, radians(angle)], state.model.solids.parts[index].centroid);
    const found = [...subtract(inUnits([x, y], units.length), turned), radians(angle)];
    return motion.poseAt(time).map((value, k) => (motion.isSet[k] ? value : found[k]));
  }

  /** A piece's placement at any share of the way from one step's end to the next. */
  private wayOf(piece: Piece | undefined, from: StepReport, to: StepReport): (share: number) => Placement {
    if (!piece?.motion) return () => AS_DRAWN;
    const [start, end] = [from, to].map((report) => this.poseOf(piece, report));
    return (share) => {
      const pose = start.map((value, k) => value + share * (end[k] - value));
      return { shift: piece.motion!.carry(pose, [0, 0]), angle: pose[2] };
    };
  }

  private meetingOf(pair: Pair, from: StepReport, to: StepReport): number | undefined {
    const { piece, other } = pair;
    const hasLeft = (one?: Piece) => one && (from.bodies[one.index].retired || to.bodies[one.index].retired);
    if (hasLeft(piece) || hasLeft(other)) return undefined;
    const [ownWay, otherWay] = [piece, other].map((one) => this.wayOf(one, from, to));
    const placementAt = (share: number) => {
      const [own, others] = [ownWay(share), otherWay(share)];
      // Across a periodic side, it is the nearest copy that counts.
      const apart = other ? subtract(placed(piece.centre, own), placed(other.centre, others)) : [0, 0];
      const laps = this.periods.map((period, axis) => period && period * Math.round(apart[axis] / period)) as Point;
      return seenFrom({ ...own, shift: subtract(own.shift, laps) }, others);
    };
    const way = travelOf(piece, ownWay(0), ownWay(1)) + (other ? travelOf(other, otherWay(0), otherWay(1)) : 0);
    const gap = other ? distance(placed(piece.centre, placementAt(1)), other.centre) - piece.reach - other.reach : 0;
    if (gap > way + 1) return undefined;
    const looks = Math.min(Math.floor(way / TOUCHING) + 1, MOST_LOOKS);
    for (let look = 1; look <= looks; look++) {
      const placement = placementAt(look / looks);
      if (pair.known.depth + travelOf(piece, pair.known.placement, placement) <= pair.allowed) continue;
      pair.known = { placement, depth: pair.depthAt(placement) };
      if (pair.known.depth > pair.allowed) return from.time + ((to.time - from.time) * look) / looks;
    }
    return undefined;
  }
}

function pairOf(piece: Piece, name: string, depthAt: Pair["depthAt"], other?: Piece): Pair {
  const depth = depthAt(AS_DRAWN);
  const givesWay = [piece, other].some((one) => one?.motion?.isSet.includes(false));
  const whenApart = givesWay ? PLAY : -TOUCHING;
  const allowed = depth < -2 * TOUCHING ? whenApart : depth + PLAY + Math.max(piece.swing, other?.swing ?? 0);
  return { piece, other, name, depthAt, allowed, known: { placement: AS_DRAWN, depth } };
}
