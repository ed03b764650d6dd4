/** A failure replayed from scratch: every lightpath is looked at, and the survivors are lit on an empty network. */
import { byId } from "../../../model/lookup";
import { plannedChannelsOf, type Demand, type Network } from "../../../model/network";
import type { Lightpath, Plan } from "../../../model/plan";
import { downedBy, type Outage, type Scenario } from "../../../model/scenario";
import type { Fate, Recovery } from "../../../model/what-if";
import { naiveFlexReplay } from "./naive-flex-replay";
import { darkLinks, loadsOf } from "./naive-links";
import { NaiveReachRouter, opticOf } from "./naive-reach";
import { NaiveRouter } from "./naive-route";

export interface NaiveFate {
  demand: string;
  circuit: number;
  gbps: number;
  fate: Fate;
  links: string[] | null;
  channel: number | null;
}

export interface NaiveOutcome {
  fates: NaiveFate[];
  /** By link: the channels that work, and those that carry traffic in the busier direction. */
  links: Map<string, { channels: number; load: number }>;
  /** Hops and fibres looked at. */
  work: number;
}

export function naiveReplay(
  network: Network,
  plan: Plan,
  outage: Outage,
  degraded: Scenario["degraded"],
  recovery: Recovery,
  { reach = false } = {},
): NaiveOutcome {
  if (plan.flex) return naiveFlexReplay(network, plan.flex, outage, degraded, recovery);
  const down = downedBy(network, outage);
  const links = darkLinks(network, down.links, degraded, (link) => plannedChannelsOf(link, network, plan));
  const survives = ({ links: ids, channel }: Lightpath) =>
    ids.every((id) => channel < links.get(id)!.channels);
  const light = (
    demand: Demand,
    { links: ids, channel }: Pick<Lightpath, "links" | "channel">,
    load: number,
  ) => {
    const others = ~(1n << BigInt(channel));
    let site = demand.a;
    for (const id of ids) {
      const { fibres } = links.get(id)!;
      const forward = fibres.find(({ from }) => from === site)!;
      for (const fibre of demand.oneWay ? [forward] : fibres) {
        if (recovery === "restore") fibre.free &= others;
        fibre.carrying += load;
      }
      site = forward.to;
    }
  };

  const lightpaths = new Map<string, Lightpath[]>(network.demands.map(({ id }) => [id, []]));
  for (const lightpath of plan.lightpaths) lightpaths.get(lightpath.demand)!.push(lightpath);
  const fates: NaiveFate[] = [];
  for (const demand of network.demands.toSorted(
    (one, other) => (other.priority ?? 0) - (one.priority ?? 0),
  )) {
    const own = lightpaths.get(demand.id)!.sort((one, other) => one.circuit - other.circuit);
    const workings = own.filter(({ role }) => role === "working");
    const spares = new Map(
      own.filter(({ role }) => role === "protection").map((spare) => [spare.circuit, spare]),
    );
    const gbps = Math.min(demand.gbps, workings.length * network.channelGbps) / workings.length;
    for (const working of workings) {
      const spare = spares.get(working.circuit);
      const standby = spare && survives(spare) ? spare : undefined;
      const carrier = survives(working) ? working : recovery === "none" ? undefined : standby;
      if (carrier) light(demand, carrier, 1);
      if (standby && standby !== carrier) light(demand, standby, 0);
      if (carrier === working) continue;
      const ended = down.sites.has(demand.a) || down.sites.has(demand.b);
      fates.push({
        demand: demand.id,
        circuit: working.circuit,
        gbps,
        fate: ended ? "end-failed" : carrier ? "switched" : "lost",
        links: carrier?.links ?? null,
        channel: carrier?.channel ?? null,
      });
    }
  }

  const all = [...links.values()].flatMap(({ fibres }) => fibres);
  const router = reach || plan.withinReach ? new NaiveReachRouter(all) : new NaiveRouter(all);
  for (const entry of recovery === "restore" ? fates.filter(({ fate }) => fate === "lost") : []) {
    const demand = byId(network.demands).get(entry.demand)!;
    const found =
      router instanceof NaiveRouter ? router.quickest(demand) : router.quickest(demand, opticOf(network, 1));
    if (!found) continue;
    const route = { links: found.fibres.map(({ link }) => link.id), channel: found.channel };
    light(demand, route, 1);
    Object.assign(entry, route, { fate: "restored" });
  }
  return {
    fates,
    links: loadsOf(links),
    work: plan.lightpaths.reduce(
      (hops, lightpath) => hops + lightpath.links.length,
      router.work + 5 * links.size + lightpaths.size,
    ),
  };
}
