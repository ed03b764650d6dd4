/**
 * The bound that prices prove. If data could be bought and sold at them, every link and store would trade on its
 * own; no schedule costs less than the worth of the data, less the most that they could all earn.
 */
import type { BoundRule, Proof, Step } from "../details";
import type { Backlog } from "../read";
import { arrivingTb, linkAllowance, storeAllowance, type Allowance, type Itinerary } from "./rules";

/** By step: the hours for which its final holding rate is charged. Null where the rule proves nothing. */
export function chargedHours(
  { changes, deadline }: Backlog,
  steps: readonly Step[],
  rule: BoundRule,
): number[] | null {
  const lengths = steps.map(({ start, end }) => end - start);
  if (rule === "midpoint") {
    const hours = lengths.map(() => 0);
    for (let step = 0; step < steps.length; step++) {
      if (lengths[step] === 0) continue;
      if (!(lengths[step + 1] > 0 && Math.abs(lengths[step] - lengths[step + 1]) <= 1e-14 * deadline))
        return null;
      hours[step] = lengths[step] + lengths[++step];
    }
    return hours;
  }
  // The other two need a holding rate that never rises.
  if (changes.length > 1) return null;
  const wedge = (step: number) =>
    step >= 0 && step + 1 < steps.length ? (lengths[step] * lengths[step]) / lengths[step + 1] / 2 : 0;
  return lengths.map((length, step) => (rule === "secant" ? length + wedge(step) - wedge(step - 1) : length));
}

/** The most earned at `gain` a TB, less `weight` times the fees. */
function earnings({ most, fees }: Allowance, cap: number, gain: number, weight: number): number {
  const top = Math.min(most, cap);
  let [earned, at, margin] = [0, 0, gain];
  for (const [above, price] of [...fees.toSorted(([a], [b]) => a - b), [top, 0]]) {
    const next = Math.min(above, top);
    earned += (next - at) * Math.max(0, margin);
    [at, margin] = [next, margin - weight * price];
  }
  return earned;
}

/** With null for `hours`, the bound is on the TB that cannot be delivered. */
export function pricedBound(
  backlog: Backlog,
  itineraries: Itinerary[],
  { steps, prices }: Proof,
  hours: number[] | null,
): number {
  const { transfers } = backlog;
  const cap = transfers.reduce((sum, { totalTb, route }) => sum + totalTb * Math.max(1, route.length), 0);
  const raise = (gains: Map<string, number>, id: string, gain: number) =>
    gains.set(id, Math.max(gains.get(id) ?? -Infinity, gain));
  let bound = 0;
  steps.forEach((period, step) => {
    const [forwards, backwards, stores] = [0, 1, 2].map(() => new Map<string, number>());
    const weight = hours?.[step] ?? 0;
    transfers.forEach((transfer, index) => {
      const { sites, origin, destination, ways, mayWait } = itineraries[index];
      const price = (place: number, at = step) =>
        place === destination ? 0 : (prices[index]?.[at]?.[place] ?? NaN);
      const dropping = hours ? (transfer.penalty ?? Infinity) : Number(transfer.penalty === undefined);
      bound += arrivingTb(transfer, period) * Math.min(price(origin), dropping);
      for (const { link, forward, from, to } of ways)
        raise(forward ? forwards : backwards, link, price(from) - price(to));
      sites.forEach((site, place) => {
        if (step + 1 < steps.length && mayWait(place))
          raise(stores, site, price(place) - price(place, step + 1) - weight * transfer.waiting);
      });
    });
    for (const [link, gain] of [...forwards, ...backwards])
      bound -= earnings(linkAllowance(backlog, link, period), cap, gain, hours ? 1 : 0);
    for (const [site, gain] of stores)
      bound -= earnings(storeAllowance(backlog, site, period), cap, gain, weight);
  });
  return bound;
}
