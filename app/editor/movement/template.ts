import type { Formula } from "../../../solver/doors/scene";
import { roundTo } from "../../controls/numbers";

// A template is a formula with holes, such as `{amplitude}*sin(2*pi*{frequency}*t)`. Sliders fill them, and find their
// values again in the formula, so a scene needs no keys for them.

export type Amounts = Record<string, number>;

const hole = /\{(\w+)\}/g;

export const fill = (template: string, amounts: Amounts) =>
  template.replace(hole, (_, name) => `${roundTo(amounts[name], 4)}`);

/** What fills the holes, if the formula is this template. Spaces do not count. */
export function amountsIn(formula: Formula | undefined, template: string): Amounts | undefined {
  const seen = new Set<string>();
  const pattern = template
    .replaceAll(" ", "")
    .replace(/[*+()^.]/g, "\\$&")
    .replace(hole, (_, name) =>
      seen.has(name) ? `\\k<${name}>` : seen.add(name) && `(?<${name}>\\d*\\.?\\d+(?:e[+-]?\\d+)?)`,
    );
  const groups = new RegExp(`^${pattern}$`).exec(`${formula}`.replace(/\s/g, ""))?.groups;
  return groups && Object.fromEntries(Object.entries(groups).map(([name, text]) => [name, Number(text)]));
}
