import { explicitSolids } from "../solid";
import { times } from "../vectors";
import { around, type Workspace } from "../workspace";
import { solveTriangular } from "./blocks";
import type { Scheme } from "./scheme";

/** Backward Euler takes the force where the solids are. BDF2 takes it where they are heading, to stay second order. */
function start(space: Workspace, isSecondOrder: boolean): void {
  const { backend, plan, nodes } = space;
  const split = around(plan.start, "linearise")[0].length;
  backend.dispatch(plan.start.slice(0, split));
  if (!isSecondOrder) {
    const predicted = space.array("predicted");
    for (let word = 0; word < 2 * space.size; word++) predicted[word] = nodes.get(word >> 2, "shift", word & 3);
  }
  backend.dispatch(plan.start.slice(split));
}

/**
 * The pointwise immersed boundary method: spread the elastic force, solve the fluid, and move each node with the flow
 * at that node. Only excess inertia, viscosity, drag and anchors, where a scene has them, are left to an iteration.
 */
export const explicit =
  (isSecondOrder: boolean): Scheme =>
  (fluid) => {
    const { space } = fluid;
    // The fluid alone keeps the solids' area. A bulk modulus would only shorten the stable step.
    space.setOnAllBodies("bulkRatio", 0);
    space.setOnAllBodies("leastBulk", 0);
    space.setOnAllBodies("flowStress", 0);
    start(space, isSecondOrder);
    const solids = explicitSolids(space);
    const free = space.ofNodes("free");
    const needsIteration = free.includes(0) || !solids.isKnown;
    const solved = needsIteration ? solveTriangular(fluid, solids) : undefined;
    const flow = solved ? fluid.velocityUnder(solved.force) : fluid.begin(solids.force);
    const velocity = times(free, flow);
    space.finish(velocity, (solved ?? solids).force, fluid.slipOf(velocity, flow));
    return solved?.sizes.map((size) => size / fluid.speed) ?? [0];
  };
