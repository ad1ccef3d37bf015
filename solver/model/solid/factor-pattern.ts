import type { Pair } from "./dissection";
import { emptyLists, packLists, startsOf } from "./lists";

/** Each row's columns in the order of elimination, ending with the diagonal, and each row's level. */
function fillIn(neighbours: number[][]) {
  const rows = emptyLists(neighbours.length);
  const levels = new Int32Array(neighbours.length);
  const inherited = neighbours.map(() => new Set<number>());
  inherited.forEach((below, column) => {
    for (const other of neighbours[column]) if (other > column) below.add(other);
    rows[column].push(column);
    let parent = Infinity;
    for (const row of below) {
      rows[row].push(column);
      parent = Math.min(parent, row);
    }
    if (below.size === 0) return;
    for (const row of below) if (row !== parent) inherited[parent].add(row);
    levels[parent] = Math.max(levels[parent], levels[column] + 1);
    below.clear();
  });
  return { rows, levels };
}

/** For each entry, the stretches that its row and its column's row have in common: start, offset between them, length. */
function findRuns(rowStarts: Int32Array, entryColumns: Int32Array, rowCount: number) {
  const runStarts = new Int32Array(entryColumns.length + 1);
  const runs: number[] = [];
  const placeInRow = new Int32Array(rowCount).fill(-1);
  for (let row = 0; row < rowCount; row++) {
    const [start, end] = [rowStarts[row], rowStarts[row + 1]];
    for (let entry = start; entry < end; entry++) placeInRow[entryColumns[entry]] = entry;
    for (let entry = start; entry < end; entry++) {
      const column = entryColumns[entry];
      let expected = -1;
      for (let theirs = rowStarts[column]; theirs < rowStarts[column + 1] - 1; theirs++) {
        const ours = placeInRow[entryColumns[theirs]];
        if (ours < start) expected = -1;
        else if (ours === expected) runs[runs.length - 1] = ++expected - runs[runs.length - 3];
        else expected = (runs.push(ours, theirs - ours, 1), ours + 1);
      }
      runStarts[entry + 1] = runs.length;
    }
  }
  return { runStarts, runs: Int32Array.from(runs) };
}

/** The tables that kernels/solid/cholesky.wgsl walks. `neighbours` leaves out the nodes that cannot move. */
export function factorPattern(pairsByBody: Pair[][], neighbours: number[][], corners: Int32Array) {
  const pairs = pairsByBody.flat();
  const bodyOfRow = pairsByBody.flatMap((own, body) => own.map(() => body));
  const rank = new Int32Array(neighbours.length);
  pairs.forEach(([first, second], row) => ([rank[second], rank[first]] = [2 * row + 1, 2 * row]));
  const { rows, levels } = fillIn(
    pairs.map((pair) => pair.flatMap((node) => neighbours[node].map((other) => rank[other] >> 1))),
  );
  const [rowStarts, entryColumns] = packLists(rows);
  const entryRows = new Int32Array(entryColumns.length);
  const bodyLevels = new Int32Array(pairsByBody.length);
  levels.forEach((level, row) => (bodyLevels[bodyOfRow[row]] = Math.max(bodyLevels[bodyOfRow[row]], level + 1)));
  // A list for each body within each level.
  const listOf = (row: number) => levels[row] * pairsByBody.length + bodyOfRow[row];
  const listCount = Math.max(0, ...bodyLevels) * pairsByBody.length;
  const [columns, rowsByLevel, entriesByLevel] = [pairs.length, listCount, listCount].map(emptyLists);
  rows.forEach((list, row) => {
    rowsByLevel[listOf(row)].push(row);
    list.forEach((column, index) => {
      const entry = rowStarts[row] + index;
      entryRows[entry] = row;
      entriesByLevel[listOf(column)].push(entry);
      if (column !== row) columns[column].push(entry, row);
    });
  });

  const blocksByPart = emptyLists(4 * entryColumns.length);
  for (let block = 0; block < 4 * corners.length; block++) {
    const [own, other] = [corners[block >> 2], corners[4 * (block >> 4) + (block & 3)]];
    if (own === other || (rank[other] < rank[own] && neighbours[own].includes(other))) {
      const row = rank[own] >> 1;
      const entry = rowStarts[row] + rows[row].lastIndexOf(rank[other] >> 1);
      blocksByPart[4 * entry + 2 * (rank[own] & 1) + (rank[other] & 1)].push(block);
    }
  }

  const [columnStarts, columnEntries] = packLists(columns);
  const [termStarts, terms] = packLists(blocksByPart);
  const [levelRowStarts, levelRows] = packLists(rowsByLevel);
  const [levelEntryStarts, levelEntries] = packLists(entriesByLevel);
  return {
    pairs: Int32Array.from(pairs.flat()),
    bodyEntries: startsOf(pairsByBody.map((own) => own.length)).map((row) => rowStarts[row]),
    bodyLevels,
    rowStarts,
    entryRows,
    entryColumns,
    columnStarts,
    columnEntries,
    termStarts,
    terms,
    levelRowStarts,
    levelRows,
    levelEntryStarts,
    levelEntries,
    ...findRuns(rowStarts, entryColumns, pairs.length),
  };
}
