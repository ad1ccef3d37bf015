import type { Point } from "../scene/schema";
import { radians, sequence } from "../scene/shape/geometry";
import { leaflet } from "./playground";
import type { BodyInput, Preset } from "./types";

const periodic = { type: "periodic" } as const;
export const endlessChannel = { left: periodic, right: periodic };
const endlessSea = { ...endlessChannel, bottom: periodic, top: periodic };

export const thousandths = (value: number) => Math.round(1000 * value) / 1000;

/** A free leaflet. It must be stiff to follow its rest curvature against the flow. */
const swimmer = (path: Point[], shearModulus: number, curvature: string) =>
  ({ ...leaflet(path, 0.04, 1, shearModulus), anchor: "none", active: { curvature } }) satisfies BodyInput;

export const straight = (from: Point, to: Point) => [from, to];

/** Two arms that open toward -x from a rounded corner. */
const hinge = ([x, y]: Point) =>
  [
    [-0.24, 0.19],
    [-0.03, 0.06],
    [0, 0],
    [-0.03, -0.06],
    [-0.24, -0.19],
  ].map(([dx, dy]): Point => [thousandths(x + dx), thousandths(y + dy)]);

const bell = sequence(13, (k): Point => {
  const angle = radians(15 * k);
  return [thousandths(1 + 0.33 * Math.cos(angle)), thousandths(0.55 + 0.3 * Math.sin(angle))];
});

/** A symmetric section, 0.6 long, with its nose at [0.4, 0.75]. */
const foil: Point[] = [
  [0.4, 0.75],
  [0.415, 0.72],
  [0.47, 0.7],
  [0.58, 0.695],
  [0.8, 0.715],
  [1, 0.743],
  [1, 0.757],
  [0.8, 0.785],
  [0.58, 0.805],
  [0.47, 0.8],
  [0.415, 0.78],
];

export const stream = {
  left: { type: "inflow", speed: 1, profile: "uniform" },
  right: { type: "open" },
  bottom: { type: "slip" },
  top: { type: "slip" },
} as const;

export const swimmers = {
  jellyfish: {
    group: "Swimmers, pumps and rotors",
    view: { field: "vorticity" },
    duration: 4.5,
    scene: {
      version: 1,
      title: "Jellyfish",
      description: "A bell squeezes quickly and opens slowly. It rises on the pairs of vortices that it throws down.",
      box: { size: [2, 2], cells: [48, 48] },
      sides: endlessSea,
      fluid: { density: 1, viscosity: 0.001 },
      reference: { length: 0.66, speed: 1 },
      bodies: [swimmer(bell, 1500, "4*sin(pi*s)^2*sin(pi*mod(t/1.5, 1)^0.55)^4 - 0.6*tanh(t)")],
    },
  },
  eel: {
    group: "Swimmers, pumps and rotors",
    view: { field: "vorticity" },
    duration: 5,
    scene: {
      version: 1,
      title: "Eel",
      description: "A wave of bending runs from head to tail, and drives the eel round a box whose sides are joined.",
      box: { size: [2.4, 1.35], cells: [64, 36] },
      sides: endlessSea,
      fluid: { density: 1, viscosity: 0.0005 },
      reference: { length: 1, speed: 1 },
      bodies: [swimmer(straight([1.3, 0.675], [0.3, 0.675]), 20000, "tanh(t)*(4 + 3*s)*sin(2*pi*(s - t))")],
    },
  },
  "scallop-and-wave": {
    group: "Swimmers, pumps and rotors",
    view: { field: "speed", plots: "position" },
    duration: 3,
    scene: {
      version: 1,
      title: "Purcell's scallop and a wave",
      description: "In syrup, a hinge that opens and shuts only rocks to and fro. A travelling wave gets somewhere.",
      box: { size: [2.4, 1.6], cells: [54, 36] },
      sides: endlessChannel,
      fluid: { density: 1, viscosity: 10, convection: false },
      reference: { length: 1, speed: 1 },
      bodies: [
        {
          ...swimmer(hinge([0.78, 1.2]), 1e6, "-5*exp(-(7*s - 3.5)^2)*sin(2*pi*t)"),
          name: "Scallop",
        },
        {
          // Like a sperm, it is drawn to a wall in the end. This start takes it to the floor, away from the scallop.
          ...swimmer(straight([1.2, 0.38], [0.2, 0.38]), 1e6, "-tanh(3*t)*(13 - 8*s)*sin(2*pi*(1.25*s - t))"),
          name: "Wave",
        },
        { shape: "rectangle", center: [1.2, 0.8], size: [2.4, 0.04], anchor: "all", density: 1, shearModulus: 1 },
      ],
    },
  },
  "flapping-foil": {
    group: "Swimmers, pumps and rotors",
    view: { field: "vorticity", plots: "force" },
    duration: 2.5,
    scene: {
      version: 1,
      title: "Flapping foil",
      description: "A foil heaves and pitches. Its vortices drive a jet backward, and its mean force is thrust.",
      box: { size: [3, 1.5], cells: [72, 36] },
      sides: stream,
      fluid: { density: 1, viscosity: 0.001, velocity: [1, 0] },
      reference: { length: 0.6, speed: 1 },
      bodies: [
        {
          shape: "blob",
          outline: foil,
          anchor: "all",
          density: 1,
          shearModulus: 1000,
          motion: { y: "0.2*cos(2*pi*t)", angle: "28*sin(2*pi*t)", about: [0.58, 0.75] },
        },
      ],
    },
  },
} satisfies Record<string, Preset>;
