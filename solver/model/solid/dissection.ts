/** Two nodes that are eliminated together. One that has no partner stands twice. */
export type Pair = [number, number];

export const paired = (nodes: number[]) =>
  nodes.flatMap((node, index): Pair[] => (index % 2 === 0 ? [[node, nodes[index + 1] ?? node]] : []));

/**
 * Orders a mesh's nodes for elimination by nested dissection: each half before the nodes that separate them. That
 * keeps the factor sparse, and lets many nodes be eliminated at once.
 */
export function dissect(nodes: number[], positions: Float64Array, neighbours: number[][]): Pair[] {
  if (nodes.length <= 4) return paired(nodes);
  let best: { near: number[]; far: number[]; separator: number[]; direction: number[] } | undefined;
  for (const direction of [0, 0.25, 0.5, 0.75].map((turn) => [Math.cos(turn * Math.PI), Math.sin(turn * Math.PI)])) {
    const along = (node: number) => direction[0] * positions[2 * node] + direction[1] * positions[2 * node + 1];
    const sorted = nodes.toSorted((a, b) => along(a) - along(b));
    // The separator comes out of the near half, and an even far half leaves no node without a partner.
    const middle = sorted.length - 2 * Math.round((sorted.length - Math.sqrt(sorted.length)) / 4);
    const far = new Set(sorted.slice(middle));
    const near: number[] = [];
    const separator: number[] = [];
    for (const node of sorted.slice(0, middle)) {
      (neighbours[node].some((other) => far.has(other)) ? separator : near).push(node);
    }
    if (separator.length % 2 === 1 && near.length > 0) separator.push(near.pop()!);
    if (!best || separator.length < best.separator.length) best = { near, far: [...far], separator, direction };
  }
  const { near, far, separator, direction } = best!;
  // In order along the cut, so that each half touches an unbroken run of it.
  const across = (node: number) => direction[0] * positions[2 * node + 1] - direction[1] * positions[2 * node];
  return [
    ...[near, far].flatMap((half) => dissect(half, positions, neighbours)),
    ...paired(separator.sort((a, b) => across(a) - across(b))),
  ];
}
