/** Valid tunnels for each connection on its own, and a bound that needs no linear program. */
import { closeLink, linkOf, weightOf, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Instance } from "./instance";
import { pricePath, type Candidate, type Prices } from "./path-price";
import { PathSearch } from "./path-search";
import { confined, merged, scaleToCarry } from "./repair";
import { shareOwed, type PlannedState } from "./states";
import { CONSTANT, scaledTunnel, totalSize, type SizedTunnel } from "./terms";

/** No formula of the shape can carry the connection in the state; unproven if the search was cut short. */
export interface Unserved {
  connection: number;
  state: PlannedState;
  isProven: boolean;
}

export function arcCosts({ problem }: Instance): Float64Array {
  return Float64Array.from(problem.graph.head, (_, arc) => problem.cost[linkOf(arc)]);
}

/** By connection: no tunnel costs less for a unit. */
export function leastPathCosts(instance: Instance, weights = arcCosts(instance)): number[] {
  const trees = new Map<number, Float64Array>();
  return instance.problem.connections.map(({ source, target, paths }) => {
    if (paths) return paths.reduce((least, path) => Math.min(least, weightOf(path, weights)), Infinity);
    const distance =
      trees.get(source) ?? new ShortestPathTree(instance.problem.graph).from(source, weights).distance;
    trees.set(source, distance);
    return distance[target];
  });
}

/**
 * Capacity is unlimited, so only wholly lost links matter: a formula must be 0 wherever its path is cut. Valid
 * formulae add up, so it is enough to find, for each state, one tunnel that carries something in it.
 */
export function startingTunnels(instance: Instance, shouldStop: () => boolean): SizedTunnel[][] | Unserved {
  const { problem, states } = instance;
  const costs = arcCosts(instance);
  const safeCosts = costs.map((cost, arc) => (states.leastAvailability[linkOf(arc)] > 0 ? cost : Infinity));
  const start: SizedTunnel[][] = [];
  for (const [connection, { volume }] of problem.connections.entries()) {
    const safe = shortPath(instance, connection, safeCosts);
    if (safe) {
      start.push([{ connection, path: safe, nominal: volume, size: new Map([[CONSTANT, volume]]) }]);
      continue;
    }
    let own: SizedTunnel[] = [];
    const served = new Set<string>();
    for (;;) {
      const { scale, unserved: state = states.nominal } = scaleToCarry(
        instance,
        connection,
        new Map(),
        totalSize(own),
      );
      if (scale < Infinity) {
        start.push(own.map((tunnel) => scaledTunnel(tunnel, scale)));
        break;
      }
      if (served.has(state.key)) return { connection, state, isProven: false };
      served.add(state.key);
      const { candidate, isComplete } = carrierIn(instance, connection, state, costs, shouldStop);
      const unit = candidate?.size && { connection, path: candidate.path, nominal: 1, size: candidate.size };
      const tunnel =
        unit && shareOwed(state, connection) > 0 && confined(instance, scaledTunnel(unit, volume));
      if (!tunnel) return { connection, state, isProven: isComplete && !candidate };
      own = merged([...own, tunnel]);
    }
  }
  return start;
}

function carrierIn(
  instance: Instance,
  connection: number,
  state: PlannedState,
  costs: Float64Array,
  shouldStop: () => boolean,
): { candidate?: Candidate; isComplete: boolean } {
  const { cost, connections } = instance.problem;
  const prices: Prices = {
    reserved: cost.map(() => 0),
    load: Array.from(cost, () => []),
    carried: connections.map((_, index) => (index === connection ? [{ state, price: 1 }] : [])),
  };
  const surviving = costs.slice();
  for (const { link, availability } of state.degraded) if (availability === 0) closeLink(surviving, link);
  const path = shortPath(instance, connection, surviving);
  const plainest: Instance = {
    ...instance,
    shape: { ...instance.shape, structure: "simple", range: "path" },
  };
  for (const attempt of path ? [plainest, instance] : []) {
    const candidate = path && pricePath(attempt, prices, connection, path, -1e-6);
    if (candidate?.size) return { candidate, isComplete: true };
  }
  const search = new PathSearch(instance, prices);
  for (let steps = 1000; ; steps *= 8) {
    const { candidates, leastPrice } = search.cheapest(connection, () => false, { steps, shouldStop });
    const isComplete = leastPrice > -Infinity;
    if (candidates.length > 0 || isComplete || shouldStop()) return { candidate: candidates[0], isComplete };
  }
}

/** The cheapest allowed path or, if that has too many links, the one of fewest. */
function shortPath({ problem }: Instance, connection: number, weights: Float64Array): Path | null {
  const { source, target, paths } = problem.connections[connection];
  if (paths) {
    const open = paths.filter((path) => weightOf(path, weights) < Infinity);
    return open.sort((a, b) => weightOf(a, weights) - weightOf(b, weights))[0] ?? null;
  }
  const tree = new ShortestPathTree(problem.graph);
  const { maxHops = Infinity } = problem;
  const cheapest = tree.between(source, target, weights);
  if (!cheapest || cheapest.length <= maxHops) return cheapest;
  const hops = weights.map((weight) => (weight < Infinity ? 1 : Infinity));
  const fewest = tree.between(source, target, hops);
  return fewest && fewest.length <= maxHops ? fewest : null;
}
