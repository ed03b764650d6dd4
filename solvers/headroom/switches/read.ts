import { InputError } from "../../../model/errors";
import { siteLabel } from "../../../model/lookup";
import { channelsOf, type Link } from "../../../model/network";
import { rowsOf } from "../../../model/sheet";
import type { StudyInput } from "../../../model/study";
import { spareChannels } from "../../spare-channels";
import { readTerminals, twoWayLinks, type Terminal } from "../terminals";
import type { SwitchHeadroomOptions } from "./description";
import { SWITCHES_SHEET } from "./sheets";

/** What the planner gave, with the gaps filled. Capacities are whole channels. */
export interface Limits {
  terminals: Terminal[];
  links: { link: Link; spare: number }[];
  /** By site, in the network's order. Infinity where there is no limit. */
  switches: ReadonlyMap<string, number>;
  /** Sites with links that are neither listed nor data centres. */
  assumedCount: number;
}

export function readLimits({ network, basis, options }: StudyInput<SwitchHeadroomOptions>): Limits {
  const terminals = readTerminals(network);
  const spareOf = spareChannels(network, basis);
  const links = twoWayLinks(network).map((link) => ({ link, spare: spareOf(link) }));
  const stated = new Map<string, number>();
  for (const { site, capacity = Infinity, place } of rowsOf(network, SWITCHES_SHEET)) {
    if (stated.has(site))
      throw new InputError([{ place, message: `${siteLabel(network, site)} is listed twice; keep one row` }]);
    stated.set(site, capacity);
  }
  for (const { site } of terminals) if (!stated.has(site)) stated.set(site, Infinity);
  const lineChannels = new Map<string, number>();
  for (const { link } of links)
    for (const end of [link.a, link.b])
      lineChannels.set(end, (lineChannels.get(end) ?? 0) + channelsOf(link, network));
  for (const { id } of network.sites) if (!lineChannels.has(id) && !stated.has(id)) stated.set(id, Infinity);
  // A passing channel takes two links, so this is half of what could pass.
  const assumed = (site: string) => options.otherSwitches ?? Math.ceil(lineChannels.get(site)! / 4);
  const switches = new Map(network.sites.map(({ id }) => [id, stated.get(id) ?? assumed(id)]));
  return { terminals, links, switches, assumedCount: switches.size - stated.size };
}

export function withUpgrade(limits: Limits, site: string, channels: number): Limits {
  return { ...limits, switches: new Map(limits.switches).set(site, limits.switches.get(site)! + channels) };
}
