import type { Carrier, FlexPlan } from "../../model/flex-plan";
import { groupBy } from "../../model/group-by";
import { byId } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { routeOfCarrier } from "./carriers";
import { Slots } from "./slots";
import { topologyOf } from "./topology";

/**
 * What is left of a flex-grid plan on a network that may have been edited: the carriers whose links and slots are
 * still there, with no more than their demand's traffic. Nothing new is placed, since that takes a choice of equipment.
 */
export function refitFlex(network: Network, old: Plan, flex: FlexPlan): { plan: Plan; dropped: number } {
  const topology = topologyOf(network, old);
  const slots = Slots.allFree(topology);
  const byDemand = groupBy(flex.carriers, ({ demand }) => demand);
  const carriers = network.demands.flatMap((demand) => {
    const light = ({ segments }: Carrier) => {
      const lit = routeOfCarrier(topology, demand, segments)?.segments;
      if (!lit?.every((segment) => slots.isFree(segment, !demand.oneWay))) return false;
      for (const segment of lit) slots.toggle(segment, !demand.oneWay);
      return true;
    };
    let gbpsLeft = demand.gbps;
    return [...groupBy(byDemand.get(demand.id) ?? [], ({ carrier }) => carrier).values()].flatMap((pair) => {
      const [working, spare] = ["working", "protection"].map((role) => pair.find((one) => one.role === role));
      if (!working || gbpsLeft <= 1e-9 * demand.gbps || !light(working)) return [];
      const gbps = Math.min(gbpsLeft, working.gbps);
      gbpsLeft -= gbps;
      const kept = spare && demand.protection !== "none" && light(spare) ? [working, spare] : [working];
      return kept.map((carrier) => ({ ...carrier, gbps }));
    });
  });
  const blocked = old.blocked.filter(({ demand }) => byId(network.demands).has(demand));
  return {
    plan: { ...old, blocked, flex: { ...flex, carriers } },
    dropped: flex.carriers.length - carriers.length,
  };
}
