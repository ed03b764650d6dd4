/** A result joined with its data, for the sentence, the tables and the map to share. */
import { byId, siteLabel } from "../../model/lookup";
import { builtLinks } from "../../model/network";
import type { StudyInput } from "../../model/study";
import { linkCostUnit } from "../cost-unit";
import { spareChannels } from "../spare-channels";
import { capUse } from "./cap-use";
import { costUnits } from "./cost-units";
import type { FeedsOptions } from "./description";
import type { FeedsDetails } from "./details";
import { readFeeds } from "./read";
import { traceFeeds } from "./trace";

export type Facts = ReturnType<typeof factsOf>;

export function factsOf({ network, basis }: StudyInput<FeedsOptions>, details: FeedsDetails) {
  const data = readFeeds(network);
  const [units, spare, feeds] = [
    costUnits(network, data),
    spareChannels(network, basis),
    traceFeeds(network, details),
  ];
  const supplies = details.supplies.map(({ channels }) => channels);
  const received = new Map<string, number>();
  for (const { site, channels } of feeds) received.set(site, (received.get(site) ?? 0) + channels);
  const short = new Set(details.bottleneck?.sites);
  return {
    ...data,
    network,
    units,
    costUnit: linkCostUnit(network),
    spare,
    feeds,
    supplies,
    received,
    short,
    label: (site: string) => siteLabel(network, site),
    caps: capUse(network, data, supplies),
    loads: details.loads.map(({ link: id, channels }) => {
      const link = byId(network.links).get(id)!;
      const [from, to] = channels > 0 ? [link.a, link.b] : [link.b, link.a];
      return { link, from, to, channels: Math.abs(channels), spare: spare(link) };
    }),
    /** The links into the bottleneck, all of them full. */
    cutLinks: builtLinks(network).filter(
      ({ a, b, oneWay }) => short.has(a) !== short.has(b) && (short.has(b) || !oneWay),
    ),
    /** By site, where one more channel could be fed: what it would add to the cost. */
    nextCosts: new Map(
      (details.prices?.sites ?? []).flatMap((price, node) =>
        price <= units.dearestRoute ? [[network.sites[node].id, price / units.scale] as const] : [],
      ),
    ),
  };
}
