import type { Point, Scene } from "../scene/schema";
import { mean } from "../scene/shape/geometry";
import { fillVelocity, velocitySampler } from "./fluid/grid";
import type { Model } from "./model";
import { locateInMesh, nodeOf } from "./solid/locate";
import { identityOf, immersedIn } from "./solid/parts";
import { blankState, nodesOf, place } from "./start";
import type { Situation, State } from "./state";
import type { Units } from "./units";

function carryFlow(from: Situation, to: Situation): void {
  const [old, grid] = [from.state.model.grid, to.state.model.grid];
  const scale = to.units.length / from.units.length;
  const isSameGrid = JSON.stringify(from.scene.box) === JSON.stringify(to.scene.box);
  for (const field of ["flow", "previousFlow"] as const) {
    if (isSameGrid) {
      to.state[field].set(from.state[field]);
    } else {
      const flow = velocitySampler(old, from.state[field]);
      fillVelocity(grid, to.state[field], (x, y) => flow(x * scale, y * scale));
    }
  }
  to.state.summary.copy(0, from.state.summary, 0);
}

function carryBody(from: Situation, oldBody: number, to: Situation, body: number): void {
  const [old, part] = [from.state.model.solids.parts[oldBody], to.state.model.solids.parts[body]];
  const scale = from.units.length / to.units.length;
  const isSameMesh = old.nodeCount === part.nodeCount && old.mesh.nodes.every((x, at) => x === part.mesh.nodes[at]);
  for (const node of nodesOf(part)) {
    const local = node - part.firstNode;
    const source = isSameMesh ? { nodes: [local], weights: [1] } : locateInMesh(old.mesh, nodeOf(part.mesh, local), 1);
    const blend = (valueAt: (oldNode: number) => number) =>
      source.nodes.reduce((sum, oldNode, index) => sum + source.weights[index] * valueAt(old.firstNode + oldNode), 0);
    const carried = (field: "velocity" | "lastVelocity" | "lastMove" | "forceDensity", axis: number) =>
      blend((oldNode) => from.state.nodes.get(oldNode, field, axis));
    for (const axis of [0, 1]) {
      const free = part.hasMotion ? 1 : to.state.nodes.get(node, "free", axis);
      const density = carried("forceDensity", axis) / scale;
      to.state.setDisplacement(node, axis, scale * blend((oldNode) => from.state.displacement(oldNode, axis)));
      to.state.nodes.set(node, "velocity", free * carried("velocity", axis), axis);
      to.state.nodes.set(node, "lastVelocity", free * carried("lastVelocity", axis), axis);
      to.state.nodes.set(node, "lastMove", free * scale * carried("lastMove", axis), axis);
      to.state.nodes.set(node, "forceDensity", density, axis);
      for (const force of isSameMesh ? (["force", "heldForce"] as const) : []) {
        to.state.nodes.set(node, force, scale * from.state.nodes.get(old.firstNode + local, force, axis), axis);
      }
    }
    to.state.nodes.set(node, "velocity", carried("velocity", 2), 2);
  }
  to.state.bodies.copy(body, from.state.bodies, oldBody);
  if (isSameMesh) to.state.elements.copy(part.firstElement, from.state.elements, old.firstElement, old.elementCount);
}

/** The flow, and each body whose shape is unchanged, on a new model. Other bodies join, drifting with the flow. */
export function carriedState(from: Situation, scene: Scene, units: Units, model: Model): State {
  const to = { scene, units, state: blankState(model) };
  carryFlow(from, to);
  const flow = velocitySampler(model.grid, to.state.flow);
  const unclaimed = immersedIn(from.scene).map(identityOf);
  immersedIn(scene).forEach((thing, body) => {
    const part = model.solids.parts[body];
    place(to, body, (positions) => {
      const drift: Point = part.isHeld ? [0, 0] : mean(positions.map((at) => flow(...at)));
      return positions.map(() => drift);
    });
    // A leaflet that has come off its clamp goes on from its bent shape.
    const clamps = thing.shape === "leaflet" && thing.anchor === "none" ? (["root", "ends"] as const) : [];
    const earlier = [thing, ...clamps.map((anchor) => ({ ...thing, anchor }))].map(identityOf);
    const oldBody = unclaimed.findIndex((identity) => earlier.includes(identity));
    if (oldBody < 0) return;
    unclaimed[oldBody] = "";
    carryBody(from, oldBody, to, body);
  });
  return to.state;
}
