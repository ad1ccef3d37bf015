// The built-in scenes.
export { openingPreset, type PresetName, presetNames, presets } from "../presets";
export { type Benchmark, presetGroups } from "../presets/types";
