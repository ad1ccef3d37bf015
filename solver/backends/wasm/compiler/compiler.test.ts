import { beforeAll, describe, expect, test } from "vitest";
import { assemble } from "./assemble";
import { heapAccessors } from "./heap-records";
import { layoutOf } from "./layout";
import { parse } from "./parse";
import { MEMORY, translate } from "./translate";

const written = `
const COUNT = 3;
override LANES = 256;
struct Item { id: i32, at: vec2f, weight: f32, colour: vec4f, tail: f32 }
struct Pair { low: f32, high: vec2f }
@group(0) @binding(0) var<uniform> given: vec4f;
@group(0) @binding(3) var<storage, read_write> out: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> items: array<Item>;
@group(0) @binding(5) var<storage, read_write> counters: array<atomic<i32>>;
fn pairOf(x: f32) -> Pair { return Pair(x, vec2f(x + 1.0, x + 2.0)); }
fn eitherPair(x: f32) -> Pair { if (x > 0.0) { return pairOf(x); } return pairOf(-x); }
fn ramp(k: i32) -> vec4f { let t = f32(k / 2); return vec4f(t, -t, select(1.0, 2.0, k == 3), f32(k % 2)); }
fn addFour(first: i32, amounts: vec4f) { atomicAdd(&counters[first], 1); }
fn takeFour(first: i32) -> vec4f { return vec4f(); }
fn total(pair: Pair) -> f32 { return pair.low + pair.high.x + pair.high.y; }
fn signOf(x: f32) -> f32 { if (x < 0.0) { return -1.0; } else if (x == 0.0) { return 0.0; } else { return 1.0; } }
struct Offsets { marks: i32 }
struct Mark { size: f32, place: vec2f, colour: vec4f, tail: f32 }
@group(0) @binding(1) var<uniform> at: Offsets;
@group(0) @binding(2) var<storage, read_write> heap: array<vec4f>;
`;
const declarations = written + heapAccessors(parse(written));

/** Each body sets out[0] from `given`, which the compiler cannot fold. The numbers are what WGSL defines. */
const given = [1.5, -2.5, 3, 4];
const programs = [
  [
    "precedence",
    "out[0] = vec4f(v.z - v.x - 1.0, v.z + v.w * 2.0, v.z / v.w / 2.0, -v.z * -(v.w - 1));",
    [0.5, 11, 0.375, 9],
  ],
  [
    "integers, which truncate",
    "let n = i32(v.y); out[0] = vec4f(f32(n), f32((n - 5) / 2), f32((n - 5) % 3), f32(i32(v.x)));",
    [-2, -3, -1, 1],
  ],
  ["vectors with scalars", "out[0] = 2 * v - v.x + vec4f(1.0, 2.0, 3.0, 4.0) / v.w;", [1.75, -6, 5.25, 7.5]],
  ["swizzles and constructors", "let p = v.wy; out[0] = vec4f(p.yx, v.z, 7.0) + v.xxzz;", [-1, 5.5, 6, 10]],
  [
    "a vec2f's dot and length",
    "out[0] = vec4f(dot(v.xy, v.zw), length(v.zw), dot(v, v), length(vec2f(v.z)));",
    [-5.5, 5, 33.5, Math.sqrt(18)],
  ],
  ["rounding, with ties to even", "out[0] = vec4f(round(v.xy), floor(v.y), abs(v.y));", [2, -2, -3, 2.5]],
  [
    "clamp and select",
    "out[0] = clamp(v, vec4f(0.0), vec4f(3.5)) + select(10.0, 20.0, v.x > 1.0 && !(v.y > 0.0));",
    [21.5, 20, 23, 23.5],
  ],
  [
    "functions of a number",
    "out[0] = vec4f(exp(v.x), log(v.z), pow(v.w, v.x), sqrt(v.w));",
    [Math.exp(1.5), Math.log(3), 8, 2],
  ],
  ["branches", "out[0] = vec4f(signOf(v.x), signOf(v.y), signOf(v.z - 3.0), 0.0);", [1, -1, 0, 0]],
  [
    "loops",
    "var sum = 0; for (var i = 0; i < 10; i++) { if (i == 2) { continue; } if (f32(i) > v.w) { break; } sum += i; } out[0] = vec4f(f32(sum));",
    [8, 8, 8, 8],
  ],
  [
    "an inner name that hides an outer one",
    "let a = v.x; if (a > 0.0) { let a = v.y; out[0].x = a; } out[0].y = a;",
    [-2.5, 1.5, 0, 0],
  ],
  [
    "structs as values",
    "let a = pairOf(v.x); let b = pairOf(v.z); out[0] = vec4f(a.high, total(a), total(b));",
    [2.5, 3.5, 7.5, 12],
  ],
  [
    "a struct that starts at zero",
    "var a = Pair(); a.low = v.x; out[0] = vec4f(a.high, a.low, total(a));",
    [0, 0, 1.5, 1.5],
  ],
  [
    "records in the heap",
    "setMark(0, Mark(v.x, v.zw, v, 7.0)); setMark(1, Mark(9.0, v.xy, -v, 8.0)); let first = markAt(0); out[0] = vec4f(first.place.y, first.tail, markAt(1).colour[i32(v.x)], heap[3].x);",
    [4, 7, 2.5, 9],
  ],
  [
    "local arrays, which start at zero each time",
    "for (var k = 0; k < 2; k++) { var a: array<f32, COUNT>; a[k] = v.z; out[0][k] = a[0] + a[1] + a[2]; }",
    [3, 3, 0, 0],
  ],
  [
    "atomics",
    "atomicStore(&counters[1], 5); let old = atomicAdd(&counters[1], i32(v.z)); out[0] = vec4f(f32(old), f32(atomicLoad(&counters[1])), 0.0, 0.0);",
    [5, 8, 0, 0],
  ],
  ["what the build works out", "for (var k = 0; k < 4; k++) { out[0] += v[k] * ramp(k).wzyx; }", [1.5, 10, -7, 7]],
  [
    "a struct from a function that branches, and from one that is written out within another's name",
    "let x = v.y; let a = eitherPair(x); out[0] = vec4f(a.high, pairOf(x + 1.0).low, total(pairOf(a.low)));",
    [3.5, 4.5, -1.5, 10.5],
  ],
  [
    "an array that is indexed by a variable, and halves of two vectors",
    "var a: array<vec4f, COUNT>; a[i32(v.x)] = v; a[2] = -v; out[0] = a[0] + vec4f(a[1].wx, (a[2] + 0.0).zy);",
    [4, 1.5, -3, 2.5],
  ],
  [
    "four counters at once",
    "addFour(4, v); addFour(4, v); atomicMin(&counters[7], 5); out[0] = takeFour(4) + takeFour(4);",
    [4, -4, 6, 5],
  ],
  ["a workgroup of one lane", "workgroupBarrier(); out[0] = vec4f(f32(LANES));", [1, 1, 1, 1]],
];

const entry = (name, body) =>
  `@compute @workgroup_size(64) fn ${name}(@builtin(global_invocation_id) id: vec3u) { let v = given; ${body} }`;

describe("translated WGSL", () => {
  const starts = { out: 32_768, items: 33_024, counters: 33_536, scratch: 34_048 };
  let module;
  beforeAll(async () => {
    const fill =
      "let i = i32(id.x); items[i].id = i + 7; items[i].weight = v.x; items[i].at = v.zw; items[i].colour = v;";
    const entries = [...programs.map(([, body], index) => entry(`program${index}`, body)), entry("fill", fill)];
    module = await WebAssembly.compile(assemble(translate(parse(declarations + entries.join("\n")))));
  });

  function run(name, invocations) {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 });
    const { exports } = new WebAssembly.Instance(module, { env: { memory, ...starts } });
    new Float32Array(memory.buffer, MEMORY.fixedBindings[0]).set(given);
    exports[name](0, invocations);
    return memory.buffer;
  }

  test.each(programs.map(([name, , expected], index) => [name, index, expected]))(
    "computes %s",
    (_name, index, expected) => {
      const out = [...new Float32Array(run(`program${index}`, 1), starts.out, 4)];
      expect(out).toEqual(expected.map((value) => expect.closeTo(value, 5)));
    },
  );

  test("runs each invocation, and writes each field of a struct without touching its neighbours", () => {
    const buffer = run("fill", 2);
    const second = starts.items + 64;
    expect(new Int32Array(buffer, second)[0]).toBe(8);
    expect([...new Float32Array(buffer, second + 4, 19)]).toEqual([
      0,
      3,
      4,
      1.5,
      0,
      0,
      0,
      ...given,
      0,
      0,
      0,
      0,
      0,
      0,
      0,
      0,
    ]);
  });
});

test("structs and arrays are laid out as WGSL lays them out", () => {
  const module = parse(`${declarations} struct Nest { flag: i32, pairs: array<Pair, COUNT>, last: f32 }`);
  expect(layoutOf({ name: "Item" }, module)).toEqual({
    size: 64,
    alignment: 16,
    offsets: { id: 0, at: 8, weight: 16, colour: 32, tail: 48 },
  });
  expect(layoutOf({ name: "Nest" }, module)).toEqual({
    size: 64,
    alignment: 8,
    offsets: { flag: 0, pairs: 8, last: 56 },
  });
});

test("a record in the heap holds floats only", () => {
  expect(() => heapAccessors(parse("struct Offsets { tags: i32 } struct Tag { id: i32 }"))).toThrow(/its id must be/);
});

test.each([
  ["out[0] = v", /Expected ; near/],
  ["out[0] = w;", /In faulty: Unknown name w/],
  ["out[0].x = items[0].height;", /Item has no height/],
  ["out[0].x = sinh(v.x);", /No translation for sinh/],
  ["out[0] = exp(v);", /No translation for exp of vec4f/],
  ["out[0] = v.xy;", /Expected vec4f, found vec2f/],
  ["out[0].x = v[i32(v.x)];", /Only a value in memory can be indexed/],
  ["out[0].x = eitherPair(v.x).low;", /Name the Pair before using it/],
  ["out[0].x = signOf(v.x, v.y);", /signOf takes 1 arguments/],
  ["var large: array<vec4f, 4000>; out[0] = large[i32(v.x)];", /outgrow/],
])("refuses what it cannot translate: %s", (body, message) => {
  expect(() => translate(parse(declarations + entry("faulty", body)))).toThrow(message);
});
