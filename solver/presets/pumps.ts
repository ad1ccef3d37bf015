import type { Point } from "../scene/schema";
import { sequence } from "../scene/shape/geometry";
import { leaflet } from "./playground";
import { endlessChannel, straight, thousandths } from "./swimmers";
import type { BodyInput, Preset } from "./types";

/**
 * Takes about the shape sin(pi s)^2 sin(2 pi (2 s - t)), which suits its clamps. The curvature is that shape's second
 * derivative, and the stretch gives it the length that the waves take up.
 */
const tubeWall = (height: number, sign: number): BodyInput => ({
  ...leaflet(straight([0.2, height], [2.2, height]), 0.04, 1, 50000),
  anchor: "ends",
  active: {
    curvature: `${0.4 * sign}*tanh(2*t)*(8*sin(2*pi*(2*s - t)) - 9*sin(2*pi*(3*s - t)) - sin(2*pi*(s - t)))`,
    stretch: "1 + 0.14*tanh(2*t)^2",
  },
});

const CILIA = 10;

/** Its root swings it to and fro, and it curls on the way back. */
function cilium(index: number): BodyInput {
  const x = thousandths(0.24 * (index + 0.5));
  const phase = `2*pi*(t + ${index / CILIA})`;
  return {
    ...leaflet(straight([x, 0], [x, 0.36]), 0.03, 1, 200000),
    active: { curvature: `tanh(2*t)*(exp(-6*s)*(5 + 10*cos(${phase})) - 2.2*(1 - sin(${phase})))` },
  };
}

const cusp = (heightOf: (fromWall: number) => number) =>
  leaflet(
    [
      [0.5, 0],
      [0.65, 0.23],
      [0.85, 0.39],
      [1.1, 0.465],
    ].map(([x, fromWall]): Point => [x, heightOf(fromWall)]),
    0.04,
    1,
    12000,
  );

/**
 * A pulse, a brief backflow as in the aorta, and a rest. The backflow is about the area that the cusps sweep as they
 * shut: much more would have to go through them.
 */
const heartbeat = "1.4*max(0, sin(pi*t))^2 - 0.25*max(0, -sin(pi*t))*max(0, sin(2*pi*t))";

export const pumps = {
  "peristaltic-pump": {
    group: "Swimmers, pumps and rotors",
    view: { field: "speed", show: "tracers" },
    duration: 2,
    scene: {
      version: 1,
      title: "Peristaltic pump",
      description: "Waves of squeezing run along a tube, as in the gut, and pump the fluid their way without a valve.",
      box: { size: [2.4, 1.2], cells: [60, 30] },
      sides: endlessChannel,
      fluid: { density: 1, viscosity: 0.03 },
      reference: { length: 0.5, speed: 1 },
      bodies: [tubeWall(0.35, 1), tubeWall(0.85, -1)],
    },
  },
  "cilia-carpet": {
    group: "Swimmers, pumps and rotors",
    view: { field: "speed", show: "tracers" },
    duration: 2,
    scene: {
      version: 1,
      title: "Carpet of cilia",
      description:
        "Each cilium strikes upright and returns curled, a little out of step. Together they drive a current.",
      box: { size: [2.4, 1], cells: [67, 28] },
      sides: { ...endlessChannel, top: { type: "slip" } },
      fluid: { density: 1, viscosity: 0.3 },
      reference: { length: 0.36, speed: 1 },
      bodies: sequence(CILIA, cilium),
    },
  },
  "heart-valve": {
    group: "Swimmers, pumps and rotors",
    view: { field: "vorticity", plots: "flow,pressure" },
    duration: 4,
    scene: {
      version: 1,
      title: "Heart valve",
      description:
        "Each pulse of inflow opens the valve and fills an artery, a Windkessel. Shut, the valve holds its pressure back.",
      box: { size: [2.5, 1], cells: [70, 28] },
      sides: {
        left: { type: "inflow", speed: heartbeat, profile: "uniform" },
        right: { type: "open", windkessel: { proximal: 0.5, compliance: 0.15, distal: 12 } },
      },
      fluid: { density: 1, viscosity: 0.005 },
      reference: { speed: 2 },
      bodies: [cusp((fromWall) => fromWall), cusp((fromWall) => thousandths(1 - fromWall))],
    },
  },
} satisfies Record<string, Preset>;
