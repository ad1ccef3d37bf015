import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomDrawing } from "../checks/stress/drawings";
import { inOtherUnits, mirrored, quarterTurned, transformBody } from "../checks/support/symmetries";
import { sceneSchema } from "../scene/schema";
import { distance, mean, pathLength, polar, sequence, signedArea } from "../scene/shape/geometry";
import { bodyOutlines } from "../scene/shape/outline";
import { meshBody, meshSurface } from ".";
import { worstQuality } from "./quality";

const cellSize = 1 / 32;
const body = (shape) =>
  sceneSchema.shape.bodies.parse([shape.shape === "membrane" ? shape : { density: 1, shearModulus: 1, ...shape }])[0];
const chunks = (values, size) =>
  sequence(values.length / size, (k) => Array.from(values.subarray(size * k, size * k + size)));
const patchOf = (mesh) => ({ points: chunks(mesh.nodes, 2), cells: chunks(mesh.quads, 4) });
const pointsOf = (mesh, nodes) => [...nodes].map((node) => [mesh.nodes[2 * node], mesh.nodes[2 * node + 1]]);
const total = (polygons) => polygons.reduce((sum, polygon) => sum + signedArea(polygon), 0);

const center = [0.5, 0.4];
const shapes = [
  ["disc", { shape: "disc", center, radius: 0.2 }, Math.PI * 0.04],
  ["tiny disc", { shape: "disc", center, radius: 0.005 }, Math.PI * 0.005 ** 2],
  ["ring", { shape: "ring", center, innerRadius: 0.2, outerRadius: 0.3 }, Math.PI * 0.05],
  ["sector", { shape: "sector", center, innerRadius: 0.2, outerRadius: 0.3, angles: [20, 110] }, Math.PI * 0.0125],
  ["rectangle", { shape: "rectangle", center, size: [0.4, 0.1], angle: 25 }, 0.04],
  [
    "leaflet of 12.5 cells",
    {
      shape: "leaflet",
      path: [
        [0.3, 0],
        [0.3, 12.5 / 32],
      ],
      thickness: 1.5 / 32,
    },
    18.75 / 1024,
  ],
  [
    "concave blob",
    {
      shape: "blob",
      outline: [
        [0, 0],
        [0, 0.3],
        [0.1, 0.3],
        [0.1, 0.1],
        [0.5, 0.1],
        [0.5, 0],
      ],
    },
    0.07,
  ],
  ["membrane", { shape: "membrane", center, radii: [0.3, 0.1], angle: 10, tension: 1 }, Math.PI * 0.03],
];

function expectCovariant(drawn) {
  const { points } = patchOf(meshBody(drawn, cellSize));
  for (const transform of [
    inOtherUnits(3e-6, 1, 1),
    inOtherUnits(100, 1, 1),
    mirrored([1, 1]),
    quarterTurned([1, 1]),
  ]) {
    const moved = patchOf(meshBody(transformBody(drawn, transform), cellSize * transform.length)).points;
    expect(moved).toHaveLength(points.length);
    const strays = points
      .map(transform.point)
      .filter((point) => !moved.some((other) => distance(point, other) < 1e-7 * transform.length));
    expect(strays).toEqual([]);
  }
}

describe.each(shapes)("a %s", (_, shape, area) => {
  const mesh = meshBody(body(shape), cellSize);

  test("has its exact area, inside its outlines and in well-shaped elements", () => {
    expect(total(mesh.outlines.map((chain) => pointsOf(mesh, chain))) / area).toBeCloseTo(1, 9);
    expect(total(bodyOutlines(body(shape))) / area).toBeCloseTo(1, 2);
    if (mesh.isCurve) return;
    expect(total(patchOf(mesh).cells.map((cell) => pointsOf(mesh, cell))) / area).toBeCloseTo(1, 9);
    expect(worstQuality(patchOf(mesh))).toBeGreaterThan(0.45);
    expect(mesh.quads.length / 4).toBeGreaterThanOrEqual(12);
  });

  test("follows a change of units, a mirror and a quarter turn", () => expectCovariant(body(shape)));
});

test("random drawings mesh into convex elements, covariantly", () => {
  const property = fc.property(fc.nat(), (seed) => {
    for (const drawn of randomDrawing(seed).bodies) {
      const mesh = meshBody(drawn, cellSize);
      if (!mesh.isCurve) expect(worstQuality(patchOf(mesh))).toBeGreaterThan(drawn.shape === "blob" ? 0.25 : 0.05);
      expectCovariant(drawn);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("a slender blob with long straight edges meshes", () => {
  // prettier-ignore
  const outline = [[0, 0], [13.3, 0.4], [9.7, 0.6], [0.3, 0.9]];
  expect(worstQuality(patchOf(meshBody(body({ shape: "blob", outline }), 1, 0.85)))).toBeGreaterThan(0);
});

test("a body's own mesh size comes before the scene's", () => {
  const square = { shape: "rectangle", center, size: [0.25, 0.25] };
  expect(meshBody(body(square), cellSize, 2).quads).toHaveLength(4 * 16);
  expect(meshBody(body({ ...square, meshSize: 0.5 }), cellSize, 2).quads).toHaveLength(4 * 256);
});

test("a sector's straight edges lie on their rays", () => {
  const quarter = body({
    shape: "sector",
    center: [0, 0],
    innerRadius: 0.3,
    outerRadius: 0.5,
    angles: [0, 90],
    meshSize: 0.8,
  });
  const { points } = patchOf(meshBody(quarter, cellSize));
  for (const axis of [0, 1]) expect(points.filter((point) => Math.abs(point[axis]) < 1e-15)).toHaveLength(9);
});

describe("a leaflet", () => {
  const leaflet = (path, thickness) => meshBody(body({ shape: "leaflet", path, thickness }), cellSize);

  test("thinner than a cell has one layer, from its root to its tip", () => {
    const mesh = leaflet(
      [
        [0.2, 0],
        [0.5, 0.4],
      ],
      0.01,
    );
    expect(mesh.quads).toHaveLength(4 * 16);
    expect(distance(mean(pointsOf(mesh, mesh.root)), [0.2, 0])).toBeLessThan(1e-12);
    expect(distance(mean(pointsOf(mesh, mesh.tip)), [0.5, 0.4])).toBeLessThan(1e-12);
  });

  test("through a few points of a circle follows the circle", () => {
    const { points } = patchOf(
      leaflet(
        sequence(7, (k) => polar(0.3, (k * Math.PI) / 6)),
        0.02,
      ),
    );
    for (const point of points) expect(Math.abs(Math.hypot(...point) - 0.3)).toBeCloseTo(0.01, 3);
  });

  test("rounds a corner and keeps its legs straight", () => {
    const patch = patchOf(
      leaflet(
        [
          [0, 0],
          [0, 0.4],
          [0.4, 0.4],
        ],
        0.03,
      ),
    );
    expect(worstQuality(patch)).toBeGreaterThan(0);
    for (const [x] of patch.points.filter(([, y]) => y < 0.3)) expect(Math.abs(x)).toBeCloseTo(0.015, 4);
  });

  test("that doubles back on itself is refused", () => {
    expect(() =>
      leaflet(
        [
          [0, 0],
          [0, 0.3],
          [0.01, 0.1],
        ],
        0.03,
      ),
    ).toThrow(/doubles back/);
  });
});

test("a surface keeps its corners", () => {
  const path = [
    [0, 0],
    [0.3, 0.4],
    [0, 0.8],
  ];
  const { points } = patchOf(meshSurface({ path, resistance: 1, valve: "none" }, cellSize));
  expect(points.length).toBeGreaterThan(32);
  expect(pathLength(points)).toBeCloseTo(1, 12);
});
