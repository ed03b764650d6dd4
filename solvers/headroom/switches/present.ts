import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatGbps, formatNumber } from "../../../model/units";
import type { Figure, ResultView } from "../../../model/view";
import { formatCost, linkCostUnit } from "../../cost-unit";
import { caveatWithGuesses, sentenceOnly } from "../../view-parts";
import { TERMINALS_SHEET } from "../sheets";
import {
  CEILING_CAVEAT,
  exchangeChart,
  formatChannels,
  loadTable,
  pairTable,
  pathTable,
  trafficNotes,
  trafficOf,
} from "../traffic-view";
import type { SwitchHeadroomOptions } from "./description";
import type { SwitchHeadroomDetails } from "./details";
import { readLimits, type Limits } from "./read";
import {
  gainsOf,
  limitTable,
  switchOverlay,
  switchTable,
  switchUse,
  upgradeChart,
  upgradeOverlay,
  upgradeTable,
  type Gain,
  type SwitchUse,
} from "./switch-view";
import { amountsOf, areWhole } from "./weighing";

type Input = StudyInput<SwitchHeadroomOptions>;
type Result = Solution<SwitchHeadroomDetails>;

export function presentSwitchHeadroom(input: Input, solution: Result): ResultView {
  if (solution.status === "unknown")
    return sentenceOnly("The run ended before it placed any traffic. Give it more time.");
  const { network, options } = input;
  const { details } = solution;
  const [limits, traffic] = [readLimits(input), trafficOf(network, details.paths)];
  const [uses, gains] = [switchUse(traffic, limits), gainsOf(traffic, details, options.price)];
  const spare = new Map(limits.links.map(({ link, spare }) => [link, spare]));
  const hasGain = gains.some(({ channels }) => channels > 0);
  return {
    sentence: [totalSentence(input, details), upgradeSentence(input, details, gains)].join(" ").trim(),
    caveat: caveatWithGuesses(input.network, [TERMINALS_SHEET], CEILING_CAVEAT),
    figures: figuresOf(input, solution, uses),
    notes: [...notesOf(input, details, limits), ...trafficNotes(traffic)],
    tables: [
      ...(gains.length > 0 ? [upgradeTable(gains, options.upgrade, linkCostUnit(network).total)] : []),
      switchTable(uses),
      pairTable(traffic),
      pathTable(traffic),
      loadTable(traffic, (link) => spare.get(link)!),
      ...(details.prices ? [limitTable(traffic, limits, details.prices, details.weighing.reward)] : []),
    ],
    charts: [...(hasGain ? [upgradeChart(gains)] : []), exchangeChart(traffic)],
    overlays: [switchOverlay(traffic, limits, uses), ...(hasGain ? [upgradeOverlay(gains)] : [])],
  };
}

function totalSentence(
  { network, options: { price } }: Input,
  { channels, prices }: SwitchHeadroomDetails,
): string {
  const amount = `${formatChannels(channels)} (${formatGbps(channels * network.channelGbps)})`;
  if (!prices)
    return `The data centres can exchange at least ${amount}; the run ended before it proved the best. Give it more time.`;
  if (price === undefined)
    return channels > 0
      ? `The data centres can exchange ${amount}; no more fits.`
      : "The data centres can exchange nothing: no route between them has room.";
  const worth = `At ${formatCost(price, linkCostUnit(network).perChannel)} a channel`;
  return channels > 0
    ? `${worth}, it pays best for the data centres to exchange ${amount}.`
    : `${worth}, no route with room is worth its cost.`;
}

function upgradeSentence(
  { network, options: { upgrade } }: Input,
  { prices }: SwitchHeadroomDetails,
  gains: readonly Gain[],
): string {
  if (!prices) return "";
  if (prices.switches.length === 0) return "No larger switch would help.";
  if (gains.length === 0) return "";
  const [best] = gains;
  const among = gains.length < prices.switches.length ? ` of the ${formatNumber(gains.length, 0)} tried` : "";
  const opening = `The best upgrade${among} is at ${best.label}: enlarging its switch by ${formatChannels(upgrade)}`;
  const equals = gains.filter(({ channels }) => channels === best.channels).length - 1;
  const tie = equals > 0 ? ` ${counted(equals, "other switch gains", "other switches gain")} as much.` : "";
  if (best.channels > 0) return `${opening} would carry ${formatNumber(best.channels, 1)} more.${tie}`;
  if (best.cost < 0)
    return `${opening} would add no traffic, but save ${formatCost(-best.cost, linkCostUnit(network).total)}.`;
  return `No single upgrade${among} helps, because another limit takes over.`;
}

function figuresOf(
  { network, options: { price } }: Input,
  { objective, bound, details }: Result,
  uses: readonly SwitchUse[],
): Figure[] {
  const unit = linkCostUnit(network).total;
  const figures: Figure[] = [{ label: "Traffic", value: details.channels, unit: "channels", digits: 1 }];
  if (price !== undefined)
    figures.push({
      label: "Net earnings",
      value: objective!,
      unit,
      help: "What the traffic earns, less its cost.",
    });
  if (bound !== null)
    figures.push({
      label: "Upper bound",
      value: bound,
      ...(price === undefined ? { unit: "channels", digits: 1 } : { unit }),
      help: details.prices
        ? "Proven by prices on the full switches, links and ports, at which no route pays."
        : "What the ports, switches and links of the data centres themselves allow.",
    });
  return [
    ...figures,
    {
      label: "Cost",
      value: details.cost,
      unit,
      help: !details.prices
        ? "Of the channels on links."
        : "Of the channels on links. As much traffic cannot cost less.",
    },
    {
      label: "Full switches",
      value: uses.filter(({ load, capacity }) => load === capacity).length,
      help: "Switches with no capacity left.",
    },
  ];
}

function notesOf(
  { basis, options }: Input,
  { prices, upgrades, weighing: { stepsPerCost } }: SwitchHeadroomDetails,
  limits: Limits,
): string[] {
  const untried = (prices?.switches.length ?? 0) - upgrades.length;
  const assumed =
    options.otherSwitches === undefined
      ? "half of what its links could pass through it"
      : formatChannels(options.otherSwitches);
  return [
    limits.assumedCount > 0 &&
      `No switch was entered for ${counted(limits.assumedCount, "site")}, so each is taken to have free ${assumed}.`,
    "A channel takes one unit of each switch on its route, as in an OTN or packet fabric. A data centre's own switch has no limit unless it is listed. A ROADM's limits belong on its links.",
    basis
      ? `Links offer the channels that "${basis.name}" leaves free. Its traffic is not taken off the switches, so enter what they have free.`
      : "Every channel of every link counts as free. Choose a plan to work beside it.",
    upgrades.length > 0 &&
      "Each upgrade is solved and proven on its own, so gains do not add up. Where two switches limit the same routes, neither may gain alone.",
    untried > 0 &&
      `${counted(untried, "switch that may gain was", "switches that may gain were")} not tried.`,
    prices &&
      "A limit's price is about the most that one more channel of it can gain; one near 0% only makes routes dearer. Other prices may prove the same result.",
    !areWhole(amountsOf(limits, options.price), stepsPerCost) &&
      `Costs are rounded to the nearest ${(1 / stepsPerCost).toPrecision(1)}; the proof is for the rounded ones.`,
  ].filter((note) => typeof note === "string");
}
