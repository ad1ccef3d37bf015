import { isDriven } from "../scene/formulas";
import { defaultMethod } from "../scene/method";
import type { Body, Scene } from "../scene/schema";
import { periodsOf } from "../scene/sides";
import { naturalStep } from "./natural-step";

const isThrown = ({ velocity, spin }: Body) => velocity !== undefined || spin !== undefined;

/** A thrown body's density while the flow settles, over that of the fluid or its own. */
const UNYIELDING = 1e4;

/**
 * A starting flow may have divergence, and knows nothing of the bodies that move through it. One very short step of this
 * scene, without forces, leaves the nearest flow that fits. Undefined if the scene's own does.
 */
export function settlingScene(scene: Scene): Scene | undefined {
  const { fluid, bodies } = scene;
  const isCutBySeam = fluid.vortex && periodsOf(scene).some(Boolean);
  if (!fluid.velocity && !isCutBySeam && !bodies.some((body) => isThrown(body) || isDriven(body))) return undefined;
  return {
    ...scene,
    fluid: { ...fluid, viscosity: 1e-9 * fluid.viscosity, convection: false, force: undefined },
    gravity: [0, 0],
    timeStep: 1e-3 * Math.min(naturalStep({ ...scene, reference: undefined }), scene.timeStep ?? Infinity),
    method: defaultMethod,
    bodies: bodies.map((body) => {
      const unforced = { ...body, active: undefined, loads: [], tethers: [] };
      if (body.shape === "membrane") return unforced;
      const density = isThrown(body) ? UNYIELDING * Math.max(body.density, fluid.density) : body.density;
      return { ...unforced, viscosity: undefined, density };
    }),
  };
}
