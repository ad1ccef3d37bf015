import { create } from "zustand";

/** How the scene is shown. It travels in the link and the autosave as it is, and opening a link replaces it whole. */
export type View = Record<string, string>;

export const useView = create<View>(() => ({}));

/** Sets one parameter of the view; undefined removes it. */
export function setViewParameter(key: string, value: string | undefined) {
  const { [key]: previous, ...others } = useView.getState();
  if (previous !== value) useView.setState(value === undefined ? others : { ...others, [key]: value }, true);
}

/** A parameter with a fixed set of values. The first is the default, and stands in for unknown ones. */
function viewChoice<const Value extends string>(key: string, values: readonly Value[]) {
  const read = (view: View) => values.find((value) => value === view[key]) ?? values[0];
  return {
    values,
    get: () => read(useView.getState()),
    use: () => useView(read),
    set: (value: Value) => setViewParameter(key, value === values[0] ? undefined : value),
  };
}

export const fieldChoice = viewChoice("field", [
  "speed",
  "vorticity",
  "pressure",
  "raw-vorticity",
  "divergence",
  "ftle",
  "error",
  "pressure-error",
  "none",
]);
export const solidsChoice = viewChoice("solids", ["plain", "see-through", "stress", "jacobian"]);
export const outlinesChoice = viewChoice("outlines", ["plain", "pressure", "shear"]);
export const meshesChoice = viewChoice("meshes", ["on", "off"]);
export const modeChoice = viewChoice("mode", ["edit", "present", "embed"]);

export type FluidColouring = (typeof fieldChoice.values)[number];
export type SolidColouring = (typeof solidsChoice.values)[number];
