import type { Scene } from "../scene/schema";
import { skinNodesOf } from "./skin";
import type { Discretisation, Frame } from "./types";

const cellType = { line: 3, quad: 9, biquadraticQuad: 28 };

// VTK's order for a biquadratic quadrilateral: corners, then midpoints of edges, then the centre.
// prettier-ignore
const biquadraticNodes = [[-1, -1], [1, -1], [1, 1], [-1, 1], [0, -1], [1, 0], [0, 1], [-1, 0], [0, 0]];

interface Grid {
  /** x, y and z per point. */
  points: number[];
  cells: { type: number; points: number[] }[];
  pointVectors: Record<string, number[]>;
  pointScalars: Record<string, number[]>;
  cellScalars: Record<string, number[]>;
}

function dataArray(name: string, type: string, values: number[], attributes = ""): string {
  const text = type === "Float32" ? values.map((value) => Number(value.toPrecision(9))) : values;
  return `<DataArray Name="${name}" type="${type}" format="ascii"${attributes}>${text.join(" ")}</DataArray>`;
}

const vectors = (name: string, values: number[]) => dataArray(name, "Float32", values, ' NumberOfComponents="3"');
const scalars = (name: string, values: number[]) => dataArray(name, "Float32", values);

function unstructuredGrid(grid: Grid, time: number): string {
  let offset = 0;
  const connectivity = grid.cells.flatMap((cell) => cell.points);
  const offsets = grid.cells.map((cell) => (offset += cell.points.length));
  const types = grid.cells.map((cell) => cell.type);
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">',
    "<UnstructuredGrid>",
    `<FieldData>${dataArray("TimeValue", "Float64", [time], ' NumberOfTuples="1"')}</FieldData>`,
    `<Piece NumberOfPoints="${grid.points.length / 3}" NumberOfCells="${grid.cells.length}">`,
    `<Points>${vectors("Points", grid.points)}</Points>`,
    "<Cells>",
    dataArray("connectivity", "Int32", connectivity),
    dataArray("offsets", "Int32", offsets),
    dataArray("types", "UInt8", types),
    "</Cells>",
    "<PointData>",
    ...Object.entries(grid.pointVectors).map((entry) => vectors(...entry)),
    ...Object.entries(grid.pointScalars).map((entry) => scalars(...entry)),
    "</PointData>",
    "<CellData>",
    ...Object.entries(grid.cellScalars).map((entry) => scalars(...entry)),
    "</CellData>",
    "</Piece>",
    "</UnstructuredGrid>",
    "</VTKFile>\n",
  ].join("\n");
}

/** Every cell has its own nine points, so that the pressure keeps its jumps. */
function fluidGrid(size: Scene["box"]["size"], [nx, ny]: Discretisation["cells"], frame: Frame): Grid {
  const [points, velocity, pressure]: number[][] = [[], [], []];
  const cells: Grid["cells"] = [];
  for (let cell = 0; cell < nx * ny; cell++) {
    const [a, b, c] = frame.pressure.subarray(3 * cell);
    cells.push({ type: cellType.biquadraticQuad, points: biquadraticNodes.map((_, corner) => 9 * cell + corner) });
    for (const [s, t] of biquadraticNodes) {
      const column = 2 * (cell % nx) + 1 + s;
      const row = 2 * Math.floor(cell / nx) + 1 + t;
      const node = row * (2 * nx + 1) + column;
      points.push((column * size[0]) / (2 * nx), (row * size[1]) / (2 * ny), 0);
      velocity.push(frame.velocity[2 * node], frame.velocity[2 * node + 1], 0);
      pressure.push(a + b * s + c * t);
    }
  }
  return { points, cells, pointVectors: { velocity }, pointScalars: { pressure }, cellScalars: {} };
}

function solidsGrid(meshes: Discretisation["meshes"], frame: Frame): Grid {
  const [points, displacement, velocity, multiplier, body, stress, detF]: number[][] = [[], [], [], [], [], [], []];
  const traction: number[] = [];
  const cells: Grid["cells"] = [];
  meshes.forEach((mesh, index) => {
    const state = frame.bodies[index];
    const firstPoint = points.length / 3;
    const skin = skinNodesOf(mesh, state);
    for (let x = 0, y = 1; y < mesh.nodes.length; x += 2, y += 2) {
      const depth = skin.has(x / 2) ? state.skinDepth! : 0;
      traction.push(depth * state.multiplier[x], depth * state.multiplier[y], 0);
      points.push(state.positions[x], state.positions[y], 0);
      displacement.push(state.positions[x] - mesh.nodes[x], state.positions[y] - mesh.nodes[y], 0);
      velocity.push(state.velocities[x], state.velocities[y], 0);
      multiplier.push(state.multiplier[x], state.multiplier[y], 0);
    }
    for (let element = 0; 4 * element < mesh.quads.length; element++) {
      const nodes = mesh.quads.subarray(4 * element, 4 * element + (mesh.isCurve ? 2 : 4));
      const type = mesh.isCurve ? cellType.line : cellType.quad;
      cells.push({ type, points: Array.from(nodes, (node) => firstPoint + node) });
      body.push(index);
      stress.push(state.stress[element]);
      detF.push(state.jacobian[element]);
    }
  });
  const pointVectors = {
    displacement,
    velocity,
    multiplier,
    ...(frame.bodies.some(({ skinDepth }) => skinDepth) && { traction }),
  };
  return { points, cells, pointVectors, pointScalars: {}, cellScalars: { body, stress, detF } };
}

/** The text of each VTK file of one frame, by file name. */
export function vtkFiles(scene: Scene, { cells, meshes }: Discretisation, frame: Frame): Record<string, string> {
  const fluid = { "fluid.vtu": unstructuredGrid(fluidGrid(scene.box.size, cells, frame), frame.time) };
  if (meshes.length === 0) return fluid;
  return { ...fluid, "solids.vtu": unstructuredGrid(solidsGrid(meshes, frame), frame.time) };
}
