import { activityOf, type Body, type Formula, motionKeys, motionOf } from "../../../solver/doors/scene";
import { type Amounts, amountsIn, fill } from "./template";

// The ready-made movements, as the formulas that they write.

export const movementLabels = {
  spin: "Spin",
  shake: "Shake",
  flap: "Heave and pitch",
  undulate: "Undulate",
  squeeze: "Squeeze",
};

export type MovementName = keyof typeof movementLabels;

export type DrivenKey = (typeof motionKeys)[number] | "curvature" | "stretch";

/** One way of making a movement. */
export interface Form {
  name: MovementName;
  way: string;
  /** The one shape that it is for. */
  shape?: Body["shape"];
  templates: Partial<Record<DrivenKey, string>>;
}

export interface Movement {
  form: Form;
  amounts: Amounts;
}

/** It sets in over half a period, so that nothing snaps. */
const eased = (size: string, wave: string) => `{${size}}*tanh(2*{frequency}*t)*${wave}`;

const swing = eased("amplitude", "sin(2*pi*{frequency}*t)");
/** A quarter of a period ahead of the heave, so that the nose points the way. */
const pitch = eased("pitch", "cos(2*pi*{frequency}*t)");
const wave = (sign: string) => eased("amplitude", `sin(2*pi*({waves}*s ${sign} {frequency}*t))`);
const pulse = "{amplitude}*sin(pi*{frequency}*t)^2";

const [upright, level] = ["Up and down", "Side to side"];

const forms: Form[] = [
  { name: "spin", way: "Clockwise", templates: { angle: "-360*{frequency}*t" } },
  { name: "spin", way: "Anticlockwise", templates: { angle: "360*{frequency}*t" } },
  { name: "shake", way: upright, templates: { y: swing } },
  { name: "shake", way: level, templates: { x: swing } },
  { name: "flap", way: upright, templates: { y: swing, angle: `-${pitch}` } },
  { name: "flap", way: level, templates: { x: swing, angle: pitch } },
  { name: "undulate", way: "Root first", shape: "leaflet", templates: { curvature: wave("-") } },
  { name: "undulate", way: "Tip first", shape: "leaflet", templates: { curvature: wave("+") } },
  { name: "squeeze", way: "To its left", shape: "leaflet", templates: { curvature: pulse } },
  { name: "squeeze", way: "To its right", shape: "leaflet", templates: { curvature: `-${pulse}` } },
  // The fluid inside keeps its area, so a loop that shrank evenly would not move. A ring that lengthens flattens,
  // and a membrane sways as its tension moves from one pair of sides to the other.
  { name: "squeeze", way: "Flat", shape: "ring", templates: { stretch: `1 + ${pulse}*cos(2*pi*s)^2` } },
  { name: "squeeze", way: "In turn", shape: "membrane", templates: { stretch: `exp(${swing}*cos(4*pi*s))` } },
];

export const movesWhole = ({ templates }: Form) => motionKeys.some((key) => key in templates);

function suits(form: Form, body: Body): boolean {
  if (form.shape) return form.shape === body.shape;
  if (body.shape === "membrane") return false;
  if (form.name === "flap") return body.shape !== "disc" && body.shape !== "ring";
  return form.name !== "spin" || body.anchor === "none" || body.anchor === "all";
}

export const formsFor = (body: Body, name?: MovementName) =>
  forms.filter((form) => suits(form, body) && (!name || form.name === name));

/** Those of a body's keys that make it move. A motion of 0 only holds it. */
export function drivingFormulas(body: Body): Partial<Record<DrivenKey, Formula>> {
  const { x, y, angle } = motionOf(body) ?? {};
  return Object.fromEntries(Object.entries({ x, y, angle, ...activityOf(body) }).filter(([, formula]) => formula));
}

/** The movement that a body's formulas amount to, if they are just one. */
export function movementOf(body: Body): Movement | undefined {
  const formulas = drivingFormulas(body);
  for (const form of forms.filter(({ shape = body.shape }) => shape === body.shape)) {
    const found = Object.entries(form.templates).map(([key, text]) => amountsIn(formulas[key as DrivenKey], text));
    const agree = found.every((amounts) => amounts && amounts.frequency === found[0]?.frequency);
    if (agree && found.length === Object.keys(formulas).length) return { form, amounts: Object.assign({}, ...found) };
  }
  return undefined;
}

/** Whether a motion leaves none of x, y and the angle free. */
export const isHeld = (body: Body) => motionKeys.every((key) => motionOf(body)?.[key] !== undefined);

/**
 * Replaces the body's motion and activation. `holds` keeps a free body still in the ways that it is not driven. Without
 * it, the body stays as held as it was.
 */
export function setMovement(body: Body, movement?: Movement, holds?: boolean) {
  const { form, amounts = {} } = movement ?? {};
  const formulas = Object.fromEntries(
    Object.entries(form?.templates ?? {}).map(([key, text]) => [key, fill(text, amounts)]),
  );
  const about = motionOf(body)?.about;
  const heldKeys = motionKeys.filter((key) => holds ?? (isHeld(body) || motionOf(body)?.[key] === 0));
  Reflect.deleteProperty(body, "motion");
  Reflect.deleteProperty(body, "active");
  if (!form) return;
  const held = Object.fromEntries(heldKeys.map((key) => [key, 0]));
  Object.assign(body, movesWhole(form) ? { motion: { ...held, ...formulas, about } } : { active: formulas });
}

/** Keeps a movement in proportion to a body that grows by this factor. */
export function resizeMovement(body: Body, factor: number) {
  const movement = movementOf(body);
  if (!movement || factor === 1) return;
  const { form, amounts } = movement;
  const power = form.templates.curvature ? -1 : Number(movesWhole(form));
  setMovement(body, { form, amounts: { ...amounts, amplitude: amounts.amplitude * factor ** power } });
}
