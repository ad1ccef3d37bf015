import { quadraticShapes, type SideKind } from "./grid";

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
  /** By function: its unit vector of values per vertex or cell. It is zero where the grid cannot hold the wave. */
  samples: Record<number, Float64Array>;
  /** The integral of the product of each pair of functions. */
  products: Float64Array;
  /** The tangential velocity at the axis' walls: their sum and difference if there are two, which decouples them. */
  atWalls: [number, number];
}

const GAUSS = [-1, 0, 1].map((side) => ({ t: 0.5 + side * Math.sqrt(0.15), weight: side ? 5 / 18 : 8 / 18 }));

function unitVector(length: number, valueAt: (index: number) => number): Float64Array {
  const values = Float64Array.from({ length }, (_, index) => valueAt(index));
  const size = Math.hypot(...values);
  return values.map((value) => (size > 1e-6 ? value / size : 0));
}

function integrate(samples: Wave["samples"], cells: number, size: number): Float64Array {
  const products = new Float64Array(FUNCTIONS * FUNCTIONS);
  const values = new Float64Array(FUNCTIONS);
  for (const { t, weight } of GAUSS) {
    const shapes = quadraticShapes(t);
    const slopes = [4 * t - 3, 4 - 8 * t, 4 * t - 1].map((slope) => slope / size);
    for (let cell = 0; cell < cells; cell++) {
      for (let family = NORMAL; family <= TANGENT; family += 2) {
        const [vertices, midpoint] = [samples[family], samples[family + 1][cell]];
        values[family] = shapes[0] * vertices[cell] + shapes[2] * vertices[cell + 1];
        values[family + DERIVATIVE] = slopes[0] * vertices[cell] + slopes[2] * vertices[cell + 1];
        values[family + 1] = shapes[1] * midpoint;
        values[family + 1 + DERIVATIVE] = slopes[1] * midpoint;
      }
      values[MEAN] = samples[MEAN][cell];
      values[SLOPE] = samples[SLOPE][cell] * (2 * t - 1);
      for (let a = 0; a < FUNCTIONS; a++) {
        for (let b = 0; b < FUNCTIONS; b++) products[a * FUNCTIONS + b] += weight * size * values[a] * values[b];
      }
    }
  }
  return products;
}

export function wavesOf(cells: number, size: number, [low, high]: SideKind[]): Wave[] {
  const isMixed = (low === "open") !== (high === "open");
  return Array.from({ length: isMixed ? cells : cells + 1 }, (_, index) => {
    const frequency = ((index + (isMixed ? 0.5 : 0)) * Math.PI) / cells;
    const phase = (place: number) => frequency * place + (low === "open" ? Math.PI / 2 : 0);
    const atVertices = (wave: typeof Math.sin) => unitVector(cells + 1, (vertex) => wave(phase(vertex)));
    const atMidpoints = (wave: typeof Math.sin) => unitVector(cells, (cell) => wave(phase(cell + 0.5)));
    const [sines, cosines, tangents] = [atMidpoints(Math.sin), atMidpoints(Math.cos), atVertices(Math.cos)];
    const samples = {
      [NORMAL]: atVertices(Math.sin),
      [NORMAL + 1]: sines,
      [TANGENT]: tangents,
      [TANGENT + 1]: cosines,
      [MEAN]: cosines,
      [SLOPE]: sines,
    };
    const first = low === "wall" ? tangents[0] : 0;
    const last = high === "wall" ? tangents[cells] : 0;
    const atWalls = low === high ? [first + last, first - last] : [first, last];
    return {
      samples,
      products: integrate(samples, cells, size),
      atWalls: atWalls.map((value) => (Math.abs(value) < 1e-9 ? 0 : value)) as Wave["atWalls"],
    };
  });
}
