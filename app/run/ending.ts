import type { StepReport } from "../../solver/doors/results";
import { type Body, isDriven, type Scene } from "../../solver/doors/scene";
import { isFixed } from "../../solver/doors/shapes";
import { isKeptGoing, longestPeriod } from "./rhythm";

/** A flow is still once it is below this share of its highest speed so far. */
const stillShare = 0.1;

export const canMove = (body: Body) => !isFixed(body) || isDriven(body);

/** Whether the box has been empty of moving bodies, or still, for the last `dwell` of a run. */
export function hasPlayedOut(scene: Scene, reports: StepReport[], peakSpeed: number, dwell: number): boolean {
  const moving = [...scene.bodies.keys()].filter((index) => canMove(scene.bodies[index]));
  const stillBelow = isKeptGoing(scene) ? 0 : stillShare * peakSpeed;
  const isOver = ({ maxSpeed, bodies }: StepReport) =>
    maxSpeed < stillBelow || (moving.length > 0 && moving.every((index) => bodies[index].retired));
  const lively = reports.findLast((report) => !isOver(report)) ?? reports[0];
  // What is driven to and fro only pauses.
  return lively !== undefined && reports.at(-1)!.time - lively.time > Math.max(dwell, longestPeriod(scene));
}
