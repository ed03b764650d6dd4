/**
 * The master problem of Rocha, Jaumard and Stidsen, "Obtaining lower bounds for the FIPP p-cycle problem". A
 * column is a cycle with the link-disjoint connections that it protects. Rows: capacity by link, then one per
 * connection.
 */
import { Budget } from "../../budget";
import { randomIndex } from "../../../model/random";
import { cycleKey } from "../../graph/cycles";
import { arcsAt, linkOf } from "../../graph/graph";
import type { Column, Row } from "../../lp/program";
import type { Candidates } from "./candidates";
import { atMost, rowOf, termsOf, type CycleModel } from "./cycle-model";
import { costOf, fixedRoutes, type Copies, type CycleProblem, type Design } from "./design";
import { ExactSearch, type Clock } from "./exact-search";
import { configuration, coverConnections, Offers } from "./fipp-cover";
import { capacityRows, capacityValue, lowest, rentsAt, toleranceOf, type Item, type Master } from "./master";
import { Packer, type Offer } from "./packing";
import { sumOver, type Cycle } from "./space";

/** `plain` and `hierarchical` are the paper's; `local-search` also tries the neighbours of good cycles. */
export type FippPricing = "plain" | "hierarchical" | "local-search";

const COLUMNS_PER_ROUND = 30;
const PACKING_STEPS = { quick: 3000, exact: 3e6 };
const WALKS = { starts: 12, steps: 8, neighbours: 25 };

export class FippMaster implements Master {
  readonly rows: Row[];
  readonly fixedCost: number;
  private readonly linkCount: number;
  private readonly offers: Offers;
  private readonly packer: Packer;
  private readonly exact: ExactSearch;
  /** The cycles that have been columns, oldest first. */
  private readonly known = new Map<string, Cycle>();
  private scanFrom = 0;

  constructor(
    readonly problem: CycleProblem,
    private readonly candidates: Candidates,
    private readonly pricing: FippPricing,
    private readonly time = Budget.unlimited(),
  ) {
    const { space, connections } = problem;
    this.linkCount = space.graph.linkCount;
    this.fixedCost = costOf(problem, { routes: fixedRoutes(problem) });
    this.rows = [
      ...capacityRows(problem),
      ...connections.map(({ channels }, connection) =>
        candidates.seeds[connection] ? { lower: channels } : {},
      ),
    ];
    this.offers = new Offers(problem);
    this.packer = new Packer(this.linkCount);
    this.exact = new ExactSearch(space, connections);
  }

  columnOf(item: Item): Column {
    const { cycle, protects = [] } = item as Copies;
    const limited = cycle.map(linkOf).filter((link) => this.problem.capacities[link] < Infinity);
    const key = cycleKey(cycle);
    this.known.delete(key);
    this.known.set(key, cycle);
    return {
      cost: sumOver(cycle, this.problem.space.costs),
      indices: [...limited, ...protects.map(({ connection }) => this.linkCount + connection)],
      values: [...limited.map(() => 1), ...protects.map(({ channels }) => channels)],
    };
  }

  price(duals: Float64Array, clock: Clock): Item[] {
    if (this.pricing === "plain") return [];
    const { offersOn, floorOf } = this.marketAt(duals);
    const found: Item[] = [];
    const profits = new Map<Cycle, number>();
    const consider = (cycle: Cycle): number => {
      const [offers, floor] = [offersOn(cycle), floorOf(cycle)];
      const greedy = this.packer.greedy(offers);
      const isClose = this.pricing === "hierarchical" || greedy.revenue > 0.85 * floor;
      const steps = PACKING_STEPS[this.pricing === "hierarchical" ? "exact" : "quick"];
      const better = isClose
        ? this.packer.best(offers, Math.max(floor, greedy.revenue), steps).packing
        : null;
      const packing = better ?? greedy;
      if (packing.revenue > floor) found.push(configuration(cycle, packing));
      profits.set(cycle, packing.revenue / floor);
      return packing.revenue / floor;
    };
    const enough = this.pricing === "hierarchical" ? 1 : COLUMNS_PER_ROUND;
    for (const cycle of [...this.known.values()].reverse()) {
      if (found.length >= enough || clock.shouldStop()) break;
      consider(cycle);
    }
    if (this.pricing === "hierarchical") return found;
    const { walk, random } = this.candidates;
    const starts = lowest(
      [...profits.keys()],
      found.length >= enough ? 1 : WALKS.starts,
      (cycle) => -profits.get(cycle)!,
    );
    for (let cycle of starts)
      for (let step = 0; step < WALKS.steps && found.length < 2 * enough && !clock.shouldStop(); step++) {
        const nearby = lowest(walk.neighbours(cycle), WALKS.neighbours, () => randomIndex(random, 1e9));
        const [best] = lowest(nearby, 1, (neighbour) => -consider(neighbour));
        if (!best || profits.get(best)! <= profits.get(cycle)!) break;
        cycle = best;
      }
    return found;
  }

  async priceExactly(duals: Float64Array, clock: Clock): Promise<Item[] | null> {
    const { offersOn, floorOf, revenues } = this.marketAt(duals);
    const { all } = this.candidates;
    if (all) {
      const found: Item[] = [];
      let proven = true;
      for (let left = all.length; left > 0 && found.length < COLUMNS_PER_ROUND; left--) {
        if (clock.shouldStop()) return null;
        const cycle = all[this.scanFrom++ % all.length];
        const { packing, complete } = this.packer.best(offersOn(cycle), floorOf(cycle), PACKING_STEPS.exact);
        if (packing) found.push(configuration(cycle, packing));
        proven &&= complete;
      }
      if (found.length > 0 || proven) return found;
    }
    return this.exact.search(
      {
        tolls: rentsAt(this.problem, duals),
        prizes: revenues,
        tolerance: 2 * toleranceOf(this.problem),
        extend: (model) => this.addConnections(model, revenues),
        judge: (cycle, { firstPair }, values) => {
          const chosen = offersOn(cycle).filter(({ connection }) => values[firstPair + connection] > 0.5);
          const packing = this.packer.greedy(chosen);
          return packing.revenue > floorOf(cycle) ? configuration(cycle, packing) : null;
        },
      },
      clock,
    );
  }

  boundAt(duals: Float64Array): number {
    const rents = rentsAt(this.problem, duals);
    const { revenues } = this.marketAt(duals);
    return this.problem.connections.reduce(
      (sum, { channels, route }, connection) =>
        sum + channels * (sumOver(route, rents) + revenues[connection]),
      -capacityValue(this.problem, duals),
    );
  }

  /**
   * One copy protects at most two of the channels that end at a site and share a link, and pays for half of two
   * links at each site that it visits.
   */
  relaxedBound(): Promise<number> {
    const { space, connections } = this.problem;
    const loads = Array.from({ length: space.graph.siteCount }, () => new Map<number, number>());
    connections.forEach(({ a, b, channels }, connection) => {
      for (const link of this.candidates.seeds[connection] ? this.offers.routeLinks[connection] : [])
        for (const end of [a, b]) loads[end].set(link, (loads[end].get(link) ?? 0) + channels);
    });
    const spare = loads.map((byLink, site) => {
      if (byLink.size === 0) return 0;
      const cheapest = lowest([...arcsAt(space.graph.outgoing, site)], 2, (arc) => space.costs[linkOf(arc)]);
      return (Math.max(...byLink.values()) * sumOver(cheapest, space.costs)) / 4;
    });
    return Promise.resolve(spare.reduce((sum, cost) => sum + cost, this.fixedCost));
  }

  complete(design: Design): Design {
    return coverConnections(this.problem, design, this.candidates.seeds, this.time.atLeast());
  }

  private marketAt(duals: Float64Array) {
    const rents = rentsAt(this.problem, duals);
    const tolerance = toleranceOf(this.problem);
    const revenues = this.offers.routeLinks.map((_, connection) =>
      Math.max(0, duals[this.linkCount + connection]),
    );
    const paying = [...revenues.keys()].filter((connection) => revenues[connection] > 0);
    const rate = ({ revenue, links }: Offer) => revenue / Math.sqrt(links.length);
    return {
      revenues,
      offersOn: (cycle: Cycle) =>
        this.offers.on(cycle, paying, revenues).sort((one, other) => rate(other) - rate(one)),
      floorOf: (cycle: Cycle) => sumOver(cycle, rents) + tolerance,
    };
  }

  /** Their rows (9) and (10). Row (9) is summed over the connections of a link, which (10) allows and is tighter. */
  private addConnections({ program, firstPair }: CycleModel, revenues: readonly number[]): number[] {
    const firstChord = program.addColumns(revenues.map((revenue) => ({ cost: -revenue, upper: 1 })));
    const users = Array.from({ length: this.linkCount }, (): number[] => []);
    this.offers.routeLinks.forEach((links, connection) =>
      links.forEach((link) => users[link].push(connection)),
    );
    revenues.forEach(
      (revenue, connection) => revenue === 0 && program.setColumnBounds(firstPair + connection, 0, 0),
    );
    program.addRows([
      ...revenues.map((_, connection) => atMost(firstChord + connection, firstPair + connection)),
      ...users.flatMap((sharing, link) => [
        rowOf(
          termsOf(
            sharing.map((connection) => firstPair + connection),
            1,
          ),
          0,
          1,
        ),
        rowOf(termsOf([link, ...sharing.map((connection) => firstChord + connection)], 1), 0, 1),
      ]),
    ]);
    return revenues.map((_, connection) => firstPair + connection);
  }
}
