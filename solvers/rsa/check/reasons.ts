/** Checks that all traffic is either carried or blocked, that the reasons are true, and what regenerators are needed. */
import { groupBy } from "../../../model/group-by";
import { indexById, type Demand } from "../../../model/network";
import type { Blocked } from "../../../model/plan";
import type { Hop } from "../../rwa/check/fibre-map";
import type { RegeneratorNeed } from "../details";
import type { Usage } from "./carriers";
import type { SpectrumMap } from "./spectrum-map";
import { arrivalsFrom, startOf } from "./walks";

/** Partial routes tried for all demands together, in looking for routes that are said not to exist. */
const MAX_STEPS = 2_000_000;
const MAX_STEPS_EACH = 20_000;

export interface Unroutable {
  /** No plan carries more of them than their pins. */
  demands: Set<Demand>;
  /** One of them has routes, but only over links without slots. */
  forLackOfSlots: boolean;
}

export function checkBlocked(
  blocked: readonly Blocked[],
  spectrum: SpectrumMap,
  usage: Usage,
  problems: string[],
): Unroutable {
  const { network, map, separation } = spectrum;
  const demands = indexById(network.demands);
  const unroutable: Unroutable = { demands: new Set(), forLackOfSlots: false };
  const hasDarkLinks = map.hops.some(({ channels }) => channels === 0);
  const circuits = new Map<string, number>();
  for (const entry of blocked) {
    const { demand: id, reason } = entry;
    const fail = (problem: string) =>
      problems.push(`Demand ${id} is blocked as "${reason}", but ${problem}.`);
    const demand = demands.get(id);
    circuits.set(id, (circuits.get(id) ?? 0) + entry.circuits);
    if (!demand) fail("there is no such demand");
    if (!demand || reason === "not-placed") continue;
    const { a, b, gbps, oneWay, protection } = demand;
    const free = { id, a, b, gbps, oneWay, protection };
    if (reason === "no-spectrum") {
      if (separation.isRoutable(demand, "built") === false) fail("it lacks routes, not slots");
      else if (hasDarkLinks && separation.isRoutable(demand, "lit") === false) {
        unroutable.demands.add(demand);
        unroutable.forLackOfSlots = true;
      }
      continue;
    }
    unroutable.demands.add(demand);
    if (reason === "no-reach") {
      if (separation.isRoutable(demand, "built") === false) fail("it lacks routes, not reach");
    } else if (reason === "latency" || reason === "constraints") {
      const blamed = reason === "latency" ? demand : { ...demand, maxLatencyMs: undefined };
      if (reason === "latency" && demand.maxLatencyMs === undefined) fail("it has no latency limit");
      else if (separation.isRoutable(blamed, "built")) fail("the routes it needs exist");
      else if (separation.isRoutable(free, "built") === false)
        fail("it lacks routes even without its limits");
    } else if ((map.findRoute(free, () => true) === null) !== (reason === "no-route"))
      fail(reason === "no-route" ? "a route joins its sites" : "no route at all joins its sites");
    else if (separation.isRoutable(free, "built")) fail("the routes it needs exist");
  }

  for (const { id, gbps } of network.demands) {
    const left = gbps - (usage.all.gbps.get(id) ?? 0);
    const due = left > 1e-9 * gbps ? Math.max(1, Math.ceil(left / network.channelGbps - 1e-9)) : 0;
    if (left < -1e-9 * gbps) problems.push(`Demand ${id} has more traffic on its carriers than it asks for.`);
    else if (due !== (circuits.get(id) ?? 0))
      problems.push(`Demand ${id} lacks ${due} circuits, but ${circuits.get(id) ?? 0} are blocked.`);
  }
  return unroutable;
}

/** Looks for routes with fewer regenerators than a demand is said to need; "no reach" says that it needs infinitely many. */
export function checkNeeds(
  needs: readonly RegeneratorNeed[],
  blocked: readonly Blocked[],
  spectrum: SpectrumMap,
  problems: string[],
): void {
  const { network, map, reach } = spectrum;
  const claims = new Map(
    needs.filter(({ proven }) => proven).map((need) => [need.demand, need.regenerators]),
  );
  for (const { demand, reason } of blocked) if (reason === "no-reach") claims.set(demand, Infinity);
  const claimants = network.demands.filter(({ id }) => claims.has(id));
  const doubtful = new Set<Demand>();
  const tariff = { slot: () => 0, regenerator: 0, mostRegenerators: Infinity };
  for (const group of groupBy(claimants, startOf).values())
    for (const mode of reach.modes) {
      const arrivals = arrivalsFrom(group[0], mode, tariff, spectrum);
      for (const demand of group)
        if (arrivals[map.site(demand.b)].some(({ regenerators }) => regenerators < claims.get(demand.id)!))
          doubtful.add(demand);
    }
  for (const demand of doubtful) {
    const claim = claims.get(demand.id)!;
    if (!hasRoutes(demand, claim, Math.min(MAX_STEPS_EACH, MAX_STEPS / doubtful.size), spectrum)) continue;
    problems.push(
      claim === Infinity
        ? `Demand ${demand.id} is blocked as "no-reach", but a mode reaches.`
        : `Demand ${demand.id} can do with fewer than ${claim} regenerators.`,
    );
  }
}

function hasRoutes(demand: Demand, tooMany: number, maxSteps: number, spectrum: SpectrumMap): boolean {
  const { separation } = spectrum;
  const { limits } = separation;
  const steps = { left: maxSteps };
  const isWorking = (route: readonly Hop[]) => limits.missed(demand, route).length === 0;
  const found: Hop[][] = [];
  const accepts = (route: readonly Hop[]) => {
    steps.left -= route.length * spectrum.reach.modes.length + found.length;
    if (spectrum.regeneratorsOn(route) >= tooMany) return false;
    if (demand.protection === "none") return isWorking(route);
    const pairs = (other: Hop[]) =>
      separation.shared(demand, route, other).length === 0 && (isWorking(route) || isWorking(other));
    if (found.some(pairs)) return true;
    found.push([...route]);
    return false;
  };
  return limits.someRoute(demand, ({ channels }) => (channels > 0 ? 1n : 0n), steps, accepts) === true;
}
