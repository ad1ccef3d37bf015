import type { Nodal, Workspace } from "./workspace";

/** Each halves the error. */
const CHEBYSHEV_STEPS = 14;

/** L, the solids' mass matrix. */
export class MassMatrix {
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;
  private readonly areas: Float64Array;

  constructor({ corners, masses, areas }: Workspace) {
    const rows = Array.from(areas, () => new Map<number, number>());
    masses.forEach((mass, word) => {
      const [row, column] = [rows[corners[word >> 2]], 2 * corners[4 * (word >> 4) + (word & 3)]];
      row.set(column, (row.get(column) ?? 0) + mass);
    });
    let end = 0;
    this.starts = Int32Array.from([0, ...rows.map((row) => (end += row.size))]);
    this.columns = Int32Array.from(rows.flatMap((row) => [...row.keys()]));
    this.values = Float64Array.from(rows.flatMap((row) => [...row.values()]));
    this.areas = areas;
  }

  times(vector: Nodal, into = new Float64Array(vector.length)): Nodal {
    const { starts, columns, values } = this;
    for (let node = 0; node + 1 < starts.length; node++) {
      let x = 0;
      let y = 0;
      for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
        x += values[entry] * vector[columns[entry]];
        y += values[entry] * vector[columns[entry] + 1];
      }
      into[2 * node] = x;
      into[2 * node + 1] = y;
    }
    return into;
  }

  /** Chebyshev's iteration, for eigenvalues from 1/9 to 1 times the lumped matrix's. It is linear, as GMRES needs. */
  solve(vector: Nodal): Nodal {
    const { areas } = this;
    const solution = vector.map((value, index) => value / areas[index >> 1]);
    const change = new Float64Array(vector.length);
    const product = new Float64Array(vector.length);
    for (let step = 0, ratio = 0.8; step < CHEBYSHEV_STEPS; step++) {
      const next = step === 0 ? ratio : 1 / (2.5 - ratio);
      const gain = step === 0 ? 1.8 : 4.5 * next;
      this.times(solution, product);
      for (let index = 0; index < vector.length; index++) {
        change[index] = next * ratio * change[index] + (gain * (vector[index] - product[index])) / areas[index >> 1];
        solution[index] += change[index];
      }
      ratio = next;
    }
    return solution;
  }
}
