import { ratios, type Scene } from "../../solver/doors/scene";
import { isClamped } from "../../solver/doors/shapes";
import { Slider } from "../controls/slider";
import { leastClampedStiffness } from "../editor/materials";
import { showHint } from "../state/notices";
import { editScene, useScene } from "../state/scene";
import type { RatioName } from "../state/sliders";
import { useMovingBody } from "./body-choice";

interface Ratio {
  label: string;
  help: string;
  min: number;
  max: number;
  step?: number;
  stops?: number[];
  mark?: number;
  get(scene: Scene, body?: number): number | undefined;
  set(scene: Scene, value: number, body?: number): Scene;
}

/** A few per cent decide whether a body sinks or floats, so these lie closest near 1. */
const densities = [
  0.01, 0.015, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8,
  0.85, 0.88, 0.9, 0.92, 0.94, 0.96, 0.98, 1, 1.02, 1.04, 1.06, 1.08, 1.1, 1.15, 1.2, 1.25, 1.3, 1.4, 1.5, 1.6, 1.8, 2,
  2.2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000,
];

const definitions = {
  density: {
    label: "Density ratio",
    help: "The solid’s density over the fluid’s",
    min: 0.01,
    max: 1000,
    stops: densities,
    mark: 1,
    get: ratios.densityRatio,
    set: ratios.withDensityRatio,
  },
  stiffness: {
    label: "Stiffness ratio",
    help: "The shear modulus over ρU²",
    min: 0.1,
    max: 1e6,
    get: ratios.stiffnessRatio,
    set: ratios.withStiffnessRatio,
  },
  poisson: {
    label: "Poisson ratio",
    help: "Below 0.5 the solid is compressible",
    min: 0,
    max: 0.5,
    step: 0.01,
    get: ratios.poissonRatio,
    set: ratios.withPoissonRatio,
  },
  reynolds: {
    label: "Reynolds number",
    help: "ρUL/μ. It sets the viscosity",
    min: 0.1,
    max: 1e4,
    get: ratios.reynoldsNumber,
    set: ratios.withReynoldsNumber,
  },
  gravity: {
    label: "Gravity",
    help: "gL/U²",
    min: 0,
    max: 10,
    step: 0.05,
    get: ratios.gravityNumber,
    set: ratios.withGravityNumber,
  },
  friction: {
    label: "Friction",
    help: "Coulomb’s coefficient, wherever a body touches a wall or another body",
    min: 0,
    max: 1,
    step: 0.01,
    get: ({ friction }) => friction,
    set: (scene, friction) => ({ ...scene, friction }),
  },
} satisfies Record<RatioName, Ratio>;

export const ratioLabel = (name: RatioName) => definitions[name].label;

export const isBodyRatio = (name: RatioName): name is ratios.BodyRatio =>
  ["density", "stiffness", "poisson"].includes(name);

/** A ratio's lowest and highest value in a scene, which for the flow's are the same. */
export function spanOf(scene: Scene, name: RatioName, body?: number): [number, number] | undefined {
  if (isBodyRatio(name)) return ratios.rangeOf(scene, name, body);
  const value = definitions[name].get(scene);
  return [value, value];
}

/** Where the track starts, and how far a drag can move the bodies together before one of them passes its own end. */
function limitsOf(scene: Scene, name: ratios.BodyRatio, body?: number): { min: number; reach: [number, number] } {
  const { get, min, max, step }: Ratio = definitions[name];
  const value = get(scene, body)!;
  const each = ratios.bodiesUnder(scene, name, body).map((index) => {
    const own = get(scene, index)!;
    const least = name === "stiffness" && isClamped(scene.bodies[index]) ? leastClampedStiffness : min;
    const valueWhenAt = (end: number) => (step ? value + end - own : (value * end) / own);
    return { least, low: valueWhenAt(Math.min(least, own)), high: valueWhenAt(Math.max(max, own)) };
  });
  return {
    min: Math.min(...each.map(({ least }) => least)),
    reach: [Math.max(...each.map(({ low }) => low)), Math.min(...each.map(({ high }) => high))],
  };
}

/** The solids' ratios act on the selected body, and otherwise on all that can move. */
export function RatioSlider({ name }: { name: RatioName }) {
  const { get, set, ...look }: Ratio = definitions[name];
  const scene = useScene((state) => state.scene);
  const body = useMovingBody();
  const value = get(scene, body);

  function change(ratio: number) {
    const mayBeZero = look.min === 0;
    if (ratio > 0 || (ratio === 0 && mayBeZero)) editScene((draft) => set(draft, ratio, body), `${name} ${body}`);
    else showHint(`${look.label}: must be ${mayBeZero ? "zero or more" : "above zero"}.`);
  }

  if (value === undefined) return <Slider {...look} value={Math.min(1, look.max)} disabled onChange={change} />;
  const limits = isBodyRatio(name) && limitsOf(scene, name, body);
  return <Slider {...look} {...limits} value={value} range={spanOf(scene, name, body)} onChange={change} />;
}
