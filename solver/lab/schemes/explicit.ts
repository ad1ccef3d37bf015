import { explicitSolids } from "../solid";
import { times } from "../vectors";
import type { Workspace } from "../workspace";
import { solveTriangular } from "./blocks";
import type { Scheme } from "./scheme";

/** Puts the solids' force where they are, not where they are heading. That may lie outside the kernels' window. */
function forgetPrediction(space: Workspace): void {
  const { columns, rows } = space.model.grid;
  const predicted = space.array("predicted");
  for (let word = 0; word < 2 * space.size; word++) predicted[word] = space.nodes.get(word >> 2, "shift", word & 3);
  space.status.assign(0, { left: 0, right: columns, bottom: 0, top: rows });
}

/**
 * The pointwise immersed boundary method: spread the elastic force, solve the fluid, and move each node with the flow
 * at that node. Excess inertia and viscosity, drag, springs and anchors, if there are any, are left to an iteration.
 */
export const explicit =
  (isSecondOrder: boolean): Scheme =>
  (fluid) => {
    const { space } = fluid;
    // The fluid alone keeps the solids' area. A bulk modulus would only shorten the stable step.
    for (const field of ["bulkRatio", "leastBulk", "flowStress"] as const) space.setOnAllBodies(field, 0);
    space.backend.dispatch(space.plan.start);
    if (!isSecondOrder) forgetPrediction(space);
    const solids = explicitSolids(space);
    const free = space.ofNodes("free");
    const needsIteration = free.includes(0) || !solids.isKnown;
    const solved = needsIteration ? solveTriangular(fluid, solids) : undefined;
    const flow = solved ? fluid.velocityUnder(solved.force) : fluid.begin(solids.force);
    const velocity = times(free, flow);
    space.finish(velocity, (solved ?? solids).force, fluid.slipOf(velocity, flow));
    return solved?.sizes.map((size) => size / fluid.speed) ?? [0];
  };
