import { type PresetName, presets } from "../../presets";
import type { BodyInput } from "../../presets/types";
import { readScene } from "../../scene/read";
import type { Point, Scene } from "../../scene/schema";

export interface BenchCase {
  name: string;
  scene: Scene;
  /** Timing starts at this time, once the flow is under way. */
  warmUp: number;
}

const cavity = presets["disc-in-cavity"].scene;
const channel = presets["leaflet-in-channel"].scene;

function inCavity(name: string, across: number, bodies = cavity.bodies): BenchCase {
  return {
    name,
    scene: readScene({ ...cavity, box: { ...cavity.box, cells: [across, across] }, bodies }),
    warmUp: 1,
  };
}

function inChannel(across: number): BenchCase {
  const scene = readScene({ ...channel, box: { ...channel.box, cells: [2 * across, across] } });
  return { name: "Channel leaflet", scene, warmUp: 1 };
}

const disc = (center: Point, radius: number, shearModulus: number): BodyInput => ({
  shape: "disc",
  center,
  radius,
  density: 1,
  shearModulus,
});

const cellsAcross = [32, 64, 128];

const cavityDiscs = cellsAcross.map((across) => inCavity("Cavity disc", across));
const channelLeaflets = cellsAcross.map(inChannel);
/** What both the command and the page's benchmark view run. */
export const standardCases = [...cavityDiscs, ...channelLeaflets];

/** The cavity disc at the far end of the stiffness slider. */
const stiffDisc = inCavity("Nearly rigid disc", 64, [disc([0.6, 0.5], 0.2, 1e6)]);

/** Together they have the area of the cavity's one disc. */
const twentyDiscs = inCavity(
  "Twenty discs",
  64,
  Array.from({ length: 20 }, (_, i) =>
    disc([0.2 + 0.15 * (i % 5), 0.275 + 0.15 * Math.floor(i / 5)], 0.2 / Math.sqrt(20), 0.1),
  ),
);

const asItOpens = (name: string, preset: PresetName, warmUp: number) => ({
  name,
  scene: readScene(presets[preset].scene),
  warmUp,
});

/** The case that a target compares this one with, if any: the one soft disc, or itself on half as many cells across. */
export function yardstickOf(benchCase: BenchCase): BenchCase | undefined {
  if (benchCase === stiffDisc || benchCase === twentyDiscs) return cavityDiscs[1];
  const across = benchCase.scene.box.cells[1];
  return allCases.find(({ name, scene }) => name === benchCase.name && 2 * scene.box.cells[1] === across);
}

export const allCases = [
  ...cavityDiscs,
  inCavity("Cavity disc", 256),
  ...channelLeaflets,
  stiffDisc,
  twentyDiscs,
  asItOpens("Discs in contact", "many-soft-discs", 3),
  asItOpens("Opening scene", "flags-in-a-stream", 3),
];
