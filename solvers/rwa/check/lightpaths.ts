/** Checks routes, channels and the make-up of each circuit. */
import { circuitsOf, indexById, type Demand } from "../../../model/network";
import type { Lightpath } from "../../../model/plan";
import { avoids, type FibreMap, type Hop } from "./fibre-map";
import type { Separation } from "./separation";
import { TakenChannels } from "./taken-channels";

/** More than a check lists. */
const MAX_CLASHES = 200;

export interface Usage {
  /** By demand id. */
  granted: Map<string, number>;
  /** By hop: the lightpath on each channel. Built on first use, since it is large; `channels` is not. */
  readonly taken: Map<number, Lightpath>[];
  channels: TakenChannels;
  channelsUsed: number;
}

const nameOf = ({ demand, circuit, role }: Lightpath) => `Demand ${demand}, circuit ${circuit} (${role})`;

export function checkLightpaths(
  lightpaths: readonly Lightpath[],
  map: FibreMap,
  separation: Separation,
  problems: string[],
): Usage {
  const demands = indexById(map.network.demands);
  let taken: Usage["taken"] | undefined;
  const usage: Usage = {
    granted: new Map(),
    get taken() {
      return (taken ??= lightpathsByHop(lightpaths, map, separation));
    },
    channels: new TakenChannels(map.hops.length),
    channelsUsed: 0,
  };
  const clashes: { hop: Hop; lightpath: Lightpath }[] = [];
  for (const circuit of byCircuit(lightpaths)) {
    const demand = demands.get(circuit[0].demand);
    if (!demand) {
      problems.push(`${nameOf(circuit[0])}: there is no such demand.`);
      continue;
    }
    usage.granted.set(demand.id, (usage.granted.get(demand.id) ?? 0) + 1);
    for (const { hop, lightpath } of inspectCircuit(demand, circuit, map, separation, problems)) {
      if (!usage.channels.take(hop, lightpath.channel) && clashes.length < MAX_CLASHES)
        clashes.push({ hop, lightpath });
      usage.channelsUsed = Math.max(usage.channelsUsed, lightpath.channel + 1);
    }
  }
  for (const { hop, lightpath } of clashes) {
    const { channel } = lightpath;
    const takes = (other: Lightpath) => {
      const demand = other !== lightpath && other.channel === channel && demands.get(other.demand);
      return (
        demand &&
        follow(other, demand, map, () => {}).some((at) => at === hop || (!demand.oneWay && at.back === hop))
      );
    };
    problems.push(
      `${nameOf(lightpath)}: channel ${channel} of link ${hop.link.id} is already taken by demand ${(lightpaths.find(takes) ?? lightpath).demand}.`,
    );
  }
  return usage;
}

function lightpathsByHop(
  lightpaths: readonly Lightpath[],
  map: FibreMap,
  separation: Separation,
): Usage["taken"] {
  const demands = indexById(map.network.demands);
  const taken = map.hops.map(() => new Map<number, Lightpath>());
  for (const circuit of byCircuit(lightpaths)) {
    const demand = demands.get(circuit[0].demand);
    for (const { hop, lightpath } of demand ? inspectCircuit(demand, circuit, map, separation, []) : [])
      taken[hop.id].set(lightpath.channel, lightpath);
  }
  return taken;
}

export function byCircuit(lightpaths: readonly Lightpath[]): Lightpath[][] {
  const circuits = new Map<string, Lightpath[]>();
  for (const lightpath of lightpaths) {
    const key = `${lightpath.circuit}/${lightpath.demand}`;
    if (!circuits.get(key)?.push(lightpath)) circuits.set(key, [lightpath]);
  }
  return [...circuits.values()];
}

/** Checks one circuit as if it were alone in the network. Returns the hops that its lightpaths occupy. */
export function inspectCircuit(
  demand: Demand,
  circuit: readonly Lightpath[],
  map: FibreMap,
  separation: Separation,
  problems: string[],
): { hop: Hop; lightpath: Lightpath }[] {
  const routes: Record<Lightpath["role"], Hop[][]> = { working: [], protection: [] };
  const occupied: { hop: Hop; lightpath: Lightpath }[] = [];
  for (const lightpath of circuit) {
    const fail = (problem: string) => problems.push(`${nameOf(lightpath)}: ${problem}.`);
    const { channel, role } = lightpath;
    const route = follow(lightpath, demand, map, fail);
    routes[role].push(route);
    if (separation.limits.isTooSlow(demand, route)) fail("it exceeds the latency limit");
    const tooFar = separation.limits.optics?.problemOf(route.map(({ link }) => link.id));
    if (tooFar) fail(`it is out of reach: ${tooFar}`);
    if (role === "working")
      for (const place of separation.limits.missed(demand, route)) fail(`it does not pass ${place}`);
    for (const hop of route) {
      if (channel >= hop.channels) fail(`link ${hop.link.id} does not offer channel ${channel}`);
      occupied.push({ hop, lightpath });
      if (!demand.oneWay && hop.back) occupied.push({ hop: hop.back, lightpath });
    }
  }

  const { working, protection } = routes;
  const number = circuit[0].circuit;
  const fail = (problem: string) => problems.push(`Demand ${demand.id}, circuit ${number}: ${problem}.`);
  const backups = demand.protection === "none" ? 0 : 1;
  if (number >= circuitsOf(demand, map.network)) fail("its number is beyond the circuits asked");
  if (working.length !== 1 || protection.length !== backups)
    fail(
      `it has ${working.length} working and ${protection.length} protection lightpaths, not 1 and ${backups}`,
    );
  else if (backups > 0)
    for (const name of separation.shared(demand, working[0], protection[0]))
      fail(`both routes depend on ${name}`);
  return occupied;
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
    if (!demand.oneWay && !hop.back) fail(`a duplex circuit cannot use the one-way link ${id}`);
    if (avoids(demand, hop)) fail(`link ${id} is, or ends at, a place that the demand must avoid`);
    site = hop.to;
    if (visited.has(site)) fail(`the route visits site ${map.network.sites[site].id} twice`);
    visited.add(site);
    route.push(hop);
  }
  if (site !== map.site(demand.b)) fail(`the route does not end at site ${demand.b}`);
  return route;
}
