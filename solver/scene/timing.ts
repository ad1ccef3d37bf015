/** How much of a side's, a source's or a load's full strength acts at a time. */
export function strengthAt({ ramp, period }: { ramp?: number; period?: number }, time: number): number {
  const rise = ramp === undefined || time >= ramp ? 1 : Math.sin((Math.PI * time) / (2 * ramp)) ** 2;
  return period === undefined ? rise : rise * Math.sin((2 * Math.PI * time) / period);
}
