import { InputError } from "../../model/errors";
import { siteLabel } from "../../model/lookup";
import { builtLinks, type Link, type Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import { TERMINALS_SHEET } from "./sheets";

export const MOST_TERMINALS = 100;

/** A data centre. It hangs off its site, so others' traffic may pass through that site. */
export interface Terminal {
  site: string;
  /** Numbered from 0 without gaps. Only traffic between groups counts. */
  group: number;
  /** The most channels that may end here. Infinity if it has no cap. */
  ports: number;
}

/** At most one for each site, in two groups or more. */
export function readTerminals(network: Network): Terminal[] {
  const [listed, groups] = [new Set<string>(), new Map<string, number>()];
  const terminals = rowsOf(network, TERMINALS_SHEET).map(({ site, group, ports = Infinity, place }) => {
    if (listed.has(site))
      throw new InputError([{ place, message: `${siteLabel(network, site)} is listed twice; keep one row` }]);
    listed.add(site);
    const key = group?.trim() ? `group ${group.trim()}` : `site ${site}`;
    if (!groups.has(key)) groups.set(key, groups.size);
    return { site, group: groups.get(key)!, ports };
  });
  const refusal = (message: string) => new InputError([{ place: TERMINALS_SHEET.title, message }]);
  if (terminals.length < 2) throw refusal("list at least two sites that exchange traffic");
  if (groups.size < 2) throw refusal("all are in one group, and only traffic between groups counts");
  if (terminals.length > MOST_TERMINALS)
    throw refusal(`list at most ${MOST_TERMINALS} sites, not ${terminals.length}`);
  return terminals;
}

export const groupCountOf = (terminals: readonly Terminal[]) =>
  new Set(terminals.map(({ group }) => group)).size;

/** A channel carries traffic both ways, so a one-way link is of no use. */
export const twoWayLinks = (network: Network): Link[] => builtLinks(network).filter(({ oneWay }) => !oneWay);
