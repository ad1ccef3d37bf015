/** Where each of these lengths starts when they are laid end to end. The last start is the end of them all. */
export function startsOf(lengths: number[]): Int32Array {
  const starts = new Int32Array(lengths.length + 1);
  lengths.forEach((length, index) => (starts[index + 1] = starts[index] + length));
  return starts;
}

export function packLists(lists: ArrayLike<number>[]): [starts: Int32Array, items: Int32Array] {
  const starts = startsOf(lists.map(({ length }) => length));
  const items = new Int32Array(starts[lists.length]);
  lists.forEach((list, index) => items.set(list, starts[index]));
  return [starts, items];
}

export const emptyLists = (length: number): number[][] => Array.from({ length }, () => []);
