/** Routings of single states for global rerouting, made without a linear program. */
import { closeLink, linkOf, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { routingWeights } from "../problem";
import type { Flow, Problem } from "../scheme";

/** A route's own cost counts this little beside that of channels still to be bought. */
const DETOUR_WEIGHT = 1e-3;

export function loadsOf({ cost }: Problem, flows: readonly Flow[]): Float64Array {
  const loads = new Float64Array(cost.length);
  for (const { path, channels } of flows) for (const arc of path) loads[linkOf(arc)] += channels;
  return loads;
}

/** Adds what `kept` leaves uncarried in the state, on free channels where it can, and raises `offered` where not. */
export function completeRouting(
  problem: Problem,
  state: number,
  kept: readonly Flow[],
  offered: Float64Array,
): Flow[] {
  const { graph, cost, capacity, connections } = problem;
  const base = routingWeights(cost);
  for (const link of problem.failures[state]?.links ?? []) closeLink(base, link);
  const flows = kept.filter(
    ({ path, channels }) => channels > 0 && path.every((arc) => base[arc] < Infinity),
  );
  const loads = loadsOf(problem, flows);
  const missing = connections.map(({ volume, exempt }) => (exempt.has(state) ? 0 : volume));
  for (const { connection, channels } of flows) missing[connection] -= channels;

  const tree = new ShortestPathTree(graph);
  const roomOn = (link: number) => offered[link] - loads[link];
  const weightOn = (link: number) =>
    roomOn(link) > 1e-7 ? DETOUR_WEIGHT : loads[link] < capacity[link] - 1e-7 ? 1 : 1 / DETOUR_WEIGHT;
  connections.forEach(({ source, target }, connection) => {
    while (missing[connection] > 1e-9) {
      const path: Path = tree.between(
        source,
        target,
        base.map((weight, arc) => weight * weightOn(linkOf(arc))),
      )!;
      const channels = Math.min(
        missing[connection],
        ...path.map((arc) => roomOn(linkOf(arc))).filter((room) => room > 1e-7),
      );
      for (const arc of path) loads[linkOf(arc)] += channels;
      flows.push({ connection, path, channels });
      missing[connection] -= channels;
    }
  });
  loads.forEach((load, link) => (offered[link] = Math.max(offered[link], load)));
  return flows;
}

/** The flows of the connections that are routed otherwise than with nothing failed. */
export function movedFlows(normal: readonly Flow[], inState: readonly Flow[]): Flow[] {
  const keyOf = ({ connection, path, channels }: Flow) => `${connection} ${path.join()} ${channels}`;
  const balance = new Map<string, { connection: number; count: number }>();
  for (const [flows, sign] of [
    [normal, 1],
    [inState, -1],
  ] as const)
    for (const flow of flows)
      balance.set(keyOf(flow), {
        connection: flow.connection,
        count: (balance.get(keyOf(flow))?.count ?? 0) + sign,
      });
  const moved = new Set(
    [...balance.values()].filter(({ count }) => count !== 0).map(({ connection }) => connection),
  );
  return inState.filter(({ connection }) => moved.has(connection));
}
