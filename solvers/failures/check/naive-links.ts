import { builtLinks, type Link, type Network } from "../../../model/network";
import { degradedChannels, type Scenario } from "../../../model/scenario";
import type { Fibre } from "./naive-route";

/** By link id: the channels or slots that work, and its directions. */
export type NaiveLinks = Map<string, { channels: number; fibres: Fibre[] }>;

/** The damaged network with nothing lit. */
export function darkLinks(
  network: Network,
  down: ReadonlySet<string>,
  degraded: Scenario["degraded"],
  offeredBy: (link: Link) => number,
): NaiveLinks {
  return new Map(
    builtLinks(network).map((link) => {
      const percents = degraded.filter((entry) => entry.link === link.id).map(({ percent }) => percent);
      const percent = down.has(link.id) ? 0 : Math.min(100, ...percents);
      const channels = degradedChannels(offeredBy(link), percent);
      const free = (1n << BigInt(channels)) - 1n;
      const fibres: Fibre[] = [{ link, from: link.a, to: link.b, free, carrying: 0 }];
      if (!link.oneWay)
        fibres.push({ link, from: link.b, to: link.a, free, carrying: 0, opposite: fibres[0] });
      fibres[0].opposite = fibres[1];
      return [link.id, { channels, fibres }];
    }),
  );
}

export function loadsOf(links: NaiveLinks): Map<string, { channels: number; load: number }> {
  return new Map(
    [...links].map(([id, { channels, fibres }]) => [
      id,
      { channels, load: Math.max(...fibres.map(({ carrying }) => carrying)) },
    ]),
  );
}
