import { builtLinks, plannedChannelsOf, circuitsOf, indexById, type Network } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import { flexPlanProblems } from "./flex-plan";

const [FORWARD, BACKWARD] = [1, 2];

/** Why a plan could not be lit on the network, or does not account for every circuit. */
export function planProblems(network: Network, plan: Plan): string[] {
  if (plan.flex) return flexPlanProblems(network, plan.flex);
  const demands = indexById(network.demands);
  const problems: string[] = [];
  const top = plan.lightpaths.reduce((most, { channel }) => (channel > most ? channel : most), 0);
  // By channel that the link offers: the directions taken. A large plan has millions of hops.
  const links = new Map(
    builtLinks(network).map((link) => [
      link.id,
      { link, taken: new Uint8Array(Math.min(top + 1, plannedChannelsOf(link, network, plan))) },
    ]),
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
    for (const linkId of route) {
      const { link, taken } = links.get(linkId) ?? {};
      const forward: boolean = link?.a === site;
      if (!link || !taken || (!forward && link.b !== site) || (link.oneWay && !(forward && demand.oneWay))) {
        site = undefined;
        break;
      }
      site = forward ? link.b : link.a;
      const ways = demand.oneWay ? (forward ? FORWARD : BACKWARD) : FORWARD | BACKWARD;
      if (!(channel in taken)) fault(`uses a channel that ${link.id} lacks`);
      else if (taken[channel] & ways) fault(`shares channel ${channel} on ${link.id}`);
      taken[channel] |= ways;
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
