import { doubles } from "../../backends/wasm/doubles";
import { constants } from "../../kernels/compiled";
import { sequence } from "../../scene/shape/geometry";
import { DERIVATIVE, FUNCTIONS, MEAN, NORMAL, SLOPE, TANGENT, type Wave, wavesOf } from "./axis";
import { type Bases, basesOf } from "./bases";
import { invertContinuous } from "./continuous-pressure";
import type { Grid } from "./grid";
import { type Batch, batchOf, invertBatch } from "./invert";
import { Walls } from "./walls";

/** A mode's unknowns in the order of a slot's planes: each is a function along x times one along y. */
const UNKNOWNS = [
  ...[0, 1].flatMap((half) =>
    [0, 1].flatMap((across) => [
      { component: 0, factors: [NORMAL + across, TANGENT + half] },
      { component: 1, factors: [TANGENT + across, NORMAL + half] },
    ]),
  ),
  { component: -1, factors: [MEAN, MEAN] },
  { component: -1, factors: [SLOPE, MEAN] },
  { component: -1, factors: [MEAN, SLOPE] },
  { component: -1, factors: [SLOPE, SLOPE] },
];
const BLOCK = UNKNOWNS.length;
/** The last unknown, the pressure's twist s t, which only a continuous pressure has. */
const TWIST = BLOCK - 1;
const CACHED_OPERATORS = 4;

type Coefficient = "mass" | "viscosity" | "pressure";

/**
 * The weak form, u.w / tau + mu (grad u + grad u^T) : grad w - p div w - q div u, as products of 1D integrals. It is
 * symmetric, so these make only a block's lower triangle.
 */
const TERMS = UNKNOWNS.flatMap((test, row) =>
  UNKNOWNS.slice(0, row + 1).flatMap((trial, column) => {
    const term = (coefficient: Coefficient, testAxis = -1, trialAxis = -1) => {
      const [alongX, alongY] = [0, 1].map(
        (axis) =>
          FUNCTIONS * (test.factors[axis] + (axis === testAxis ? DERIVATIVE : 0)) +
          (trial.factors[axis] + (axis === trialAxis ? DERIVATIVE : 0)),
      );
      return { row, column, coefficient, alongX, alongY };
    };
    if (test.component < 0 && trial.component < 0) return [];
    if (test.component < 0 || trial.component < 0) return [term("pressure", test.component, trial.component)];
    const transposed = term("viscosity", trial.component, test.component);
    if (test.component !== trial.component) return [transposed];
    return [term("mass"), term("viscosity", 0, 0), term("viscosity", 1, 1), transposed];
  }),
);

/** Column by column. The twist has a row but no column: the kernel reads the one for the other. */
function storeBlocks(blocks: Batch, into: Float32Array, firstMode: number): void {
  const columnWords = into.length / TWIST;
  for (let column = 0; column < TWIST; column++) {
    for (let row = 0; row < BLOCK; row += 4) {
      const [a, b, c, d] = blocks[column].slice(row);
      const first = columnWords * column + BLOCK * firstMode + row;
      for (let mode = 0, word = first; mode < a.length; mode++, word += BLOCK) {
        into[word] = a[mode];
        into[word + 1] = b[mode];
        into[word + 2] = c[mode];
        into[word + 3] = d[mode];
      }
    }
  }
}

export interface StokesOperator {
  modeInverses: Float32Array<ArrayBuffer>;
  wallInverse: Float32Array<ArrayBuffer>;
}

/** Prepares the direct Stokes solve of kernels/fluid/modes.wgsl for a grid. */
export class StokesModes {
  /** Along x and along y. */
  readonly bases: Bases[];
  private readonly waves: [Wave[], Wave[]];
  private readonly cache = new Map<string, StokesOperator>();

  constructor(private readonly grid: Grid) {
    const { nx, ny, cell, sides } = grid;
    this.waves = [wavesOf(nx, cell[0], sides.slice(0, 2)), wavesOf(ny, cell[1], sides.slice(2))];
    const unknowns = UNKNOWNS.slice(0, grid.pressure === "p1" ? TWIST : BLOCK);
    this.bases = this.waves.map((waves, axis) =>
      basesOf({
        cells: [nx, ny][axis],
        size: [grid.columns, grid.rows][axis],
        waves,
        functions: unknowns.map(({ factors }) => factors[axis]),
      }),
    );
  }

  wallShapes(axis: 0 | 1): Float32Array<ArrayBuffer> {
    return Float32Array.from(
      this.waves[axis].flatMap(({ atWalls: [first, second] }) => [first, first, second, second]),
    );
  }

  outletShapes(axis: 0 | 1): Float32Array<ArrayBuffer> {
    return Float32Array.from(this.waves[axis].flatMap(({ atOutlets }) => atOutlets));
  }

  /** The same object for as long as it stays among the few last used. A side with a Windkessel has a conductance. */
  operator(tau: number, viscosity: number, conductances = [0, 0, 0, 0]): StokesOperator {
    const key = `${tau} ${viscosity} ${conductances}`;
    const operator = this.cache.get(key) ?? this.build(tau, viscosity, conductances);
    this.cache.delete(key);
    this.cache.set(key, operator);
    if (this.cache.size > CACHED_OPERATORS) this.cache.delete([...this.cache.keys()][0]);
    return operator;
  }

  private build(tau: number, viscosity: number, conductances: number[]): StokesOperator {
    const { columns, plane, pressure } = this.grid;
    const [wavesX, wavesY] = this.waves;
    const coefficients = { mass: 1 / tau, viscosity, pressure: -1 };
    const stiffness = 1 / tau + viscosity;
    const negligible = UNKNOWNS.map(({ component }) => 1e-13 * (component < 0 ? 1 / stiffness : stiffness));
    const modeInverses = new Float32Array(4 * constants.MODE_INVERSE * plane);
    const walls = new Walls(this.grid, this.waves, conductances);
    const room = doubles(FUNCTIONS ** 2 + BLOCK * (BLOCK + 1) + 1, wavesX.length);
    const [blocks, small, spare] = [batchOf(BLOCK, room), batchOf(BLOCK, room), room.take()];
    const invert = (batch: Batch, size: number) => invertBatch(batch, negligible.slice(0, size), room, spare);
    const entries = new Set(blocks.flat());
    const productsX = sequence(FUNCTIONS ** 2, room.take);
    wavesX.forEach(({ products }, wave) => products.forEach((product, pair) => (productsX[pair][wave] = product)));
    const terms = TERMS.filter(({ row }) => pressure !== "p1" || row < TWIST);

    wavesY.forEach((y, index) => {
      for (const entry of entries) entry.fill(0);
      for (const { row, column, coefficient, alongX, alongY } of terms) {
        const factor = coefficients[coefficient] * y.products[alongY];
        room.addMultiple(blocks[row][column].byteOffset, factor, productsX[alongX].byteOffset, wavesX.length);
      }
      if (pressure === "p1") invert(blocks, TWIST);
      else invertContinuous(blocks, wavesX, y, pressure === "q1-p0", small, (size) => invert(small, size));
      storeBlocks(blocks, modeInverses, index * columns);
      walls.add(index, blocks);
    });
    return { modeInverses, wallInverse: walls.inverse(1e-12 / stiffness) };
  }
}
