import { constants } from "../../kernels/compiled";
import { DERIVATIVE, FUNCTIONS, MEAN, NORMAL, SLOPE, TANGENT, type Wave, wavesOf } from "./axis";
import { type Bases, basesOf } from "./bases";
import { invertContinuous } from "./continuous-pressure";
import type { Grid } from "./grid";
import { invertSymmetric } from "./invert";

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
const IN_ORDER = Int32Array.from(UNKNOWNS.keys());
/** The last unknown, the pressure's twist s t, which only a continuous pressure has. */
const TWIST = BLOCK - 1;
/** The unknowns that the bottom and top walls hold, then those that the left and right ones do. */
const WALL_UNKNOWNS = [0, 2, 0, 2, 1, 5, 1, 5];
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
      return { entry: row * BLOCK + column, coefficient, alongX, alongY };
    };
    if (test.component < 0 && trial.component < 0) return [];
    if (test.component < 0 || trial.component < 0) return [term("pressure", test.component, trial.component)];
    const transposed = term("viscosity", trial.component, test.component);
    if (test.component !== trial.component) return [transposed];
    return [term("mass"), term("viscosity", 0, 0), term("viscosity", 1, 1), transposed];
  }),
);

const TERM_ENTRIES = Int32Array.from(TERMS, ({ entry }) => entry);
const TERMS_ALONG_X = Int32Array.from(TERMS, ({ alongX }) => alongX);

const lowerEntry = (a: number, b: number, size: number) => (a > b ? a * size + b : b * size + a);

// The work for one pair of waves is in small functions, which the engine optimises within the first few calls.

/** `weights` holds each term's coefficient times its integral along y. */
function assembleBlock(block: Float64Array, weights: Float64Array, { products }: Wave): void {
  block.fill(0);
  for (let term = 0; term < weights.length; term++) {
    block[TERM_ENTRIES[term]] += weights[term] * products[TERMS_ALONG_X[term]];
  }
}

/** The twist has a row but no column: the kernel reads the one for the other. */
function storeBlock(block: Float64Array, into: Float32Array, first: number): void {
  for (let a = 0; a < TWIST; a++) {
    for (let b = 0; b <= a; b++) into[first + 12 * a + b] = into[first + 12 * b + a] = block[a * BLOCK + b];
    into[first + 12 * a + TWIST] = block[TWIST * BLOCK + a];
  }
}

const wallShapes = new Float64Array(8);
const wallPlaces = new Int32Array(8);

/** Adds how forces along the walls make these waves slip along them. Each wave has four rows, from its given one. */
function addWallResponse(
  capacitance: Float64Array,
  size: number,
  block: Float64Array,
  x: Wave,
  y: Wave,
  rowOfX: number,
  rowOfY: number,
): void {
  for (let a = 0; a < 8; a++) {
    wallShapes[a] = (a < 4 ? y : x).atWalls[(a >> 1) & 1];
    wallPlaces[a] = (a < 4 ? rowOfX : rowOfY) + (a & 3);
    if (wallShapes[a] === 0) continue;
    for (let b = 0; b <= a; b++) {
      if (wallShapes[b] === 0) continue;
      const response = block[lowerEntry(WALL_UNKNOWNS[a], WALL_UNKNOWNS[b], BLOCK)];
      capacitance[wallPlaces[a] * size + wallPlaces[b]] += wallShapes[a] * wallShapes[b] * response;
    }
  }
}

/** The unknowns that carry flow through the left and right sides, then through the bottom and top. */
const OUTLET_UNKNOWNS = [
  [0, 4],
  [1, 3],
];

/** The same for the pressures of the Windkessels at these sides, whose rows are the last four. */
function addOutletResponse(
  capacitance: Float64Array,
  size: number,
  block: Float64Array,
  x: Wave,
  y: Wave,
  outlets: number[],
): void {
  const shapesOf = (side: number) => {
    const [normal, along] = side < 2 ? [x, y] : [y, x];
    return OUTLET_UNKNOWNS[side >> 1].map((unknown, k) => ({
      unknown,
      shape: normal.atOutlets[side & 1] * along.atOutlets[2 + k],
    }));
  };
  for (const side of outlets) {
    const first = (size - 4 + side) * size;
    const responseIn = (other: number) =>
      shapesOf(side).reduce((sum, { unknown, shape }) => sum + shape * block[lowerEntry(unknown, other, BLOCK)], 0);
    WALL_UNKNOWNS.forEach(
      (unknown, wall) => (capacitance[first + wallPlaces[wall]] += wallShapes[wall] * responseIn(unknown)),
    );
    for (const other of outlets.filter((one) => one <= side)) {
      for (const { unknown, shape } of shapesOf(other))
        capacitance[first + size - 4 + other] += shape * responseIn(unknown);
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
    const { columns, rows, plane, pressure } = this.grid;
    const [wavesX, wavesY] = this.waves;
    const coefficients = { mass: 1 / tau, viscosity, pressure: -1 };
    const stiffness = 1 / tau + viscosity;
    const negligible = Float64Array.from(
      UNKNOWNS,
      ({ component }) => 1e-13 * (component < 0 ? 1 / stiffness : stiffness),
    );
    const modeInverses = new Float32Array(4 * constants.MODE_INVERSE * plane);
    const wallSize = 4 * (columns + rows + 1);
    const capacitance = new Float64Array(wallSize * wallSize);
    const outlets = [...conductances.keys()].filter((side) => conductances[side] > 0);
    for (const side of outlets) capacitance[(wallSize - 4 + side) * (wallSize + 1)] = conductances[side];
    const block = new Float64Array(BLOCK * BLOCK);
    const weights = new Float64Array(TERMS.length);

    wavesY.forEach((y, row) => {
      TERMS.forEach(
        ({ coefficient, alongY }, term) => (weights[term] = coefficients[coefficient] * y.products[alongY]),
      );
      wavesX.forEach((x, column) => {
        assembleBlock(block, weights, x);
        if (pressure === "p1") invertSymmetric(block.fill(0, TWIST * BLOCK), BLOCK, IN_ORDER, negligible);
        else invertContinuous(block, x, y, pressure === "q1-p0", negligible);
        storeBlock(block, modeInverses, 4 * constants.MODE_INVERSE * (row * columns + column));
        addWallResponse(capacitance, wallSize, block, x, y, 4 * column, 4 * (columns + row));
        if (outlets.length > 0) addOutletResponse(capacitance, wallSize, block, x, y, outlets);
      });
    });
    return { modeInverses, wallInverse: this.invertWalls(capacitance, wallSize, 1e-12 / stiffness) };
  }

  private invertWalls(capacitance: Float64Array, size: number, negligible: number): Float32Array<ArrayBuffer> {
    // Waves along one axis do not couple with each other, so eliminating the longer axis first fills in least.
    const order = Int32Array.from({ length: size }, (_, index) => index);
    if (this.grid.rows > this.grid.columns) order.subarray(0, size - 4).reverse();
    invertSymmetric(capacitance, size, order, new Float64Array(size).fill(negligible));
    const inverse = new Float32Array(size * size);
    const slotOf = (row: number, column: number) => (row & ~3) * size + (row & 3) + 4 * column;
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        const value = capacitance[row * size + column];
        if (value !== 0) inverse[slotOf(row, column)] = inverse[slotOf(column, row)] = value;
      }
    }
    return inverse;
  }
}
