/** By Lovász and Cherkassky, the most that fits is half the sum of the least cuts that isolate each group. */
import type { SolveControl } from "../../../model/study";
import { MaxFlow } from "../../graph/max-flow";
import type { IsolatingCut, Upgrade } from "./details";
import type { HeadroomModel } from "./model";

/** Null if it was stopped. */
export function isolateGroups(
  { nodeCount, edges, terminals, dataCentres }: HeadroomModel,
  control: SolveControl,
): { cuts: IsolatingCut[]; upgrades: Upgrade[] } | null {
  const [flow, others] = [new MaxFlow(nodeCount + 1), nodeCount];
  for (const { a, b, channels } of edges) flow.addArc(a, b, channels, channels);
  const exits = terminals.map((node) => flow.addArc(node, others, Infinity));
  const cuts: IsolatingCut[] = [];
  const gains = new Map<number, { one: number; most: number }>();
  for (const [group, node] of terminals.entries()) {
    if (control.shouldStop()) return null;
    control.report({ phase: "Finding the bottlenecks", fraction: group / terminals.length });
    const leastCut = () => {
      flow.reset();
      return flow.push(node, others);
    };
    flow.setCapacity(exits[group], 0);
    const channels = leastCut();
    const [inside, outside] = [flow.sourceSide(node), flow.sinkSide(others)];
    cuts.push({
      sites: dataCentres.filter((each) => each.group === group).map(({ site }) => site),
      limits: edges.filter(({ a, b }) => inside[a] !== inside[b]).map(({ limit }) => limit),
      channels,
    });
    for (const [edge, { a, b, channels: capacity }] of edges.entries()) {
      // Only an edge that lies in every least cut raises it.
      if (!(inside[a] && outside[b]) && !(inside[b] && outside[a])) continue;
      if (control.shouldStop()) return null;
      flow.setCapacity(edge, Infinity, Infinity);
      const { one, most } = gains.get(edge) ?? { one: 0, most: 0 };
      gains.set(edge, { one: one + 0.5, most: most + (leastCut() - channels) / 2 });
      flow.setCapacity(edge, capacity, capacity);
    }
    flow.setCapacity(exits[group], Infinity);
  }
  const upgrades = [...gains]
    .sort(([, first], [, second]) => second.one - first.one || Math.sign(second.most - first.most) || 0)
    .map(([edge, { one, most }]) => ({
      ...edges[edge].limit,
      gainOfOne: one,
      mostGain: most < Infinity ? most : null,
    }));
  return { cuts, upgrades };
}
