import { StagedRun } from "../../../solver/checks/support/staged-run";
import type { SceneInput } from "../../../solver/doors/scene";
import { lessons } from "./on-disk";

// How the tests run a lesson's experiments. Steps count from 1, and `changes` are made to the scene and its method.

export const experiment = (id: string, step: number) =>
  lessons.find((lesson) => lesson.id === id)!.steps[step - 1].experiment;

type Changes = Partial<SceneInput>;

export function runA(id: string, step: number, until: number, changes: Changes = {}): Promise<StagedRun> {
  const { scene } = experiment(id, step);
  return StagedRun.of({ ...scene, ...changes, method: { ...scene.method, ...changes.method } }, until);
}

export async function runBoth(id: string, step: number, until: number, changes: Changes = {}): Promise<StagedRun[]> {
  const { scene, compare } = experiment(id, step);
  const second = { ...scene, ...changes, method: { ...compare, ...changes.method } };
  return [await runA(id, step, until, changes), await StagedRun.of(second, until)];
}

/** The changes that give a step's body other values. */
export const withBody = (id: string, step: number, values: object): Changes => ({
  bodies: [{ ...experiment(id, step).scene.bodies![0], ...values }],
});
