import { pathLength, selfCrossing, withoutRepeats } from "../mesh/geometry";
import { bodyOutlines } from "../mesh/outline";
import { drawnArea } from "./area";
import { SceneError, type KeyPath } from "./error";
import { cellsOutside, checkInsideBox } from "./placement";
import type { Body, Point, Scene, Solid } from "./schema";

/** A solid's viscosity over the fluid's may not be lower: the difference would feed energy into the flow. */
export const lowestViscosityRatio = 0.5;

export function checkBody(scene: Scene, body: Body, key: KeyPath): void {
  checkShape(body, key);
  checkPlace(scene, body, key);
  if (body.shape !== "membrane") checkSolid(scene, body, key);
  body.loads.forEach(({ from, until }, index) => {
    if (until !== undefined && until <= from) {
      throw new SceneError([...key, "loads", index, "until"], `must be later than its start at ${from}.`);
    }
  });
}

function checkShape(body: Body, key: KeyPath): void {
  const refuse = (name: string, problem: string) => {
    throw new SceneError([...key, name], problem);
  };
  if ("innerRadius" in body && body.innerRadius >= body.outerRadius) {
    refuse("innerRadius", `must be less than the outerRadius of ${body.outerRadius}.`);
  }
  if (body.shape === "sector") {
    const span = body.angles[1] - body.angles[0];
    if (span <= 0 || span >= 360) refuse("angles", "the second must exceed the first, by less than 360 degrees.");
  }
  if (body.shape === "leaflet") {
    if (pathLength(body.path) === 0) refuse("path", "has no length.");
    if (selfCrossing(withoutRepeats(body.path), false)) refuse("path", "crosses itself.");
  }
  if (body.shape === "blob") {
    const corners = withoutRepeats([...body.outline, body.outline[0]]).slice(1);
    if (selfCrossing(corners, true)) refuse("outline", "crosses itself.");
    if (drawnArea(body) === 0) refuse("outline", "encloses no area.");
  }
}

function checkPlace(scene: Scene, body: Body, key: KeyPath): void {
  // Only a leaflet's centre line counts: its root pokes through a wall that it leaves at a slant.
  const points = body.shape === "leaflet" ? body.path : bodyOutlines(body)[0];
  // A fixed obstacle may be sunk into a side, as a bump is.
  const isSunk = "anchor" in body && body.anchor === "all" && points.some((point) => cellsOutside(scene, point) === 0);
  if (isSunk) return;
  checkInsideBox(scene, points, key);
  const { stretch } = body;
  if (stretch && "center" in body) {
    const { center } = body;
    const stretched = points.map((point) => point.map((x, axis) => center[axis] + stretch[axis] * (x - center[axis])));
    checkInsideBox(scene, stretched as Point[], [...key, "stretch"], " once it is stretched");
  }
}

function checkSolid({ fluid }: Scene, body: Solid, key: KeyPath): void {
  if ((body.anchor === "root" || body.anchor === "ends") && body.shape !== "leaflet") {
    throw new SceneError(
      [...key, "anchor"],
      `only a leaflet has a root and ends. A ${body.shape} takes none, walls or all.`,
    );
  }
  if (body.material === "hoop-fibres" && !["disc", "ring", "sector"].includes(body.shape)) {
    throw new SceneError(
      [...key, "material"],
      "hoop fibres run round a centre, so they need a disc, a ring or a sector.",
    );
  }
  if (body.viscosity !== undefined && body.viscosity < lowestViscosityRatio * fluid.viscosity * (1 - 1e-9)) {
    throw new SceneError(
      [...key, "viscosity"],
      `must be at least ${lowestViscosityRatio} times the fluid's ${fluid.viscosity}: below that the method is unstable.`,
    );
  }
}
