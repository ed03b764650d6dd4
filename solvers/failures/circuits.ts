import type { Plan } from "../../model/plan";
import { requestOf, type Placement, type Request } from "./route-search";
import { pathOf, type Topology } from "./topology";

export interface Circuit {
  /** Its demand's place in `network.demands`. */
  demand: number;
  number: number;
  request: Request;
  gbps: number;
  working: Placement;
  protection: Placement | null;
}

/** A plan's circuits in the order of restoration: by priority, then as the demands are listed, then by number. */
export function circuitsOfPlan(topology: Topology, plan: Plan): Circuit[] {
  const { demands, channelGbps } = topology.network;
  const demandIndex = new Map(demands.map(({ id }, index) => [id, index]));
  const byDemand = new Map<number, Map<number, { working?: Placement; protection?: Placement }>>();
  for (const { demand: id, circuit, role, links, channel } of plan.lightpaths) {
    const demand = demandIndex.get(id);
    const path = demand === undefined ? null : pathOf(topology, demands[demand], links);
    if (demand === undefined || !path)
      throw new Error(`The plan's route for demand ${id} is not in the network.`);
    if (!byDemand.has(demand)) byDemand.set(demand, new Map());
    const circuits = byDemand.get(demand)!;
    circuits.set(circuit, { ...circuits.get(circuit), [role]: { path, channel } });
  }

  const priorityOf = ({ demand }: Circuit) => demands[demand].priority ?? 0;
  return [...byDemand]
    .flatMap(([demand, circuits]) => {
      const request = requestOf(topology, demands[demand]);
      const gbps = Math.min(channelGbps, demands[demand].gbps / circuits.size);
      return [...circuits].map(([number, { working, protection = null }]): Circuit => {
        if (!working) throw new Error(`A circuit of demand ${demands[demand].id} has no working route.`);
        return { demand, number, request, gbps, working, protection };
      });
    })
    .sort(
      (one, other) =>
        priorityOf(other) - priorityOf(one) || one.demand - other.demand || one.number - other.number,
    );
}
