import { InputError, type Problem } from "../../model/errors";
import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import { formatNumber } from "../../model/units";
import type { SparesOptions } from "./description";
import { GUESS, guessedCards, STOCK_SHEET } from "./sheets";

/** A site's cost table is about as long as its mean need. */
const MOST_NEED = 5e6;

export interface Store {
  site: string;
  stock: number;
  least: number;
  most: number;
  weight: number;
  /** The mean number of units wanted at once: failures in a restocking time, or erlangs. */
  need: number;
}

export function readStores(network: Network, options: SparesOptions): Store[] {
  const [guessed, seen, problems] = [guessedCards(network), new Set<string>(), [] as Problem[]];
  const stores = rowsOf(network, STOCK_SHEET).map((row) => {
    const { place, site, stock, least, most = Infinity, weight, cards = guessed.get(site)! } = row;
    const refuse = (cause: string) =>
      problems.push({ place, message: `${siteLabel(network, site)} ${cause}` });
    if (seen.has(site)) refuse("already has a row; merge the two");
    if (stock < least) refuse(`holds ${stock}, so it cannot keep ${least}; lower "Keep at least"`);
    if (stock > most) refuse(`holds ${stock} but has room for ${most}; raise "Room for"`);
    seen.add(site);
    const need =
      options.equipment === "pools"
        ? (row.load ?? GUESS.erlangsPerCard * cards)
        : (cards * (options.failurePercent / 100) * options.restockDays) / 365;
    return { site, stock, least, most, weight, need };
  });
  const place = STOCK_SHEET.title;
  if (stores.length === 0) problems.push({ place, message: "add the sites that hold units" });
  if (stores.reduce((sum, { need }) => sum + need, 0) > MOST_NEED)
    problems.push({
      place,
      message: `the sites need over ${formatNumber(MOST_NEED)} units at once, too many to study; check the cards and loads`,
    });
  if (problems.length > 0) throw new InputError(problems);
  return stores;
}
