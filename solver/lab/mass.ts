import type { Nodal, Workspace } from "./workspace";

type Rows = Map<number, number>[];

/** Breadth first, twice: the second time from the far end of each body, which keeps neighbours close in the order. */
function narrowOrder(rows: Rows): number[] {
  const spreadFrom = (starts: Iterable<number>) => {
    const seen = new Set<number>();
    for (const start of starts) {
      const front = seen.has(start) ? [] : [start];
      seen.add(start);
      for (const node of front) {
        for (const other of rows[node].keys()) {
          if (!seen.has(other)) front.push(other);
          seen.add(other);
        }
      }
    }
    return [...seen].reverse();
  };
  return spreadFrom(spreadFrom(rows.keys()));
}

/** L, the solids' mass matrix, as its Cholesky factor. Each row is stored from its first entry to its diagonal. */
export class MassMatrix {
  private readonly order: Int32Array;
  private readonly firstColumns: Int32Array;
  /** The entry in a row and a column is `factor[origins[row] + column]`. */
  private readonly origins: Int32Array;
  private readonly factor: Float64Array;
  private readonly work: Float64Array;

  constructor(private readonly space: Workspace) {
    const { corners, masses, areas } = space;
    const rows: Rows = Array.from(areas, () => new Map());
    masses.forEach((mass, word) => {
      const [row, column] = [rows[corners[word >> 2]], corners[4 * (word >> 4) + (word & 3)]];
      row.set(column, (row.get(column) ?? 0) + mass);
    });
    const order = (this.order = Int32Array.from(narrowOrder(rows)));
    const places = new Int32Array(order.length);
    order.forEach((node, place) => (places[node] = place));
    const firsts = (this.firstColumns = order.map((node) => Math.min(...[...rows[node].keys()].map((n) => places[n]))));
    let length = 0;
    const origins = (this.origins = firsts.map((first, row) => (length += row - first + 1) - row - 1));
    const factor = (this.factor = new Float64Array(length));
    this.work = new Float64Array(space.size);

    for (let row = 0; row < order.length; row++) {
      for (let column = firsts[row]; column <= row; column++) {
        let rest = rows[order[row]].get(order[column]) ?? 0;
        for (let k = Math.max(firsts[row], firsts[column]); k < column; k++) {
          rest -= factor[origins[row] + k] * factor[origins[column] + k];
        }
        factor[origins[row] + column] = column < row ? rest / factor[origins[column] + column] : Math.sqrt(rest);
      }
    }
  }

  times(vector: Nodal): Nodal {
    const { corners, masses } = this.space;
    const product = new Float64Array(vector.length);
    for (let word = 0; word < masses.length; word++) {
      const row = 2 * corners[word >> 2];
      const column = 2 * corners[4 * (word >> 4) + (word & 3)];
      product[row] += masses[word] * vector[column];
      product[row + 1] += masses[word] * vector[column + 1];
    }
    return product;
  }

  solve(vector: Nodal): Nodal {
    const { order, firstColumns, origins, factor, work } = this;
    for (let row = 0; row < order.length; row++) {
      const origin = origins[row];
      let x = vector[2 * order[row]];
      let y = vector[2 * order[row] + 1];
      for (let column = firstColumns[row]; column < row; column++) {
        x -= factor[origin + column] * work[2 * column];
        y -= factor[origin + column] * work[2 * column + 1];
      }
      work[2 * row] = x / factor[origin + row];
      work[2 * row + 1] = y / factor[origin + row];
    }
    const solution = new Float64Array(vector.length);
    for (let row = order.length - 1; row >= 0; row--) {
      const origin = origins[row];
      const x = (solution[2 * order[row]] = work[2 * row] / factor[origin + row]);
      const y = (solution[2 * order[row] + 1] = work[2 * row + 1] / factor[origin + row]);
      for (let column = firstColumns[row]; column < row; column++) {
        work[2 * column] -= factor[origin + column] * x;
        work[2 * column + 1] -= factor[origin + column] * y;
      }
    }
    return solution;
  }
}
