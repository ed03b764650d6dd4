/**
 * What prices on the fibres' cells prove. Any prices give a valid bound. Each demand pays for its cheapest mix of whole
 * carriers on walks that their modes get through; only contiguity and continuity of the spectrum are dropped.
 */
import { groupBy } from "../../model/group-by";
import type { Budget } from "../budget";
import { relaxedDistance } from "../rwa/bound";
import { meetsLimits } from "../rwa/limits";
import { Router } from "../rwa/router";
import { Cover, type Offer } from "./cover";
import type { Goal } from "./description";
import type { Proof } from "./details";
import type { LayoutPool } from "./pool";
import { commonStep, type FlexProblem, type FlexRequest } from "./problem";
import { ReachSearch, routeTo } from "./reach-search";

/** Rounding errors must never tighten a bound. */
const SLACK = 1e-7;

/** Sources × links × modes. Above this, searching with reach under prices takes seconds each time. */
const MAX_REACH_WORK = 1_500_000;

/** Keeps the strongest certificate that it has evaluated. It speaks of the requests and the pins. */
export class FlexBound {
  /** In Gb/s, slots or money. */
  value: number;
  /** By fibre: the cells that pins take. */
  readonly pinned: Float64Array;
  /** Too large to follow reach under prices: every mode is then taken to reach. */
  readonly isLarge: boolean;
  private prices: Float64Array | null = null;
  private ignoresReach = false;
  /** Every plan's objective, without its pins, is a multiple of this, unless it is 0. */
  private readonly quantum: number;
  private readonly cover = new Cover();

  constructor(
    readonly problem: FlexProblem,
    readonly goal: Goal,
    private readonly onImproved: () => void,
  ) {
    const { pins, requests, reach, slotsPerCell } = problem;
    this.pinned = new Float64Array(problem.fibres.count);
    for (const { route, first, end } of pins.ranges)
      for (const fibre of route) this.pinned[fibre] += (end - first) / slotsPerCell;
    const { modes } = reach;
    const sources = new Set(requests.map(({ source }) => source)).size;
    this.isLarge = sources * problem.links.length * modes.length > MAX_REACH_WORK;
    if (goal === "most-traffic") {
      this.value = requests.reduce((sum, { gbps }) => sum + gbps, pins.gbps);
      this.quantum = commonStep([...requests, ...modes].map(({ gbps }) => gbps));
    } else if (goal === "least-cost") {
      this.value = pins.price;
      this.quantum = commonStep(modes.flatMap((mode) => [2 * mode.price, reach.regeneratorPrice(mode)]));
    } else {
      this.value = pins.ranges.reduce((most, { end }) => Math.max(most, end), 0);
      this.quantum = slotsPerCell;
    }
  }

  /** The cheapest routes met on the way join the pool. False if the budget ran out first. */
  evaluate(prices: Float64Array, pool: LayoutPool | null, budget: Budget): boolean {
    const { problem, goal, cover } = this;
    const ignoresReach = this.isLarge && (goal !== "least-cost" || prices.some((price) => price > 0));
    const equipment = problem.reach.modes.map(({ price }) => (goal === "least-cost" ? 2 * price : 0));
    const byMode = ignoresReach
      ? problem.requests.map(() => equipment)
      : this.costsByMode(prices, pool, budget);
    if (!byMode) return false;
    const router = new Router(problem, prices);
    let [total, widest] = [0, 0];
    for (const [index, request] of problem.requests.entries()) {
      const isPlain = request.protection === "none" && !request.limits && !request.avoidance;
      const distance = isPlain && !ignoresReach ? 0 : relaxedDistance(router, request);
      cover.solve(this.offersOf(request, byMode[index], distance), request.steps);
      total +=
        goal === "most-traffic"
          ? cover.mostProfitable(request.steps, problem.stepGbps, request.gbps).profit
          : cover.costs[request.steps];
      const widths = problem.reach.modes.map(({ slots }, mode) =>
        byMode[index][mode] < Infinity ? slots : Infinity,
      );
      widest = Math.max(widest, Math.min(...widths));
      if (!budget.spend(router.takeWork() + 10 * request.steps)) return false;
    }
    const value = this.valueOf(prices, total, widest);
    if (goal === "most-traffic" ? value < this.value : value > this.value) {
      this.value = value;
      this.prices = prices.slice();
      this.ignoresReach = ignoresReach;
      this.onImproved();
    }
    return true;
  }

  isMetBy(objective: number): boolean {
    return Math.abs(objective - this.value) <= 1e-6 + 1e-9 * this.value;
  }

  proof(): Proof | null {
    const { prices, goal, value: bound, ignoresReach } = this;
    if (!prices) return null;
    const { links, fibres, slotsPerCell } = this.problem;
    const priceOf = (arc: number) => prices[arc >> fibres.arcShift] / slotsPerCell / (fibres.folded ? 2 : 1);
    const slotPrices = links.map(({ id }, link) => ({
      link: id,
      ab: priceOf(2 * link),
      ba: priceOf(2 * link + 1),
    }));
    return { goal, bound, ignoresReach, slotPrices: slotPrices.filter(({ ab, ba }) => ab + ba > 0) };
  }

  /** By request, then by mode: the least that one route costs. */
  private costsByMode(prices: Float64Array, pool: LayoutPool | null, budget: Budget): number[][] | null {
    const { problem } = this;
    const { requests, reach, fibres, options } = problem;
    const paysEquipment = this.goal === "least-cost";
    const search = new ReachSearch(problem.graph, reach.mayRegenerate);
    const perSlot = prices.map((price) => price / problem.slotsPerCell);
    const weights = [false, true].map((duplex) => fibres.arcWeights(perSlot, duplex));
    const costs = requests.map((): number[] => []);
    const spend = (work: number) => budget.spend(work);
    const starts = groupBy(
      requests.keys(),
      (index) => 2 * requests[index].source + Number(requests[index].duplex),
    );
    for (const group of starts.values()) {
      const { source, duplex } = requests[group[0]];
      const most =
        group.reduce((max, index) => Math.max(max, requests[index].regenerators), 0) + options.regenerators;
      for (const mode of reach.modes) {
        const price = paysEquipment ? reach.regeneratorPrice(mode) : 0;
        if (!search.from(source, weights[Number(duplex)], mode, { most, price }, spend)) return null;
        for (const index of group) {
          const request = requests[index];
          const label = search.cheapest(request.target, request.regenerators + options.regenerators);
          costs[index].push(label ? label.cost + (paysEquipment ? 2 * mode.price : 0) : Infinity);
          const path = pool && label && request.protection === "none" && !request.avoidance && routeTo(label);
          const routes = path && [fibres.routeOf(path, duplex)];
          if (routes && meetsLimits(routes, request, problem)) spend(pool.add(index, routes));
        }
      }
    }
    return costs;
  }

  /** `distance` is the least price of one cell on routes that keep apart and to their limits, whatever the reach. */
  private offersOf(request: FlexRequest, byMode: readonly number[], distance: number): Offer[] {
    const { reach, stepGbps, slotsPerCell } = this.problem;
    const routes = request.protection === "none" ? 1 : 2;
    return reach.modes.flatMap(({ gbps }, mode) => {
      if (byMode[mode] === Infinity) return [];
      let [cost, slots, price] = [Infinity, Infinity, Infinity];
      reach.modes.forEach((other, index) => {
        if (other.gbps < gbps || byMode[index] === Infinity) return;
        cost = Math.min(cost, byMode[index]);
        slots = Math.min(slots, other.slots);
        price = Math.min(price, this.goal === "least-cost" ? 2 * other.price : 0);
      });
      return {
        steps: Math.ceil(gbps / stepGbps - 1e-9),
        cost: Math.max(routes * cost, routes * price + (slots / slotsPerCell) * distance),
      };
    });
  }

  private valueOf(prices: Float64Array, total: number, widestSlots: number): number {
    const { cells, pins, slotsPerCell } = this.problem;
    const { quantum, pinned } = this;
    const supply = (width: number) =>
      prices.reduce(
        (sum, price, f) => (price > 0 ? sum + price * (Math.min(width, cells[f]) - pinned[f]) : sum),
        0,
      );
    if (this.goal === "most-traffic") {
      const most = total + supply(Infinity);
      return pins.gbps + (quantum > 0 ? quantum * Math.floor((most / quantum) * (1 + SLACK) + SLACK) : most);
    }
    if (this.goal === "least-cost") {
      const least = total - supply(Infinity);
      return (
        pins.price + (quantum > 0 ? quantum * Math.ceil((least / quantum) * (1 - SLACK) - SLACK) : least)
      );
    }
    let [low, high] = [0, 2 ** 24];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (supply(middle) < total * (1 - SLACK) - SLACK * 1e-3) low = middle + 1;
      else high = middle;
    }
    return Math.max(widestSlots, low * slotsPerCell);
  }
}
