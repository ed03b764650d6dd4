import { costOf } from "../../../model/network";
import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatGbps, formatNumber } from "../../../model/units";
import type { Figure, ResultView } from "../../../model/view";
import { formatCost, linkCostUnit } from "../../cost-unit";
import { spareChannels } from "../../spare-channels";
import { isWholeAt } from "../../submodular/whole-costs";
import { caveatWithGuesses, sentenceOnly } from "../../view-parts";
import { TERMINALS_SHEET } from "../sheets";
import { twoWayLinks } from "../terminals";
import {
  CEILING_CAVEAT,
  exchangeChart,
  formatChannels,
  loadOverlay,
  loadTable,
  pairTable,
  pathTable,
  trafficNotes,
  trafficOf,
  type Traffic,
} from "../traffic-view";
import type { LinkHeadroomOptions } from "./description";
import type { LinkHeadroomDetails } from "./details";
import { cutTable, limitLabel, upgradeView } from "./limits-view";

type Input = StudyInput<LinkHeadroomOptions>;
type Result = Solution<LinkHeadroomDetails>;

export function presentLinkHeadroom(input: Input, solution: Result): ResultView {
  if (solution.status === "unknown") return sentenceOnly("The run ended before it placed any traffic.");
  const { details } = solution;
  const [traffic, spare] = [
    trafficOf(input.network, details.paths),
    spareChannels(input.network, input.basis),
  ];
  const upgrades = upgradeView(traffic, details, input.options.price !== undefined, spare);
  const fullLinks = twoWayLinks(input.network).filter((link) => traffic.byLink.get(link.id) === spare(link));
  return {
    sentence: sentenceOf(input, solution, traffic),
    caveat: caveatWithGuesses(input.network, [TERMINALS_SHEET], CEILING_CAVEAT),
    figures: [
      ...figuresOf(input, solution),
      {
        label: "Full links",
        value: fullLinks.length,
        help: "The traffic takes every available channel on them.",
      },
    ],
    notes: notesOf(input, solution, traffic),
    tables: [
      pairTable(traffic),
      upgrades.table,
      cutTable(traffic, details),
      pathTable(traffic),
      loadTable(traffic, spare),
    ],
    charts: [exchangeChart(traffic)],
    overlays: [loadOverlay(traffic, spare), upgrades.overlay],
  };
}

const mostThatFits = ({ cuts }: LinkHeadroomDetails) =>
  cuts.reduce((sum, { channels }) => sum + channels / 2, 0);

function sentenceOf(
  { network, options }: Input,
  { status, objective, details }: Result,
  { terminals }: Traffic,
): string {
  const [{ channels, upgrades }, most] = [details, mostThatFits(details)];
  const amount = `${formatChannels(channels)} (${formatGbps(channels * network.channelGbps)})`;
  const opening = `${counted(terminals.length, "data centre")} can exchange ${amount}`;
  if (status !== "optimal")
    return `${opening}; the run ended before it proved the best routes. At most ${formatNumber(most, 1)} fit.`;
  if (most === 0)
    return "The data centres can exchange nothing: no route between them has free channels and ports.";
  if (options.price !== undefined) {
    const { total, perChannel } = linkCostUnit(network);
    const price = `At ${formatNumber(options.price, 6)} ${perChannel} a channel`;
    return channels === 0
      ? `${price}, no route between the data centres makes a profit.`
      : `${price}, it pays to carry ${amount} of the ${formatNumber(most, 1)} that fit, for a profit of ${formatCost(objective!, total)}; no traffic makes more.`;
  }
  const [best] = upgrades;
  const advice = best
    ? `The best upgrade is ${limitLabel(network, best)}, where one more channel adds ${formatChannels(best.gainOfOne)} to the total.`
    : "No single upgrade adds anything: a bottleneck must be widened in several places at once.";
  return `${opening}; no more fits. ${advice}`;
}

function figuresOf({ network, options }: Input, { objective, details }: Result): Figure[] {
  const unit = linkCostUnit(network).total;
  const profit = { label: "Profit", value: objective!, unit, help: "What the traffic earns, less its cost." };
  return [
    ...(options.price === undefined ? [] : [profit]),
    { label: "Exchanged", value: details.channels, unit: "channels", digits: 1 },
    {
      label: "Upper bound",
      value: mostThatFits(details),
      unit: "channels",
      digits: 1,
      help: "Half the sum of the bottlenecks, since every channel crosses those of both its ends.",
    },
    { label: "Cost", value: details.cost, unit, help: "Of the channels on links." },
  ];
}

function notesOf(
  { network, basis, options }: Input,
  { status, details }: Result,
  traffic: Traffic,
): string[] {
  const amounts = [...twoWayLinks(network).map(costOf), options.price ?? 0];
  return [
    basis
      ? `Links offer the channels that "${basis.name}" leaves free.`
      : "Every channel of every link counts as free. Choose a plan to see the headroom beside it.",
    status === "optimal" && "No routes carry as much for less. The proof is a toll on full links and ports.",
    options.price === undefined
      ? "Each upgrade's gain is for that upgrade alone. A gain of 0.5 means one channel for every two added."
      : "An upgrade's worth is its toll. That is an upper limit, since other tolls may prove the same answer.",
    ...trafficNotes(traffic),
    !amounts.every((amount) => isWholeAt(details.costScale, amount)) &&
      `Costs and earnings are rounded to the nearest ${(1 / details.costScale).toPrecision(1)}; the proof is for the rounded ones.`,
  ].filter((note) => typeof note === "string");
}
