/** Checks routes, channels and the make-up of each circuit. */
import { indexById, type Demand } from "../../../model/network";
import type { Lightpath, Plan } from "../../../model/plan";
import { canUse, type FibreMap, type Hop } from "./fibre-map";
import type { Separation } from "./separation";

export interface Usage {
  /** By demand id. */
  granted: Map<string, number>;
  /** By hop: the lightpath on each channel. */
  taken: Map<number, Lightpath>[];
  channelsUsed: number;
}

const nameOf = ({ demand, circuit, role }: Lightpath) => `Demand ${demand}, circuit ${circuit} (${role})`;

export function checkLightpaths(
  plan: Plan,
  map: FibreMap,
  separation: Separation,
  problems: string[],
): Usage {
  const demands = indexById(map.network.demands);
  const usage: Usage = { granted: new Map(), taken: map.hops.map(() => new Map()), channelsUsed: 0 };
  const circuits = new Map<Demand, Map<number, { working: Hop[][]; protection: Hop[][] }>>();

  for (const lightpath of plan.lightpaths) {
    const fail = (problem: string) => problems.push(`${nameOf(lightpath)}: ${problem}.`);
    const { channel } = lightpath;
    const demand = demands.get(lightpath.demand);
    if (!demand) {
      fail("there is no such demand");
      continue;
    }
    const route = follow(lightpath, demand, map, fail);
    usage.channelsUsed = Math.max(usage.channelsUsed, channel + 1);
    for (const hop of route) {
      if (channel >= hop.channels) fail(`link ${hop.link.id} does not offer channel ${channel}`);
      for (const { id } of demand.oneWay || !hop.back ? [hop] : [hop, hop.back]) {
        const other = usage.taken[id].get(channel);
        if (other)
          fail(`channel ${channel} of link ${hop.link.id} is already taken by demand ${other.demand}`);
        usage.taken[id].set(channel, lightpath);
      }
    }
    const ofDemand = circuits.get(demand) ?? new Map<number, { working: Hop[][]; protection: Hop[][] }>();
    const circuit = ofDemand.get(lightpath.circuit) ?? { working: [], protection: [] };
    circuit[lightpath.role].push(route);
    circuits.set(demand, ofDemand.set(lightpath.circuit, circuit));
  }

  for (const [demand, ofDemand] of circuits) {
    usage.granted.set(demand.id, ofDemand.size);
    const backups = demand.protection === "none" ? 0 : 1;
    for (const [number, { working, protection }] of ofDemand) {
      const fail = (problem: string) => problems.push(`Demand ${demand.id}, circuit ${number}: ${problem}.`);
      if (number >= ofDemand.size) fail("circuits must be numbered from 0 without gaps");
      if (working.length !== 1 || protection.length !== backups)
        fail(
          `it has ${working.length} working and ${protection.length} protection lightpaths, not 1 and ${backups}`,
        );
      else if (backups > 0)
        for (const name of separation.shared(demand, working[0], protection[0]))
          fail(`both routes depend on ${name}`);
    }
  }
  return usage;
}

/** The lightpath's hops, as far as they make sense. */
function follow({ links }: Lightpath, demand: Demand, map: FibreMap, fail: (problem: string) => void): Hop[] {
  const route: Hop[] = [];
  let site = map.site(demand.a);
  const visited = new Set([site]);
  for (const id of links) {
    const forward = map.forward.get(id);
    const hop = forward?.from === site ? forward : forward?.back;
    if (hop?.from !== site) {
      fail(
        forward
          ? `link ${id} does not lead on from site ${map.network.sites[site].id}`
          : `there is no built link ${id}`,
      );
      return route;
    }
    if (!canUse(demand, hop)) fail(`a duplex circuit cannot use the one-way link ${id}`);
    site = hop.to;
    if (visited.has(site)) fail(`the route visits site ${map.network.sites[site].id} twice`);
    visited.add(site);
    route.push(hop);
  }
  if (site !== map.site(demand.b)) fail(`the route does not end at site ${demand.b}`);
  return route;
}
