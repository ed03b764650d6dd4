/** Checks that every circuit is either carried or blocked, and that the reasons are true. */
import { circuitsOf, indexById, type Demand } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import { canUse, groupByStart, type FibreMap, type Hop } from "./fibre-map";
import type { Usage } from "./lightpaths";
import { Separation } from "./separation";

/** Partial routes tried for a demand with limits that is said to have no free channel. */
const MAX_STEPS = 2_000;

export interface Unroutable {
  /** Demands that no plan can carry on the channels offered. */
  demands: Set<Demand>;
  /** One of them has routes, but only over links without channels. */
  forLackOfChannels: boolean;
}

export function checkBlocked(
  plan: Plan,
  map: FibreMap,
  separation: Separation,
  usage: Usage,
  problems: string[],
): Unroutable {
  const { network } = map;
  const demands = indexById(network.demands);
  const unroutable: Unroutable = { demands: new Set(), forLackOfChannels: false };
  const hasDarkLinks = map.hops.some(({ channels }) => channels === 0);
  const blocked = new Map<string, number>();
  const crowdedOut: Demand[] = [];
  const anyReach = separation.limits.optics ? new Separation(map) : separation;

  for (const { demand: id, circuits, reason } of plan.blocked) {
    const fail = (problem: string) =>
      problems.push(`Demand ${id} is blocked as "${reason}", but ${problem}.`);
    const demand = demands.get(id);
    blocked.set(id, (blocked.get(id) ?? 0) + circuits);
    if (!demand) fail("there is no such demand");
    else if (reason === "not-placed") continue;
    else if (reason === "no-reach") {
      if (anyReach === separation) fail("the plan does not respect reach");
      else if (separation.isRoutable(demand, "built")) fail("the routes it needs are within reach");
      else if (anyReach.isRoutable(demand, "built") === false) fail("it lacks routes at any reach");
      else unroutable.demands.add(demand);
    } else if (reason === "latency" || reason === "constraints") {
      const blamed = reason === "latency" ? demand : { ...demand, maxLatencyMs: undefined };
      if (reason === "latency" && demand.maxLatencyMs === undefined) fail("it has no latency limit");
      else if (anyReach.isRoutable(blamed, "built")) fail("the routes it needs exist");
      else if (anyReach.isRoutable(unconstrained(demand), "built") === false)
        fail("it lacks routes even without its limits");
      else unroutable.demands.add(demand);
    } else if (reason === "no-spectrum") {
      if (demand.protection === "none") crowdedOut.push(demand);
      else if (usage.granted.has(id)) continue;
      // The search for risk-disjoint routes may end undecided, so only its relaxation must hold.
      const relaxed: Demand = demand.protection === "risk" ? { ...demand, protection: "link" } : demand;
      if (demand.protection !== "none" && separation.isRoutable(relaxed, "built") === false)
        fail("it lacks routes, not channels");
      else if (hasDarkLinks && separation.isRoutable(demand, "lit") === false) {
        unroutable.demands.add(demand);
        unroutable.forLackOfChannels ||= separation.isRoutable(demand, "built") !== false;
      }
    } else {
      const joined = map.findRoute(unconstrained(demand), () => true) !== null;
      if (reason === "no-route" && joined) fail("a route joins its sites");
      else if (reason === "no-disjoint-route" && !joined) fail("no route at all joins its sites");
      else if (joined && anyReach.isRoutable(unconstrained(demand), "built"))
        fail("the routes it needs exist");
      else unroutable.demands.add(demand);
    }
  }

  for (const demand of network.demands) {
    const [granted, refused] = [usage.granted.get(demand.id) ?? 0, blocked.get(demand.id) ?? 0];
    const asked = circuitsOf(demand, network);
    if (granted + refused !== asked)
      problems.push(
        `Demand ${demand.id} asks for ${asked} circuits, but ${granted} are carried and ${refused} blocked.`,
      );
  }

  const doubtful = withoutPlainCases(crowdedOut, map, usage);
  const freeChannels = doubtful.length > 0 ? freeChannelsByHop(map, usage) : [];
  const anyChannel = map.hops.map(() => 1n);
  for (const group of groupByStart(doubtful)) {
    const [free, joined] = [freeChannels, anyChannel].map((byHop) => channelsReaching(group[0], map, byHop));
    for (const demand of group) {
      const { id, b } = demand;
      const fail = (problem: string) =>
        problems.push(`Demand ${id} is blocked as "no-spectrum", but ${problem}.`);
      if (joined[map.site(b)] === 0n) fail("it lacks routes, not channels");
      const freeOn = (hop: Hop) =>
        freeChannels[hop.id] & (demand.oneWay || !hop.back ? -1n : freeChannels[hop.back.id]);
      const passes = (route: readonly Hop[]) => separation.limits.missed(demand, route).length === 0;
      if (
        free[map.site(b)] !== 0n &&
        (!separation.limits.isLimited(demand) ||
          separation.limits.someRoute(demand, freeOn, { left: MAX_STEPS }, passes))
      )
        fail("a channel is free along a whole route");
    }
  }
  return unroutable;
}

/** Drops the demands whose sites are joined, but lie in different regions of free hops on every channel. */
function withoutPlainCases(crowdedOut: readonly Demand[], map: FibreMap, usage: Usage): readonly Demand[] {
  if (crowdedOut.length <= usage.channelsUsed) return crowdedOut;
  const [starts, ends] = (["a", "b"] as const).map((end) =>
    crowdedOut.map((demand) => map.site(demand[end])),
  );
  const isDoubtful = crowdedOut.map((demand) => !map.isPlainlyJoined(demand));
  for (let channel = 0; channel <= usage.channelsUsed; channel++) {
    const region = map.regions((hop) => channel < hop.channels && !usage.channels.has(hop, channel));
    for (let index = 0; index < starts.length; index++)
      if (region[starts[index]] === region[ends[index]]) isDoubtful[index] = true;
  }
  return crowdedOut.filter((_, index) => isDoubtful[index]);
}

function unconstrained({ id, a, b, gbps, oneWay, protection }: Demand): Demand {
  return { id, a, b, gbps, oneWay, protection };
}

/** One bit per channel, up to the first that the plan leaves wholly empty. */
function freeChannelsByHop(map: FibreMap, usage: Usage): bigint[] {
  return map.hops.map((hop) => {
    const length = Math.min(hop.channels, usage.channelsUsed + 1);
    const digits = Array.from({ length }, (_, channel) => (usage.channels.has(hop, channel) ? "0" : "1"));
    return BigInt(`0b0${digits.reverse().join("")}`);
  });
}

/** By site: the channels on which the demand could get there. */
function channelsReaching(demand: Demand, map: FibreMap, byHop: readonly bigint[]): bigint[] {
  const reaching = map.leaving.map(() => 0n);
  reaching[map.site(demand.a)] = -1n;
  const changed = new Set([map.site(demand.a)]);
  for (const site of changed) {
    changed.delete(site);
    for (const hop of map.leaving[site]) {
      if (!canUse(demand, hop)) continue;
      const free = demand.oneWay || !hop.back ? byHop[hop.id] : byHop[hop.id] & byHop[hop.back.id];
      const widened = reaching[hop.to] | (reaching[site] & free);
      if (widened !== reaching[hop.to]) changed.add(hop.to);
      reaching[hop.to] = widened;
    }
  }
  return reaching;
}
