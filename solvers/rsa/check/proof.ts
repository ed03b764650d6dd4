/** Derives a bound from the slot prices, with the checker's own searches. */
import { groupBy } from "../../../model/group-by";
import type { Demand } from "../../../model/network";
import { circuitCoster } from "../../rwa/check/distances";
import type { Hop } from "../../rwa/check/fibre-map";
import type { Goal } from "../description";
import type { Proof } from "../details";
import type { Tally } from "./carriers";
import type { SpectrumMap } from "./spectrum-map";
import { arrivalsFrom, startOf } from "./walks";

/** Demands with limits × links, up to which a certificate counts latency limits and places to pass. */
const MAX_LIMITED = 200_000;

export interface Debt {
  demand: Demand;
  /** Beyond its pins. */
  gbps: number;
  mostRegenerators: number;
}

/** What holds without any prices. */
export function obviousBound(goal: Goal, debts: readonly Debt[], pinned: Tally): number {
  if (goal !== "most-traffic") return goal === "least-cost" ? pinned.cost : pinned.slotsUsed;
  return [...debts.map(({ gbps }) => gbps), ...pinned.gbps.values()].reduce((sum, gbps) => sum + gbps, 0);
}

export function derivedBound(
  proof: Proof,
  debts: readonly Debt[],
  pinned: Tally,
  spectrum: SpectrumMap,
): number {
  const { map, reach } = spectrum;
  const { goal, slotPrices } = proof;
  const byLink = new Map(slotPrices.map((prices) => [prices.link, prices]));
  const prices = map.hops.map(({ link, forward }) => byLink.get(link.id)?.[forward ? "ab" : "ba"] ?? 0);
  const rates = reach.modes.map(({ gbps }) => gbps);
  const stepGbps = Math.max(divisorOf(rates), Math.min(...rates) / 64);
  let [total, narrowest] = [0, 0];
  for (const [{ gbps }, offers] of carrierCosts(debts, (hop) => prices[hop.id], proof, spectrum)) {
    // By steps of traffic: the least that carriers for them cost.
    const costs = [0];
    let profit = 0;
    do {
      const steps = costs.length;
      const totals = offers.map(
        (offer) => offer.cost + (costs[steps - Math.ceil(offer.gbps / stepGbps - 1e-9)] ?? 0),
      );
      costs.push(Math.min(...totals));
      profit = Math.max(profit, Math.min(gbps, steps * stepGbps) - costs[steps]);
    } while (costs.length - 1 < gbps / stepGbps - 1e-9);
    total += goal === "most-traffic" ? profit : costs[costs.length - 1];
    narrowest = Math.max(narrowest, Math.min(...offers.map(({ slots }) => slots)));
  }

  // Slid down as far as they go, all carriers start and end at multiples of this.
  const edges = pinned.bands.flat().flatMap(({ first, end }) => [first, end]);
  const grain = divisorOf([...reach.modes.map(({ slots }) => slots), ...edges]);
  const taken = pinned.bands.map((bands) => bands.reduce((sum, { first, end }) => sum + end - first, 0));
  const supplyWithin = (slots: number) =>
    map.hops
      .filter(({ id }) => prices[id] > 0)
      .reduce(
        (sum, { id, channels }) =>
          sum + prices[id] * (Math.min(slots, grain * Math.floor(channels / grain)) - taken[id]),
        0,
      );
  const fixedPart = obviousBound(goal, [], pinned);
  if (goal === "most-traffic") {
    const unit = divisorOf([...rates, ...debts.map(({ gbps }) => gbps)]);
    const most = total + supplyWithin(Infinity);
    return fixedPart + (unit > 0 ? unit * Math.floor((most / unit) * (1 + 1e-8) + 1e-8) : most);
  }
  if (goal === "least-cost") {
    const unit = divisorOf(reach.modes.flatMap((mode) => [2 * mode.price, reach.regeneratorPrice(mode)]));
    const least = total - supplyWithin(Infinity);
    return fixedPart + (unit > 0 ? unit * Math.ceil((least / unit) * (1 - 1e-8) - 1e-8) : least);
  }
  let tooFew = -grain;
  for (let stride = grain * 2 ** 24; stride >= grain; stride /= 2)
    if (supplyWithin(tooFew + stride) < total * (1 - 1e-8) - 1e-11) tooFew += stride;
  return Math.max(fixedPart, narrowest, tooFew + grain);
}

/** For each mode that reaches: the least that a carrier of at least its rate pays, with its protection. */
function* carrierCosts(
  debts: readonly Debt[],
  slot: (hop: Hop) => number,
  { goal, ignoresReach }: Proof,
  spectrum: SpectrumMap,
) {
  const { map, reach, network } = spectrum;
  const { limits } = spectrum.separation;
  const paysEquipment = goal === "least-cost";
  const litSlot = (hop: Hop) => (hop.channels > 0 ? slot(hop) : Infinity);
  const routesCost = circuitCoster(map, litSlot);
  const countsLimits =
    network.demands.filter((demand) => limits.isLimited(demand)).length * map.forward.size <= MAX_LIMITED;
  for (const group of groupBy(debts, ({ demand }) => startOf(demand)).values()) {
    const mostRegenerators = group.reduce((most, debt) => Math.max(most, debt.mostRegenerators), 0);
    const arrivals = (ignoresReach ? [] : reach.modes).map((mode) => {
      const regenerator = paysEquipment ? reach.regeneratorPrice(mode) : 0;
      return arrivalsFrom(group[0].demand, mode, { slot, regenerator, mostRegenerators }, spectrum);
    });
    for (const debt of group) {
      const { demand } = debt;
      const routes = demand.protection === "none" ? 1 : 2;
      const slotCost =
        routes === 1 && countsLimits && limits.isLimited(demand)
          ? limits.cheapestWalk(demand, litSlot)
          : routesCost(demand);
      const reaching = reach.modes.flatMap(({ gbps, slots, price }, mode) => {
        const paid = ignoresReach
          ? 0
          : arrivals[mode][map.site(demand.b)]
              .filter(({ regenerators }) => regenerators <= debt.mostRegenerators)
              .reduce((least, arrival) => Math.min(least, arrival.paid), Infinity);
        return paid < Infinity ? [{ gbps, slots, paid, ends: paysEquipment ? 2 * price : 0 }] : [];
      });
      const offers = reaching.map(({ gbps, slots }) => {
        const least = (amount: (mode: (typeof reaching)[number]) => number) =>
          Math.min(...reaching.filter((mode) => mode.gbps >= gbps).map(amount));
        const apart = routes * least(({ ends }) => ends) + least((mode) => mode.slots) * slotCost;
        return { gbps, slots, cost: Math.max(routes * least(({ paid, ends }) => paid + ends), apart) };
      });
      yield [debt, offers] as const;
    }
  }
}

/** Their greatest common divisor in thousandths, or 0 if one is finer. */
function divisorOf(values: readonly number[]): number {
  const euclid = (one: number, other: number): number => (other === 0 ? one : euclid(other, one % other));
  const scaled = values.map((value) => value * 1000);
  return scaled.every((value) => Math.abs(value - Math.round(value)) <= 1e-7)
    ? scaled.map(Math.round).reduce(euclid, 0) / 1000
    : 0;
}
