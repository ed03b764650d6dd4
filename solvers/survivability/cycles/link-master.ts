/**
 * The master problem of Stidsen and Thomadsen, "Joint routing and protection using p-cycles", for p-cycles or
 * rings and fixed or joint routing. Rows: capacity by link, protection by link, then one per connection if joint.
 */
import { randomIndex } from "../../../model/random";
import { cycleKey } from "../../graph/cycles";
import { linkOf } from "../../graph/graph";
import { withProgram, type Column, type Row } from "../../lp/program";
import type { Candidates } from "./candidates";
import { atMost, CycleModel, linkEnds } from "./cycle-model";
import { costOf, fixedRoutes, loadsOf, type CycleProblem, type Design } from "./design";
import { ExactSearch, type Clock } from "./exact-search";
import { coverLoads, roundRoutes } from "./link-cover";
import type { LinkPrices } from "./local-search";
import {
  capacityRows,
  capacityValue,
  lowest,
  meanCost,
  overflowColumns,
  rentsAt,
  toleranceOf,
  type Item,
  type Master,
} from "./master";
import { RoutePricer } from "./route-pricer";
import { coverOf, distinctCycles, sumOver, type Cycle } from "./space";

const CYCLES_PER_ROUND = 30;
const ANNEALING = { starts: 200, enough: 12, sweeps: 60 };

export class LinkMaster implements Master {
  readonly rows: Row[];
  readonly fixedCost: number;
  private readonly linkCount: number;
  private readonly exact: ExactSearch;
  private readonly router: RoutePricer;
  /** The cycles that have been columns. */
  private readonly known = new Map<string, Cycle>();
  private readonly spans = new WeakMap<Cycle, number[]>();

  constructor(
    readonly problem: CycleProblem,
    private readonly candidates: Candidates,
  ) {
    const { space, joint, connections, protectable } = problem;
    const routes = joint ? [] : fixedRoutes(problem);
    this.linkCount = space.graph.linkCount;
    this.fixedCost = costOf(problem, { routes });
    this.rows = [
      ...capacityRows(problem),
      ...Array.from(loadsOf(problem, { routes }), (load, link) => (protectable[link] ? { lower: load } : {})),
      ...(joint ? connections.map(({ channels }) => ({ lower: channels, upper: channels })) : []),
    ];
    this.exact = new ExactSearch(space, linkEnds(space.graph));
    this.router = new RoutePricer(problem);
    for (const seed of candidates.seeds) if (seed) this.known.set(cycleKey(seed), seed);
  }

  columnOf(item: Item): Column {
    const { space, straddling, capacities } = this.problem;
    const arcs = "path" in item ? item.path : item.cycle;
    const limited = arcs.map(linkOf).filter((link) => capacities[link] < Infinity);
    const entries = limited.map((link) => [link, 1]);
    if ("path" in item) {
      entries.push(...arcs.map((arc) => [this.linkCount + linkOf(arc), -1]), [
        2 * this.linkCount + item.connection,
        1,
      ]);
    } else {
      this.known.set(cycleKey(arcs), arcs);
      for (const [link, channels] of coverOf(space.graph, arcs, straddling))
        entries.push([this.linkCount + link, channels]);
    }
    return {
      cost: sumOver(arcs, space.costs),
      indices: entries.map(([row]) => row),
      values: entries.map(([, value]) => value),
    };
  }

  /** By link: what protecting one more channel costs. */
  protectionPrices(duals: Float64Array): Float64Array {
    return duals.slice(this.linkCount, 2 * this.linkCount).map((dual) => Math.max(0, dual));
  }

  price(duals: Float64Array, clock: Clock): Item[] {
    const { all, walk, random } = this.candidates;
    const prices = this.cyclePrices(duals);
    const routes = this.improvingRoutes(duals);
    if (all) return [...routes, ...this.improving(all, prices)];
    const starts = lowest([...this.known.values()], this.linkCount, (cycle) =>
      this.reducedCost(cycle, prices),
    );
    const found: Cycle[] = [];
    for (let run = 0; run < ANNEALING.starts && starts.length > 0 && !clock.shouldStop(); run++) {
      if (run >= ANNEALING.enough && found.length + routes.length >= ANNEALING.enough / 2) break;
      const heat = meanCost(this.problem) * random() ** 2;
      const cycle = walk.anneal(starts[randomIndex(random, starts.length)], prices, heat, ANNEALING.sweeps);
      if (this.improves(cycle, prices)) found.push(cycle);
    }
    return [...routes, ...this.improving(distinctCycles(found), prices)];
  }

  async priceExactly(duals: Float64Array, clock: Clock): Promise<Item[] | null> {
    const prices = this.cyclePrices(duals);
    const routes = this.improvingRoutes(duals);
    if (this.candidates.all) return [...routes, ...this.improving(this.candidates.all, prices)];
    const cycles = await this.exact.search(
      {
        ...prices,
        tolerance: 2 * toleranceOf(this.problem),
        extend: (model) => (tieLinksToEnds(model), []),
        judge: (cycle) => (this.improves(cycle, prices) ? { cycle } : null),
      },
      clock,
    );
    return cycles && [...routes, ...cycles];
  }

  boundAt(duals: Float64Array): number {
    return this.router.leastCost(this.routeWeights(duals)) - capacityValue(this.problem, duals);
  }

  /** Replaces all cycles by one sum that only obeys the degree and subtour rows. */
  relaxedBound(clock: Clock): Promise<number> {
    const { space, straddling, joint } = this.problem;
    return withProgram("minimize", (program) => {
      const pairs = linkEnds(space.graph).map((ends) => ({ ...ends, prize: 0 }));
      const model = new CycleModel(program, space, space.costs, pairs, Infinity);
      tieLinksToEnds(model);
      const firstRow = program.addRows(
        this.rows.map((row, index) => {
          const link = index % this.linkCount;
          if (index >= 2 * this.linkCount) return row;
          return index < this.linkCount || !straddling
            ? { ...row, indices: [link], values: [1] }
            : { ...row, indices: [link, model.firstPair + link], values: [-1, 2] };
        }),
      );
      const shifted = (column: Column) => ({
        ...column,
        indices: column.indices?.map((row) => firstRow + row),
      });
      program.addColumns(overflowColumns(this.problem).map(shifted));
      let routes: Item[] = joint ? fixedRoutes(this.problem) : [];
      for (let bound = 0; ;) {
        program.addColumns(routes.map((route) => shifted(this.columnOf(route))));
        const solution = program.solve(clock) === "optimal" ? program.solution() : null;
        if (!solution) return bound;
        const duals = solution.duals.slice(firstRow);
        bound = Math.max(bound, this.boundAt(duals));
        routes = this.improvingRoutes(duals);
        const cuts = model.violatedCuts(solution.values, () => clock.shouldStop());
        if (routes.length + cuts.length === 0) return bound;
        program.addRows(cuts.map(({ pair, crossing }) => model.cutRow(pair, crossing)));
      }
    });
  }

  nearest(duals: Float64Array, count: number, gap: number): { items: Item[]; threshold: number } {
    const { all, walk } = this.candidates;
    const prices = this.cyclePrices(duals);
    const score = (cycle: Cycle) => this.reducedCost(cycle, prices);
    const around = () =>
      lowest([...this.known.values()], count / 2, score).flatMap((cycle) => walk.neighbours(cycle));
    const cycles = lowest(all ?? distinctCycles(around()), count + 1, score);
    const cycleThreshold = Math.min(gap, cycles.length > count ? score(cycles.pop()!) : Infinity);
    const routes = this.problem.joint
      ? this.router.nearest(this.routeWeights(duals), count + 2 * this.problem.connections.length, gap)
      : { items: [], threshold: gap };
    return {
      items: [...routes.items, ...cycles.filter((cycle) => score(cycle) <= gap).map((cycle) => ({ cycle }))],
      threshold: all ? Math.min(cycleThreshold, routes.threshold) : 0,
    };
  }

  complete({ routes, cycles }: Design): Design {
    const rounded = this.problem.joint ? roundRoutes(this.problem, routes) : fixedRoutes(this.problem);
    return coverLoads(this.problem, { routes: rounded, cycles }, [...this.known.values()]);
  }

  private routeWeights(duals: Float64Array): Float64Array {
    const prices = this.protectionPrices(duals);
    return rentsAt(this.problem, duals).map((rent, link) => rent + prices[link]);
  }

  private improvingRoutes(duals: Float64Array): Item[] {
    if (!this.problem.joint) return [];
    const worth = (connection: number) => duals[2 * this.linkCount + connection] - toleranceOf(this.problem);
    const weights = this.routeWeights(duals);
    return this.router
      .shortest(weights)
      .filter(({ path, connection }) => sumOver(path, weights) < worth(connection));
  }

  /** Their equations (9) and (16). */
  private cyclePrices(duals: Float64Array): LinkPrices {
    const prices = this.protectionPrices(duals);
    const prizes = prices.map((price) => (this.problem.straddling ? 2 * price : 0));
    return {
      tolls: rentsAt(this.problem, duals).map((rent, link) => rent - prices[link] + prizes[link]),
      prizes,
    };
  }

  private reducedCost(cycle: Cycle, { tolls, prizes }: LinkPrices): number {
    let spanned = this.spans.get(cycle);
    if (!spanned)
      this.spans.set(
        cycle,
        (spanned = coverOf(this.problem.space.graph, cycle, true).map(([link]) => 2 * link)),
      );
    return sumOver(cycle, tolls) - sumOver(spanned, prizes);
  }

  private improves(cycle: Cycle, prices: LinkPrices): boolean {
    return this.reducedCost(cycle, prices) < -toleranceOf(this.problem);
  }

  private improving(cycles: readonly Cycle[], prices: LinkPrices): Item[] {
    const floor = -toleranceOf(this.problem);
    const score = (cycle: Cycle) => this.reducedCost(cycle, prices);
    return lowest(
      cycles.filter((cycle) => score(cycle) < floor),
      CYCLES_PER_ROUND,
      score,
    ).map((cycle) => ({ cycle }));
  }
}

/** A link on a cycle has both ends on it. */
function tieLinksToEnds({ program, space, firstPair }: CycleModel): void {
  program.addRows(Array.from(space.costs, (_, link) => atMost(link, firstPair + link)));
}
