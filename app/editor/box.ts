import {
  isUpright,
  limits,
  type Point,
  referenceScales,
  type Scene,
  type Side,
  type SideName,
  sideNames,
} from "../../solver/doors/scene";
import { roundTo } from "../controls/numbers";
import { showHint } from "../state/notices";
import { currentScene, editScene } from "../state/scene";
import { keepSpeedScale } from "./speed-scale";

export const sideTypes = {
  wall: "Wall",
  slip: "Slip",
  inflow: "Inflow",
  open: "Open",
  periodic: "Periodic",
} satisfies Record<Side["type"], string>;

const opposite = { left: "right", right: "left", bottom: "top", top: "bottom" } as const;

/**
 * Flow into a box that has no open side opens the opposite one, as that is nearly always meant.
 * A side that becomes periodic, or stops being so, takes the opposite one with it.
 */
export function setSideType(name: SideName, type: Side["type"]) {
  const before = currentScene();
  const { length, speed } = referenceScales(before);
  const fresh = {
    wall: { type: "wall", speed: 0 },
    slip: { type: "slip" },
    periodic: { type: "periodic" },
    inflow: { type: "inflow", speed: roundTo(speed, 3), profile: "parabolic", ramp: roundTo(length / speed / 2, 2) },
    open: { type: "open", pressure: 0 },
  } as const;
  const isClosed = sideNames.every((other) => other === name || before.sides[other].type !== "open");
  const opensOpposite = type === "inflow" && isClosed && before.sides[opposite[name]].type !== "inflow";
  const isPaired = type === "periodic" || before.sides[name].type === "periodic";
  const done = editScene((scene) => {
    const { sides } = scene;
    if (isPaired) sides[opposite[name]] = fresh[type === "inflow" ? "wall" : type];
    sides[name] = fresh[type];
    if (opensOpposite) sides[opposite[name]] = fresh.open;
    if (type === "periodic") keepSpeedScale(scene, before);
  });
  if (done && opensOpposite) showHint(`The ${opposite[name]} side is now open, so that the flow can leave.`);
  else if (done && isPaired) showHint(`The ${opposite[name]} side has changed too: periodic sides come in pairs.`);
}

/** A new Windkessel fills in about the time that the flow takes to cross the box. */
export function setWindkessel(name: SideName, isWanted: boolean) {
  editScene((scene) => {
    const { length, speed } = referenceScales(scene);
    const distal = roundTo((2 * scene.fluid.density * speed) / scene.box.size[isUpright(name) ? 1 : 0], 2);
    const windkessel = { proximal: roundTo(distal / 10, 2), distal, compliance: roundTo(length / speed / distal, 2) };
    Object.assign(scene.sides[name], { windkessel: isWanted ? windkessel : undefined });
  });
}

const leastCells = 6;

/** The grid with `factor` times as many cells each way, or undefined if that is too few or too many. */
export function scaledCells({ cells }: Scene["box"], factor: number): Point | undefined {
  const scaled = cells.map((count) => Math.max(1, 2 * Math.round((count * factor) / 2))) as Point;
  const fits = Math.max(...scaled) <= limits.cellsPerSide && scaled[0] * scaled[1] <= limits.cells;
  return fits && (factor > 1 || Math.min(...scaled) >= leastCells) ? scaled : undefined;
}

export const setCells = (cells: Point) => editScene(({ box }) => void (box.cells = cells));

/** The box whose far corner is the whole number of today's cells nearest to this point. */
export function boxReaching(corner: Point): Scene["box"] {
  const { size, cells } = currentScene().box;
  const counts = corner.map((x, axis) => Math.max(leastCells, Math.round((x * cells[axis]) / size[axis]))) as Point;
  return { cells: counts, size: counts.map((n, axis) => roundTo((n * size[axis]) / cells[axis], 6)) as Point };
}
