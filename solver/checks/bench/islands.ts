import { constants } from "../../kernels/compiled";
import type { Solids } from "../../model/solid/solids";
import { sequence } from "../../scene/shape/geometry";

/** What the kernels report of a body in one step. */
export interface BodyWork {
  island: number;
  factorisations: number;
  substitutions: number;
}

export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
export const most = (values: number[]) => values.reduce((largest, value) => Math.max(largest, value), 0);

/**
 * The rounds of the busiest of a body's lanes, as kernels/solid/walks.wgsl shares these items out. `roundsOf` gives an
 * item's rounds for each lane of a team, whose shares are then added `atOnce` at a time. With 0 there are no teams.
 */
function busiest(items: number[], lanes: number, atOnce: number, roundsOf: (item: number, team: number) => number) {
  const team = Math.min(
    Math.max(Math.floor(lanes / Math.max(items.length, 1)), 1),
    atOnce > 0 ? constants.MOST_TEAM : 1,
  );
  const teams = Math.floor(lanes / team);
  const rounds = sequence(teams, () => 0);
  items.forEach((item, index) => (rounds[index % teams] += roundsOf(item, team)));
  return most(rounds) + (team > 1 ? Math.ceil(team / atOnce) : 0);
}

/** One factorisation of a body, and one substitution: their products of blocks, and their rounds in each stage. */
function passesOf({ tables, parts }: Solids, body: number, lanes: number) {
  const { runs, runStarts, rowStarts, columnStarts, termStarts, bodyEntries, bodyLevels } = tables;
  const listed = (starts: Int32Array, items: Int32Array, level: number) => [
    ...items.subarray(starts[level * parts.length + body], starts[level * parts.length + body + 1]),
  ];
  const runLengths = (entry: number) =>
    sequence((runStarts[entry + 1] - runStarts[entry]) / 3, (run) => runs[runStarts[entry] + 3 * run + 2]);
  const entries = sequence(bodyEntries[body + 1] - bodyEntries[body], (index) => bodyEntries[body] + index);
  const assembly = busiest(entries, lanes, 0, (entry) => {
    const terms = termStarts[4 * entry + 4] - termStarts[4 * entry];
    return terms > 0 ? 5 + terms : 1;
  });
  // Each level starts with a round to find its items, and ends with one for each barrier.
  const factorising = sequence(bodyLevels[body], (level) => {
    const items = listed(tables.levelEntryStarts, tables.levelEntries, level);
    const products = (entry: number, team: number) => 2 + total(runLengths(entry).map((n) => 1 + Math.ceil(n / team)));
    return 5 + busiest(items, lanes, 4, products) + busiest(items, lanes, 0, () => 1);
  });
  const substituting = sequence(bodyLevels[body], (level) => {
    const items = listed(tables.levelRowStarts, tables.levelRows, level);
    const through = (lengthOf: (row: number) => number) =>
      3 + busiest(items, lanes, 16, (row, team) => 2 + Math.ceil(lengthOf(row) / team));
    return (
      through((row) => rowStarts[row + 1] - rowStarts[row] - 1) +
      through((row) => (columnStarts[row + 1] - columnStarts[row]) / 2)
    );
  });
  const products = total(entries.flatMap(runLengths));
  return { entries: entries.length, products, factorising: [assembly, ...factorising], substituting };
}

/** Counts the work of a step's factorisations and substitutions, from how many each body has reported. */
export class IslandCounter {
  private readonly passes = new Map<string, ReturnType<typeof passesOf>>();

  constructor(private readonly solids: Solids) {}

  private membersOf(bodies: BodyWork[], island: number) {
    const members = this.solids.parts.flatMap((part, body) => (bodies[body].island === island ? { part, body } : []));
    const nodes = total(members.map(({ part }) => part.nodeCount));
    return members.map(({ part, body }) => {
      const lanes = Math.max(Math.floor((constants.LANES * part.nodeCount) / nodes), 1);
      const key = `${body} ${lanes}`;
      if (!this.passes.has(key)) this.passes.set(key, passesOf(this.solids, body, lanes));
      return { ...bodies[body], ...this.passes.get(key)!, ...part, turns: Math.ceil(part.nodeCount / lanes) };
    });
  }

  /** `solves` is how many of the substitutions were the first of their solve. The others each bring a product with R + Z. */
  count(bodies: BodyWork[], solves: number) {
    const islands = [...new Set(bodies.map(({ island }) => island))].map((island) => this.membersOf(bodies, island));
    const all = islands.flat();
    const refinements = ({ substitutions }: BodyWork) => Math.max(substitutions - solves, 0);
    const chainOf = (members: typeof all) => {
      // An island's bodies go through their levels together.
      const together = (stages: number[][]) =>
        total(
          sequence(most(stages.map(({ length }) => length)), (stage) => most(stages.map((own) => own[stage] ?? 0))),
        );
      const factorisations = most(members.map((one) => one.factorisations));
      return (
        factorisations * together(members.map(({ factorising }) => factorising)) +
        members[0].substitutions * together(members.map(({ substituting }) => substituting)) +
        refinements(members[0]) * (10 * most(members.map(({ turns }) => turns)) + 2 * REDUCTION)
      );
    };
    return {
      /** How often the busiest lane of any island goes round a loop over nodes or elements. */
      turns: most(all.map(({ turns }) => turns)),
      factorisedElements: total(all.map((one) => Math.min(one.factorisations, 1) * one.elementCount)),
      flops: total(
        all.map(
          (one) =>
            one.factorisations * 128 * (one.products + one.entries) +
            one.substitutions * 64 * one.entries +
            refinements(one) * 300 * one.elementCount,
        ),
      ),
      bytes: total(
        all.map(
          (one) =>
            one.factorisations * (256 * one.elementCount + 3 * 64 * one.entries) +
            one.substitutions * 140 * one.entries +
            refinements(one) * 400 * one.elementCount,
        ),
      ),
      chain: most(islands.map(chainOf)),
    };
  }
}

/** The rounds of one sum over a workgroup's lanes. */
export const REDUCTION = 2 * constants.FAN_IN + 3;

export type IslandWork = ReturnType<IslandCounter["count"]>;
