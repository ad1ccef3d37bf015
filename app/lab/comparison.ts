import { create } from "zustand";
import { isSameMethod } from "../../solver/doors/scene";
import { clamp } from "../picture/transform";
import { allRuns, askedRate, compareWith, restart } from "../run/playback";
import type { Run } from "../run/run";
import { useScene } from "../state/scene";
import { setViewParameter, useView } from "../state/view";
import { readMethod } from "./methods";

const useLab = create(() => ({ isOpen: false }));

/** A comparison brings the lab's panel with it, unless a lesson is guiding it. */
export function useIsLabOpen(): boolean {
  const isComparing = useView((view) => Boolean(view.compare && !view.lesson));
  return useLab((state) => state.isOpen) || isComparing;
}

export const openLab = () => useLab.setState({ isOpen: true });

export function closeLab() {
  useLab.setState({ isOpen: false });
  if (!useView.getState().lesson) setViewParameter("compare", undefined);
}

/** How far the other run may get ahead of this one: two of its frames, and between 1 and 40 ms of the clock. */
function leadOver({ shot }: Run): number {
  const lastStride = shot?.reports.reduce((sum, { timeStep }) => sum + timeStep, 0) ?? 0;
  return clamp(2 * lastStride, 0.001 * askedRate(), 0.04 * askedRate());
}

/** A run that is setting up has yet to say where it is, and the other waits for it. */
const timeOf = ({ shot, status }: Run) => (shot && status.getState().progress === undefined ? shot.frame.time : 0);

/** Holds each run close to the slower one. A run that has stopped holds nothing back. */
function shareClock(runs: Run[]): () => void {
  function hold() {
    const [slower, faster] = runs.filter((run) => !run.status.getState().stopped).sort((a, b) => timeOf(a) - timeOf(b));
    const limit = faster ? timeOf(slower) + leadOver(slower) : null;
    for (const run of runs) run.hold(limit);
  }
  hold();
  const stops = runs.flatMap((run) => [run.subscribe(hold), run.status.subscribe(hold)]);
  return () => stops.forEach((stop) => stop());
}

let releaseClock: (() => void) | undefined;

function compare(text: string | undefined) {
  releaseClock?.();
  compareWith(text ? (scene) => ({ ...scene, method: readMethod(text) }) : undefined);
  releaseClock = text ? shareClock(allRuns()) : undefined;
}

/** Keeps a second run beside the first for as long as the view names a method. */
export function followComparison(): () => void {
  const { compare: asked } = useView.getState();
  if (asked) compare(asked);
  const stops = [
    useView.subscribe((view, before) => view.compare !== before.compare && compare(view.compare)),
    // Another method, be it by an undo, is another experiment for both runs.
    useScene.subscribe(
      ({ scene, opened }, previous) =>
        opened === previous.opened && !isSameMethod(scene.method, previous.scene.method) && restart(),
    ),
  ];
  return () => stops.forEach((stop) => stop());
}
