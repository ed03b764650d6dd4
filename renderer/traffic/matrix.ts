import type { Demand, Network, Site } from "../../model/network";

export const MOST_MATRIX_SITES = 150;

export interface MatrixRow {
  site: Site;
  /** By the id of the other end. */
  gbpsTo: Map<string, number>;
}

/** All sites or, of a large network, those with the most traffic; in the network's order. */
export function matrixSites({ sites, demands }: Network): Site[] {
  if (sites.length <= MOST_MATRIX_SITES) return sites;
  const totals = new Map<string, number>();
  for (const { a, b, gbps } of demands)
    for (const end of [a, b]) totals.set(end, (totals.get(end) ?? 0) + gbps);
  const busiest = new Set(
    sites
      .toSorted((one, other) => (totals.get(other.id) ?? 0) - (totals.get(one.id) ?? 0))
      .slice(0, MOST_MATRIX_SITES),
  );
  return sites.filter((site) => busiest.has(site));
}

/** A duplex demand counts in both its cells. */
export function matrixRows(sites: readonly Site[], demands: readonly Demand[]): MatrixRow[] {
  const rows = new Map(sites.map((site): [string, MatrixRow] => [site.id, { site, gbpsTo: new Map() }]));
  const add = (from: string, to: string, gbps: number) => {
    const cells = rows.get(from)?.gbpsTo;
    cells?.set(to, (cells.get(to) ?? 0) + gbps);
  };
  for (const { a, b, gbps, oneWay } of demands) {
    add(a, b, gbps);
    if (!oneWay) add(b, a, gbps);
  }
  return [...rows.values()];
}
