import {
  commonType,
  constant,
  convert,
  folded,
  inMemory,
  isVector,
  nativeType,
  store,
  value,
  type Value,
} from "./values";

export function swizzleFunction(letters: string): string {
  const lanes = [...letters].map((letter) => "xyzw".indexOf(letter)).join(", ");
  return `@inline function ${letters}(a: v128): v128 { return f32x4.shuffle(a, a, ${lanes}); }`;
}

/** What the translations below call. */
export const RUNTIME = `
@inline function lesser<T>(a: T, b: T): T { return b < a ? b : a; }
@inline function greater<T>(a: T, b: T): T { return b > a ? b : a; }
@inline function sum2(a: v128): f32 { return f32x4.extract_lane(a, 0) + f32x4.extract_lane(a, 1); }
@inline function sum4(a: v128): f32 { return sum2(f32x4.add(a, f32x4.shuffle(a, a, 2, 3, 2, 3))); }
@inline function square(a: v128): v128 { return f32x4.mul(a, a); }
@inline function pair(x: f32, y: f32): v128 { return f32x4.shuffle(f32x4.splat(x), f32x4.splat(y), 0, 4, 0, 4); }
@inline function join(a: v128, b: v128): v128 { return f32x4.shuffle(a, b, 0, 1, 4, 5); }
@inline function fetchAdd(address: i32, amount: i32): i32 {
  const old = load<i32>(address);
  store<i32>(address, old + amount);
  return old;
}
@inline function addFourAt(address: i32, amounts: v128): void {
  v128.store(address, i32x4.add(v128.load(address), i32x4.trunc_sat_f32x4_s(f32x4.nearest(amounts))));
}
@inline function takeFourAt(address: i32): v128 {
  const counts = v128.load(address);
  v128.store(address, i32x4.splat(0));
  return f32x4.convert_i32x4_s(counts);
}
${[0, 1, 2, 3].map((lane) => swizzleFunction("xyzw"[lane].repeat(4))).join("\n")}`;

const ARITHMETIC: Record<string, string> = { "+": "add", "-": "sub", "*": "mul", "/": "div" };
const FOLDS: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "==": (a, b) => a === b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
};
const PER_LANE: Record<string, [scalar: string, vector?: string]> = {
  abs: ["abs", "abs"],
  floor: ["floor", "floor"],
  round: ["nearest", "nearest"],
  sqrt: ["sqrt", "sqrt"],
  min: ["lesser", "pmin"],
  max: ["greater", "pmax"],
  exp: ["Mathf.exp"],
  log: ["Mathf.log"],
  pow: ["Mathf.pow"],
  atan2: ["Mathf.atan2"],
};

/** Functions of the kernels that are four atomics there, and one operation on a vector here. They take the address. */
export const FOUR_AT_ONCE: Record<string, (address: string, amounts?: Value) => Value> = {
  addFour: (address, amounts) => value("void", `addFourAt(${address}, ${amounts!.code})`),
  takeFour: (address) => value("vec4f", `takeFourAt(${address})`),
};

export function binary(operator: string, left: Value, right: Value): Value {
  const type = commonType([left, right]);
  const [a, b] = [convert(left, type), convert(right, type)];
  const result = "+-*/%".includes(operator) ? type : { name: "bool" };
  const known = FOLDS[operator] && folded(result.name, [left, right], FOLDS[operator]);
  if (known) return known;
  if (isVector(type)) return { type, code: `f32x4.${ARITHMETIC[operator]}(${a}, ${b})` };
  // AssemblyScript would take `a < (` for the start of type arguments.
  if (operator === "<") return value("bool", `(${b} > ${a})`);
  const { rest, plus } = left.sum ?? { rest: a, plus: 0 };
  const sum = operator === "+" && type.name === "i32" && right.known && { rest, plus: plus + right.known[0] };
  return { type: result, code: `(${a} ${operator} ${b})`, sum: sum || undefined };
}

function construct(name: string, args: Value[]): Value {
  const lanes = args.flatMap(({ type, known }) => known?.slice(0, { vec2f: 2, vec4f: 4 }[type.name] ?? 1) ?? NaN);
  if (!lanes.some(Number.isNaN)) return constant(name, args.length > 0 ? lanes : [0]);
  if (args.length === 1) return value(name, convert(args[0], { name }));
  if (args.length === 2 && name === "vec4f") {
    const [low, high] = args.map(({ picked, code }) => picked ?? { vector: code, lanes: [0, 1] });
    const order = [...low.lanes, ...high.lanes.map((lane) => lane + 4)];
    return value(name, `f32x4.shuffle(${low.vector}, ${high.vector}, ${order.join(", ")})`);
  }
  const pairs: string[] = [];
  for (let index = 0; index < args.length; index++) {
    if (isVector(args[index].type)) pairs.push(args[index].code);
    else pairs.push(`pair(${[args[index], args[++index]].map((arg) => convert(arg, { name: "f32" })).join(", ")})`);
  }
  return value(name, name === "vec2f" ? pairs[0] : `join(${pairs.join(", ")})`);
}

export function builtin(name: string, args: Value[]): Value {
  const [first, second, third] = args;
  const sumOf = (code: string) => `${first.type.name === "vec2f" ? "sum2" : "sum4"}(${code})`;
  switch (name) {
    case "vec2f":
    case "vec4f":
      return construct(name, args);
    case "f32":
    case "i32":
      if (first.known) return constant(name, first.known);
      // Converting the whole vector is quicker than converting a lane, and its other lanes then come free.
      if (name === "i32" && first.picked) {
        return value(
          name,
          `i32x4.extract_lane(i32x4.trunc_sat_f32x4_s(${first.picked.vector}), ${first.picked.lanes[0]})`,
        );
      }
      return value(name, `${name}(${first.code})`);
    case "bitcast<f32>":
      if (first.address) return inMemory({ name: "f32" }, first.address.base, first.address.offset);
      return value("f32", `reinterpret<f32>(${first.code})`);
    case "bitcast<i32>":
      if (first.picked) return value("i32", `i32x4.extract_lane(${first.picked.vector}, ${first.picked.lanes[0]})`);
      return value("i32", `reinterpret<i32>(${first.code})`);
    case "dot":
      return value("f32", sumOf(binary("*", first, second).code));
    case "length":
      return value("f32", `sqrt<f32>(${sumOf(`square(${first.code})`)})`);
    case "clamp":
      return builtin("min", [builtin("max", [first, second]), third]);
    case "select": {
      const type = commonType([first, second]);
      const chosen = third.known && args[third.known[0]];
      if (chosen) return chosen.known ? constant(type.name, chosen.known) : { type, code: convert(chosen, type) };
      return { type, code: `(${third.code} ? ${convert(second, type)} : ${convert(first, type)})` };
    }
    // A workgroup has one lane here, and a kernel that adds atomically has one thread.
    case "storageBarrier":
    case "workgroupBarrier":
      return value("void", "");
    case "workgroupUniformLoad":
    case "atomicLoad":
      return first;
    case "atomicStore":
      return value("void", store(first, second.code));
    case "atomicMin":
      return value("void", store(first, `lesser<i32>(${first.code}, ${second.code})`));
    case "atomicAdd":
      return value("i32", `fetchAdd(${first.address?.base} + ${first.address?.offset}, ${second.code})`);
  }
  const type = commonType(args);
  const [scalar, vector] = PER_LANE[name] ?? [];
  if (!(isVector(type) ? vector : scalar)) throw new Error(`No translation for ${name} of ${type.name}`);
  const callee = isVector(type) ? `f32x4.${vector}` : vector ? `${scalar}<${nativeType(type)}>` : scalar;
  return { type, code: `${callee}(${args.map((arg) => convert(arg, type)).join(", ")})` };
}
