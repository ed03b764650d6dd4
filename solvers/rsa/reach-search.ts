import { MinHeap } from "../graph/heap";
import type { Graph, Path, Weights } from "../graph/graph";
import type { Mode } from "../optics/reach";

interface Label {
  parent: Label | null;
  /** −1 at the source and at a regenerator. */
  arc: number;
  site: number;
  cost: number;
  regenerators: number;
  /** Since the last transmitter. */
  strain: number;
}

/** Among labels of one cost, the least worn go first and so rule out the rest. */
const TIE_BREAK = 1e-12;

/**
 * The cheapest walks from one site that a mode gets through with so many regenerators, by label setting. A walk may
 * visit a site twice to reach a regenerator, so no route is cheaper.
 */
export class ReachSearch {
  /** By site: the labels that no other beats. */
  private readonly settled: Label[][];
  private readonly heap = new MinHeap();

  constructor(
    private readonly graph: Graph,
    private readonly mayRegenerate: Uint8Array,
  ) {
    this.settled = Array.from({ length: graph.siteCount }, () => []);
  }

  /** A hop costs its weight for each slot of the mode. False if `spend` refuses the work. */
  from(
    source: number,
    weights: Weights,
    mode: Mode,
    regenerators: { most: number; price: number },
    spend: (work: number) => boolean,
  ): boolean {
    const { settled, heap } = this;
    const { head, outgoing } = this.graph;
    const labels: Label[] = [];
    const offer = (
      parent: Label | null,
      arc: number,
      site: number,
      cost: number,
      used: number,
      strain: number,
    ) => {
      if (isBeaten(settled[site], cost, used, strain)) return;
      heap.push(cost + TIE_BREAK * (used + strain), labels.length);
      labels.push({ parent, arc, site, cost, regenerators: used, strain });
    };
    for (const list of settled) list.length = 0;
    heap.clear();
    offer(null, -1, source, 0, 0, 0);
    while (heap.size > 0) {
      const label = labels[heap.pop()];
      const { site, cost, regenerators: used, strain } = label;
      if (isBeaten(settled[site], cost, used, strain)) continue;
      if (!spend(40 + 4 * settled[site].push(label))) return false;
      if (used < regenerators.most && this.mayRegenerate[site])
        offer(label, -1, site, cost + regenerators.price, used + 1, 0);
      for (let at = outgoing.first[site]; at < outgoing.first[site + 1]; at++) {
        const arc = outgoing.arcs[at];
        const further = strain + mode.strain[arc >> 1];
        if (further <= 1 && weights[arc] < Infinity)
          offer(label, arc, head[arc], cost + mode.slots * weights[arc], used, further);
      }
    }
    return true;
  }

  cheapest(target: number, mostRegenerators: number): Label | undefined {
    let best: Label | undefined;
    for (const label of this.settled[target])
      if (label.regenerators <= mostRegenerators && (!best || label.cost < best.cost)) best = label;
    return best;
  }
}

function isBeaten(rivals: readonly Label[], cost: number, regenerators: number, strain: number): boolean {
  for (let index = rivals.length - 1; index >= 0; index--) {
    const rival = rivals[index];
    if (rival.strain <= strain && rival.regenerators <= regenerators && rival.cost <= cost) return true;
  }
  return false;
}

/** Null if the walk visits a site twice. */
export function routeTo(last: Label): Path | null {
  const path: Path = [];
  const sites: number[] = [];
  for (let label = last; label.parent; label = label.parent) {
    if (label.arc < 0) continue;
    if (sites.includes(label.site)) return null;
    sites.push(label.site);
    path.push(label.arc);
  }
  return path.reverse();
}
