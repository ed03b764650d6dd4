import { replaceSheetRows } from "../../model/edits/sheets";
import { groupBy } from "../../model/group-by";
import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { hasOwnRows, shownRows } from "../../model/sheet";
import type { Solution, StudyInput } from "../../model/study";
import { counted, formatNumber } from "../../model/units";
import type { Overlay, ResultView, ViewAction } from "../../model/view";
import { caveatWithGuesses, numberColumn, sentenceOnly } from "../view-parts";
import { sparesCharts } from "./charts";
import type { SparesOptions } from "./description";
import type { SparesDetails } from "./details";
import { GUESS, STOCK_SHEET } from "./sheets";

const WORDS = {
  spares: {
    measure: "Expected shortage",
    unit: "cards",
    model:
      "The expected shortage is the mean number of failed cards that wait with no spare on site. Cards fail independently, and a site uses only its own spares.",
  },
  pools: {
    measure: "Lost traffic",
    unit: "erlangs",
    model:
      "Lost traffic follows Erlang B, which is exact only if requests arrive independently at random and each uses one site's pool.",
  },
};

export function presentSpares(
  { network, options }: StudyInput<SparesOptions>,
  { status, objective, details }: Solution<SparesDetails>,
): ResultView {
  if (status === "unknown") return sentenceOnly("The run ended before it had placed the units.");
  const [{ sites, moves, furtherMoves }, { measure, unit, model }] = [details, WORDS[options.equipment]];
  const [before, after] = [sites.reduce((sum, { costBefore }) => sum + costBefore, 0), objective!];
  const label = (site: string) => siteLabel(network, site);
  const [what, isLimited] = [measure.toLowerCase(), furtherMoves.length > 0];
  const isGuessed = !hasOwnRows(network, STOCK_SHEET);
  return {
    sentence:
      moves.length > 0
        ? `Shipping ${counted(moves.length, "unit")} cuts the ${what} from ${formatNumber(before)} to ${formatNumber(after)} ${unit}; ${isLimited ? "no other moves do better" : "shipping more would not help"}.`
        : `The ${what} stays at ${formatNumber(after)} ${unit}: ${isLimited ? "no unit may be shipped" : "no move would lower it"}.`,
    caveat: caveatWithGuesses(
      network,
      [STOCK_SHEET],
      "Every move counts the same, however far the unit travels.",
    ),
    figures: [
      { label: "Units shipped", value: moves.length },
      { label: `${measure} now`, value: before, unit, help: model },
      {
        label: `${measure} after`,
        value: after,
        unit,
        help: "Proven least: no exchange of units lowers it.",
      },
      { label: "One more move saves", value: furtherMoves[0]?.saving ?? 0, unit },
    ],
    notes: [
      isGuessed &&
        `No stock was entered, so up to ${GUESS.mostSites} of the busiest sites hold equal stocks, about one unit for ${GUESS.cardsPerUnit} cards.`,
      model,
      `Where the table leaves them empty, a site has a card for each circuit that ends there${options.equipment === "pools" ? `, and ${GUESS.erlangsPerCard} erlangs for each card` : ""}. Each site's figure is multiplied by its importance.`,
      "Any sender may supply any receiver: the result is the same if each sends and receives as many.",
    ].filter((note) => typeof note === "string"),
    tables: [
      {
        id: "moves",
        title: "Moves",
        columns: [
          { label: "From", kind: "text" },
          { label: "To", kind: "text" },
          numberColumn("Units"),
          numberColumn("Saves", unit),
        ],
        rows: [...groupBy(moves, ({ from, to }) => JSON.stringify([from, to])).values()].map((same) => ({
          cells: [
            label(same[0].from),
            label(same[0].to),
            same.length,
            same.reduce((sum, { saving }) => sum + saving, 0),
          ],
          focus: { sites: [same[0].from, same[0].to] },
        })),
        empty: "Nothing is shipped.",
      },
      {
        id: "stock",
        title: "Stock by site",
        columns: [
          { label: "Site", kind: "text" },
          numberColumn("Holds now"),
          numberColumn("Holds after"),
          { ...numberColumn(`${measure} now`, unit), digits: 4 },
          { ...numberColumn(`${measure} after`, unit), digits: 4 },
        ],
        rows: sites.map((each) => ({
          cells: [label(each.site), each.before, each.after, each.costBefore, each.costAfter],
          focus: { sites: [each.site] },
        })),
        comparedColumns: [2, 4],
      },
    ],
    charts: sparesCharts(details, before, measure, unit),
    overlays: overlaysOf(details, measure, unit),
    actions: moves.length > 0 ? [recordAction(network, details)] : [],
  };
}

function overlaysOf({ sites }: SparesDetails, measure: string, unit: string): Overlay[] {
  const largest = sites.reduce((most, { before, after }) => Math.max(most, Math.abs(after - before)), 1);
  const costs = (key: "costBefore" | "costAfter") =>
    sites.map((each) => ({ id: each.site, value: each[key], text: `${formatNumber(each[key])} ${unit}` }));
  return [
    {
      id: "change",
      title: "Change in stock",
      unit: "units",
      min: -largest,
      max: largest,
      diverging: true,
      links: [],
      sites: sites.map(({ site, before, after }) => ({
        id: site,
        value: after - before,
        text: `${counted(before, "unit")} now, ${formatNumber(after, 0)} after`,
        ...(after !== before && { tag: `${after > before ? "+" : "−"}${Math.abs(after - before)}` }),
      })),
    },
    {
      id: "cost",
      title: measure,
      unit,
      min: 0,
      max: sites.reduce((most, each) => Math.max(most, each.costBefore, each.costAfter), 0) || 1,
      links: [],
      sites: costs("costAfter"),
      frames: [
        { label: "Now", links: [], sites: costs("costBefore") },
        { label: "After the moves", links: [], sites: costs("costAfter") },
      ],
    },
  ];
}

function recordAction(network: Network, { sites }: SparesDetails): ViewAction {
  const stockAt = new Map<unknown, number>(sites.map(({ site, after }) => [site, after]));
  const rows = shownRows(network, STOCK_SHEET).map(({ cells }) =>
    stockAt.has(cells.site) ? { ...cells, stock: stockAt.get(cells.site)! } : cells,
  );
  const label = "Record the moves as made";
  return { kind: "edit", label, edit: replaceSheetRows(network, STOCK_SHEET, label, rows) };
}
