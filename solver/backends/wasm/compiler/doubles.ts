const loop = (name: string, parameters: string, result: string) => `
export function ${name}(into: i32, ${parameters}, count: i32): void {
  for (let k = 0; k < 8 * count; k += 16) v128.store(into + k, ${result});
}`;

const product = "f64x2.mul(v128.load(a + k), v128.load(b + k))";

/** AssemblyScript for ../doubles.ts. */
export const DOUBLES = [
  loop("multiply", "a: i32, b: i32", product),
  loop("subtractProducts", "a: i32, b: i32", `f64x2.sub(v128.load(into + k), ${product})`),
  loop(
    "addMultiple",
    "factor: f64, a: i32",
    "f64x2.add(v128.load(into + k), f64x2.mul(f64x2.splat(factor), v128.load(a + k)))",
  ),
].join("");
