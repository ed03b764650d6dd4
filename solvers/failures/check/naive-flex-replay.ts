/** A failure of a flex-grid plan replayed from scratch: the segments that survive are lit on an empty network. */
import { slotsOf, type Carrier, type FlexPlan } from "../../../model/flex-plan";
import { groupBy } from "../../../model/group-by";
import type { Demand, Network } from "../../../model/network";
import { downedBy, type Outage, type Scenario } from "../../../model/scenario";
import type { Recovery } from "../../../model/what-if";
import { darkLinks, loadsOf } from "./naive-links";
import { NaiveReachRouter, opticOf } from "./naive-reach";
import type { NaiveFate, NaiveOutcome } from "./naive-replay";
import { delayOf, latencyLimitOf, type Fibre } from "./naive-route";

interface Leg {
  fibres: Fibre[];
  mode: string;
  firstSlot: number;
  slots: number;
}

function sidesOf(demand: Demand, { fibres }: Leg): Fibre[] {
  return demand.oneWay ? fibres : fibres.flatMap((fibre) => [fibre, fibre.opposite!]);
}

function setLit(demand: Demand, leg: Leg, isLit: boolean): void {
  const bits = ((1n << BigInt(leg.slots)) - 1n) << BigInt(leg.firstSlot);
  for (const fibre of sidesOf(demand, leg)) fibre.free = isLit ? fibre.free & ~bits : fibre.free | bits;
}

function carry(demand: Demand, legs: readonly Leg[]): Pick<NaiveFate, "links" | "channel"> {
  for (const leg of legs) for (const fibre of sidesOf(demand, leg)) fibre.carrying += leg.slots;
  return {
    links: legs.flatMap(({ fibres }) => fibres.map(({ link }) => link.id)),
    channel: legs[0].firstSlot,
  };
}

export function naiveFlexReplay(
  network: Network,
  plan: FlexPlan,
  outage: Outage,
  degraded: Scenario["degraded"],
  recovery: Recovery,
): NaiveOutcome {
  const down = downedBy(network, outage);
  const links = darkLinks(network, down.links, degraded, (link) => slotsOf(link, network, plan));
  const survives = ({ fibres, firstSlot, slots }: Leg) =>
    fibres.every(({ link }) => firstSlot + slots <= links.get(link.id)!.channels);
  let work = 5 * links.size;
  const lightSurvivors = (demand: Demand, { segments }: Carrier): Leg[] => {
    let site = demand.a;
    const onward = (id: string) => {
      const fibre = links.get(id)!.fibres.find(({ from }) => from === site)!;
      site = fibre.to;
      work += 4;
      return fibre;
    };
    const legs = segments.map((segment) => ({ ...segment, fibres: segment.links.map(onward) }));
    for (const leg of legs.filter(survives)) setLit(demand, leg, true);
    return legs;
  };

  const byDemand = groupBy(plan.carriers, ({ demand }) => demand);
  const hit: { demand: Demand; legs: Leg[]; entry: NaiveFate }[] = [];
  for (const demand of network.demands.toSorted(
    (one, other) => (other.priority ?? 0) - (one.priority ?? 0),
  )) {
    const own = (byDemand.get(demand.id) ?? []).toSorted((one, other) => one.carrier - other.carrier);
    for (const working of own.filter(({ role }) => role === "working")) {
      const spare = own.find(({ role, carrier }) => role === "protection" && carrier === working.carrier);
      const [legs, standby] = [lightSurvivors(demand, working), spare && lightSurvivors(demand, spare)];
      if (legs.every(survives)) {
        carry(demand, legs);
        continue;
      }
      const fate = down.sites.has(demand.a) || down.sites.has(demand.b) ? "end-failed" : "lost";
      const entry: NaiveFate = {
        demand: demand.id,
        circuit: working.carrier,
        gbps: working.gbps,
        fate,
        links: null,
        channel: null,
      };
      if (recovery !== "none" && standby?.every(survives))
        Object.assign(entry, carry(demand, standby), { fate: "switched" });
      hit.push({ demand, legs, entry });
    }
  }

  const router = new NaiveReachRouter([...links.values()].flatMap(({ fibres }) => fibres));
  for (const { demand, legs, entry } of recovery === "restore" ? hit : []) {
    if (entry.fate !== "lost") continue;
    const mended = legs.map((leg) => {
      if (survives(leg)) return leg;
      const ends = { a: leg.fibres[0].from, b: leg.fibres.at(-1)!.to };
      const found = router.quickest({ ...demand, ...ends }, opticOf(network, leg.slots, leg.mode));
      const moved = found && { ...leg, fibres: found.fibres, firstSlot: found.channel };
      if (moved) setLit(demand, moved, true);
      return moved;
    });
    const whole = mended.filter((leg) => leg !== null);
    const delay = whole.flatMap(({ fibres }) => fibres).reduce((sum, fibre) => sum + delayOf(fibre), 0);
    if (whole.length === legs.length && delay <= latencyLimitOf(demand))
      Object.assign(entry, carry(demand, whole), { fate: "restored" });
    else for (const leg of whole) if (!legs.includes(leg)) setLit(demand, leg, false);
  }
  return { fates: hit.map(({ entry }) => entry), links: loadsOf(links), work: work + router.work };
}
