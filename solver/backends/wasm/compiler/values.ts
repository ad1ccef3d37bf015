import type { Type } from "./syntax";

/**
 * A WGSL expression as AssemblyScript. Vectors are SIMD values, a vec2f as x, y, x, y. An "int" is a literal that may
 * still become an f32.
 */
export interface Value {
  type: Type;
  code: string;
  /** Set when the value lives in memory. */
  address?: { base: string; offset: number };
  /** The fields of a struct, or the items of an array, held in locals. */
  parts?: Value[];
  /** The name of the array held in locals that it is, or is an item of. */
  array?: string;
  /** Set when the build can work the value out: its four lanes, which for a scalar are alike. */
  known?: number[];
  /** Set when an integer is the code of `rest`, plus a known number. */
  sum?: { rest: string; plus: number };
  /** Set when the value is some lanes of a vector held in a local. */
  picked?: { vector: string; lanes: number[] };
}

export const value = (name: string, code: string): Value => ({ type: { name }, code });

export const isVector = ({ name }: Type) => name === "vec2f" || name === "vec4f";

export function nativeType(type: Type): string {
  if (isVector(type)) return "v128";
  return type.name === "f32" || type.name === "bool" ? type.name : "i32";
}

export function constant(name: string, numbers: number[]): Value {
  const isWhole = name === "int" || name === "i32";
  const known = [0, 1, 2, 3].map((lane) => (isWhole ? Math.trunc : Math.fround)(numbers[lane % numbers.length]));
  // From memory, since V8 builds a vector constant anew at each use.
  const vector = known.some(Boolean) ? `v128.load(memory.data<f32>([${known.join(", ")}], 16))` : "f32x4.splat(0)";
  const scalar = name === "bool" ? String(known[0] > 0) : `${isWhole ? "" : "f32"}(${known[0]})`;
  return { ...value(name, isVector({ name }) ? vector : scalar), known };
}

/** The result of an operation on each lane, if all its inputs are known. */
export function folded(name: string, inputs: Value[], operate: (...lanes: number[]) => number | boolean) {
  if (!inputs.every(({ known }) => known)) return undefined;
  return constant(
    name,
    [0, 1, 2, 3].map((lane) => Number(operate(...inputs.map(({ known }) => known![lane])))),
  );
}

function splat(from: Value): string {
  if (from.known) return constant("vec4f", from.known).code;
  if (from.address) return `v128.load32_splat(${from.address.base}, ${from.address.offset})`;
  if (from.picked) return `${"xyzw"[from.picked.lanes[0]].repeat(4)}(${from.picked.vector})`;
  return `f32x4.splat(${convert(from, { name: "f32" })})`;
}

export function convert(from: Value, to: Type): string {
  if (isVector(to) && !isVector(from.type)) return splat(from);
  if (to.name === "f32" && from.type.name === "int") return `f32(${from.code})`;
  if (nativeType(from.type) !== nativeType(to) || (isVector(to) && from.type.name !== to.name)) {
    throw new Error(`Expected ${to.name}, found ${from.type.name}: ${from.code}`);
  }
  return from.code;
}

/** The type in which these values meet. */
export function commonType(values: Value[]): Type {
  const types = values.map(({ type }) => type);
  return types.find(isVector) ?? types.find(({ name }) => name !== "int") ?? types[0];
}

export function inMemory(type: Type, base: string, offset: number): Value {
  const load = { vec4f: "v128.load", vec2f: "v128.load64_splat" }[type.name] ?? `load<${nativeType(type)}>`;
  return { type, code: `${load}(${base}, ${offset})`, address: { base, offset } };
}

export function store(target: Value, code: string): string {
  if (!target.address) return `${target.code} = ${code}`;
  const { base, offset } = target.address;
  if (target.type.name === "vec2f") return `v128.store64_lane(${base}, ${code}, 0, ${offset})`;
  return `store<${nativeType(target.type)}>(${base}, ${code}, ${offset})`;
}
