/** Says at once whether a lightpath can be moved as the planner wishes. The run that follows is checked as usual. */
import { InputError } from "../../../model/errors";
import type { HandEdit, HandEditVerdict } from "../../../model/hand-edit";
import { byId, itemLabel } from "../../../model/lookup";
import { builtLinks, plannedChannelsOf, type Demand, type Network } from "../../../model/network";
import type { Lightpath, Plan } from "../../../model/plan";
import { CONSTRAINT_LISTS } from "../../../model/route-constraints";
import { bandUses } from "../../../model/spectrum";
import type { Basis } from "../../../model/study";
import { formatNumber, latencyMsOf } from "../../../model/units";
import { fixedGridLimits, isReached, shortfallOf } from "../../spectrum/fixed-grid-reach";
import { routeThrough } from "./route-through";

function sitesOf(network: Network, route: readonly string[]): Set<string> {
  return new Set(route.map((id) => byId(network.links).get(id)!).flatMap(({ a, b }) => [a, b]));
}

/** By channel: the first thing on the route that rules it out. */
function obstacles(
  network: Network,
  plan: Plan,
  old: Lightpath,
  moved: Lightpath,
): (channel: number) => string | undefined {
  const uses = bandUses(network, {
    lightpaths: [...plan.lightpaths.filter((other) => other !== old), moved],
  });
  const taken = new Map<number, string>();
  for (const id of moved.links.toReversed()) {
    const own = uses.get(id)!.at(-1)!;
    for (const { band, direction } of uses.get(id)!.slice(0, -1))
      if (direction === "both" || own.direction === "both" || direction === own.direction)
        taken.set(
          band.first,
          `On ${itemLabel(network, "links", id)}, channel ${band.first} carries ${itemLabel(network, "demands", band.demand)}.`,
        );
  }
  return (channel) => taken.get(channel);
}

function sharedWithPartner(network: Network, demand: Demand, route: string[], partner: string[]): string[] {
  const [sites, partnerSites] = [sitesOf(network, route), sitesOf(network, partner)];
  const ends = [demand.a, demand.b];
  const meets = (links: string[], through: Set<string>) => (group: Network["riskGroups"][number]) =>
    group.links.some((id) => links.includes(id)) || group.sites.some((id) => through.has(id));
  const groups = network.riskGroups
    .filter((group) => demand.protection === "risk" && !group.sites.some((id) => ends.includes(id)))
    .filter(meets(route, sites))
    .filter(meets(partner, partnerSites));
  return [
    ...route.filter((id) => partner.includes(id)).map((id) => `the link ${itemLabel(network, "links", id)}`),
    ...[...sites]
      .filter((id) => demand.protection === "site" && partnerSites.has(id) && !ends.includes(id))
      .map((id) => `the site ${itemLabel(network, "sites", id)}`),
    ...groups.map(({ id }) => `the risk group ${itemLabel(network, "riskGroups", id)}`),
  ];
}

function routeProblems(
  network: Network,
  demand: Demand,
  { links, role }: Lightpath,
  partner?: Lightpath,
): string[] {
  const problems: string[] = [];
  const touched = { links: new Set(links), sites: sitesOf(network, links) };
  for (const { key, of } of CONSTRAINT_LISTS)
    for (const id of demand[key] ?? []) {
      const isVia = key.startsWith("via");
      if (isVia ? role === "working" && !touched[of].has(id) : touched[of].has(id))
        problems.push(`The demand must ${isVia ? "pass" : "avoid"} ${itemLabel(network, of, id)}.`);
    }
  const latencyMs = links.reduce((sum, id) => sum + latencyMsOf(byId(network.links).get(id)!), 0);
  if (latencyMs > (demand.maxLatencyMs ?? Infinity))
    problems.push(
      `The route takes ${formatNumber(latencyMs)} ms, and the demand's limit is ${formatNumber(demand.maxLatencyMs!)} ms.`,
    );
  const shared = partner ? sharedWithPartner(network, demand, links, partner.links) : [];
  if (shared.length > 0)
    problems.push(`It would share ${shared[0]} with the circuit's ${partner!.role} route.`);
  return problems;
}

function reachProblems(network: Network, route: readonly string[]): string[] {
  const built = builtLinks(network);
  const modes = fixedGridLimits(network, built);
  const links = route.map((id) => built.findIndex((link) => link.id === id));
  return isReached(modes, links) ? [] : [`The route is ${shortfallOf(modes, links)}.`];
}

export function judgeHandEdit({ network, plan }: Basis, edit: HandEdit): HandEditVerdict {
  const ofCircuit = plan.lightpaths.filter(
    ({ demand, circuit }) => demand === edit.lightpath.demand && circuit === edit.lightpath.circuit,
  );
  const old = ofCircuit.find(({ role }) => role === edit.lightpath.role);
  const demand = byId(network.demands).get(edit.lightpath.demand);
  if (!old || !demand) throw new InputError("The plan has no such lightpath.");

  const { links, complete } =
    edit.waypoints.length > 0
      ? routeThrough(network, demand, edit.waypoints)
      : { links: old.links, complete: true };
  const moved = { ...old, links };
  if (!complete)
    return {
      lightpath: moved,
      freeChannels: [],
      problems: ["No route passes these in this order without crossing itself."],
    };

  const offeredBy = (id: string) => plannedChannelsOf(byId(network.links).get(id)!, network, plan);
  const thinnest = links.reduce((one, other) => (offeredBy(other) < offeredBy(one) ? other : one));
  const obstacleTo = obstacles(network, plan, old, moved);
  const freeChannels = [...Array(offeredBy(thinnest)).keys()].filter((channel) => !obstacleTo(channel));
  const channel = edit.channel ?? (freeChannels.includes(old.channel) ? old.channel : freeChannels.at(0));

  const problems = routeProblems(
    network,
    demand,
    moved,
    ofCircuit.find((other) => other !== old),
  );
  if (plan.withinReach) problems.push(...reachProblems(network, links));
  if (channel === undefined) problems.push("No channel is free along the whole of this route.");
  else if (!freeChannels.includes(channel))
    problems.push(
      obstacleTo(channel) ??
        `${itemLabel(network, "links", thinnest)} has only ${offeredBy(thinnest)} channels, numbered from 0.`,
    );
  return { lightpath: { ...moved, channel: channel ?? old.channel }, freeChannels, problems };
}
