/** A delivery in plain numbers, and the routes into which it splits. */
import type { Amount, Delivery, SiteAmount } from "../details";
import { fractionOf, toNumber } from "../gains/fractions";
import type { DeliveryProblem, Hop } from "../problem";

export const NEGLIGIBLE = 1e-7;

export const numberOf = (amount: Amount) =>
  typeof amount === "number" ? amount : toNumber(fractionOf(amount)!);

export interface Load extends Hop {
  sent: number;
}

/** The lists of numbers are by site. */
export interface Traffic {
  loads: Load[];
  supplied: number[];
  needed: number[];
  short: number[];
  prices: number[];
}

export function trafficOf({ sites, siteIndex, hops, sinks }: DeliveryProblem, delivery: Delivery): Traffic {
  function bySite(amounts: readonly SiteAmount[]): number[] {
    const values = sites.map(() => 0);
    for (const { site, amount } of amounts) values[siteIndex.get(site)!] = numberOf(amount);
    return values;
  }
  const sent = new Map(
    delivery.sent.map(({ link, forward, amount }) => [`${forward} ${link}`, numberOf(amount)]),
  );
  return {
    loads: hops
      .map((hop) => ({ ...hop, sent: sent.get(`${hop.forward} ${hop.link}`) ?? 0 }))
      .filter((load) => load.sent > NEGLIGIBLE),
    supplied: bySite(delivery.supplied),
    needed: bySite(sinks.map(({ site, channels }) => ({ site, amount: channels }))),
    short: bySite(delivery.short),
    prices: bySite(delivery.proof?.prices ?? []),
  };
}

export interface Route {
  source: number;
  sink: number;
  hops: Hop[];
  sent: number;
  received: number;
}

/** Traced back from the sites that need most. Traffic that only goes round in a circle is on no route. */
export function* routesOf({ loads, supplied, needed, short }: Traffic): Generator<Route> {
  const supply = [...supplied];
  const into = supplied.map((): Load[] => []);
  for (const load of loads) into[load.to].push({ ...load });

  /** Takes from hops, listed last first, as much as they can deliver within the limits at their two ends. */
  function take(path: readonly Load[], mostSent: number, mostReceived: number) {
    let [received, gain] = [mostReceived, 1];
    for (const load of path) received = Math.min(received, load.sent * (gain *= load.gain));
    let sent = (received = Math.min(received, mostSent * gain));
    for (const load of path) load.sent -= sent /= load.gain;
    return { sent, received };
  }

  for (const sink of [...needed.keys()].sort((a, b) => needed[b] - needed[a]))
    for (let left = needed[sink] - short[sink]; left > NEGLIGIBLE;) {
      const [path, places] = [[] as Load[], new Map<number, number>()];
      let site = sink;
      while (supply[site] <= NEGLIGIBLE && !places.has(site)) {
        const load = into[site].find(({ sent }) => sent > NEGLIGIBLE);
        if (!load) break;
        places.set(site, path.push(load) - 1);
        site = load.from;
      }
      if (places.has(site)) take(path.slice(places.get(site)), Infinity, Infinity);
      else if (supply[site] > NEGLIGIBLE) {
        const { sent, received } = take(path, supply[site], left);
        supply[site] -= sent;
        left -= received;
        yield { source: site, sink, hops: path.reverse(), sent, received };
      } else if (path.length > 0) path.at(-1)!.sent = 0;
      else break;
    }
}
