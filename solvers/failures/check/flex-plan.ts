import { slotsOf, type FlexPlan } from "../../../model/flex-plan";
import { builtLinks, indexById, type Network } from "../../../model/network";

/** Why a flex-grid plan could not be lit on the network, or carries traffic that nobody asked for. */
export function flexPlanProblems(network: Network, plan: FlexPlan): string[] {
  const [links, demands] = [indexById(builtLinks(network)), indexById(network.demands)];
  const problems = new Set<string>();
  const taken = new Map(
    [...links.keys()].map((id) => [id, { ab: new Set<number>(), ba: new Set<number>() }]),
  );
  const carried = new Map<string, number>();

  for (const { demand: id, carrier, role, gbps, segments } of plan.carriers) {
    const fault = (text: string) => problems.add(`The ${role} carrier ${carrier} of ${id} ${text}.`);
    const demand = demands.get(id);
    if (!demand) {
      fault("has no demand");
      continue;
    }
    if (role === "working") carried.set(id, (carried.get(id) ?? 0) + gbps);
    let site: string | undefined = demand.a;
    for (const { links: route, firstSlot, slots } of segments)
      for (const link of route.map((linkId) => links.get(linkId))) {
        const forward: boolean = link?.a === site;
        if (!link || (!forward && link.b !== site) || (link.oneWay && !(forward && demand.oneWay))) {
          site = undefined;
          break;
        }
        site = forward ? link.b : link.a;
        if (firstSlot + slots > slotsOf(link, network, plan)) fault(`uses slots that ${link.id} lacks`);
        const { ab, ba } = taken.get(link.id)!;
        for (const way of demand.oneWay ? [forward ? ab : ba] : [ab, ba])
          for (let slot = firstSlot; slot < firstSlot + slots; slot++) {
            if (way.has(slot)) fault(`shares slots on ${link.id}`);
            way.add(slot);
          }
      }
    if (site !== demand.b) fault("does not lead from one end to the other");
  }
  for (const [id, gbps] of carried)
    if (gbps > demands.get(id)!.gbps * (1 + 1e-9))
      problems.add(`Demand ${id} has more carried than it asks for.`);
  return [...problems];
}
