import { constants } from "../kernels/compiled";
import { DERIVATIVE, FUNCTIONS, MEAN, NORMAL, SLOPE, TANGENT, type Wave, wavesOf } from "./axis";
import type { Grid } from "./grid";
import { invert } from "./invert";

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
];
const BLOCK = UNKNOWNS.length;
const IN_ORDER = [...UNKNOWNS.keys()];
/** The unknowns that the bottom and top walls hold, then those that the left and right ones do. */
const WALL_UNKNOWNS = [0, 2, 0, 2, 1, 5, 1, 5];
const CACHED_OPERATORS = 4;

type Coefficient = "mass" | "viscosity" | "pressure";

/** The weak form, u.w / tau + mu (grad u + grad u^T) : grad w - p div w - q div u, as products of 1D integrals. */
const TERMS = UNKNOWNS.flatMap((test, row) =>
  UNKNOWNS.flatMap((trial, column) => {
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

export interface StokesOperator {
  modeInverses: Float32Array<ArrayBuffer>;
  wallInverse: Float32Array<ArrayBuffer>;
}

/** Prepares the direct Stokes solve of kernels/fluid/modes.wgsl for a grid. */
export class StokesModes {
  private readonly waves: [Wave[], Wave[]];
  private readonly cache = new Map<string, StokesOperator>();

  constructor(private readonly grid: Grid) {
    const { nx, ny, cell, sides } = grid;
    this.waves = [wavesOf(nx, cell[0], sides.slice(0, 2)), wavesOf(ny, cell[1], sides.slice(2))];
  }

  /** For each plane, a matrix of slots: by place and then wave, or by wave and then place. */
  basis(axis: 0 | 1, rowsAre: "places" | "waves"): Float32Array<ArrayBuffer> {
    const size = axis === 0 ? this.grid.columns : this.grid.rows;
    const basis = new Float32Array(3 * 4 * size * size);
    UNKNOWNS.forEach(({ factors }, unknown) => {
      const first = 4 * size * size * Math.floor(unknown / 4) + (unknown % 4);
      this.waves[axis].forEach(({ samples }, wave) => {
        samples[factors[axis]].forEach((value, place) => {
          basis[first + 4 * (rowsAre === "places" ? place * size + wave : wave * size + place)] = value;
        });
      });
    });
    return basis;
  }

  wallShapes(axis: 0 | 1): Float32Array<ArrayBuffer> {
    return Float32Array.from(
      this.waves[axis].flatMap(({ atWalls: [first, second] }) => [first, first, second, second]),
    );
  }

  /** The same object for as long as it stays among the few last used. */
  operator(tau: number, viscosity: number): StokesOperator {
    const key = `${tau} ${viscosity}`;
    const operator = this.cache.get(key) ?? this.build(tau, viscosity);
    this.cache.delete(key);
    this.cache.set(key, operator);
    if (this.cache.size > CACHED_OPERATORS) this.cache.delete([...this.cache.keys()][0]);
    return operator;
  }

  private build(tau: number, viscosity: number): StokesOperator {
    const { columns, rows, plane } = this.grid;
    const [wavesX, wavesY] = this.waves;
    const coefficients = { mass: 1 / tau, viscosity, pressure: -1 };
    const weights = Float64Array.from(TERMS, ({ coefficient }) => coefficients[coefficient]);
    const stiffness = 1 / tau + viscosity;
    const negligible = UNKNOWNS.map(({ component }) => 1e-13 * (component < 0 ? 1 / stiffness : stiffness));
    const modeInverses = new Float32Array(4 * constants.MODE_INVERSE * plane);
    const wallSize = 4 * (columns + rows);
    const capacitance = new Float64Array(wallSize * wallSize);
    const block = new Float64Array(BLOCK * BLOCK);
    const shapes = new Float64Array(8);
    const places = new Int32Array(8);

    for (let row = 0; row < wavesY.length; row++) {
      for (let column = 0; column < wavesX.length; column++) {
        const [x, y] = [wavesX[column], wavesY[row]];
        block.fill(0);
        for (let index = 0; index < TERMS.length; index++) {
          const { entry, alongX, alongY } = TERMS[index];
          block[entry] += weights[index] * x.products[alongX] * y.products[alongY];
        }
        invert(block, BLOCK, IN_ORDER, negligible);
        const first = 4 * constants.MODE_INVERSE * (row * columns + column);
        for (let a = 0; a < BLOCK; a++) {
          for (let b = 0; b < BLOCK; b++) modeInverses[first + 12 * a + b] = block[b * BLOCK + a];
        }
        for (let a = 0; a < 8; a++) {
          shapes[a] = (a < 4 ? y : x).atWalls[(a >> 1) & 1];
          places[a] = 4 * (a < 4 ? column : columns + row) + (a & 3);
        }
        for (let a = 0; a < 8; a++) {
          for (let b = 0; b < 8; b++) {
            const response = block[WALL_UNKNOWNS[a] * BLOCK + WALL_UNKNOWNS[b]];
            capacitance[places[a] * wallSize + places[b]] += shapes[a] * shapes[b] * response;
          }
        }
      }
    }
    return { modeInverses, wallInverse: this.invertWalls(capacitance, wallSize, 1e-12 / stiffness) };
  }

  private invertWalls(capacitance: Float64Array, size: number, negligible: number): Float32Array<ArrayBuffer> {
    // Waves along one axis do not couple with each other, so eliminating the longer axis first fills in least.
    const order = Array.from({ length: size }, (_, index) => index);
    if (this.grid.rows > this.grid.columns) order.reverse();
    invert(capacitance, size, order, new Float64Array(size).fill(negligible));
    const inverse = new Float32Array(size * size);
    for (let row = 0; row < size; row++) {
      const first = (row & ~3) * size + (row & 3);
      for (let column = 0; column < size; column++) inverse[first + 4 * column] = capacitance[row * size + column];
    }
    return inverse;
  }
}
