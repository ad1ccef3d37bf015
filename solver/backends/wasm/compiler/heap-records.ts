import { layoutOf } from "./layout";
import type { Module } from "./syntax";

// WebGPU gives a kernel eight storage buffers, too few for an array of each struct. So the rest lie in `heap`, and the
// build writes the functions that pack and unpack them.

const LANES = "xyzw";
const WIDTHS: Record<string, number> = { f32: 1, vec2f: 2, vec4f: 4 };

const lowerFirst = (name: string) => name[0].toLowerCase() + name.slice(1);

/** The field of `Offsets` that is named after a struct, as `springs` is after `Spring`, if there is one. */
export function heapArrayOf(struct: string, module: Module): string | undefined {
  const names = [lowerFirst(struct), `${lowerFirst(struct)}s`];
  return module.structs.get("Offsets")?.find(({ name }) => names.includes(name))?.name;
}

/** A record in the heap takes up whole vec4f. */
export const slotsOf = (struct: string, module: Module) => Math.ceil(layoutOf({ name: struct }, module).size / 16);

function accessorsOf(struct: string, array: string, module: Module): string[] {
  const { offsets } = layoutOf({ name: struct }, module);
  const slots = slotsOf(struct, module);
  const slotAt = (slot: number) => `heap[at.${array} + ${slots} * index + ${slot}]`;
  const words: string[] = Array.from({ length: 4 * slots }, () => "0.0");
  const reads = (module.structs.get(struct) ?? []).map(({ name, type }) => {
    const [first, width] = [offsets[name] / 4, WIDTHS[type.name]];
    if (!width) throw new Error(`${struct} lies in the heap, so its ${name} must be an f32, a vec2f or a vec4f`);
    for (let lane = 0; lane < width; lane++)
      words[first + lane] = `record.${name}${width > 1 ? `.${LANES[lane]}` : ""}`;
    return slotAt(first >> 2) + (width < 4 ? `.${LANES.slice(first % 4, (first % 4) + width)}` : "");
  });
  const writes = Array.from(
    { length: slots },
    (_, slot) => `${slotAt(slot)} = vec4f(${words.slice(4 * slot, 4 * slot + 4).join(", ")});`,
  );
  return [
    `fn ${lowerFirst(struct)}At(index: i32) -> ${struct} { return ${struct}(${reads.join(", ")}); }`,
    `fn set${struct}(index: i32, record: ${struct}) { ${writes.join(" ")} }`,
  ];
}

/** WGSL for `springAt(index)` and `setSpring(index, record)`, and the like for each struct in the heap. */
export function heapAccessors(module: Module): string {
  return [...module.structs.keys()]
    .flatMap((struct) => {
      const array = heapArrayOf(struct, module);
      return array ? accessorsOf(struct, array, module) : [];
    })
    .join("\n");
}
