/**
 * The cheapest path when each reward's links meet at one site: Dijkstra's algorithm from link to link, where a turn
 * pays for its site's rewards (Pióro, Fouquet, Nace and Poss, EC.6.1). Ignores hop limits.
 */
import { arcsAt, linkOf, type Graph, type Path } from "../../graph/graph";
import { MinHeap } from "../../graph/heap";
import type { Connection } from "../problem";
import type { Prices, Reward } from "./prices";
import { withoutLoops } from "./routes";

const NO_ARC = -1;

/** Null if some reward's links share no site, or there is no path. */
export function cheapestByTurns(graph: Graph, { source, target }: Connection, prices: Prices): Path | null {
  const rewardsAt = rewardsBySite(graph, prices.rewards);
  if (!rewardsAt) return null;
  const turnLoss = (site: number, from: number, to: number) =>
    (rewardsAt.get(site) ?? []).reduce(
      (sum, { lengths, level, weight }) =>
        sum + weight * Math.min(level, (lengths.get(linkOf(from)) ?? 0) + (lengths.get(linkOf(to)) ?? 0)),
      0,
    );
  const distance = new Float64Array(graph.head.length).fill(Infinity);
  const previous = new Int32Array(graph.head.length);
  const heap = new MinHeap();
  const leave = (site: number, from: number, reached: number) => {
    for (const arc of arcsAt(graph.outgoing, site)) {
      const arrival = graph.head[arc] === target ? turnLoss(target, arc, NO_ARC) : 0;
      const through = reached + prices.nominal[linkOf(arc)] + turnLoss(site, from, arc) + arrival;
      if (through >= distance[arc]) continue;
      distance[arc] = through;
      previous[arc] = from;
      heap.push(through, arc);
    }
  };
  leave(source, NO_ARC, 0);
  while (heap.size > 0) {
    const reached = heap.minKey;
    const arc = heap.pop();
    if (reached > distance[arc]) continue;
    if (graph.head[arc] === target) {
      const walk: Path = [];
      for (let at = arc; at !== NO_ARC; at = previous[at]) walk.unshift(at);
      // One turn at a site never costs more than two, so cutting a loop keeps the walk cheapest.
      return withoutLoops(graph, source, walk);
    }
    leave(graph.head[arc], arc, reached);
  }
  return null;
}

function rewardsBySite(graph: Graph, rewards: readonly Reward[]): Map<number, Reward[]> | null {
  const endsOf = (link: number) => [graph.head[2 * link], graph.head[2 * link + 1]];
  const bySite = new Map<number, Reward[]>();
  for (const reward of rewards) {
    const links = [...reward.lengths.keys()];
    if (links.length === 0) continue;
    const site = endsOf(links[0]).find((end) => links.every((link) => endsOf(link).includes(end)));
    if (site === undefined) return null;
    bySite.set(site, [...(bySite.get(site) ?? []), reward]);
  }
  return bySite;
}
