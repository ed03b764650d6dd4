/**
 * The cheapest simple paths under any prices, depth first. A price never falls as its path grows, so a branch ends
 * once its price and a shortest way on reach the limit. Exponential at worst: the problem is NP-hard.
 */
import type { Budget } from "../../budget";
import { arcsAt, linkOf, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Connection, Problem } from "../problem";
import { fullReward, linearLengths, priceOf, type PricedPath, type Prices, type Pricing } from "./prices";
import { arcWeights, fixedPathsOf } from "./routes";

export interface SearchLimits {
  /** Only paths with a price under this are listed. */
  below?: number;
  /** The cheapest this many. */
  count?: number;
  budget?: Budget;
}

export function negativePaths(
  problem: Problem,
  connection: Connection,
  prices: Prices,
  { below = -1e-9, count = Infinity, budget }: SearchLimits = {},
): Pricing {
  const byPrice = (one: PricedPath, other: PricedPath) => one.price - other.price;
  const paths: PricedPath[] = [];
  let limit = below;
  const keep = (path: Path, price: number) => {
    if (price >= limit) return;
    if (paths.push({ path: [...path], price }) < count) return;
    paths.sort(byPrice).length = count;
    limit = paths[count - 1].price;
  };
  const fixed = fixedPathsOf(problem, connection);
  for (const path of fixed ?? []) keep(path, priceOf(path, prices));
  const { complete, floor } = fixed
    ? { complete: true, floor: -Infinity }
    : explore(problem, connection, prices, { keep, limit: () => limit, budget });
  paths.sort(byPrice);
  return { paths, complete, floor: complete ? (paths[0]?.price ?? below) : floor };
}

interface Visitor {
  keep(path: Path, price: number): void;
  limit(): number;
  budget?: Budget;
}

function explore(
  problem: Problem,
  { source, target }: Connection,
  prices: Prices,
  { keep, limit, budget }: Visitor,
) {
  const { graph, maxHops = Infinity } = problem;
  const { separate, under } = linearLengths(prices);
  const distanceTo = (byLink: Float64Array) =>
    new ShortestPathTree(graph).to(target, arcWeights(byLink)).distance;
  const [separateLeft, underLeft] = [distanceTo(separate), distanceTo(under)];
  const hopsLeft = distanceTo(new Float64Array(graph.linkCount).fill(1));

  const shared = prices.rewards.filter(({ lengths }) => lengths.size > 1);
  const rewardsAt = Array.from({ length: graph.linkCount }, () => [] as { reward: number; loss: number }[]);
  shared.forEach(({ lengths, weight }, reward) => {
    for (const [link, length] of lengths) rewardsAt[link].push({ reward, loss: weight * length });
  });
  /** By reward: what the path still earns of it; below 0 once it is used up. */
  const earned = Float64Array.from(shared, ({ level, weight }) => weight * level);
  const promise = (arc: number) => under[linkOf(arc)] + underLeft[graph.head[arc]];
  const ordered: number[][] = [];
  const visited = new Uint8Array(graph.siteCount);
  const path: Path = [];

  const visit = (site: number, price: number, underPrice: number): boolean => {
    if (site === target) {
      keep(path, price);
      return true;
    }
    visited[site] = 1;
    ordered[site] ??= [...arcsAt(graph.outgoing, site)]
      .filter((arc) => promise(arc) < Infinity)
      .sort((one, other) => promise(one) - promise(other));
    for (const arc of ordered[site]) {
      const next = graph.head[arc];
      if (underPrice + promise(arc) >= limit()) break;
      if (visited[next] || path.length + 1 + hopsLeft[next] > maxHops) continue;
      const link = linkOf(arc);
      if (budget?.spend(4 + rewardsAt[link].length) === false) return false;
      let nextPrice = price + separate[link];
      for (const { reward, loss } of rewardsAt[link]) {
        nextPrice += Math.max(0, Math.min(loss, earned[reward]));
        earned[reward] -= loss;
      }
      path.push(arc);
      if (nextPrice + separateLeft[next] < limit() && !visit(next, nextPrice, underPrice + under[link]))
        return false;
      path.pop();
      for (const { reward, loss } of rewardsAt[link]) earned[reward] += loss;
    }
    visited[site] = 0;
    return true;
  };
  const start = -fullReward(prices);
  return { complete: visit(source, start, start), floor: start + underLeft[source] };
}
