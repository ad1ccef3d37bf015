import { SceneError } from "../error";
import type { Scene, SideName } from "../schema";
import { pathLength } from "../shape/geometry";
import { hasCompressibleBody } from "../shape/placement";
import { hasOpenSide, isUpright, sideNames } from "../sides";
import { suppliesOf } from "../supplies";
import { checkBody } from "./check-body";
import { checkPeriodicPairs } from "./check-driving";
import { checkInsideBox } from "./check-place";
import { checkSize } from "./check-size";

/** Refuses, with the reason, a well-formed scene that is too large or that no flow can satisfy. */
export function checkScene(scene: Scene): void {
  checkSize(scene);
  checkPeriodicPairs(scene);
  scene.bodies.forEach((body, index) => checkBody(scene, body, ["bodies", index]));
  scene.surfaces.forEach(({ path }, index) => {
    if (pathLength(path) === 0) throw new SceneError(["surfaces", index, "path"], "has no length.");
    checkInsideBox(scene, path, ["surfaces", index, "path"]);
  });
  scene.sources.forEach(({ at }, index) => checkInsideBox(scene, [at], ["sources", index, "at"]));
  for (const name of sideNames) checkProfile(scene, name);
  checkVolumeBalance(scene);
}

function checkProfile({ sides }: Scene, name: SideName): void {
  const side = sides[name];
  if (side.type !== "inflow" || side.profile !== "half-parabolic") return;
  const neighbours = sideNames.filter((other) => isUpright(other) !== isUpright(name));
  if (neighbours.filter((other) => sides[other].type === "slip").length !== 1) {
    throw new SceneError(
      ["sides", name, "profile"],
      `half-parabolic peaks at a slip side, so exactly one of ${neighbours.join(" and ")} must be slip.`,
    );
  }
}

/** In a closed box, what comes in must go out at the same moment, unless a body can shrink to make room. */
function checkVolumeBalance(scene: Scene): void {
  if (hasOpenSide(scene) || hasCompressibleBody(scene)) return;

  const supplies = suppliesOf(scene);
  // What a formula lets in can only be judged as it runs.
  if (supplies.some(({ isEstimate }) => isEstimate)) return;
  for (const { key, rate, ramp, period } of supplies) {
    const inStep = supplies.filter((other) => other.ramp === ramp && other.period === period);
    const net = inStep.reduce((sum, other) => sum + other.rate, 0);
    if (rate === 0 || Math.abs(net) <= 1e-4 * Math.max(...inStep.map((other) => Math.abs(other.rate)))) continue;
    throw new SceneError(
      key,
      `fluid ${net > 0 ? "enters" : "leaves"} a closed box in which nothing is compressible, so it has nowhere to ` +
        `${net > 0 ? "go" : "come from"}. Make a side open, balance it with an opposite flow of the same ramp and ` +
        "period, or give a body a poissonRatio below 0.5.",
    );
  }
}
