import type { Backend, CreateBackend, Plan } from "../backends/backend";
import { repeatOf } from "../model/fluid/grid";
import type { StokesOperator } from "../model/fluid/stokes";
import { windkesselsOf } from "../model/fluid/windkessel";
import type { Model } from "../model/model";
import { type FieldName, Records } from "../model/records";
import { locateInMesh } from "../model/solid/locate";
import { bodyRecords, conditionsOf, surrogateViscosity } from "../model/solid/properties";
import { Springs } from "../model/solid/springs";
import type { State } from "../model/state";
import { inUnits, type Units } from "../model/units";
import { type Operators, operatorsOf } from "../operators/kernels";
import { planStep } from "../operators/plan";
import { couplesAhead, hasAddition } from "../scene/method";
import type { Scene } from "../scene/schema";
import { largestSupply } from "../scene/supplies";
import { Forcing } from "./forcing";
import type { Hand } from "./types";

/** One step, in the scene's units. */
export interface Step {
  end: number;
  length: number;
  /** Zero for the first step. */
  lengthBefore: number;
  reportSlot: number;
  /** The speed that the penalties and guards are sized for. */
  speed: number;
}

/** A step's operators, and the default method's plan of them. */
export interface Prepared {
  operators: Operators;
  plan: Plan;
}

/** What depends on the scene's values and on the step's length. */
interface Setting extends Prepared {
  tau: number;
  speed: number;
  operator: StokesOperator;
  springs: Springs;
}

/** Feeds a back end: one model's constants once, the scene's values when they change, and a little for each step. */
export class Engine {
  readonly backend: Backend;
  private readonly params = new Records("Params", 1);
  forcing: Forcing;
  private setting?: Setting;
  private uploaded?: StokesOperator;

  constructor(
    readonly model: Model,
    private scene: Scene,
    private units: Units,
    createBackend: CreateBackend,
  ) {
    const { grid, modes, solids, at } = model;
    this.backend = createBackend(model.sizes);
    this.forcing = new Forcing(model, scene, units, this.backend);

    const offsets = new Records("Offsets", 1);
    offsets.assign(0, at);
    this.backend.write("at", 0, offsets.integers);
    this.backend.write("elements", 0, solids.elements.integers);
    for (const [name, table] of Object.entries(model.tables)) {
      this.backend.write("table", at[name as keyof typeof at], table as Int32Array<ArrayBuffer>);
    }
    this.upload("basesX", modes.bases[0].floats);
    this.upload("basesY", modes.bases[1].floats);
    this.upload("wallShapesX", modes.wallShapes(0));
    this.upload("wallShapesY", modes.wallShapes(1));
    this.upload("outletShapesX", modes.outletShapes(0));
    this.upload("outletShapesY", modes.outletShapes(1));
    const { sides, pressure: _inTheModes, ...dimensions } = grid;
    this.params.assign(0, {
      ...dimensions,
      counts: [grid.nx, grid.ny],
      isOpen: sides.map((kind) => Number(kind === "open")),
      isClosed: sides.map((kind) => Number(kind === "wall" || kind === "slip")),
      isPeriodic: sides.includes("periodic"),
      repeat: repeatOf(grid),
      nodeCount: solids.nodeCount,
      elementCount: solids.elementCount,
      outlineCount: solids.tables.outline.length / 2,
      springCount: model.springCount,
      sourceCount: scene.sources.length,
      bodyCount: solids.parts.length,
      grabNode: -1,
    });
  }

  private upload(array: FieldName<"Offsets">, data: Float32Array<ArrayBuffer>): void {
    this.backend.write("heap", 4 * this.model.at[array], data);
  }

  /** For a scene that shares this model. */
  setScene(scene: Scene, units: Units): void {
    [this.scene, this.units, this.setting] = [scene, units, undefined];
    this.forcing = new Forcing(this.model, scene, units, this.backend, this.forcing);
  }

  load(state: State, time: number): void {
    this.forcing.drives.startFrom(state, time);
    this.upload("flow", state.words.subarray(0, this.model.sizes.heapRead));
    this.backend.write("nodes", 0, state.nodes.integers);
    // A failed step may have left some of its load behind.
    this.backend.write("counters", 0, new Int32Array(this.model.sizes.buffers.counters));
  }

  setHand(hand: Hand | null): void {
    const { length, speed } = this.units;
    const part = hand?.kind === "grab" ? this.model.solids.parts[hand.body] : undefined;
    this.params.assign(0, { grabNode: -1, stirRadius: 0 });
    if (hand?.kind === "stir") {
      const [stirAt, stirVelocity] = [inUnits(hand.at, length), inUnits(hand.velocity, speed)];
      this.params.assign(0, { stirAt, stirVelocity, stirRadius: Math.max(hand.radius / length, 1) });
    } else if (hand && part) {
      const { nodes, weights } = locateInMesh(part.mesh, hand.at);
      const nearest = nodes[weights.indexOf(Math.max(...weights))];
      this.params.assign(0, { grabNode: part.firstNode + nearest, grabTo: inUnits(hand.to, length) });
    }
  }

  private settle(tau: number, speed: number): Setting {
    const { scene, units, model } = this;
    const conditions = conditionsOf(scene, units, tau, speed);
    const { records, hasCompressible } = bodyRecords(scene, model.solids.parts, units, conditions);
    const isSealed = hasCompressible && !model.grid.sides.includes("open");
    this.backend.write("bodies", 0, records.integers);
    const isSolenoidal = !hasCompressible && scene.sources.length === 0;
    const hasThroughFlow = Object.values(scene.sides).some(({ type }) => type === "open" || type === "inflow");
    const windkessels = windkesselsOf(scene, units, tau);
    this.params.assign(0, {
      ...windkessels,
      tau,
      viscosity: conditions.viscosity,
      resistance: surrogateViscosity(scene, conditions),
      backflowLimit: 2 * conditions.speed,
      gravity: inUnits(scene.gravity, units.speed / units.time),
      supply: largestSupply(scene) / (units.length * units.speed),
      friction: scene.friction,
      hasConvection: scene.fluid.convection,
      keepsMomentum: repeatOf(model.grid).map((cells) => Number(cells > 0 && isSolenoidal && !hasThroughFlow)),
      hasBodyForce: scene.fluid.force !== undefined,
      hasDamping: hasAddition(scene.method, "damping"),
      hasGuards: hasAddition(scene.method, "guards"),
      hasContact: hasAddition(scene.method, "contact"),
      couplesAhead: couplesAhead(scene.method),
      isMultiplierP0: scene.method.multiplier !== "q1",
      integratesFully: !hasAddition(scene.method, "onePoint"),
      hasBulges: model.hasBulges,
      hasCompressible,
      isSealed,
    });
    const operators = operatorsOf(model, isSealed, windkessels.outletConductance.some(Boolean));
    return {
      tau,
      speed,
      operator: model.modes.operator(tau, conditions.viscosity, windkessels.outletConductance),
      springs: new Springs(scene, model.solids.parts, records, this.forcing.drives.motions, units, tau),
      operators,
      plan: planStep(operators),
    };
  }

  /**
   * Uploads what a step needs, and returns its kernels. BDF2 keeps tau at two thirds of the step when the step changes,
   * by rescaling its history, so each length needs one Stokes operator. The first step is backward Euler.
   */
  prepare({ end, length, lengthBefore, reportSlot, speed }: Step): Prepared {
    const { params, units, scene } = this;
    const dt = length / units.time;
    const isSecondOrder = lengthBefore > 0 && scene.method.timeScheme === "bdf2";
    const ratio = lengthBefore > 0 ? length / lengthBefore : 1;
    const tau = isSecondOrder ? (2 * dt) / 3 : dt;
    if (this.setting?.tau !== tau || this.setting.speed !== speed) this.setting = this.settle(tau, speed);
    const { operator, springs } = this.setting;
    if (operator !== this.uploaded) {
      this.upload("modeInverses", operator.modeInverses);
      this.upload("wallInverse", operator.wallInverse);
      this.uploaded = operator;
    }

    const inflow = this.forcing.setTime(end, length, params.get(0, "hasCompressible") === 1);
    springs.setTime(end, length);
    this.upload("springs", springs.records.floats);
    params.set(0, "forcedGrowth", -inflow);
    params.set(0, "dt", dt);
    params.set(0, "stepRatio", ratio);
    params.set(0, "lag", isSecondOrder ? ratio / 3 : 0);
    params.set(0, "reportSlot", reportSlot);
    this.backend.write("params", 0, params.integers);
    return this.setting;
  }
}
