import { hasOwnRows } from "../../model/sheet";
import type { Solution, StudyInput } from "../../model/study";
import { counted, formatNumber } from "../../model/units";
import type { Figure, ResultView } from "../../model/view";
import { formatCost } from "../cost-unit";
import { caveatWithGuesses, sentenceOnly } from "../view-parts";
import { isFull } from "./cap-use";
import type { FeedsOptions } from "./description";
import type { FeedsDetails } from "./details";
import { factsOf, type Facts } from "./facts";
import { feedOverlays } from "./overlays";
import { mostSupply } from "./read";
import { GUESS, SINKS_SHEET, SOURCES_SHEET } from "./sheets";
import { feedTables } from "./tables";

export function presentFeeds(input: StudyInput<FeedsOptions>, solution: Solution<FeedsDetails>): ResultView {
  if (solution.status === "unknown")
    return sentenceOnly("The run ended before it found a way to feed the sites.");
  const facts = factsOf(input, solution.details);
  const bars = facts.sources.map(({ site }, source) => ({
    label: facts.label(site),
    values: [facts.supplies[source]],
    focus: { sites: [site] },
  }));
  return {
    sentence: sentenceOf(facts, solution),
    caveat: caveatWithGuesses(
      input.network,
      [SOURCES_SHEET, SINKS_SHEET],
      "This is for one service that any data centre can supply, such as transit or cached content.",
    ),
    figures: figuresOf(facts, solution),
    notes: notesOf(input, facts, solution),
    tables: feedTables(facts),
    charts: [
      {
        kind: "bar",
        id: "supply",
        title: "Supply by data centre",
        valueLabel: "Channels",
        seriesLabels: ["Supplied"],
        bars,
      },
    ],
    overlays: feedOverlays(facts),
  };
}

function sentenceOf(
  facts: Facts,
  { status, objective, details: { bottleneck } }: Solution<FeedsDetails>,
): string {
  const { demand, sinks, supplies, sources, short, cutLinks } = facts;
  if (bottleneck) {
    const opening = `The sites cannot all be fed: they are ${counted(bottleneck.shortfall, "channel")} short`;
    if (demand - mostSupply(facts) === bottleneck.shortfall)
      return `${opening}, because the caps let the data centres supply only ${formatNumber(mostSupply(facts), 0)} of ${formatNumber(demand, 0)}.`;
    const needy = sinks.filter(({ site }) => short.has(site));
    const needed = needy.reduce((sum, { channels }) => sum + channels, 0);
    const who =
      needy.length === 1 ? `${facts.label(needy[0].site)} needs` : `${counted(needy.length, "site")} need`;
    const limits = [
      ...(cutLinks.length > 0 ? [counted(cutLinks.length, "full link")] : []),
      ...(sources.some(({ site }) => short.has(site)) ? ["the caps"] : []),
    ];
    const reason =
      limits.length > 0
        ? `only ${formatNumber(needed - bottleneck.shortfall, 0)} can get past ${limits.join(" and ")}`
        : "no route leads there from a data centre";
    return `${opening}. ${who} ${formatNumber(needed, 0)}, and ${reason}.`;
  }
  const used = supplies.filter((channels) => channels > 0).length;
  const opening = `${counted(used, "data centre feeds", "data centres feed")} ${counted(demand, "channel")} to ${counted(sinks.length, "site")} at a cost of ${formatCost(objective!, facts.costUnit.total)}`;
  return status === "optimal"
    ? `${opening}; no feeds cost less.`
    : `${opening}; the run ended before it found the cheapest feeds.`;
}

function figuresOf(
  { caps, loads, demand, costUnit }: Facts,
  { objective, bound, details: { bottleneck } }: Solution<FeedsDetails>,
): Figure[] {
  const figures: Figure[] = [];
  if (bottleneck)
    figures.push({
      label: "Shortfall",
      value: bottleneck.shortfall,
      unit: "channels",
      tone: "bad",
      help: "No feeds leave less unmet.",
    });
  if (objective !== null)
    figures.push({
      label: "Cost",
      value: objective,
      unit: costUnit.total,
      help: "Of the channels on links, and of supplying them.",
    });
  if (bound !== null)
    figures.push({
      label: "Lower bound",
      value: bound,
      unit: costUnit.total,
      help: "Proven by a price at every site, at which no change of route or supply pays.",
    });
  return [
    ...figures,
    { label: "Fed", value: demand - (bottleneck?.shortfall ?? 0), unit: "channels" },
    { label: "Full caps", value: caps.filter(isFull).length, help: "Caps with no channel left." },
    {
      label: "Full links",
      value: loads.filter(({ channels, spare }) => channels === spare).length,
      help: "Links on which the feeds take every available channel.",
    },
  ];
}

function notesOf(
  { network, basis }: StudyInput<FeedsOptions>,
  { units, anyMost, costUnit }: Facts,
  { status, details: { work } }: Solution<FeedsDetails>,
): string[] {
  return [
    status === "infeasible" &&
      "The feeds shown deliver as much as is possible, with no regard to cost. The shortfall could fall on other sites inside the bottleneck.",
    !hasOwnRows(network, SOURCES_SHEET) &&
      "No data centres were entered, so they are the sites with that role, or else the busiest, with no caps.",
    !hasOwnRows(network, SINKS_SHEET) &&
      `No needs were entered, so up to ${GUESS.mostSinks} of the busiest other sites each need ${100 * GUESS.shareOfTraffic}% of their traffic, from 1 to ${GUESS.mostChannels} channels.`,
    anyMost &&
      "Past the last row of the caps on any few, each further data centre may add what the last did. The table of caps shows them all.",
    basis
      ? `Links offer the channels that "${basis.name}" leaves free.`
      : "Every channel of every link counts as free. Choose a plan to feed beside it.",
    costUnit.note,
    units.isRounded &&
      `Costs and prices are rounded to the nearest ${(1 / units.scale).toPrecision(1)}; the proof is for the rounded ones.`,
    status === "optimal" &&
      "The cost of one more channel is what the total would rise by, after rearranging. It is empty where no more can be fed.",
    "Feeds are unprotected and may split over routes. Wavelength continuity, reach, latency and the return direction are left out.",
    work.phases > 0 && `The method ran ${counted(work.phases, "scaling phase")}.`,
  ].filter((note) => typeof note === "string");
}
