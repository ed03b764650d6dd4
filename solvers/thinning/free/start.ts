/** A design that is valid in every state without any program: cheapest paths, detours round outages, then capacity. */
import { closeLink, linkOf, weightOf } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { owedVolume, type Design, type Problem, type Tunnel } from "../problem";
import { Draft } from "./draft";
import { arcWeights, Routes } from "./routes";

/** Each connection whole on its cheapest allowed path. */
export function cheapestTunnels(problem: Problem): Tunnel[] {
  const weights = arcWeights(problem.cost);
  const routes = new Routes(problem);
  const tree = new ShortestPathTree(problem.graph);
  return problem.connections.map((entry, connection) => {
    if (tree.root !== entry.source) tree.from(entry.source, weights);
    const free = entry.paths ? null : tree.path(entry.target);
    const path =
      free && free.length <= (problem.maxHops ?? Infinity) ? free : routes.cheapest(entry, weights);
    if (!path) throw new Error(`Connection ${connection} has no allowed path.`);
    return { connection, path, nominal: entry.volume };
  });
}

export function unprotectedCost(problem: Problem, cheapest = cheapestTunnels(problem)): number {
  const weights = arcWeights(problem.cost);
  return cheapest.reduce((sum, { path, nominal }) => sum + nominal * weightOf(path, weights), 0);
}

/** Copies of `tunnels`, enlarged and added to until those that survive each state can carry what it owes. */
export function survivingTunnels(problem: Problem, tunnels: readonly Tunnel[], thickening = 1): Tunnel[] {
  const own = problem.connections.map((): Tunnel[] => []);
  const connectionsOn = Array.from(problem.cost, () => new Set<number>());
  const add = ({ connection, path, nominal }: Tunnel) => {
    own[connection].push({ connection, path, nominal });
    for (const arc of path) connectionsOn[linkOf(arc)].add(connection);
  };
  tunnels.forEach(add);
  const routes = new Routes(problem);
  const cover = (connection: number, owed: number, weights: Float64Array, growth: number) => {
    const alive = own[connection].filter(({ path }) => weightOf(path, weights) < Infinity);
    const missing = alive.reduce((rest, { nominal }) => rest - nominal, owed / growth);
    if (missing <= 0) return;
    if (alive.length > 0) return void (alive[0].nominal += missing);
    const path = routes.cheapest(problem.connections[connection], weights);
    if (!path) throw new Error(`Connection ${connection} is cut off in a state that owes it traffic.`);
    add({ connection, path, nominal: missing });
  };
  const whole = arcWeights(problem.cost);
  problem.connections.forEach(({ volume }, connection) => cover(connection, volume, whole, 1));
  for (const state of problem.states) {
    const lost = state.degraded.filter(({ availability }) => availability === 0);
    if (lost.length === 0) continue;
    const weights = whole.slice();
    for (const { link } of lost) closeLink(weights, link);
    for (const connection of new Set(lost.flatMap(({ link }) => [...connectionsOn[link]])))
      cover(connection, owedVolume(problem, connection, state), weights, thickening);
  }
  return own.flat();
}

/** Valid under plain thinning, and in whole modules. `tunnels` may be any guess at the nominal sizes. */
export function validStart(problem: Problem, tunnels: readonly Tunnel[] = cheapestTunnels(problem)): Design {
  const draft = new Draft(problem, survivingTunnels(problem, tunnels));
  problem.states.forEach((_, state) => draft.adopt(state, draft.thin(state, draft.capacity)));
  return draft.design();
}
