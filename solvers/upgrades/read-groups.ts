/** Turns the tables about groups of sites into terms, and refuses those in which upgrades compete. */
import type { Problem } from "../../model/errors";
import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { rowsOf, shownRows } from "../../model/sheet";
import { formatNumber } from "../../model/units";
import type { ItemKind } from "./details";
import {
  BONUSES_SHEET,
  BUNDLES_SHEET,
  MOST_BUNDLE_SITES,
  MOST_PAIRING_SITES,
  PAIRINGS_SHEET,
  VOLUME_PRICES_SHEET,
} from "./sheets";
import type { Term } from "./sum/cost-sum";

export interface Item {
  kind: ItemKind;
  id: string | number;
  /** For groups. */
  name?: string;
  /** In cents. */
  term: Term;
}

export interface Reading {
  network: Network;
  indexOf: (site: string) => number;
  problems: Problem[];
}

export const COMPLEMENTS_ONLY = "the method needs upgrades that help one another";

export const toCents = (amount: number) => Math.round(100 * amount);
const shown = (cents: number) => formatNumber(cents / 100, 2);
const distinct = (sites: readonly string[]) => [...new Set(sites)];

function groupedBy<Row>(rows: readonly Row[], nameOf: (row: Row) => string): [string, Row[]][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) if (!groups.get(nameOf(row))?.push(row)) groups.set(nameOf(row), [row]);
  return [...groups];
}

export function readContracts({ network, indexOf, problems }: Reading): Item[] {
  return groupedBy(rowsOf(network, VOLUME_PRICES_SHEET), (row) => row.contract).map(([name, rows]) => {
    const sites = distinct(rows.flatMap((row) => row.sites)).map(indexOf);
    const prices = new Map<number, number>();
    let before = 0;
    for (const { from, price, place } of rows.toSorted((one, other) => one.from - other.from)) {
      const cents = toCents(price);
      if (prices.has(from) && cents !== before)
        problems.push({ place, message: `"${name}" already has another price from site number ${from}` });
      else if (from > 1 && cents > before)
        problems.push({
          place,
          message: `the price of "${name}" rises from ${shown(before)} to ${shown(cents)} at site number ${from}. It may only fall: ${COMPLEMENTS_ONLY}, which rules out surcharges, budgets and discounts that reprice earlier sites`,
        });
      prices.set(from, (before = cents));
    }
    const costs = [0];
    for (let count = 1, price = 0; count <= sites.length; count++)
      costs.push(costs[count - 1] + (price = prices.get(count) ?? price));
    return { kind: "contract", id: name, name, term: { kind: "count", sites, costs } };
  });
}

export function readBonuses({ network, indexOf, problems }: Reading): Item[] {
  return rowsOf(network, BONUSES_SHEET).map(({ name, bonus, place, ...row }, index) => {
    const sites = distinct(row.sites).map(indexOf);
    if (bonus < 0)
      problems.push({
        place,
        message: `a negative bonus is a penalty for upgrading them all, and ${COMPLEMENTS_ONLY}`,
      });
    const costs = [0, ...sites.map((_, member) => (member === sites.length - 1 ? -toCents(bonus) : 0))];
    return { kind: "bonus", id: index + 1, name: name || place, term: { kind: "count", sites, costs } };
  });
}

export function readPairings({ network, indexOf, problems }: Reading): Item[] {
  return rowsOf(network, PAIRINGS_SHEET).map(({ name, reward, place, ...row }, index) => {
    const [first, second] = [distinct(row.sites), new Set(row.partners)];
    const [twice, sites] = [first.find((site) => second.has(site)), [...first, ...second].map(indexOf)];
    const refuse = (message: string) => problems.push({ place, message });
    if (twice) refuse(`${siteLabel(network, twice)} is in both groups; take it out of one`);
    if (reward < 0) refuse(`a negative reward makes the two groups compete, and ${COMPLEMENTS_ONLY}`);
    if (sites.length > MOST_PAIRING_SITES)
      refuse(
        `a row may have ${MOST_PAIRING_SITES} sites. Split a group over several rows, which earns the same`,
      );
    const term: Term = {
      kind: "two-group",
      sites,
      split: first.length,
      each: [0, 0],
      reward: toCents(reward),
    };
    return { kind: "pairing", id: index + 1, name: name || place, term };
  });
}

export function readBundles({ network, indexOf, problems }: Reading): Item[] {
  const stored = shownRows(network, BUNDLES_SHEET);
  // A combination with a site that has gone cannot occur, and must not pass for the combination without it.
  const quotes = rowsOf(network, BUNDLES_SHEET).filter(
    ({ sites }, index) => sites.length === ((stored[index].cells.sites ?? []) as string[]).length,
  );
  return groupedBy(quotes, (row) => row.bundle).flatMap(([name, rows]): Item[] => {
    const refuse = (place: string, message: string) => (problems.push({ place, message }), []);
    const ids = distinct(rows.flatMap((row) => row.sites));
    if (ids.length > MOST_BUNDLE_SITES)
      return refuse(
        rows[0].place,
        `"${name}" has ${ids.length} sites, and a bundle may have ${MOST_BUNDLE_SITES}`,
      );
    const named = (mask: number) =>
      ids.flatMap((id, member) => (mask & (1 << member) ? siteLabel(network, id) : [])).join(" + ");
    const costs = new Array<number>(2 ** ids.length).fill(NaN).with(0, 0);
    const places: string[] = [];
    for (const { sites, quote, place } of rows) {
      const mask = sites.reduce((bits, site) => bits | (1 << ids.indexOf(site)), 0);
      if (mask === 0 && quote !== 0) return refuse(place, "name the sites that this quote is for");
      if (!Number.isNaN(costs[mask]) && costs[mask] !== toCents(quote))
        return refuse(place, `"${name}" already has another quote for ${named(mask)}`);
      [costs[mask], places[mask]] = [toCents(quote), place];
    }
    const missing = costs.findIndex(Number.isNaN);
    if (missing >= 0)
      return refuse(
        rows[0].place,
        `"${name}" needs a row for every combination of its sites; add ${named(missing)}`,
      );
    const rivals = findRivals(costs);
    if (rivals) {
      const { rest, one, other } = rivals;
      const added = (before: number) => shown(costs[before | one] - costs[before]);
      return refuse(
        places[rest | one | other],
        `in "${name}", ${named(one)} adds ${added(rest | other)} to ${named(rest | other)} but only ${added(rest)} ${rest ? `to ${named(rest)}` : "alone"}. A site may not cost more, or gain less, beside more sites: ${COMPLEMENTS_ONLY}, which rules out benefits for which either site suffices`,
      );
    }
    return [{ kind: "bundle", id: name, name, term: { kind: "table", sites: ids.map(indexOf), costs } }];
  });
}

/** As masks: two sites that add more to `rest` together than apart. */
function findRivals(costs: readonly number[]) {
  for (let rest = 0; rest < costs.length; rest++)
    for (let one = 1; one < costs.length; one *= 2)
      for (let other = 1; other < one; other *= 2) {
        if (rest & (one | other)) continue;
        if (costs[rest | one | other] + costs[rest] > costs[rest | one] + costs[rest | other])
          return { rest, one, other };
      }
  return null;
}
