import { circuitsOf, type Network } from "../../model/network";
import type { Sheet } from "../../model/sheet";
import { busiestSites } from "../site-roles";

export const GUESS = { mostSites: 200, cardsPerUnit: 10, erlangsPerCard: 0.1 };

const MOST_CARDS = 100_000;
const UNITS = { kind: "integer", min: 0, max: 1e9, unit: "units" } as const;

/** A card for each circuit that ends at the site. */
export function guessedCards(network: Network): Map<string, number> {
  const cards = new Map(network.sites.map(({ id }) => [id, 0]));
  for (const demand of network.demands)
    for (const end of [demand.a, demand.b])
      cards.set(end, Math.min(MOST_CARDS, cards.get(end)! + circuitsOf(demand, network)));
  return cards;
}

function evenStock(network: Network) {
  const [sites, cards] = [busiestSites(network).slice(0, GUESS.mostSites), guessedCards(network)];
  const installed = sites.reduce((sum, { id }) => sum + cards.get(id)!, 0);
  const stock = Math.max(1, Math.round(installed / GUESS.cardsPerUnit / sites.length));
  return sites.map(({ id }) => ({ site: id, stock }));
}

export const STOCK_SHEET = {
  id: "spares-stock",
  title: "Stock",
  noun: "stock site",
  help: "The sites that hold interchangeable units, or could. Give each site one row.",
  columns: {
    site: { kind: "site", label: "Site" },
    stock: { ...UNITS, label: "Holds now", default: 0 },
    cards: {
      kind: "integer",
      label: "Cards in service",
      help: "The cards that this site's spares stand in for.",
      min: 0,
      max: MOST_CARDS,
      whenEmpty: "One for each circuit that ends here",
    },
    load: {
      kind: "number",
      label: "Offered load",
      help: "For pooled equipment: the mean number of units that would be busy if none were lacking.",
      unit: "erlangs",
      min: 0,
      max: 100_000,
      whenEmpty: `${GUESS.erlangsPerCard} for each card`,
    },
    weight: {
      kind: "number",
      label: "Importance",
      help: "A lack here counts so many times.",
      min: 0,
      max: 1000,
      default: 1,
    },
    least: { ...UNITS, label: "Keep at least", default: 0 },
    most: { ...UNITS, label: "Room for", whenEmpty: "No limit" },
  },
  defaultRows: evenStock,
} as const satisfies Sheet;
