import type { Module, Type } from "./syntax";

export interface Layout {
  size: number;
  alignment: number;
  offsets: Record<string, number>;
}

const SIZES: Record<string, number> = { f32: 4, i32: 4, u32: 4, bool: 4, vec2f: 8, vec4f: 16 };

const roundUp = (value: number, multiple: number) => Math.ceil(value / multiple) * multiple;

/** Where WGSL puts a type's parts in a buffer, in bytes. */
export function layoutOf(type: Type, module: Module): Layout {
  if (type.name in SIZES) return { size: SIZES[type.name], alignment: SIZES[type.name], offsets: {} };
  if (type.element) {
    const element = layoutOf(type.element, module);
    return { ...element, size: element.size * lengthOf(type, module), offsets: {} };
  }
  const fields = module.structs.get(type.name);
  if (!fields) throw new Error(`A ${type.name} cannot be stored`);
  const layout: Layout = { size: 0, alignment: 4, offsets: {} };
  for (const field of fields) {
    const { size, alignment } = layoutOf(field.type, module);
    layout.offsets[field.name] = roundUp(layout.size, alignment);
    layout.size = layout.offsets[field.name] + size;
    layout.alignment = Math.max(layout.alignment, alignment);
  }
  return { ...layout, size: roundUp(layout.size, layout.alignment) };
}

export function lengthOf({ length }: Type, module: Module): number {
  const constant = length?.kind === "name" ? module.constants.find(({ name }) => name === length.name) : undefined;
  if (constant?.isOverride) return 1;
  const value = constant?.value ?? length;
  if (value?.kind !== "number") throw new Error("An array's length must be a number or a constant that is one");
  return Number(value.text);
}
