import { builtLinks, plannedChannelsOf, circuitsOf, indexById, type Network } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import { flexPlanProblems } from "./flex-plan";

/** Why a plan could not be lit on the network, or does not account for every circuit. */
export function planProblems(network: Network, plan: Plan): string[] {
  if (plan.flex) return flexPlanProblems(network, plan.flex);
  const [links, demands] = [indexById(builtLinks(network)), indexById(network.demands)];
  const problems: string[] = [];
  const taken = new Map(
    [...links.keys()].map((id) => [id, { ab: new Set<number>(), ba: new Set<number>() }]),
  );
  const circuits = new Map<string, number>();
  const count = (demand: string, more: number) => circuits.set(demand, (circuits.get(demand) ?? 0) + more);

  for (const { demand: id, circuit, role, links: route, channel } of plan.lightpaths) {
    const fault = (text: string) =>
      problems.push(`The ${role} lightpath of ${id}, circuit ${circuit}, ${text}.`);
    const demand = demands.get(id);
    if (!demand) {
      fault("has no demand");
      continue;
    }
    if (role === "working") count(id, 1);
    let site: string | undefined = demand.a;
    for (const link of route.map((linkId) => links.get(linkId))) {
      const forward: boolean = link?.a === site;
      if (!link || (!forward && link.b !== site) || (link.oneWay && !(forward && demand.oneWay))) {
        site = undefined;
        break;
      }
      site = forward ? link.b : link.a;
      if (channel >= plannedChannelsOf(link, network, plan)) fault(`uses a channel that ${link.id} lacks`);
      const { ab, ba } = taken.get(link.id)!;
      const ways = demand.oneWay ? [forward ? ab : ba] : [ab, ba];
      if (ways.some((way) => way.has(channel))) fault(`shares channel ${channel} on ${link.id}`);
      for (const way of ways) way.add(channel);
    }
    if (site !== demand.b) fault("does not lead from one end to the other");
  }

  for (const blocked of plan.blocked) count(blocked.demand, blocked.circuits);
  for (const demand of network.demands) {
    const [planned, needed] = [circuits.get(demand.id) ?? 0, circuitsOf(demand, network)];
    if (planned !== needed)
      problems.push(`Demand ${demand.id} needs ${needed} circuits; the plan accounts for ${planned}.`);
  }
  return problems;
}
