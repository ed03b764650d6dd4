import { InputError } from "../../../model/errors";
import { arcsAt, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Problem } from "../problem";

const MAX_PATHS = 20_000;
const MAX_STEPS = 3_000_000;

/** By connection: its fixed paths, or all its simple paths, within the hop limit. */
export function listPaths({ graph, connections, maxHops = graph.siteCount }: Problem): Path[][] {
  const [tree, hops] = [new ShortestPathTree(graph), new Float64Array(graph.head.length).fill(1)];
  const visited = new Uint8Array(graph.siteCount);
  let [count, steps] = [0, 0];
  return connections.map(({ source, target, paths }) => {
    if (paths) return paths.filter(({ length }) => length <= maxHops);
    const { distance } = tree.to(target, hops);
    const [found, path]: [Path[], Path] = [[], []];
    const extend = (site: number) => {
      if (count > MAX_PATHS || ++steps > MAX_STEPS)
        throw new InputError(
          "This network has too many paths for one program over the polytope. Lower the hop limit, fix the paths, or choose the automatic method.",
        );
      if (site === target) {
        found.push([...path]);
        count++;
        return;
      }
      visited[site] = 1;
      for (const arc of arcsAt(graph.outgoing, site)) {
        const next = graph.head[arc];
        if (visited[next] || path.length + 1 + distance[next] > maxHops) continue;
        path.push(arc);
        extend(next);
        path.pop();
      }
      visited[site] = 0;
    };
    extend(source);
    return found;
  });
}
