/** The paths that a problem allows, numbered as they are found, and the cheapest of them under link prices. */
import { InputError } from "../../../model/errors";
import { closeLink, linkOf, reverseOf, weightOf, type Path, type Weights } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { routingWeights } from "../../survivability/problem";
import type { Problem, State } from "../problem";

export const NOMINAL: State = { degraded: [], owed: 1 };

export interface Route {
  connection: number;
  path: Path;
}

export const lostLinks = ({ degraded }: State): number[] =>
  degraded.flatMap(({ link, availability }) => (availability === 0 ? link : []));

/** By link: what is left of `capacity` in the state. */
export function availableIn({ degraded }: State, capacity: Float64Array): Float64Array {
  const available = capacity.slice();
  for (const { link, availability } of degraded) available[link] *= availability;
  return available;
}

export function priceOfPath(path: Path, prices: Float64Array): number {
  let sum = 0;
  for (const arc of path) sum += prices[linkOf(arc)];
  return sum;
}

export class Routes {
  readonly all: Route[] = [];
  /** By hash, or the next free key after it. */
  private readonly numbers = new Map<number, number>();
  private readonly bySource = new Map<number, number[]>();
  private readonly tree: ShortestPathTree;

  constructor(readonly problem: Problem) {
    this.tree = new ShortestPathTree(problem.graph);
    problem.connections.forEach(
      ({ source }, index) => this.bySource.get(source)?.push(index) ?? this.bySource.set(source, [index]),
    );
  }

  numberOf(route: Route): number {
    const { connection, path } = route;
    let hash = Math.imul(connection + 1, 0x9e3779b1);
    for (const arc of path) hash = Math.imul(hash ^ arc, 0x01000193);
    for (let key = hash >> 2; ; key++) {
      const number = this.numbers.get(key);
      if (number === undefined) return this.numbers.set(key, this.all.push(route) - 1).get(key)!;
      const known = this.all[number];
      const alike = known.connection === connection && known.path.length === path.length;
      if (alike && known.path.every((arc, hop) => arc === path[hop])) return number;
    }
  }

  /** The cheapest surviving path of each `wanted` connection that the state does not exempt. */
  cheapest(state: State, prices: Float64Array, wanted?: (connection: number) => boolean): Route[] {
    const { connections, maxHops = Infinity } = this.problem;
    const weights = routingWeights(prices);
    for (const link of lostLinks(state)) closeLink(weights, link);
    const found: Route[] = [];
    for (const [source, members] of this.bySource) {
      let tree: ShortestPathTree | undefined;
      let limited: ((target: number) => Path | null) | undefined;
      for (const connection of members) {
        if (state.exempt?.has(connection) || (wanted && !wanted(connection))) continue;
        const { target, paths } = connections[connection];
        let path = paths
          ? lightest(paths, weights, maxHops)
          : (tree ??= this.tree.from(source, weights)).path(target);
        if (path && path.length > maxHops) path = (limited ??= this.withinHops(source, weights))(target);
        if (!path) throw new InputError("A demand has no allowed path in a state that owes it traffic.");
        found.push({ connection, path });
      }
    }
    return found;
  }

  /** Bellman and Ford's rounds, one per hop. Only strict gains count, which keeps the paths simple. */
  private withinHops(source: number, weights: Weights) {
    const { graph, maxHops = 0 } = this.problem;
    let distance = new Float64Array(graph.siteCount).fill(Infinity);
    distance[source] = 0;
    const lastArcs = Array.from({ length: maxHops }, () => {
      const [next, lastArc] = [distance.slice(), new Int32Array(graph.siteCount).fill(-1)];
      for (const arc of graph.outgoing.arcs) {
        const through = distance[graph.head[reverseOf(arc)]] + weights[arc];
        if (through >= next[graph.head[arc]]) continue;
        next[graph.head[arc]] = through;
        lastArc[graph.head[arc]] = arc;
      }
      distance = next;
      return lastArc;
    });
    return (target: number): Path | null => {
      if (distance[target] === Infinity) return null;
      const path: Path = [];
      for (let [hop, site] = [maxHops - 1, target]; site !== source; hop--) {
        const arc = lastArcs[hop][site];
        if (arc < 0) continue;
        path.push(arc);
        site = graph.head[reverseOf(arc)];
      }
      return path.reverse();
    };
  }
}

function lightest(paths: readonly Path[], weights: Weights, maxHops: number): Path | null {
  let [best, least]: [Path | null, number] = [null, Infinity];
  for (const path of paths) {
    const weight = weightOf(path, weights);
    if (path.length <= maxHops && weight < least) [best, least] = [path, weight];
  }
  return best;
}
