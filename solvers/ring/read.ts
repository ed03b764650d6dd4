import { InputError } from "../../model/errors";
import { siteLabel } from "../../model/lookup";
import { channelsOf, circuitsOf, costOf, type Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import { counted } from "../../model/units";
import { findRing, type Ring } from "./find-ring";
import { TARIFFS_SHEET } from "./sheets";

/** Sites times pairs: the size of the linear program. */
const MOST_ENTRIES = 4e6;
/** Keeps halves and quarters of a channel exact. */
const MOST_CHANNELS = 1e12;

/** The demands between two places on the ring, with `a` < `b`. Links `a` to `b` − 1 are its clockwise way. */
export interface Pair {
  a: number;
  b: number;
  channels: number;
  demands: string[];
  /** Clockwise, and the other way. */
  tariffs: ({ price: number; place: string } | undefined)[];
}

export interface RingData extends Ring {
  capacities: number[];
  costs: number[];
  pairs: Pair[];
}

export function readRing(network: Network): RingData {
  const ring = findRing(network);
  const size = ring.sites.length;
  const placeOf = new Map(ring.sites.map((site, place) => [site, place]));
  const keyOf = (one: number, other: number) => Math.min(one, other) * size + Math.max(one, other);
  const pairs = new Map<number, Pair>();
  for (const demand of network.demands) {
    const [one, other, channels] = [
      placeOf.get(demand.a),
      placeOf.get(demand.b),
      circuitsOf(demand, network),
    ];
    if (one === undefined || other === undefined || channels === 0) continue;
    const [a, b] = [Math.min(one, other), Math.max(one, other)];
    const pair = pairs.get(keyOf(a, b)) ?? { a, b, channels: 0, demands: [], tariffs: [] };
    pairs.set(keyOf(a, b), pair);
    pair.channels += channels;
    pair.demands.push(demand.id);
    if (pair.channels > MOST_CHANNELS)
      throw new InputError([
        {
          place: `Demand ${demand.id}`,
          message: "it needs more channels than can be counted; check its unit",
        },
      ]);
  }
  if (size * pairs.size > MOST_ENTRIES)
    throw new InputError(
      `A ring of ${size} sites with traffic between ${counted(pairs.size, "pair")} of them is too large. Pick a smaller ring.`,
    );

  for (const { from, to, by, price, place } of rowsOf(network, TARIFFS_SHEET)) {
    const refusal = (message: string) => new InputError([{ place, message }]);
    const [start, end] = [placeOf.get(from), placeOf.get(to)];
    if (start === undefined || end === undefined)
      throw refusal(`${siteLabel(network, start === undefined ? from : to)} is not on the ring`);
    if (start === end) throw refusal("a tariff needs two different sites");
    const leavesClockwise = ring.links[start].id === by;
    if (!leavesClockwise && ring.links.at(start - 1)!.id !== by)
      throw refusal(`"Leaving by" must be one of the two ring links at ${siteLabel(network, from)}`);
    const tariffs = pairs.get(keyOf(start, end))?.tariffs ?? [];
    const way = leavesClockwise === start < end ? 0 : 1;
    if (tariffs[way])
      throw refusal(`this way round already has a tariff (${tariffs[way].place}); keep one row`);
    tariffs[way] = { price, place };
  }
  return {
    ...ring,
    capacities: ring.links.map((link) => channelsOf(link, network)),
    costs: ring.links.map(costOf),
    pairs: [...pairs.values()],
  };
}
