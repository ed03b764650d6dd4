import { siteLabel } from "../model/lookup";
import type { Network } from "../model/network";
import { formatNumber } from "../model/units";

const MOST_NAMED = 4;

/** "Lyon, Paris and Nice", or the first few "and 12 more". */
export function siteList(network: Network, ids: readonly string[]): string {
  const named = ids.length > MOST_NAMED ? ids.slice(0, MOST_NAMED - 1) : ids;
  const names = named.map((id) => siteLabel(network, id));
  if (named !== ids) names.push(`${formatNumber(ids.length - named.length, 0)} more`);
  return new Intl.ListFormat("en-GB").format(names);
}
