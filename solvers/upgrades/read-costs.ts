/** The network, the options and the tables as one sum of terms, in cents. */
import { InputError, type Problem } from "../../model/errors";
import { itemLabel } from "../../model/lookup";
import { builtLinks, totalGbps, type Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import { ASSUMED_WORTH, type UpgradesOptions } from "./description";
import {
  COMPLEMENTS_ONLY,
  readBonuses,
  readBundles,
  readContracts,
  readPairings,
  toCents,
  type Item,
} from "./read-groups";
import { INTERWORKING_SHEET, SITE_COSTS_SHEET } from "./sheets";
import { OPEN, type Choice, type CostSum } from "./sum/cost-sum";

export interface Costs {
  /** Its sites are the network's, and its terms are the items'. */
  sum: CostSum;
  items: Item[];
  decided: Choice;
  benefitPerGbps: number;
}

const DECISIONS = { keep: 0, upgrade: 1, open: OPEN };

function assumedBenefit(network: Network, siteCost: number): number {
  const perGbps = (ASSUMED_WORTH * siteCost * network.sites.length) / totalGbps(network);
  return Number.isFinite(perGbps) ? Number(perGbps.toPrecision(2)) : 0;
}

export function readCosts(network: Network, options: UpgradesOptions): Costs {
  const indexes = new Map(network.sites.map(({ id }, index) => [id, index]));
  const indexOf = (site: string) => indexes.get(site)!;
  const problems: Problem[] = [];

  function rowsById<Of extends "sites" | "links", Row extends Record<Of, string[]> & { place: string }>(
    collection: Of,
    rows: Row[],
  ): Map<string, Row> {
    const found = new Map<string, Row>();
    for (const row of rows)
      for (const id of row[collection]) {
        const earlier = found.get(id) ?? row;
        found.set(id, earlier);
        if (earlier === row) continue;
        const message = `${itemLabel(network, collection, id)} is already in ${earlier.place}`;
        problems.push({ place: row.place, message });
      }
    return found;
  }

  const siteRows = rowsById("sites", rowsOf(network, SITE_COSTS_SHEET));
  const interworking = rowsOf(network, INTERWORKING_SHEET);
  for (const { cost, place } of interworking)
    if (cost < 0)
      problems.push({
        place,
        message: `a negative cost rewards upgrading one end alone, and ${COMPLEMENTS_ONLY}`,
      });
  const linkRows = rowsById("links", interworking);
  const benefitPerGbps = options.benefitPerGbps ?? assumedBenefit(network, options.siteCost);

  const pair = (
    kind: Item["kind"],
    { id, a, b }: Record<"id" | "a" | "b", string>,
    costs: number[],
  ): Item[] =>
    a !== b && costs.some((cost) => cost !== 0)
      ? [{ kind, id, term: { kind: "table", sites: [indexOf(a), indexOf(b)], costs } }]
      : [];
  const links = builtLinks(network).flatMap((link) => {
    const cost = toCents(linkRows.get(link.id)?.cost ?? options.interworkingCost);
    return pair("link", link, [0, cost, cost, 0]);
  });
  const demands = network.demands.flatMap((demand) =>
    pair("demand", demand, [0, 0, 0, -toCents(demand.gbps * benefitPerGbps)]),
  );
  const groups = [readContracts, readBonuses, readPairings, readBundles]
    .flatMap((read) => read({ network, indexOf, problems }))
    .filter(({ term }) => term.sites.length > 0);
  if (problems.length > 0) throw new InputError(problems);

  const items = [...links, ...demands, ...groups];
  const rows = network.sites.map(({ id }) => siteRows.get(id));
  const own = rows.map((row) => toCents(row?.cost ?? options.siteCost) - toCents(row?.saving ?? 0));
  const decided = Uint8Array.from(rows, (row) => DECISIONS[row?.decision ?? "open"]);
  return { sum: { own, terms: items.map(({ term }) => term) }, items, decided, benefitPerGbps };
}
