import {
  type Body,
  hasOpenSide,
  type Leaflet,
  type Point,
  referenceScales,
  type Scene,
} from "../../../solver/doors/scene";
import {
  add,
  bodyOutlines,
  cellSizeOf,
  cross,
  cyclic,
  footprint,
  isClamped,
  pathLength,
  radians,
  rotate,
  scale,
  sequence,
  signedArea,
  subtract,
} from "../../../solver/doors/shapes";
import { roundTo } from "../../controls/numbers";
import { type Form, formsFor, type Movement, type MovementName } from "./forms";
import type { Amounts } from "./template";

// What a movement starts with. It follows from the body's size and the scene's speed, so it suits any units.

function extentOf(scene: Scene, body: Body) {
  const { low, high } = footprint(body, cellSizeOf(scene.box));
  return subtract(high, low);
}

/** The amplitudes and frequencies of a lively movement. */
export function usualAmounts(scene: Scene, body: Body, { name }: Form): Amounts {
  const length = body.shape === "leaflet" ? pathLength(body.path) : Math.max(...extentOf(scene, body));
  const rate = referenceScales(scene).speed / length;
  const stroke = Math.min(length, 0.5 * Math.min(...scene.box.size));
  // A tighter bend would crush the inner edge of a stubby leaflet.
  const bend = (turn: number) => Math.min(turn / length, 0.4 / (body as Leaflet).thickness);
  const amounts: Record<MovementName, () => Amounts> = {
    spin: () => ({ frequency: 0.5 * rate }),
    shake: () => ({ amplitude: 0.4 * stroke, frequency: (0.35 * rate * length) / stroke }),
    flap: () => ({ amplitude: 0.3 * stroke, frequency: (0.6 * rate * length) / stroke, pitch: 20 }),
    // It swims a fifth of its length in a stroke, and must hold its own in a stream.
    undulate: () => ({ amplitude: bend(3.8), frequency: (hasOpenSide(scene) ? 6 : 2) * rate, waves: 0.75 }),
    squeeze() {
      if (body.shape === "leaflet") return { amplitude: bend(2), frequency: rate };
      if (body.shape !== "membrane") return { amplitude: 0.5, frequency: 0.3 * rate };
      // A little below the frequency at which a drop of its size and tension rings.
      const ringing = Math.sqrt((3 * body.tension) / scene.fluid.density / (body.radii[0] * body.radii[1]) ** 1.5);
      return { amplitude: 1.2, frequency: (0.75 * ringing) / (2 * Math.PI) };
    },
  };
  return Object.fromEntries(Object.entries(amounts[name]()).map(([key, value]) => [key, roundTo(value, 2)]));
}

/** Whether the second of a movement's two ways fits the body better than the first. */
function prefersSecondWay(scene: Scene, body: Body, name: MovementName): boolean {
  // One that is let off its clamp swims away from it, and a bell closes further.
  if (name === "undulate") return isClamped(body);
  if (name === "squeeze") return body.shape === "leaflet" && signedArea(body.path) < 0;
  const [width, height] = extentOf(scene, body);
  return name !== "spin" && height > 1.2 * width;
}

export function usualMovement(scene: Scene, body: Body, name: MovementName): Movement {
  const form = formsFor(body, name)[Number(prefersSecondWay(scene, body, name))];
  return { form, amounts: usualAmounts(scene, body, form) };
}

/** What a motion turns a body about, unless it says otherwise: a clamped root, or the centroid. */
export function usualPivot(body: Body): Point {
  if (body.shape === "leaflet" && isClamped(body)) return body.path[0];
  const [outline] = bodyOutlines(body);
  const moments = outline.map((from, k) =>
    scale(add(from, cyclic(outline, k + 1)), cross(from, cyclic(outline, k + 1))),
  );
  return scale(moments.reduce(add), 1 / (6 * signedArea(outline)));
}

/** The least shift after which a body's motion keeps it half a cell clear of the sides. */
export function shiftOffSides(scene: Scene, body: Body, { form, amounts }: Movement): Point {
  const [pivot, gap] = [usualPivot(body), cellSizeOf(scene.box) / 2];
  const swing = radians(form.name === "spin" ? 180 : (amounts.pitch ?? 0));
  const arms = bodyOutlines(body)[0].map((point) => subtract(point, pivot));
  const swept = sequence(37, (k) => arms.map((arm) => add(pivot, rotate(arm, swing * (k / 18 - 1))))).flat();
  const shiftAlong = (key: "x" | "y", axis: number) => {
    const margin = gap + (key in form.templates ? amounts.amplitude : 0);
    const places = swept.map((point) => point[axis]);
    return Math.max(0, margin - Math.min(...places)) - Math.max(0, Math.max(...places) + margin - scene.box.size[axis]);
  };
  return [shiftAlong("x", 0), shiftAlong("y", 1)];
}

/** By beam theory, a leaflet this stiff takes its rest shape against the fluid, even at twice this frequency. */
export function swimmingStiffness({ fluid }: Scene, { path, thickness, density }: Leaflet, frequency: number): number {
  const [waveNumber, rate] = [4.7 / pathLength(path), 4 * Math.PI * frequency];
  const inertia = (density * thickness + (2 * fluid.density) / waveNumber) * rate ** 2;
  const drag = 4 * fluid.viscosity * waveNumber * rate;
  return roundTo((6 * (inertia + drag)) / (thickness ** 3 * waveNumber ** 4), 2);
}
