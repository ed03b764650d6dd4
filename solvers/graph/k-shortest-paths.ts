import { arcsAt, weightOf, type Graph, type Path, type Weights } from "./graph";
import { MinHeap } from "./heap";
import { ShortestPathTree } from "./shortest-paths";

/**
 * Simple paths from shortest to longest, for as long as the caller asks. One Dijkstra search per hop of each
 * path. Yen, "Finding the K shortest loopless paths in a network", with Lawler's partition of the rest.
 */
export function* pathsByWeight(
  graph: Graph,
  source: number,
  target: number,
  weights: Weights,
): Generator<Path> {
  const tree = new ShortestPathTree(graph);
  // Each stands for all paths that share its first `fixed` arcs and continue by none of `barred`.
  const candidates: { path: Path; fixed: number; barred: number[] }[] = [];
  const queue = new MinHeap();
  const offer = (prefix: Path, barred: number[]) => {
    const open = weights.slice();
    let site = source;
    for (const arc of prefix) {
      for (const entering of arcsAt(graph.incoming, site)) open[entering] = Infinity;
      site = graph.head[arc];
    }
    for (const arc of barred) open[arc] = Infinity;
    const rest = tree.between(site, target, open);
    if (!rest) return;
    const path = [...prefix, ...rest];
    queue.push(weightOf(path, weights), candidates.push({ path, fixed: prefix.length, barred }) - 1);
  };

  offer([], []);
  while (queue.size > 0) {
    const { path, fixed, barred } = candidates[queue.pop()];
    yield [...path];
    for (let hop = fixed; hop < path.length; hop++)
      offer(path.slice(0, hop), hop === fixed ? [...barred, path[hop]] : [path[hop]]);
  }
}

export function kShortestPaths(
  graph: Graph,
  source: number,
  target: number,
  weights: Weights,
  k: number,
): Path[] {
  const paths: Path[] = [];
  if (k < 1) return paths;
  for (const path of pathsByWeight(graph, source, target, weights)) if (paths.push(path) >= k) break;
  return paths;
}
