import { constants } from "../kernels/compiled";
import { nodalVelocity, velocityWords } from "../model/fluid/grid";
import { CURVE_THICKNESS } from "../model/solid/element";
import type { Part } from "../model/solid/parts";
import { hasSkin, SKIN_DEPTH } from "../model/solid/skin";
import type { Situation } from "../model/state";
import type { BodyFrame, Frame } from "../results/types";

function bodyFrame({ state, units }: Situation, part: Part, take: (length: number) => Float32Array): BodyFrame {
  const { firstNode, nodeCount, firstElement, elementCount, mesh } = part;
  const [positions, velocities, multiplier] = [0, 1, 2].map(() => take(2 * nodeCount));
  const [stress, jacobian] = [take(elementCount), take(elementCount)];
  const stressUnit = units.stress * (mesh.isCurve ? CURVE_THICKNESS * units.length : 1);
  for (let index = 0; index < 2 * nodeCount; index++) {
    const node = firstNode + (index >> 1);
    positions[index] = state.position(node, index & 1) * units.length;
    velocities[index] = state.nodes.get(node, "velocity", index & 1) * units.speed;
    multiplier[index] = (-state.nodes.get(node, "forceDensity", index & 1) * stressUnit) / units.length;
  }
  for (let index = 0; index < elementCount; index++) {
    stress[index] = state.elements.get(firstElement + index, "shownStress") * stressUnit;
    jacobian[index] = state.elements.get(firstElement + index, "jacobian");
  }
  return { positions, velocities, multiplier, stress, jacobian };
}

export function frameOf(situation: Situation, time: number, slips: number[], recycled?: ArrayBuffer): Frame {
  const { scene, units, state } = situation;
  const { grid, solids } = state.model;
  const { nx, ny } = grid;
  const fluidWords = velocityWords(grid) + 3 * nx * ny;
  const otherWords =
    6 * solids.nodeCount + 2 * solids.elementCount + solids.parts.length + Math.max(slips.length, constants.MAX_SOLVES);
  const bytes = 4 * (fluidWords + otherWords);
  const buffer = recycled && recycled.byteLength >= bytes ? recycled : new ArrayBuffer(bytes);
  let taken = 0;
  const take = (length: number) => new Float32Array(buffer, 4 * (taken += length) - 4 * length, length);

  const velocity = nodalVelocity(grid, state.flow, units.speed, take(velocityWords(grid)));
  const pressure = take(3 * nx * ny);
  for (let row = 0, word = 0; row < ny; row++) {
    for (let column = 0; column < nx; column++) {
      const first = 4 * (2 * grid.plane + row * grid.columns + column);
      for (let part = 0; part < 3; part++) pressure[word++] = state.flow[first + part] * units.stress;
    }
  }
  const bodies = scene.bodies.map((thing, body) => ({
    ...bodyFrame(situation, solids.parts[body], take),
    skinDepth: hasSkin(thing, solids.parts[body], scene) ? SKIN_DEPTH * units.length : undefined,
    retired: state.bodies.get(body, "hasLeft") > 0,
  }));
  const residuals = take(slips.length);
  residuals.set(slips);
  const openValves = take(scene.surfaces.length);
  openValves.forEach((_, index) => (openValves[index] = state.bodies.get(bodies.length + index, "isOpenValve")));
  return { buffer, time, velocity, pressure, residuals, bodies, openValves };
}
