import { readScene, type SceneInput } from "../../solver/doors/scene";
import { chooseTool } from "../state/editor";
import { openScene } from "../state/scene";

/** Empty scenes to draw in, each with the tool that suits it best. */
const starters = {
  channel: {
    tool: "leaflet",
    box: { size: [2, 1], cells: [48, 24] },
    sides: { left: { type: "inflow", speed: 1, ramp: 0.5 }, right: { type: "open" } },
    fluid: { density: 1, viscosity: 0.002 },
  },
  tank: {
    tool: "disc",
    box: { size: [1.5, 1.25], cells: [36, 30] },
    gravity: [0, -1],
    fluid: { density: 1, viscosity: 0.0025 },
    // While it is empty, nothing else says how fast things will move in it.
    reference: { length: 1, speed: 1 },
  },
  cavity: {
    tool: "disc",
    box: { size: [1, 1], cells: [32, 32] },
    sides: { top: { type: "wall", speed: 1 } },
    fluid: { density: 1, viscosity: 0.005 },
  },
} satisfies Record<string, Omit<SceneInput, "version"> & { tool: string }>;

export function startEmpty(name: keyof typeof starters) {
  const { tool, ...scene } = starters[name];
  openScene({ scene: readScene({ version: 1, title: `My ${name}`, recycle: true, ...scene }) });
  chooseTool(tool);
}
