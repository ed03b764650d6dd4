/** Working routes under link prices, for joint routing. */
import { arcsAt, linkOf, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { CycleProblem } from "./design";
import { lowest } from "./master";
import { byArc, sumOver } from "./space";

interface Choice {
  connection: number;
  path: Path;
}

export class RoutePricer {
  private readonly tree: ShortestPathTree;
  /** Connections that can share a search: the same target, and the same unprotected links open to them. */
  private readonly groups: number[][];

  constructor(private readonly problem: CycleProblem) {
    this.tree = new ShortestPathTree(problem.space.graph);
    const groups = new Map<string, number[]>();
    problem.connections.forEach(({ b, route }, connection) => {
      const key = [b, ...route.filter((arc) => !problem.protectable[linkOf(arc)])].join();
      groups.set(key, [...(groups.get(key) ?? []), connection]);
    });
    this.groups = [...groups.values()];
  }

  shortest(weights: Float64Array): Choice[] {
    return this.each(weights, (connection) => [
      { connection, path: this.tree.path(this.problem.connections[connection].a)! },
    ]);
  }

  /** Of carrying every connection. */
  leastCost(weights: Float64Array): number {
    const { connections, joint } = this.problem;
    const choices = joint
      ? this.shortest(weights)
      : connections.map(({ route }, connection) => ({ connection, path: route }));
    return choices.reduce(
      (sum, { connection, path }) => sum + connections[connection].channels * sumOver(path, weights),
      0,
    );
  }

  /** Up to `count` routes with the least detours. Every other route's detour is `threshold` or more. */
  nearest(weights: Float64Array, count: number, gap: number): { items: Choice[]; threshold: number } {
    const { head, outgoing } = this.problem.space.graph;
    const share = Math.ceil((3 * count) / this.problem.connections.length);
    let threshold = gap;
    const found = this.each(weights, (connection, open) => {
      const { a, b } = this.problem.connections[connection];
      const { distance } = this.tree;
      const queue = [{ connection, path: [] as Path, site: a, detour: 0 }];
      const reached: typeof queue = [];
      for (let steps = 50 * share; queue.length > 0 && reached.length < share && steps > 0; steps--) {
        const partial = queue.pop()!;
        const { path, site, detour } = partial;
        if (site === b) reached.push(partial);
        for (const arc of site === b ? [] : arcsAt(outgoing, site)) {
          const next = head[arc];
          const longer = detour + open[arc] + distance[next] - distance[site];
          if (longer <= gap && next !== a && !path.some((used) => head[used] === next))
            queue.push({ connection, path: [...path, arc], site: next, detour: longer });
        }
        queue.sort((one, other) => other.detour - one.detour);
      }
      threshold = Math.min(threshold, queue.at(-1)?.detour ?? Infinity);
      return reached;
    });
    const kept = lowest(found, count + 1, ({ detour }) => detour);
    if (kept.length > count) threshold = Math.min(threshold, kept.pop()!.detour);
    return { items: kept.map(({ connection, path }) => ({ connection, path })), threshold };
  }

  /** A link that nothing protects is open only to the connections whose first route needs it. */
  private each<Found>(
    weights: Float64Array,
    visit: (connection: number, open: Float64Array) => Found[],
  ): Found[] {
    const { connections, protectable } = this.problem;
    const closed = byArc(weights.map((weight, link) => (protectable[link] ? weight : Infinity)));
    return this.groups.flatMap((group) => {
      const { b, route } = connections[group[0]];
      const open = closed.slice();
      for (const arc of route) open[arc] = weights[linkOf(arc)];
      this.tree.to(b, open);
      return group.flatMap((connection) => visit(connection, open));
    });
  }
}
