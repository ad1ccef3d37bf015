/** a + factor b. */
export function plus(a: Float64Array, b: Float64Array, factor = 1): Float64Array {
  const sum = a.slice();
  addTo(sum, b, factor);
  return sum;
}

export const minus = (a: Float64Array, b: Float64Array) => plus(a, b, -1);

export const scaled = (a: Float64Array, factor: number) => plus(new Float64Array(a.length), a, factor);

export function addTo(sum: Float64Array, b: Float64Array, factor: number): void {
  for (let index = 0; index < sum.length; index++) sum[index] += factor * b[index];
}

export const times = (a: Float64Array, b: Float64Array) => a.map((value, index) => value * b[index]);

export const over = (a: Float64Array, b: Float64Array) => a.map((value, index) => value / b[index]);

/** `a` where the mask is set, and `b` elsewhere. */
export const where = (mask: Float64Array, a: Float64Array, b: Float64Array) =>
  a.map((value, index) => (mask[index] ? value : b[index]));

export function dot(a: Float64Array, b: Float64Array, weights?: Float64Array): number {
  let sum = 0;
  if (weights) for (let index = 0; index < a.length; index++) sum += weights[index] * a[index] * b[index];
  else for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

export const norm = (a: Float64Array, weights: Float64Array) => Math.sqrt(dot(a, a, weights));

export function largestOf(a: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < a.length; index++) largest = Math.max(largest, Math.abs(a[index]));
  return largest;
}

export function joined(...parts: ArrayLike<number>[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let end = 0;
  for (const part of parts) whole.set(part, (end += part.length) - part.length);
  return whole;
}
