import { type Body, bodyName, type Scene } from "../../solver/doors/scene";

/** What shows that two bodies are one, the surest first. A body keeps its name when it moves up in the list. */
const marks: ((body: Body, index: number) => string)[] = [
  (body) => JSON.stringify({ ...body, name: undefined }),
  (body, index) => `${body.shape} ${bodyName(body, index)}`,
  (body, index) => `${body.shape} ${index}`,
];

/** For each body of an edited scene, its index before the edits. A new one has -1. */
export function formerIndices(before: Scene, after: Scene): number[] {
  const indices = after.bodies.map(() => -1);
  for (const markOf of marks) {
    const unclaimed = before.bodies.map((body, index) => (indices.includes(index) ? "" : markOf(body, index)));
    after.bodies.forEach((body, index) => {
      if (indices[index] >= 0) return;
      indices[index] = unclaimed.indexOf(markOf(body, index));
      if (indices[index] >= 0) unclaimed[indices[index]] = "";
    });
  }
  return indices;
}
