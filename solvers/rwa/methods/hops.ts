import { ShortestPathTree } from "../../graph/shortest-paths";
import { hopWeights, type Task } from "./task";

/** By need: the links of its shortest route, or `Infinity` where kept lightpaths leave none. */
export function leastHops(task: Task): number[] {
  const tree = new ShortestPathTree(task.graph);
  const weights = [hopWeights(task, false), hopWeights(task, true)];
  return task.needs.map(({ source, target, duplex }, index) => {
    const previous = task.needs[index - 1];
    if (previous?.target !== target || previous.duplex !== duplex) tree.to(target, weights[Number(duplex)]);
    return tree.distance[source];
  });
}

/** The most links on any shortest route. */
export function hopDiameter({ graph }: Task): number {
  const tree = new ShortestPathTree(graph);
  const weights = new Float64Array(2 * graph.linkCount).fill(1);
  let diameter = 0;
  for (let site = 0; site < graph.siteCount; site++)
    for (const hops of tree.from(site, weights).distance)
      if (hops < Infinity && hops > diameter) diameter = hops;
  return diameter;
}
