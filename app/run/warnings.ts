import { isSameWarning, type StepReport, type Warning } from "../../solver/doors/results";
import type { Scene } from "../../solver/doors/scene";
import { longestPeriod } from "./rhythm";

/** One stretch of time in which a warning held. */
interface Spell {
  warning: Warning;
  until: number;
  /** The scene in which it last held. */
  scene: Scene;
}

/** A run's warnings along its timeline. */
export class WarningLog {
  private spells: Spell[] = [];

  /** New steps replace any that a seek has left ahead of them. Spells less than `dwell` apart are one. */
  note(scene: Scene, reports: StepReport[], dwell: number) {
    if (reports.length === 0) return;
    const [{ time, timeStep }] = reports;
    this.spells = this.spells.filter(({ warning }) => warning.time < time);
    for (const spell of this.spells) if (spell.until >= time) spell.until = time - timeStep;
    for (const warning of reports.flatMap(({ warnings }) => warnings)) {
      const spell = this.spells.findLast((one) => isSameWarning(one.warning, warning));
      if (spell && isFresh(spell, scene, warning.time - timeStep, dwell))
        Object.assign(spell, { until: warning.time, scene });
      else this.spells.push({ warning, until: warning.time, scene });
    }
  }

  /** The first of each that bears on the results up to a time. */
  upTo(time: number): Warning[] {
    const all = this.spells.map(({ warning }) => warning).filter((warning) => warning.time <= time);
    return all.filter((warning) => all.find((other) => isSameWarning(other, warning)) === warning);
  }

  /** Those to show beside the picture at a time. */
  at(time: number, scene: Scene, dwell: number): Warning[] {
    return this.spells
      .filter((spell) => spell.warning.time <= time && isFresh(spell, scene, time, dwell))
      .map(({ warning }) => warning);
  }
}

/**
 * A warning outlasts its cause by `dwell`, or by a period of what drives the flow, so that it can be read and does not
 * blink. A missed pulse leaves nothing else to see, so its warning stays until the scene is edited.
 */
function isFresh(spell: Spell, scene: Scene, time: number, dwell: number): boolean {
  if (spell.warning.cause === "unfollowed" && spell.scene === scene) return true;
  return time - spell.until < dwell || time - spell.until < longestPeriod(scene);
}
