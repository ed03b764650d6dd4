import { siteLabel } from "../model/lookup";
import type { Network } from "../model/network";
import { formatNumber } from "../model/units";

const MOST_NAMED = 4;

/** "Lyon, Paris and Nice", or the first few "and 12 more". */
export function nameList(names: readonly string[]): string {
  const named =
    names.length > MOST_NAMED
      ? [...names.slice(0, MOST_NAMED - 1), `${formatNumber(names.length - MOST_NAMED + 1, 0)} more`]
      : names;
  return new Intl.ListFormat("en-GB").format(named);
}

export function siteList(network: Network, ids: readonly string[]): string {
  return nameList(ids.map((id) => siteLabel(network, id)));
}
