import type { KnownRates } from "../../solver/doors/run";
import { readItem, writeItem } from "../storage/local";

const key = "back-end-rates";
/** Browsers and drivers get faster, so the back ends are timed afresh each month. */
const thisMonth = () => new Date().toISOString().slice(0, 7);

export function knownRates(): KnownRates {
  try {
    const stored: KnownRates = JSON.parse(readItem(key)!)[thisMonth()];
    const isRate = (rate: number) => Number.isFinite(rate) && rate > 0;
    return Object.fromEntries(Object.entries(stored).filter(([, { cpu, webgpu }]) => isRate(cpu) && isRate(webgpu)));
  } catch {
    return {};
  }
}

export const rememberRates = (known: KnownRates) =>
  void writeItem(key, JSON.stringify({ [thisMonth()]: { ...knownRates(), ...known } }));
