import type { Path } from "../../graph/graph";
import { freeCells, priceOfPath, routingOf, statesBreaking } from "./instance";
import type { Commodity, Flow, Instance, Routing } from "./instance";
import { LinkSearch } from "./link-search";

/** A state this many channels below a link's fullest has no say in its price. */
const DEPTH = 12;

/**
 * Whole channels by link and state, and what one more would cost. A link's spare capacity is softened to
 * log-sum-exp over the states, so that emptying one of several fullest states already counts as progress.
 */
export class SpareTable {
  cost = 0;
  /** Channels beyond the links' capacities. */
  excess = 0;
  /** By link: what the search takes a channel to cost. */
  private readonly linkPrice: Float64Array;
  private readonly working: Int32Array;
  private readonly spare: Int32Array;
  private readonly load: Int32Array;
  /** By cell: its part in the link's softened maximum, against the fullest state; `Infinity` where it is down. */
  private readonly weight: Float64Array;
  private readonly total: Float64Array;
  private readonly weightAtDepth = new Float64Array(DEPTH + 1);
  private readonly backupPrice: Float64Array;
  private readonly workingPrice: Float64Array;
  private readonly search: LinkSearch;
  private readonly overPrice: number;
  private softness = 1;

  constructor(private readonly instance: Instance) {
    const { linkCount } = instance.graph;
    this.linkPrice = instance.cost.slice();
    this.working = new Int32Array(linkCount);
    this.spare = new Int32Array(linkCount);
    this.weight = freeCells(instance);
    this.load = new Int32Array(this.weight.length);
    this.total = new Float64Array(linkCount);
    this.backupPrice = new Float64Array(linkCount);
    this.workingPrice = new Float64Array(linkCount);
    this.search = new LinkSearch(instance.graph);
    this.overPrice = 1 + instance.cost.reduce((sum, cost) => sum + cost, 0);
    this.soften(1);
  }

  /** In channels. */
  soften(softness: number): void {
    this.softness = softness;
    for (let depth = 0; depth < DEPTH; depth++) this.weightAtDepth[depth] = Math.exp(-depth / softness);
    for (let link = 0; link < this.total.length; link++) this.reweigh(link);
  }

  /** Makes offers as if each link cost `factor()` times as much. */
  distort(factor: () => number): void {
    this.instance.cost.forEach((cost, link) => (this.linkPrice[link] = cost * factor()));
  }

  /** Adds many channels, and looks over each link's states only once. */
  fill(flows: readonly Flow[]): void {
    for (const { routing, amount } of flows) {
      for (const arc of routing.working) this.resize(arc >> 1, this.working, amount);
      for (const cell of routing.cells) this.load[cell] += amount;
    }
    for (let link = 0; link < this.total.length; link++) {
      this.settle(link);
      this.reweigh(link);
    }
  }

  /** Adds or removes channels. */
  change({ working, cells }: Routing, by: number): void {
    const { load, weight, spare, total, weightAtDepth } = this;
    const linkCount = total.length;
    for (const arc of working) this.resize(arc >> 1, this.working, by);
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const link = cell % linkCount;
      const depth = spare[link] - (load[cell] += by);
      const changed = depth < 0 ? 0 : weightAtDepth[Math.min(DEPTH, depth)];
      total[link] += changed - weight[cell];
      weight[cell] = changed;
      // The fullest state may have changed.
      if (depth < 0 || depth === -by) this.settle(link);
    }
  }

  /** The working route of least price now, spare capacity aside. */
  cheapestWorking(commodity: Commodity, noise: () => number): Path | null {
    const prices = this.pricesOfWorking();
    for (let link = 0; link < prices.length; link++)
      prices[link] = prices[link] * noise() + commodity.barred[link];
    const price = this.search.run(commodity.source, commodity.target, prices);
    return price < Infinity ? this.search.path(commodity.source, commodity.target) : null;
  }

  /** One more channel on `working`, with its cheapest backups, if that adds less than `limit`. */
  offer(commodity: Commodity, working: Path, limit: number): { routing: Routing; price: number } | null {
    const { instance, search } = this;
    let price = priceOfPath(working, this.pricesOfWorking());
    if (price >= limit) return null;
    const states = statesBreaking(instance, commodity, working);
    const backups: Path[] = [];
    for (const state of states) {
      if (instance.backupPerState || backups.length === 0) {
        const prices = this.pricesOfBackup(commodity, instance.backupPerState ? [state] : states);
        price += search.run(commodity.source, commodity.target, prices, limit - price);
        if (price >= limit) return null;
        backups.push(search.path(commodity.source, commodity.target));
      } else backups.push(backups[0]);
    }
    return { routing: routingOf(instance, working, states, backups), price };
  }

  /** The softened cost, with a high price on each channel over capacity. */
  energy(): number {
    let sum = this.overPrice * this.excess;
    this.instance.cost.forEach((price, link) => {
      const softening = this.softness * Math.log(Math.max(1, this.total[link]));
      sum += price * (this.working[link] + this.spare[link] + softening);
    });
    return sum;
  }

  private isFull(link: number): boolean {
    return this.working[link] + this.spare[link] + 1 > this.instance.capacity[link];
  }

  private pricesOfWorking(): Float64Array {
    const { workingPrice, linkPrice } = this;
    for (let link = 0; link < workingPrice.length; link++)
      workingPrice[link] = linkPrice[link] + (this.isFull(link) ? this.overPrice : 0);
    return workingPrice;
  }

  private pricesOfBackup({ barred }: Commodity, states: readonly number[]): Float64Array {
    const { backupPrice, weight, total, linkPrice, softness } = this;
    const linkCount = total.length;
    backupPrice.set(barred);
    for (const state of states)
      for (let link = 0, row = state * linkCount; link < linkCount; link++)
        backupPrice[link] += weight[row + link];
    const growth = 1 / this.weightAtDepth[1] - 1;
    for (let link = 0; link < linkCount; link++) {
      if (backupPrice[link] === Infinity) continue;
      backupPrice[link] =
        linkPrice[link] * softness * Math.log(1 + (growth * backupPrice[link]) / total[link]);
      if (this.isFull(link) && states.some((state) => weight[state * linkCount + link] === 1))
        backupPrice[link] += this.overPrice;
    }
    return backupPrice;
  }

  private resize(link: number, part: Int32Array, by: number): void {
    const over = this.working[link] + this.spare[link] - Math.floor(this.instance.capacity[link]);
    part[link] += by;
    this.cost += by * this.instance.cost[link];
    this.excess += Math.max(0, over + by) - Math.max(0, over);
  }

  private settle(link: number): void {
    const { load } = this;
    const linkCount = this.total.length;
    const before = this.spare[link];
    let top = 0;
    for (let cell = link; cell < load.length; cell += linkCount) {
      if (load[cell] > top) top = load[cell];
    }
    if (top === before) return;
    this.resize(link, this.spare, top - before);
    this.reweigh(link);
  }

  private reweigh(link: number): void {
    const { load, weight, weightAtDepth } = this;
    const linkCount = this.total.length;
    const top = this.spare[link];
    let total = 0;
    for (let cell = link; cell < load.length; cell += linkCount)
      if (weight[cell] < Infinity) total += weight[cell] = weightAtDepth[Math.min(DEPTH, top - load[cell])];
    this.total[link] = total;
  }
}
