/**
 * Label-setting over working routes, with dominance on length and failure set and a cut-off on length:
 * Pióro, Śliwiński, Zagożdżon, Dzida and Ogryczak, "Path generation issues for survivable network design".
 * Exact, and exponential at worst.
 *
 * The cut-off is sharpened by what a label must still pay: its states so far, and the cheapest way on to the
 * target where each arc also pays for the states first met on it. With single failures and a backup per
 * state that estimate is exact, and the search is the paper's Dijkstra case.
 */
import type { Path } from "../../../graph/graph";
import { MinHeap } from "../../../graph/heap";
import { ShortestPathTree } from "../../../graph/shortest-paths";
import type { Commodity, Instance } from "../instance";
import type { PathPrices, Priced } from "./pricer";

export interface Label {
  site: number;
  arc: number;
  parent: Label | null;
  length: number;
  states: readonly number[];
  /** What its states cost at least. */
  surcharge: number;
}

export function pathTo(end: Label): Path {
  const path: Path = [];
  for (let label = end; label.parent; label = label.parent) path.push(label.arc);
  return path.reverse();
}

function visits(end: Label, site: number): boolean {
  for (let label: Label | null = end; label; label = label.parent) if (label.site === site) return true;
  return false;
}

export const dominates = (one: Label, other: Label): boolean =>
  one.length <= other.length &&
  one.states.length <= other.states.length &&
  one.states.every((state) => other.states.includes(state));

export class LabelSearch {
  private readonly toTarget: ShortestPathTree;
  private readonly arcPrices: Float64Array;
  private readonly heap = new MinHeap();
  /** Where each link can fail alone, no path's states include another's. */
  private readonly canDominate: boolean;

  constructor(
    private readonly instance: Instance,
    private readonly shouldStop: () => boolean,
    private readonly maxLabels: number,
  ) {
    this.toTarget = new ShortestPathTree(instance.graph);
    this.arcPrices = new Float64Array(2 * instance.graph.linkCount);
    this.canDominate = !instance.statesOf.every((states) =>
      states.some((state) => instance.states[state].length === 1),
    );
  }

  /** `jointPrice` is what a set of states costs, where that can be more than the sum of their prices. */
  cheapest(
    commodity: Commodity,
    prices: PathPrices,
    limit: number,
    jointPrice?: (states: readonly number[], limit: number) => number,
  ): Priced<Path> {
    const { graph, statesOf } = this.instance;
    const { first, arcs } = graph.outgoing;
    const { heap } = this;
    const ahead = this.pricesAhead(commodity, prices);
    const labels: Label[] = [
      { site: commodity.source, arc: -1, parent: null, length: 0, states: [], surcharge: 0 },
    ];
    const settled: Label[][] = [];
    let found: Path | null = null;
    heap.clear();
    heap.push(ahead[commodity.source], 0);
    for (let count = 1; heap.size > 0 && heap.minKey < limit; count++) {
      if (count > this.maxLabels || (count % 512 === 0 && this.shouldStop()))
        return { found, floor: heap.minKey };
      const label = labels[heap.pop()];
      const { site, length, states } = label;
      if (this.canDominate) {
        if ((settled[site] ??= []).some((other) => dominates(other, label))) continue;
        settled[site].push(label);
      }
      if (jointPrice && states.length > 1) label.surcharge = jointPrice(states, limit - length - ahead[site]);
      if (length + label.surcharge + ahead[site] >= limit) continue;
      if (site === commodity.target) {
        found = pathTo(label);
        limit = length + label.surcharge;
        continue;
      }
      for (let at = first[site]; at < first[site + 1]; at++) {
        const arc = arcs[at];
        const next = graph.head[arc];
        const longer = length + prices.links[arc >> 1] + commodity.barred[arc >> 1];
        if (longer + label.surcharge + ahead[next] >= limit || visits(label, next)) continue;
        const met = states.slice();
        let { surcharge } = label;
        for (const state of statesOf[arc >> 1]) {
          if (met.includes(state) || commodity.exempt.has(state)) continue;
          met.push(state);
          surcharge += prices.states[state];
        }
        const estimate = longer + surcharge + ahead[next];
        if (estimate < limit)
          heap.push(
            estimate,
            labels.push({ site: next, arc, parent: label, length: longer, states: met, surcharge }) - 1,
          );
      }
    }
    return { found, floor: limit };
  }

  private pricesAhead({ barred, target }: Commodity, prices: PathPrices): Float64Array {
    const { arcPrices } = this;
    const { firstMetOn } = this.instance;
    for (let arc = 0; arc < arcPrices.length; arc++) {
      arcPrices[arc] = prices.links[arc >> 1] + barred[arc >> 1];
      for (const state of firstMetOn[arc]) arcPrices[arc] += prices.states[state];
    }
    return this.toTarget.to(target, arcPrices).distance;
  }
}
