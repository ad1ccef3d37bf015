import { type Formula, referenceScales, type Scene, type SideName } from "../../../solver/doors/scene";
import { roundTo } from "../../controls/numbers";
import { currentScene, editScene } from "../../state/scene";
import { keepSpeedScale } from "../speed-scale";
import { type Amounts, amountsIn, fill } from "./template";

// An inflow that pulses about a mean.

const template = "{mean} + {amplitude}*sin(2*pi*{frequency}*t)";

export const pulseOf = (speed: Formula) => amountsIn(speed, template);

export function usualPulse(scene: Scene, mean = referenceScales(scene).speed): Amounts {
  const { length } = referenceScales(scene);
  return { mean, amplitude: roundTo(0.6 * mean, 2), frequency: roundTo((0.5 * mean) / length, 2) };
}

/** A number makes the inflow steady again. */
export function setPulse(name: SideName, pulse: Amounts | number, group?: string) {
  editScene((scene) => {
    // A period would multiply the whole of it, mean and all.
    Object.assign(scene.sides[name], {
      speed: typeof pulse === "number" ? pulse : fill(template, pulse),
      period: undefined,
    });
    keepSpeedScale(scene, currentScene());
  }, group);
}
