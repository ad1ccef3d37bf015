import * as z from "zod/mini";
import { defaultMethod } from "./default-method";
import type { Variable } from "./formula/parse";
import { limits } from "./limits";

// Zod's small edition, which keeps the page's first load down, has functions in place of chained methods.

const described = <Kind extends z.ZodMiniType>(kind: Kind, description?: string) =>
  description ? kind.check(z.describe(description)) : kind;
const optional = <Kind extends z.ZodMiniType>(kind: Kind, description?: string) =>
  described(z.optional(kind), description);
const orElse = <Kind extends z.ZodMiniType>(
  kind: Kind,
  usual: z.core.util.NoUndefined<z.output<Kind>>,
  description?: string,
) => described(z._default(kind, usual), description);

const nonnegative = z.number().check(z.nonnegative());
const positive = z.number().check(z.positive(), z.gte(limits.smallest));
const point = z.tuple([z.number(), z.number()]);
const extent = z.tuple([positive, positive]);
const count = z.int().check(z.gte(1), z.lte(limits.cellsPerSide));
const points = (least: number) => z.array(point).check(z.minLength(least), z.maxLength(limits.points));
const list = <Item extends z.ZodMiniType>(item: Item) =>
  z._default(z.array(item).check(z.maxLength(limits.listLength)), []);

/** The keys that take a formula, with the variables that each may use. */
export const formulaVariables = new Map<z.core.$ZodType, Variable[]>();

function formula(...variables: Variable[]) {
  const schema = described(z.union([z.number(), z.string()]), `A number, or a formula in ${variables.join(", ")}`);
  formulaVariables.set(schema, variables);
  return schema;
}

const field = (...variables: Variable[]) => z.tuple([formula(...variables), formula(...variables)]);

const timing = {
  ramp: optional(positive, "Multiplies by sin^2(pi t / (2 ramp)) until t = ramp"),
  period: optional(positive, "Multiplies by sin(2 pi t / period)"),
};

const windkessel = z.strictObject({
  proximal: orElse(nonnegative, 0, "Pressure per unit of flow, before the compliance"),
  distal: described(positive, "Pressure per unit of flow, beside the compliance"),
  compliance: orElse(nonnegative, 0, "Area stored per unit of pressure"),
});

const side = orElse(
  z.discriminatedUnion("type", [
    z.strictObject({
      type: z.literal("wall"),
      speed: orElse(formula("s", "t"), 0, "Slides along +x or +y"),
      ...timing,
    }),
    z.strictObject({ type: z.literal("slip") }),
    z.strictObject({
      type: described(z.literal("inflow"), "Its speed is the peak, into the box"),
      speed: formula("s", "t"),
      along: optional(formula("s", "t"), "Speed along the side, toward +x or +y"),
      profile: orElse(
        z.enum(["parabolic", "uniform", "half-parabolic"]),
        "parabolic",
        "half-parabolic peaks at the end that meets a slip side",
      ),
      ...timing,
    }),
    z.strictObject({
      type: z.literal("open"),
      pressure: orElse(formula("t"), 0),
      windkessel: optional(windkessel),
      ...timing,
    }),
    z.strictObject({ type: z.literal("periodic") }),
  ]),
  { type: "wall", speed: 0 },
);

const load = z.strictObject({
  at: described(point, "The point of the body, as drawn, that the force acts on"),
  force: point,
  from: orElse(z.number(), 0, "The time at which it starts"),
  until: optional(z.number(), "The time at which it ends"),
  ...timing,
});

const tether = z.strictObject({
  at: described(point, "The point of the body, as drawn, that the spring holds"),
  to: optional(point, "The spring's fixed end; by default the same point"),
  stiffness: described(nonnegative, "Force per unit of extension"),
  damping: optional(nonnegative, "Force per unit of speed"),
  length: orElse(nonnegative, 0, "The spring pulls only beyond this length"),
});

const name = optional(z.string().check(z.maxLength(limits.titleLength)));

const attachments = {
  name,
  pins: described(list(point), "Points of the body, as drawn, that stay put but let it turn"),
  tethers: list(tether),
  loads: list(load),
  stretch: optional(extent, "Starts stretched by these factors along x and y, about its centre"),
  displacement: optional(field("x", "y"), "Each point of it, as drawn, starts moved by this"),
  velocity: optional(point, "At the start; by default that of the flow"),
  spin: optional(z.number(), "At the start, in radians per unit of time, anticlockwise"),
  meshSize: optional(positive, "Element size over fluid cell size"),
};

const motion = z.strictObject({
  x: optional(formula("t")),
  y: optional(formula("t")),
  angle: optional(formula("t"), "Degrees anticlockwise"),
  about: optional(point, "The pivot as drawn; by default the centroid, or a clamped leaflet's root"),
});

const torsion = z.strictObject({
  stiffness: orElse(nonnegative, 0, "Torque per radian"),
  damping: orElse(nonnegative, 0, "Torque per unit of spin"),
});

const contractile = z.strictObject({ stretch: optional(formula("s", "t"), "Multiplies the rest length") });
const muscular = z.extend(contractile, {
  curvature: optional(formula("s", "t"), "Is added to the rest curvature; positive bends to the left"),
});

const solid = {
  density: described(positive, "Of the solid itself, not its excess over the fluid's"),
  shearModulus: positive,
  poissonRatio: orElse(z.number().check(z.gte(0), z.lte(0.5)), 0.5, "Below 0.5 the solid is compressible"),
  material: orElse(
    z.enum(["neo-hookean", "linear", "exponential", "st-venant-kirchhoff", "hoop-fibres"]),
    "neo-hookean",
  ),
  stiffening: optional(positive, "eta of the exponential material; by default 1"),
  viscosity: optional(positive, "The solid's own viscosity; by default the fluid's"),
  rigid: orElse(z.boolean(), false, "Moves without changing its shape"),
  anchor: orElse(
    z.enum(["none", "root", "ends", "walls", "all"]),
    "none",
    "root and ends clamp a leaflet, walls holds a body wherever it touches a wall, all fixes it",
  ),
  motion: optional(motion, "Moves a rigid body or an obstacle whole, and a clamped body by its clamp"),
  torsion: optional(torsion, "A spring and a damper on its angle"),
  ...attachments,
};

const divisions = optional(
  z.tuple([z.int().check(z.gte(1), z.lte(limits.solidElements)), z.int().check(z.gte(1), z.lte(limits.solidElements))]),
  "Elements along and across it, in place of a meshSize",
);

const annulus = { center: point, innerRadius: positive, outerRadius: positive };

const body = z.discriminatedUnion("shape", [
  z.strictObject({ shape: z.literal("disc"), center: point, radius: positive, ...solid }),
  z.strictObject({
    shape: z.literal("leaflet"),
    path: described(points(2), "Its centre line, root first"),
    thickness: positive,
    active: optional(muscular),
    ...solid,
  }),
  z.strictObject({ shape: z.literal("ring"), ...annulus, active: optional(contractile), ...solid }),
  z.strictObject({
    shape: z.literal("sector"),
    ...annulus,
    angles: described(point, "From and to, in degrees anticlockwise from +x"),
    divisions,
    ...solid,
  }),
  z.strictObject({
    shape: z.literal("rectangle"),
    center: point,
    size: extent,
    angle: orElse(z.number(), 0, "Degrees anticlockwise"),
    divisions,
    ...solid,
  }),
  z.strictObject({ shape: z.literal("blob"), outline: points(3), ...solid }),
  z.strictObject({
    shape: z.literal("membrane"),
    center: point,
    radii: described(extent, "Half-axes of the ellipse that it starts as"),
    angle: orElse(z.number(), 0, "Degrees anticlockwise"),
    tension: described(positive, "Tension as drawn; it grows in proportion to the stretch, as in a rubber band"),
    active: optional(contractile),
    ...attachments,
  }),
]);

const surface = z.strictObject({
  name,
  path: points(2),
  resistance: described(positive, "Pressure drop per unit of speed through the surface"),
  valve: orElse(
    z.enum(["none", "left", "right"]),
    "none",
    "Lets flow pass freely toward this side of its path, and resists it the other way",
  ),
});

const source = z.strictObject({
  name,
  at: point,
  rate: described(z.number(), "Area of fluid added per unit of time; negative for a sink"),
  ...timing,
});

const addition = (description: string) => optional(z.boolean(), description);

const method = z.strictObject({
  coupling: orElse(
    z.enum(["multiplier", "explicit", "one-field", "dirichlet-neumann", "aitken", "loose", "robin-neumann"]),
    defaultMethod.coupling,
  ),
  integrals: orElse(z.enum(["gauss", "vertex", "exact"]), defaultMethod.integrals),
  preconditioner: orElse(z.enum(["robin", "triangular", "diagonal"]), defaultMethod.preconditioner),
  timeScheme: orElse(z.enum(["bdf2", "backward-euler"]), defaultMethod.timeScheme),
  stress: orElse(z.enum(["traction-free", "linear"]), defaultMethod.stress),
  pressure: orElse(z.enum(["p1", "q1", "q1-p0"]), defaultMethod.pressure),
  multiplier: orElse(z.enum(["q1", "p0", "p0-bubble"]), defaultMethod.multiplier),
  transfer: orElse(z.enum(["elements", "delta", "wendland"]), defaultMethod.transfer),
  tolerance: optional(z.number().check(z.gte(1e-10), z.lte(0.1)), "Ends the coupling iteration"),
  meshRatio: optional(positive, "Element size over fluid cell size, for bodies with no meshSize"),
  published: optional(z.boolean(), "Takes the core paper's choices, and no addition, for the keys left out"),
  coarseMesh: addition("Solid elements are nearly as large as cells, not 2/15 of one"),
  warmStart: addition("A block preconditioner's GMRES starts from the last step, and stops on the slip"),
  exactMass: addition("The vertex rule leaves the solids' mass matrix exact"),
  wallMultiplier: addition("The multiplier acts also where a side holds both the solid and the fluid"),
  onePoint: addition("An element has one quadrature point and a bending stiffness, not 2x2 points"),
  oneLinearisation: addition("A step linearises the solids once, in place of Newton's method"),
  predictedPosition: addition("The coupling matrix belongs to where the solids are heading, not to where they were"),
  contact: addition("Bodies push each other and the sides"),
  stabiliser: addition("The part of the multiplier that is rougher than the grid may slip"),
  areaPenalty: addition("An incompressible solid has a penalty on det F - 1"),
  solenoidal: addition("Thin and fixed bodies couple to a velocity that is free of divergence at every point"),
  heldArea: addition("A membrane's area changes only by what flows into it"),
  skin: addition(
    "The multiplier is paired with a solid's outline too, along which the grid's flow slips by its kink. Off unless it is set",
  ),
  damping: addition("Damps eddies that the grid cannot resolve, and backflow through open sides"),
  guards: addition("Limits a solid's stretch and crushing, a light one's inertia, and a rise in stiffness"),
});

export const sceneSchema = z.strictObject({
  version: z.literal(1),
  title: optional(z.string().check(z.maxLength(limits.titleLength))),
  description: optional(z.string().check(z.maxLength(limits.descriptionLength))),
  box: z.strictObject({
    size: described(extent, "Width and height; the origin is the lower left corner and y points up"),
    cells: described(z.tuple([count, count]), "Q2-P1 cells along x and y"),
  }),
  fluid: z.strictObject({
    density: positive,
    viscosity: described(positive, "Dynamic viscosity"),
    convection: orElse(z.boolean(), true, "false gives unsteady Stokes flow"),
    vortex: optional(
      z.strictObject({ amplitude: z.number(), count: orElse(z.tuple([count, count]), [1, 1]) }),
      "Starts with the stream function amplitude sin(count[0] pi x / width) sin(count[1] pi y / height)",
    ),
    velocity: optional(field("x", "y"), "At the start; its part with divergence is dropped"),
    force: optional(field("x", "y", "t"), "Per unit of volume, everywhere in the box"),
  }),
  gravity: orElse(point, [0, 0]),
  friction: orElse(nonnegative, 0, "Coulomb's coefficient, for every contact"),
  timeStep: optional(positive, "A fixed step; without it the solver picks and adapts one"),
  recycle: orElse(z.boolean(), false, "A body that leaves through an open side comes back in at the inflow"),
  sides: z.prefault(z.strictObject({ left: side, right: side, bottom: side, top: side }), {}),
  bodies: orElse(z.array(body).check(z.maxLength(limits.bodies)), []),
  surfaces: list(surface),
  sources: list(source),
  method: z.prefault(method, {}),
  exact: optional(
    z.strictObject({ velocity: optional(field("x", "y", "t")), pressure: optional(formula("x", "y", "t")) }),
    "The exact solution, for the CSV's error norms",
  ),
  reference: optional(
    z.strictObject({ length: optional(positive), speed: optional(positive) }),
    "The length and speed in the sliders' Reynolds number, stiffness ratio and gravity",
  ),
});

/** A scene with every default filled in. */
export type Scene = z.output<typeof sceneSchema>;
/** A scene as it is written. */
export type SceneInput = z.input<typeof sceneSchema>;
export type Box = Scene["box"];
export type Body = Scene["bodies"][number];
export type Solid = Exclude<Body, { shape: "membrane" }>;
export type Leaflet = Extract<Body, { shape: "leaflet" }>;
export type Surface = Scene["surfaces"][number];
export type Method = Scene["method"];
export type SideName = keyof Scene["sides"];
export type Side = Scene["sides"][SideName];
export type Point = [number, number];
