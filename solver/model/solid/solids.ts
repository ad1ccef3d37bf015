import { constants } from "../../kernels/compiled";
import { isDriven } from "../../scene/formulas";
import type { Point, Scene } from "../../scene/schema";
import { add, pathLength, scale, sequence, signedArea } from "../../scene/shape/geometry";
import { Records } from "../records";
import { inUnits } from "../units";
import { dissect, paired } from "./dissection";
import { axesOf, CURVE_THICKNESS, elementGeometry } from "./element";
import { factorPattern } from "./factor-pattern";
import { emptyLists, packLists, startsOf } from "./lists";
import { cornersOf, nodeOf } from "./locate";
import { outlineTables } from "./outlines";
import { freedomOf, type Immersed, immersedIn, meshOf, type Part, runsAlongT } from "./parts";
import { markOutlines, SKIN_DEPTH } from "./skin";

export type Solids = ReturnType<typeof buildSolids>;

function fibreOf(thing: Immersed, corners: Point[], cellSize: number): Point {
  const { centre, alongS } = axesOf(corners);
  let direction = alongS;
  if ("material" in thing && thing.material === "hoop-fibres" && "center" in thing) {
    const [x, y] = inUnits(thing.center, cellSize);
    direction = [y - centre[1], centre[0] - x];
  } else if (thing.shape !== "membrane") {
    return [0, 0];
  }
  return inUnits(direction, Math.hypot(...direction) || 1);
}

/** Meshes everything that is immersed, and fills the records and tables that stay the same throughout a run. */
export function buildSolids(scene: Scene, cellSize: number) {
  const things = immersedIn(scene);
  const meshes = things.map((thing) => meshOf(thing, scene, cellSize));
  const nodeCount = meshes.reduce((sum, mesh) => sum + mesh.nodes.length / 2, 0);
  const elementCount = meshes.reduce((sum, mesh) => sum + mesh.quads.length / 4, 0);
  const nodes = new Records("Node", nodeCount);
  const elements = new Records("Element", elementCount);
  const corners = new Int32Array(4 * elementCount);
  const positions = new Float64Array(2 * nodeCount);
  const masses = Array.from({ length: nodeCount }, () => new Map<number, number>());
  const isMobile: boolean[] = [];
  const tips: number[] = [];
  let firstElement = 0;

  const parts = things.map((thing, body): Part => {
    const mesh = meshes[body];
    const firstNode = isMobile.length;
    const rest = (node: number) => inUnits(nodeOf(mesh, node), cellSize);
    const freedom = freedomOf(thing, mesh, scene, cellSize);
    freedom.forEach((free, node) => {
      nodes.assign(firstNode + node, { rest: rest(node), free, body });
      positions.set(rest(node), 2 * (firstNode + node));
      isMobile.push(free.includes(1));
    });

    const count = mesh.quads.length / 4;
    let area = 0;
    let moment: Point = [0, 0];
    for (let index = 0; index < count; index++) {
      const local = cornersOf(mesh, index);
      const shared = local.map((node) => firstNode + node);
      const geometry = elementGeometry(local.map(rest), mesh.isCurve);
      elements.assign(firstElement + index, {
        ...geometry,
        fibre: fibreOf(thing, local.map(rest), cellSize),
        body,
        runsAlongT: runsAlongT(thing),
      });
      corners.set(shared, 4 * (firstElement + index));
      geometry.mass.forEach((mass, entry) => {
        const [row, column] = [masses[shared[entry >> 2]], shared[entry & 3]];
        row.set(column, (row.get(column) ?? 0) + mass);
        moment = add(moment, scale(rest(local[entry & 3]), mass));
      });
      area += geometry.area;
    }

    const perimeter = mesh.outlines.reduce((sum, loop) => sum + pathLength([...loop, loop[0]].map(rest)), 0);
    const firstTip = tips.length;
    tips.push(...mesh.tip.map((node) => firstNode + node));
    firstElement += count;
    return {
      mesh,
      firstNode,
      nodeCount: freedom.length,
      firstElement: firstElement - count,
      elementCount: count,
      firstTip,
      tipCount: mesh.tip.length,
      area,
      enclosedArea: thing.shape === "membrane" ? signedArea([...mesh.outlines[0]].map(rest)) : area,
      thickness: mesh.isCurve ? CURVE_THICKNESS : (2 * area) / perimeter,
      centroid: inUnits(moment, area),
      hasMotion: thing.shape !== "surface" && isDriven(thing),
      isFixed: freedom.every((free) => !free.includes(1)),
      isAnchored: freedom.some((free) => free.includes(0)),
      isHeld: freedom.some((free) => !free.includes(1)),
    };
  });

  const neighbours = masses.map((row, node) =>
    [...row.keys()].filter((other) => other !== node && isMobile[node] && isMobile[other]),
  );
  const pairs = parts.map((part) => {
    const own = Array.from({ length: part.nodeCount }, (_, node) => part.firstNode + node);
    return part.isFixed ? paired(own) : dissect(own, positions, neighbours);
  });
  const outlines = outlineTables(parts, nodes, cellSize);
  const edges = markOutlines(outlines.outline, corners, nodes, elements);
  const tables = {
    corners,
    bodyNodes: startsOf(parts.map((part) => part.nodeCount)),
    bodyElements: startsOf(parts.map((part) => part.elementCount)),
    bodyEdges: startsOf(meshes.map(({ outlines }) => outlines.reduce((sum, loop) => sum + loop.length, 0))),
    ...outlines,
    tips: Int32Array.from(tips),
    ...nodeTables(nodes, masses, edges, corners),
    ...factorPattern(pairs, neighbours, corners),
  };
  return { parts, nodeCount, elementCount, nodes, elements, edges, tables };
}

const total = (row: Map<number, number>) => [...row.values()].reduce((sum, mass) => sum + mass);

/** Each row over its sum. */
function packRows(masses: Map<number, number>[]) {
  const asBits = (value: number) => new Int32Array(Float32Array.of(value).buffer)[0];
  return packLists(
    masses.map((row, node) => {
      const sum = total(row);
      const filling = sequence(((constants.MASS_RUN - 1) * row.size) % constants.MASS_RUN, () => [node, 0]);
      return [...row, ...filling].flatMap(([column, mass]) => [column, asBits(mass / sum)]);
    }),
  );
}

/** Also gives each node its share of the area. */
function nodeTables(nodes: Records<"Node">, masses: Map<number, number>[], edges: number[][], corners: Int32Array) {
  masses.forEach((row, node) => nodes.set(node, "area", total(row)));
  const [massStarts, massEntries] = packRows(masses);
  for (const [from, to, length] of edges) {
    for (const a of [from, to]) {
      for (const b of [from, to]) masses[a].set(b, masses[a].get(b)! + (SKIN_DEPTH * length) / (a === b ? 3 : 6));
    }
  }
  const [, skinEntries] = packRows(masses);
  const cornersByNode = emptyLists(masses.length);
  corners.forEach((node, corner) => cornersByNode[node].push(corner));
  const [nodeCornerStarts, nodeCorners] = packLists(cornersByNode);
  return { massStarts, massEntries, skinEntries, nodeCornerStarts, nodeCorners };
}
