/**
 * The program over capacities alone. At any link prices, the capacity left in a state must be worth what its traffic
 * pays on the cheapest paths. Prices found for one state are kept and tried on all the others.
 */
import { arcsAt, closeLink, linkOf, reverseOf } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Program, ProgramSolution } from "../../lp/program";
import { priceOf } from "../../survivability/baselines/state-trees";
import type { State } from "../problem";
import { availableIn, lostLinks, NOMINAL, priceOfPath, type Routes } from "./routes";

/** Prices × states that one search of the kept prices may look at. */
const SEARCH_SIZE = 300_000;

interface Metric {
  prices: Float64Array;
  /** By connection, for its whole volume. */
  paid: Float64Array;
  total: number;
}

export class Master {
  /** The channels and the cost that count as 1 in the program. */
  private readonly unit: number;
  readonly costUnit: number;
  private readonly metrics: Metric[] = [];
  private readonly stateOfRow: number[] = [];

  constructor(
    private readonly routes: Routes,
    private readonly states: readonly State[],
    readonly program: Program,
  ) {
    const { cost, connections, moduleSize } = routes.problem;
    const dearest = cost.reduce((most, each) => Math.max(most, each), 0) || 1;
    this.unit = moduleSize ?? connections.reduce((sum, { volume }) => sum + volume / connections.length, 0);
    this.costUnit = dearest * this.unit;
    program.addColumns(Array.from(cost, (each) => ({ cost: each / dearest })));
    const metric = this.metricOf(
      NOMINAL,
      cost.map((each) => each / dearest),
    );
    this.metrics.push(metric);
    this.addSiteMetrics();
  }

  capacityIn({ values }: ProgramSolution): Float64Array {
    return values.map((value) => Math.max(0, value) * this.unit);
  }

  /** The states whose cuts hold the cost up. */
  bindingIn({ duals }: ProgramSolution): number[] {
    return this.stateOfRow.filter((_, row) => duals[row] > 1e-9);
  }

  /** Adds the state's cut at these prices if `capacity` breaks it. */
  cut(state: number, prices: Float64Array, capacity: Float64Array): boolean {
    const metric = this.metricOf(this.states[state], prices);
    if (!this.addIfBroken(state, metric, capacity)) return false;
    const lost = lostLinks(this.states[state]);
    const whole = lost.length === 0 && !this.states[state].exempt?.size;
    this.metrics.push(whole ? metric : this.metricOf(NOMINAL, this.bridged(lost, prices)));
    return true;
  }

  /** For each of the latest prices, adds the cut of the state that `capacity` fails most. */
  cutByKeptPrices(capacity: Float64Array): boolean {
    let added = false;
    for (const metric of this.metrics.slice(-Math.ceil(SEARCH_SIZE / this.states.length))) {
      const worth = priceOf(capacity, metric.prices);
      let [worst, most] = [-1, 0];
      this.states.forEach((state, index) => {
        let short = paidIn(state, metric) - worth;
        for (const { link, availability } of state.degraded)
          short += (1 - availability) * metric.prices[link] * capacity[link];
        if (short > most) [worst, most] = [index, short];
      });
      if (worst >= 0 && this.addIfBroken(worst, metric, capacity)) added = true;
    }
    return added;
  }

  private addIfBroken(state: number, metric: Metric, capacity: Float64Array): boolean {
    const prices = availableIn(this.states[state], metric.prices);
    const scale = prices.reduce((most, each) => Math.max(most, each), 0);
    const needed = paidIn(this.states[state], metric);
    // The margin is above the program's own tolerance, so no cut is added twice.
    if (scale === 0 || needed - priceOf(capacity, prices) <= 2e-6 * scale * this.unit) return false;
    const indices = [...prices.keys()].filter((link) => prices[link] > 0);
    this.program.addRows([
      { lower: needed / scale / this.unit, indices, values: indices.map((link) => prices[link] / scale) },
    ]);
    this.stateOfRow.push(state);
    return true;
  }

  private metricOf(state: State, prices: Float64Array): Metric {
    const { connections } = this.routes.problem;
    const paid = new Float64Array(connections.length);
    for (const { connection, path } of this.routes.cheapest(state, prices))
      paid[connection] = connections[connection].volume * priceOfPath(path, prices);
    return { prices, paid, total: paid.reduce((sum, each) => sum + each, 0) };
  }

  /** A site's links carry at least its own traffic. */
  private addSiteMetrics(): void {
    const { graph, connections } = this.routes.problem;
    if (graph.siteCount * connections.length > 10 * SEARCH_SIZE) return;
    for (let site = 0; site < graph.siteCount; site++) {
      const prices = new Float64Array(graph.linkCount);
      for (const arcs of [graph.outgoing, graph.incoming])
        for (const arc of arcsAt(arcs, site)) prices[linkOf(arc)] = 1;
      const paid = Float64Array.from(connections, ({ source, target, volume }) =>
        source === site || target === site ? volume : 0,
      );
      this.metrics.unshift({ prices, paid, total: paid.reduce((sum, each) => sum + each, 0) });
    }
  }

  /** Prices for use in other states: lost links cost as much as the way round them. */
  private bridged(lost: readonly number[], prices: Float64Array): Float64Array {
    const { graph } = this.routes.problem;
    const weights = Float64Array.from(graph.head, (_, arc) => prices[linkOf(arc)]);
    for (const link of lost) closeLink(weights, link);
    const [tree, bridged] = [new ShortestPathTree(graph), prices.slice()];
    for (const link of lost) {
      const around = tree.from(graph.head[reverseOf(2 * link)], weights).distance[graph.head[2 * link]];
      bridged[link] = around < Infinity ? around : 0;
    }
    return bridged;
  }
}

function paidIn({ owed, exempt }: State, { paid, total }: Metric): number {
  if (exempt) for (const connection of exempt) total -= paid[connection];
  return owed * total;
}
