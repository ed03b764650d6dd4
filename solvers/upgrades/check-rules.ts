/** For the check: every cost read afresh from the tables, in money. */
import { builtLinks, type Network } from "../../model/network";
import { rowsOf, shownRows } from "../../model/sheet";
import type { UpgradesOptions } from "./description";
import { itemKey } from "./details";
import {
  BONUSES_SHEET,
  BUNDLES_SHEET,
  INTERWORKING_SHEET,
  PAIRINGS_SHEET,
  VOLUME_PRICES_SHEET,
} from "./sheets";

export interface Rule {
  key: string;
  /** Its sites, in classes within which only the number upgraded matters. */
  classes: string[][];
  /** By the number upgraded in each class. */
  cost(counts: number[]): number;
}

export const toTheCent = (amount: number) => Math.round(amount * 100) / 100;

const unique = <Value>(values: Value[]) => [...new Set(values)];

export function rulesOf(network: Network, options: UpgradesOptions, benefitPerGbps: number): Rule[] {
  const linkCosts = new Map(
    rowsOf(network, INTERWORKING_SHEET).flatMap(({ links, cost }) => links.map((id) => [id, cost] as const)),
  );
  return [
    ...builtLinks(network).map(({ id, a, b }): Rule => ({
      key: itemKey("link", id),
      classes: [unique([a, b])],
      cost: ([ends]) =>
        ends === 1 && a !== b ? toTheCent(linkCosts.get(id) ?? options.interworkingCost) : 0,
    })),
    ...network.demands.map(({ id, a, b, gbps }): Rule => ({
      key: itemKey("demand", id),
      classes: [unique([a, b])],
      cost: ([ends]) => (ends === 2 ? -toTheCent(gbps * benefitPerGbps) : 0),
    })),
    ...contractRules(network),
    ...rowsOf(network, BONUSES_SHEET).map(({ sites, bonus }, row): Rule => {
      const group = unique(sites);
      const cost = ([count]: number[]) => (count > 0 && count === group.length ? -toTheCent(bonus) : 0);
      return { key: itemKey("bonus", row + 1), classes: [group], cost };
    }),
    ...rowsOf(network, PAIRINGS_SHEET).map(({ sites, partners, reward }, row): Rule => ({
      key: itemKey("pairing", row + 1),
      classes: [unique(sites), unique(partners)],
      cost: ([some, others]) => -toTheCent(reward) * some * others,
    })),
    ...bundleRules(network),
  ];
}

function contractRules(network: Network): Rule[] {
  const rows = rowsOf(network, VOLUME_PRICES_SHEET);
  return unique(rows.map(({ contract }) => contract)).map((name) => {
    const own = rows.filter(({ contract }) => contract === name);
    const steps = own.toSorted((one, other) => one.from - other.from);
    const bought = (count: number, step: number) =>
      Math.max(0, Math.min(count + 1, steps[step + 1]?.from ?? Infinity) - steps[step].from);
    return {
      key: itemKey("contract", name),
      classes: [unique(own.flatMap(({ sites }) => sites))],
      cost: ([count]) =>
        steps.reduce((total, { price }, step) => total + toTheCent(price) * bought(count, step), 0),
    };
  });
}

function bundleRules(network: Network): Rule[] {
  const typed = shownRows(network, BUNDLES_SHEET).map(({ cells }) => (cells.sites ?? []) as string[]);
  const rows = rowsOf(network, BUNDLES_SHEET).filter(({ sites }, row) =>
    typed[row].every((id) => sites.includes(id)),
  );
  return unique(rows.map(({ bundle }) => bundle)).map((name) => {
    const own = rows.filter(({ bundle }) => bundle === name);
    const members = unique(own.flatMap(({ sites }) => sites));
    const quotes = new Map(
      own.map(({ sites, quote }) => [members.map((id) => +sites.includes(id)).join(), quote]),
    );
    return {
      key: itemKey("bundle", name),
      classes: members.map((id) => [id]),
      cost: (counts) => toTheCent(quotes.get(counts.join()) ?? 0),
    };
  });
}
