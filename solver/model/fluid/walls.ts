import type { Wave } from "./axis";
import type { Grid } from "./grid";
import { type Batch, invertSymmetric } from "./invert";

/** The unknowns of a mode that the bottom and top walls hold, then those that the left and right ones do. */
const WALL_UNKNOWNS = [0, 2, 0, 2, 1, 5, 1, 5];
/** The unknowns that carry flow through the left and right sides, then through the bottom and top. */
const OUTLET_UNKNOWNS = [
  [0, 4],
  [1, 3],
];

/** A force on the boundary, as a row of modes feels it: on one unknown of each mode, by its shape times the factor. */
interface Force {
  unknown: number;
  shapes: Float64Array;
  factor: number;
  /** Its row in the kernels' system for the first mode, and what each next mode adds to that. */
  row: number;
  stride: number;
}

/**
 * The capacitance matrix: how forces along the walls, and the pressures of Windkessels, make the fluid slip and flow there.
 * Each wave along x has four rows, then each wave along y, and the Windkessels have the last four.
 */
export class Walls {
  private readonly size: number;
  /** Rows in different groups never couple, so each group has a small matrix of its own. */
  private readonly groups: { rows: number[]; matrix: Float64Array }[];
  private readonly groupOf: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly outlets: number[];
  /** The values of all the waves along x. */
  private readonly ones: Float64Array;
  private readonly atWallsX: Float64Array[];
  private readonly atOutletsX: Float64Array[];

  /** A side with a Windkessel has a conductance. */
  constructor(
    private readonly grid: Grid,
    private readonly waves: Wave[][],
    conductances: number[],
  ) {
    const { columns, rows, sides } = grid;
    this.size = 4 * (columns + rows + 1);
    this.outlets = [...conductances.keys()].filter((side) => conductances[side] > 0);
    const alongX = (valueOf: (wave: Wave) => number) => Float64Array.from(waves[0], valueOf);
    this.ones = alongX(() => 1);
    this.atWallsX = [0, 1].map((k) => alongX(({ atWalls }) => atWalls[k]));
    this.atOutletsX = [0, 1, 2, 3].map((k) => alongX(({ atOutlets }) => atOutlets[k]));
    const byAxis = waves.map((own, axis) =>
      own.flatMap((wave, index) =>
        [0, 1, 2, 3].flatMap((part) => {
          const isUsed = waves[1 - axis].some(({ atWalls }) => atWalls[part >> 1] !== 0);
          // Between two walls a wave is even or odd, and so is the force that it feels.
          const parities = [Number(wave.atWalls[0] === 0), part >> 1];
          const parityAlong = (along: number) =>
            sides[2 * along] === "wall" && sides[2 * along + 1] === "wall" ? parities[Number(along !== axis)] : 0;
          const group = this.outlets.length > 0 ? 0 : parityAlong(0) + 2 * parityAlong(1);
          return isUsed ? [{ row: 4 * (axis * columns + index) + part, group }] : [];
        }),
      ),
    );
    // Waves along one axis do not couple with each other, so the longer list goes last, where it fills in least.
    const all = [
      ...this.outlets.map((side) => ({ row: this.size - 4 + side, group: 0 })),
      ...byAxis.sort((a, b) => a.length - b.length).flat(),
    ];
    [this.groupOf, this.placeOf] = [new Int32Array(this.size).fill(-1), new Int32Array(this.size)];
    this.groups = [0, 1, 2, 3].map((group) => {
      const own = all.filter((one) => one.group === group).map(({ row }) => row);
      own.forEach((row, place) => ([this.groupOf[row], this.placeOf[row]] = [group, place]));
      return { rows: own, matrix: new Float64Array(own.length ** 2) };
    });
    this.outlets.forEach((side, place) => (this.groups[0].matrix[place * (all.length + 1)] = conductances[side]));
  }

  private forcesOn(row: number): Force[] {
    const { atWalls, atOutlets } = this.waves[1][row];
    const { ones, atWallsX, atOutletsX } = this;
    const walls = WALL_UNKNOWNS.map((unknown, wall) => ({
      unknown,
      shapes: wall < 4 ? ones : atWallsX[(wall >> 1) & 1],
      factor: wall < 4 ? atWalls[wall >> 1] : 1,
      row: (wall < 4 ? 0 : 4 * (this.grid.columns + row)) + (wall & 3),
      stride: wall < 4 ? 4 : 0,
    }));
    const pressures = this.outlets.flatMap((side) =>
      OUTLET_UNKNOWNS[side >> 1].map((unknown, k) => ({
        unknown,
        shapes: atOutletsX[side < 2 ? side : 2 + k],
        factor: atOutlets[side < 2 ? 2 + k : side & 1],
        row: this.size - 4 + side,
        stride: 0,
      })),
    );
    return [...walls, ...pressures].filter(({ factor }) => factor !== 0);
  }

  /** Takes in the inverted blocks of one row of modes. */
  add(row: number, inverses: Batch): void {
    const forces = this.forcesOn(row);
    forces.forEach((a, index) => {
      for (const b of forces.slice(0, index + 1)) this.addResponse(a, b, inverses[a.unknown][b.unknown]);
    });
  }

  private addResponse(a: Force, b: Force, responses: Float64Array): void {
    const { groups, groupOf, placeOf } = this;
    // A Windkessel's two forces share a row, so its diagonal has their product twice.
    const factor = a.factor * b.factor * (a !== b && a.row === b.row ? 2 : 1);
    for (let mode = 0; mode < responses.length; mode++) {
      const amount = a.shapes[mode] * b.shapes[mode];
      if (amount === 0) continue;
      const row = a.row + a.stride * mode;
      const first = placeOf[row];
      const second = placeOf[b.row + b.stride * mode];
      const { matrix, rows } = groups[groupOf[row]];
      matrix[Math.max(first, second) * rows.length + Math.min(first, second)] += factor * amount * responses[mode];
    }
  }

  /** As kernels/fluid/modes.wgsl reads it: for each four rows, their columns one after the other. */
  inverse(negligible: number): Float32Array<ArrayBuffer> {
    const { size } = this;
    const inverse = new Float32Array(size * size);
    for (const { rows, matrix } of this.groups) {
      invertSymmetric(matrix, rows.length, negligible);
      for (let a = 0; a < rows.length; a++) {
        const first = (rows[a] & ~3) * size + (rows[a] & 3);
        for (let b = 0; b < rows.length; b++) inverse[first + 4 * rows[b]] = matrix[a * rows.length + b];
      }
    }
    return inverse;
  }
}
