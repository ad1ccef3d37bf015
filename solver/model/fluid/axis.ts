import { quadratic, quadraticSlope, THREE_POINTS } from "../../mesh/quadratic";
import type { SideKind } from "./grid";

/**
 * The functions of one wave number along an axis. Velocity normal to the axis' ends goes as a sine and tangential
 * velocity as a cosine (the other way round at an open end), each sampled at the vertices and, next in this list, at
 * the midpoints. Pressure has a mean and a slope in each cell.
 */
export const NORMAL = 0;
export const TANGENT = 2;
/** Added to a velocity function, gives its derivative. */
export const DERIVATIVE = 4;
export const MEAN = 8;
export const SLOPE = 9;
export const FUNCTIONS = 10;

export interface Wave {
  /** Its half periods along the axis. */
  halves: number;
  /** By function: its unit vector of values per vertex or cell. It is zero where the grid cannot hold the wave. */
  samples: Record<number, Float64Array>;
  /** The integral of the product of each pair of functions. */
  products: Float64Array;
  /** The tangential velocity at the axis' walls: their sum and difference if there are two, which decouples them. */
  atWalls: [number, number];
  /** The outward normal velocity at the axis' two ends, and the integrals of the two tangential functions. */
  atOutlets: number[];
  /** The continuous, piecewise linear function with the tangential velocity's vertex values, as MEAN and SLOPE. */
  continuous: [number, number];
}

/** Samples of sin(frequency place + phase) at `length` places from `first`, scaled to length 1 unless they vanish. */
function unitSine(length: number, first: number, frequency: number, phase: number): Float64Array {
  const values = new Float64Array(length);
  for (let index = 0; index < length; index++) values[index] = Math.sin(frequency * (first + index) + phase);
  const size = Math.sqrt(dot(values, 0, values, 0, length));
  for (let index = 0; index < length; index++) values[index] = size > 1e-6 ? values[index] / size : 0;
  return values;
}

const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);

function dot(a: Float64Array, fromA: number, b: Float64Array, fromB: number, count: number): number {
  let total = 0;
  for (let index = 0; index < count; index++) total += a[fromA + index] * b[fromB + index];
  return total;
}

/** Within a cell, a function is a sum of pieces: one of its samples, from that cell or the next, times a shape. */
interface Piece {
  of: number;
  samples: number;
  shift: number;
  /** At the Gauss points. */
  shape: number[];
}

function piecesOf(size: number): Piece[] {
  const piece = (of: number, samples: number, shift: number, shape: (t: number) => number) => ({
    of,
    samples,
    shift,
    shape: THREE_POINTS.map(([t]) => shape(t)),
  });
  const velocity = [NORMAL, TANGENT].flatMap((family) =>
    [0, 1, 2].flatMap((node) => {
      const [samples, shift] = [family + (node & 1), node >> 1];
      return [
        piece(samples, samples, shift, (t) => quadratic(node, t)),
        piece(samples + DERIVATIVE, samples, shift, (t) => quadraticSlope(node, t) / size),
      ];
    }),
  );
  return [...velocity, piece(MEAN, MEAN, 0, () => 1), piece(SLOPE, SLOPE, 0, (t) => 2 * t - 1)];
}

/** Returns the way to integrate a wave's products. The shapes' integrals are the same in every cell and every wave. */
function integrator(cells: number, size: number): (samples: Wave["samples"]) => Float64Array {
  const pieces = piecesOf(size);
  const pairs = pieces.flatMap((a) =>
    pieces
      .filter((b) => b.of <= a.of)
      .map((b) => ({
        a,
        b,
        integral: THREE_POINTS.reduce((total, [, weight], at) => total + weight * size * a.shape[at] * b.shape[at], 0),
      })),
  );
  return (samples) => {
    const products = new Float64Array(FUNCTIONS * FUNCTIONS);
    for (const { a, b, integral } of pairs) {
      products[a.of * FUNCTIONS + b.of] +=
        integral * dot(samples[a.samples], a.shift, samples[b.samples], b.shift, cells);
      products[b.of * FUNCTIONS + a.of] = products[a.of * FUNCTIONS + b.of];
    }
    return products;
  };
}

export function wavesOf(cells: number, size: number, [low, high]: SideKind[]): Wave[] {
  const isMixed = (low === "open") !== (high === "open");
  const integrate = integrator(cells, size);
  const isPeriodic = low === "periodic";
  return Array.from({ length: isMixed || isPeriodic ? cells : cells + 1 }, (_, index) => {
    const halves = isPeriodic ? 2 * index : index + (isMixed ? 0.5 : 0);
    const frequency = (halves * Math.PI) / cells;
    // At an eighth of a turn, as in the Hartley transform, a periodic wave does not couple with its mirror image.
    const phase = isPeriodic ? Math.PI / 4 : low === "open" ? Math.PI / 2 : 0;
    const [normals, tangents] = [0, Math.PI / 2].map((turn) => unitSine(cells + 1, 0, frequency, phase + turn));
    const [sines, cosines] = [0, Math.PI / 2].map((turn) => unitSine(cells, 0.5, frequency, phase + turn));
    const samples = {
      [NORMAL]: normals,
      [NORMAL + 1]: sines,
      [TANGENT]: tangents,
      [TANGENT + 1]: cosines,
      [MEAN]: cosines,
      [SLOPE]: sines,
    };
    const first = low === "wall" ? tangents[0] : 0;
    const last = high === "wall" ? tangents[cells] : 0;
    const atWalls = low === high ? [first + last, first - last] : [first, last];
    const [fromLeft, fromRight] = [0, 1].map((shift) =>
      [cosines, sines].map((to) => dot(tangents, shift, to, 0, cells)),
    );
    return {
      halves,
      samples,
      continuous: [(fromRight[0] + fromLeft[0]) / 2, (fromRight[1] - fromLeft[1]) / 2],
      products: integrate(samples),
      atOutlets: [
        -normals[0],
        normals[cells],
        ((2 * sum(tangents) - tangents[0] - tangents[cells]) * size) / 6,
        (2 * sum(cosines) * size) / 3,
      ],
      atWalls: atWalls.map((value) => (Math.abs(value) < 1e-9 ? 0 : value)) as Wave["atWalls"],
    };
  });
}
