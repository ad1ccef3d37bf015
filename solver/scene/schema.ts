import * as z from "zod";

const positive = z.number().positive();
const point = z.tuple([z.number(), z.number()]);
const extent = z.tuple([positive, positive]);

const timing = {
  ramp: positive.optional().describe("Multiplies by sin^2(pi t / (2 ramp)) until t = ramp"),
  period: positive.optional().describe("Multiplies by sin(2 pi t / period)"),
};

const side = z
  .discriminatedUnion("type", [
    z.strictObject({ type: z.literal("wall"), speed: z.number().default(0), ...timing }),
    z.strictObject({ type: z.literal("slip") }),
    z.strictObject({
      type: z.literal("inflow"),
      speed: z.number().describe("Peak speed into the box"),
      profile: z
        .enum(["parabolic", "uniform", "half-parabolic"])
        .default("parabolic")
        .describe("half-parabolic peaks at the end that meets a slip side"),
      ...timing,
    }),
    z.strictObject({ type: z.literal("open"), pressure: z.number().default(0), ...timing }),
  ])
  .default({ type: "wall", speed: 0 });

const load = z.strictObject({
  at: point.describe("The point of the body, as drawn, that the force acts on"),
  force: point,
  from: z.number().default(0),
  until: z.number().optional(),
  ...timing,
});

const tether = z.strictObject({
  at: point.describe("The point of the body, as drawn, that the spring holds"),
  to: point.optional().describe("The spring's fixed end; by default the same point"),
  stiffness: positive.describe("Force per unit of extension"),
  length: z.number().nonnegative().default(0).describe("The spring pulls only beyond this length"),
});

const attachments = {
  name: z.string().optional(),
  pins: z.array(point).default([]).describe("Points of the body, as drawn, that stay put but let it turn"),
  tethers: z.array(tether).default([]),
  loads: z.array(load).default([]),
  stretch: extent.optional().describe("Starts stretched by these factors along x and y, about its centre"),
  meshSize: positive.optional().describe("Element size over fluid cell size"),
};

const solid = {
  density: positive,
  shearModulus: positive,
  poissonRatio: z.number().min(0).max(0.5).default(0.5),
  material: z
    .enum(["neo-hookean", "linear", "exponential", "st-venant-kirchhoff", "hoop-fibres"])
    .default("neo-hookean"),
  stiffening: positive.optional().describe("eta of the exponential material; by default 1"),
  viscosity: positive.optional().describe("The solid's own viscosity; by default the fluid's"),
  rigid: z.boolean().default(false),
  anchor: z
    .enum(["none", "root", "ends", "walls", "all"])
    .default("none")
    .describe("root and ends clamp a leaflet, walls holds a body wherever it touches a wall, all fixes it"),
  ...attachments,
};

const annulus = { center: point, innerRadius: positive, outerRadius: positive };

const body = z.discriminatedUnion("shape", [
  z.strictObject({ shape: z.literal("disc"), center: point, radius: positive, ...solid }),
  z.strictObject({ shape: z.literal("leaflet"), path: z.array(point).min(2), thickness: positive, ...solid }),
  z.strictObject({ shape: z.literal("ring"), ...annulus, ...solid }),
  z.strictObject({
    shape: z.literal("sector"),
    ...annulus,
    angles: point.describe("From and to, in degrees anticlockwise from +x"),
    ...solid,
  }),
  z.strictObject({
    shape: z.literal("rectangle"),
    center: point,
    size: extent,
    angle: z.number().default(0).describe("Degrees anticlockwise"),
    ...solid,
  }),
  z.strictObject({ shape: z.literal("blob"), outline: z.array(point).min(3), ...solid }),
  z.strictObject({
    shape: z.literal("membrane"),
    center: point,
    radii: extent.describe("Half-axes of the ellipse that it starts as"),
    angle: z.number().default(0).describe("Degrees anticlockwise"),
    tension: positive.describe("Tension as drawn; it grows in proportion to the stretch, as in a rubber band"),
    ...attachments,
  }),
]);

const surface = z.strictObject({
  path: z.array(point).min(2),
  resistance: positive.describe("Pressure drop per unit of speed through the surface"),
  valve: z
    .enum(["none", "left", "right"])
    .default("none")
    .describe("Lets flow pass freely toward this side of its path, and resists it the other way"),
});

const source = z.strictObject({
  at: point,
  rate: z.number().describe("Area of fluid added per unit of time; negative for a sink"),
  ...timing,
});

const method = z.strictObject({
  coupling: z
    .enum(["multiplier", "explicit", "one-field", "dirichlet-neumann", "aitken"])
    .default("multiplier"),
  integrals: z.enum(["gauss", "vertex", "exact"]).default("gauss"),
  preconditioner: z.enum(["robin", "triangular", "diagonal"]).default("robin"),
  timeScheme: z.enum(["bdf2", "backward-euler"]).default("bdf2"),
  stress: z.enum(["traction-free", "linear"]).default("traction-free"),
  meshRatio: positive.optional().describe("Element size over fluid cell size, for bodies with no meshSize"),
});

export const sceneSchema = z.strictObject({
  version: z.literal(1),
  title: z.string().optional(),
  description: z.string().optional(),
  box: z.strictObject({ size: extent, cells: z.tuple([z.int().min(1), z.int().min(1)]) }),
  fluid: z.strictObject({
    density: positive,
    viscosity: positive,
    convection: z.boolean().default(true),
    vortex: z
      .strictObject({ amplitude: z.number(), count: z.tuple([z.int().min(1), z.int().min(1)]).default([1, 1]) })
      .optional()
      .describe("Starts with the stream function amplitude sin(count[0] pi x / width) sin(count[1] pi y / height)"),
  }),
  gravity: point.default([0, 0]),
  timeStep: positive.optional(),
  sides: z.strictObject({ left: side, right: side, bottom: side, top: side }).prefault({}),
  bodies: z.array(body).default([]),
  surfaces: z.array(surface).default([]),
  sources: z.array(source).default([]),
  method: method.prefault({}),
});

/** A scene with every default filled in. */
export type Scene = z.output<typeof sceneSchema>;
/** A scene as it is written. */
export type SceneInput = z.input<typeof sceneSchema>;
export type Body = Scene["bodies"][number];
export type Solid = Exclude<Body, { shape: "membrane" }>;
export type Surface = Scene["surfaces"][number];
export type Method = Scene["method"];
export type SideName = keyof Scene["sides"];
export type Side = Scene["sides"][SideName];
export type Point = [number, number];

export const sideNames = ["left", "right", "bottom", "top"] as const;
