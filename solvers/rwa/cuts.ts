import type { Budget } from "../budget";
import { reverseOf } from "../graph/graph";
import { ShortestPathTree } from "../graph/shortest-paths";
import type { Problem } from "./problem";

const MAX_CENTRES = 100;

/**
 * Prices of 1 on the most overloaded cut that rough prices point to. A cut often proves all that the flow
 * relaxation can, long before the prices settle. The cuts tried surround the sites nearest, by price, to a centre.
 */
export function tightestCut(
  problem: Problem,
  prices: Float64Array,
  capacities: Float64Array,
  budget: Budget,
): Float64Array {
  const { graph, fibres, requests } = problem;
  const { siteCount, head } = graph;
  const tree = new ShortestPathTree(graph);
  const weights = fibres.arcWeights(prices, false);
  const best = { load: 0, prices: new Float64Array(fibres.count) };

  for (let centre = 0; centre < siteCount; centre += Math.ceil(siteCount / MAX_CENTRES)) {
    if (!budget.spend(20 * (graph.linkCount + siteCount) + 4 * requests.length)) break;
    const { distance } = tree.from(centre, weights);
    const rank = new Int32Array(siteCount);
    [...rank.keys()]
      .sort((one, other) => distance[one] - distance[other] || 0)
      .forEach((site, at) => (rank[site] = at));

    // Cut `k` has the sites of rank up to `k` inside. These hold the change from one cut to the next.
    const [lightpaths, channels] = [new Float64Array(siteCount), new Float64Array(siteCount)];
    const addIfLeaving = (changes: Float64Array, from: number, to: number, amount: number) => {
      if (rank[from] > rank[to]) return;
      changes[rank[from]] += amount;
      changes[rank[to]] -= amount;
    };
    for (const { source, target, duplex, protection, circuits } of requests) {
      const count = protection === "none" ? circuits : 2 * circuits;
      addIfLeaving(lightpaths, source, target, count);
      if (duplex) addIfLeaving(lightpaths, target, source, count);
    }
    for (const arc of graph.outgoing.arcs) {
      addIfLeaving(channels, head[reverseOf(arc)], head[arc], capacities[arc >> fibres.arcShift]);
      addIfLeaving(lightpaths, head[reverseOf(arc)], head[arc], problem.fixed.load[arc >> fibres.arcShift]);
    }

    let tightest = -1;
    for (let cut = 0, leaving = 0, offered = 0; cut < siteCount - 1; cut++) {
      leaving += lightpaths[cut];
      offered += channels[cut];
      if (offered === 0 || leaving / offered <= best.load) continue;
      best.load = leaving / offered;
      tightest = cut;
    }
    if (tightest < 0) continue;
    best.prices.fill(0);
    for (const arc of graph.outgoing.arcs) {
      const fibre = arc >> fibres.arcShift;
      if (rank[head[reverseOf(arc)]] <= tightest && rank[head[arc]] > tightest && capacities[fibre] > 0)
        best.prices[fibre] = 1;
    }
  }
  return best.prices;
}
