import { forgoes, isPointwise } from "../scene/method";
import { CouplingByKernel, deltaKernel, wendlandKernel } from "./by-kernel";
import { CouplingByRule } from "./by-rule";
import { heldBodies } from "./enclosure";
import { exactRule, gaussRule, interpolation, vertexRule } from "./quadrature";
import { plus } from "./vectors";
import { around, type Nodal, type Workspace } from "./workspace";

/** The lab's own coupling matrix, unless the kernels `spread` and `gather` will do. */
function couplingOf(space: Workspace, places: Int32Array): CouplingByRule | CouplingByKernel | undefined {
  const { method } = space;
  if (method.transfer !== "elements") {
    return new CouplingByKernel(space, { delta: deltaKernel, wendland: wendlandKernel }[method.transfer]);
  }
  if (isPointwise(method)) return new CouplingByRule(space, places, interpolation);
  if (method.integrals === "gauss" && method.multiplier === "q1") return undefined;
  return new CouplingByRule(
    space,
    places,
    { gauss: gaussRule, vertex: vertexRule, exact: exactRule }[method.integrals],
  );
}

/** Takes the solids' load to the fluid and the fluid's answer back, around the kernels' Stokes solve. */
export class Transfer {
  private readonly coupling?: CouplingByRule | CouplingByKernel;
  private readonly load: Float64Array;
  /** Whether the kernels have a membrane's pressure to spread, and its outflow to gather. */
  private readonly hasEnclosures: boolean;
  /** Where the solids' nodes are coupled. */
  positions!: Nodal;
  private inCells!: Nodal;

  /** `places` says which of the multiplier's values each corner of each element has. */
  constructor(
    private readonly space: Workspace,
    places: Int32Array,
  ) {
    this.coupling = couplingOf(space, places);
    this.hasEnclosures = heldBodies(space).length > 0;
    this.load = new Float64Array(12 * space.model.grid.plane);
  }

  /** Whether C belongs to where the solids were, not to where they are heading. */
  get isAtLastPosition(): boolean {
    const { method } = this.space;
    return method.coupling === "explicit" ? method.timeScheme !== "bdf2" : forgoes(method, "predictedPosition");
  }

  assemble(): void {
    const { space, isAtLastPosition } = this;
    const { cell, columns, rows } = space.model.grid;
    const shifts = isAtLastPosition ? space.history("shift") : space.displacementAt(space.history("velocity"));
    this.positions = plus(space.ofNodes("rest"), shifts);
    this.inCells = this.positions.map((position, index) => position / cell[index & 1]);
    this.coupling?.assemble(this.inCells);
    // The kernels' window covers only the cells that the solids are heading for.
    if (this.coupling || isAtLastPosition) space.status.assign(0, { left: 0, right: columns, bottom: 0, top: rows });
    this.placeElements();
  }

  /** Tells the kernels where C belongs, which they forget whenever the solids are linearised. */
  placeElements(): void {
    const { space, inCells } = this;
    if (this.coupling && !this.hasEnclosures) return;
    space.corners.forEach((node, corner) => {
      for (const axis of [0, 1]) {
        space.elements.set(corner >> 2, "positions", inCells[2 * node + axis], 4 * (corner & 3) + axis);
      }
    });
  }

  /** One Stokes solve under the solids' load, which leaves the fluid's answer at the elements' corners. */
  solveFluid(): void {
    const { space, coupling, load } = this;
    const { backend, plan, status } = space;
    const [untilSlip] = around(plan.iteration, "measureSlip");
    if (!coupling) return backend.dispatch(untilSlip);
    const [beforeSpread, afterSpread] = around(untilSlip, "spread");
    backend.dispatch(beforeSpread);
    const first = 2 * space.size * status.get(0, "solves");
    const densities = space.array("densities").subarray(first, first + 2 * space.size);
    coupling.spread(densities, load.fill(0));
    const counters = backend.integers.counters.subarray(space.model.at.spreadLoad);
    const [forceScale, growthScale] = [status.get(0, "spreadScale", 0), status.get(0, "spreadScale", 2)];
    const forces = 8 * space.model.grid.plane;
    for (let word = 0; word < load.length; word++) {
      counters[word] = Math.floor(load[word] * (word < forces ? forceScale : growthScale) + 0.5);
    }
    if (this.hasEnclosures) {
      const kept = densities.slice();
      densities.fill(0);
      backend.dispatch(untilSlip.filter(({ kernel }) => kernel === "spread"));
      densities.set(kept);
    }
    backend.dispatch(this.hasEnclosures ? afterSpread : around(afterSpread, "gather")[0]);
    // A corner's fourth word is the kernels' outflow.
    const sums = space.array("cornerValues");
    for (let word = 0; word < 4 * space.corners.length; word += 4) sums.fill(0, word, word + 3);
    coupling.gather(space.array("nodal"), sums);
  }
}
