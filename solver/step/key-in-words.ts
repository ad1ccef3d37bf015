import type { KeyPath } from "../scene/error";
import { bodyName } from "../scene/names";
import type { Scene } from "../scene/schema";

const axis = (index: unknown) => `along ${index ? "y" : "x"}`;

/** What messages call the formula, the period or the load at a key. */
export function keyInWords({ bodies }: Scene, [group, which, key, part]: KeyPath): string {
  if (group === "sides") return `the ${which} side's ${key === "along" ? "speed along it" : key}`;
  if (group === "fluid") return `the ${which === "force" ? "body force" : "starting flow"} ${axis(key)}`;
  if (group === "sources") return `the ${key} of source ${which}`;
  const name = bodyName(bodies[Number(which)], Number(which));
  if (key === "loads") return `load ${part} on ${name}`;
  if (key === "displacement") return `the displacement ${axis(part)} of ${name}`;
  return `the ${`${key} ${part}`.replace("motion angle", "angle").replace("motion", "motion along")} of ${name}`;
}
