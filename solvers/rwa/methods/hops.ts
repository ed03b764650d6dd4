import { TargetTrees } from "../../graph/target-trees";
import { hopWeights, type Task } from "./task";

/** By need: the links of its shortest route, or `Infinity` where kept lightpaths leave none. */
export function leastHops(task: Task): number[] {
  const tree = new TargetTrees(task.graph);
  const weights = [hopWeights(task, false), hopWeights(task, true)];
  return task.needs.map(({ source, target, duplex }, index) => {
    const previous = task.needs[index - 1];
    if (previous?.target !== target || previous.duplex !== duplex) tree.to(target, weights[Number(duplex)]);
    return tree.distanceFrom(source);
  });
}

/** The most links on any shortest route or, if the time is short, on those looked at. */
export function hopDiameter({ graph, budget }: Task): number {
  const tree = new TargetTrees(graph);
  const weights = new Float64Array(2 * graph.linkCount).fill(1);
  let diameter = 0;
  const time = budget.part(0.2).atLeast();
  for (let site = 0; site < graph.siteCount && time.spend(tree.takeWork()); site++)
    for (const hops of tree.to(site, weights).distance)
      if (hops < Infinity && hops > diameter) diameter = hops;
  return diameter;
}
