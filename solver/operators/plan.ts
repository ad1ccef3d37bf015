import type { Plan } from "../backends/backend";
import { constants } from "../kernels/compiled";
import type { Operators } from "./kernels";

/** The default method's step. Both back ends follow it. */
export function planStep({ fluid, solids, coupling, iteration, reports }: Operators): Plan {
  return {
    start: [...fluid.carry, ...solids.predict, ...iteration.guess],
    iteration: [...coupling.spread, ...fluid.solve, ...coupling.gather, ...iteration.takeSlip],
    between: iteration.answerSlip,
    maxRepeats: iteration.takeSlip.length > 0 ? constants.MAX_SOLVES : 1,
    finish: [...fluid.move, ...solids.move, ...reports.measure],
  };
}
