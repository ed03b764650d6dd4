import { hasOwnRows } from "../../../model/sheet";
import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatNumber } from "../../../model/units";
import type { Figure, ResultView } from "../../../model/view";
import { formatCost } from "../../cost-unit";
import { caveatWithGuesses, sentenceOnly } from "../../view-parts";
import type { BacklogOptions } from "../description";
import type { BacklogDetails } from "../details";
import { readBacklog } from "../read";
import { GUESSED_TRANSFERS, TRANSFERS_SHEET } from "../sheets";
import { factsOf, type Facts } from "./facts";
import { backlogCharts, backlogOverlays } from "./pictures";
import { backlogTables } from "./tables";

type Result = Solution<BacklogDetails>;

export function presentBacklog(input: StudyInput<BacklogOptions>, solution: Result): ResultView {
  if (solution.status === "unknown") return sentenceOnly("The run ended before it found a schedule.");
  const facts = factsOf(readBacklog(input), solution.details);
  return {
    sentence: facts.bottleneck
      ? shortfallSentence(facts, facts.bottleneck)
      : scheduleSentence(facts, solution),
    caveat: caveatWithGuesses(
      input.network,
      [TRANSFERS_SHEET],
      "This is for bulk data that can wait on disk, such as backups; live traffic cannot.",
    ),
    figures: figuresOf(facts, solution),
    notes: notesOf(input, facts, solution),
    tables: backlogTables(facts),
    charts: backlogCharts(facts),
    overlays: backlogOverlays(facts),
  };
}

const droppedOf = ({ outcomes }: Facts) => outcomes.reduce((sum, { droppedTb }) => sum + droppedTb, 0);

function shortfallSentence(
  { backlog }: Facts,
  { value, links, sites }: NonNullable<Facts["bottleneck"]>,
): string {
  const limits = [
    ...(links.length > 0 ? [counted(links.length, "full or closed link")] : []),
    ...(sites.length > 0 ? [counted(sites.length, "full store")] : []),
  ];
  const reason =
    limits.length > 0 ? `because of ${limits.join(" and ")}` : "because no route leads to the destination";
  return `The backlog cannot be cleared by hour ${formatNumber(backlog.deadline)}: at least ${formatNumber(value)} of ${formatNumber(backlog.totalTb)} TB are left behind, ${reason}.`;
}

function scheduleSentence(facts: Facts, { status, objective, bound }: Result): string {
  const sent = facts.outcomes.filter(({ firstSent }) => firstSent !== null);
  const [cost, dropped] = [formatCost(objective!, facts.backlog.network.currency), droppedOf(facts)];
  const proof =
    status === "optimal"
      ? "no schedule costs less"
      : bound! > 0
        ? `no schedule saves more than ${formatNumber(Math.ceil(1e4 * (1 - bound! / objective!)) / 100, 2)}%`
        : "the run ended before it proved a bound";
  if (sent.length === 0)
    return `All ${formatNumber(dropped)} TB are dropped, at a cost of ${cost}; ${proof}.`;
  const [first, last] = [sent[0], sent.at(-1)!];
  return [
    `The backlog is cleared by hour ${formatNumber(last.finish)} at a cost of ${cost}; ${proof}.`,
    ...(sent.length > 1 && first.finish < sent[1].finish ? [`${first.label} is cleared first.`] : []),
    ...(dropped > facts.negligible ? [`${formatNumber(dropped)} TB are dropped.`] : []),
  ].join(" ");
}

function figuresOf(facts: Facts, { objective, bound }: Result): Figure[] {
  const { backlog, bottleneck, costs } = facts;
  const delivered: Figure = {
    label: "Delivered",
    value: Math.max(0, backlog.totalTb - droppedOf(facts)),
    unit: "TB",
    help: "With the inflow up to the deadline.",
  };
  if (!costs)
    return [
      {
        label: "Left behind",
        value: bottleneck!.value,
        unit: "TB",
        tone: "bad",
        help: "No schedule leaves less.",
      },
      delivered,
    ];
  const unit = backlog.network.currency;
  const parts = [
    { label: "Waiting", value: costs.waiting, help: "The transfers' own waiting costs." },
    { label: "Sending", value: costs.sending, help: "Link prices and surcharges." },
    { label: "Storage", value: costs.storage, help: "The prices of the stores." },
    { label: "Loss penalties", value: costs.loss, help: "For the data that is dropped." },
  ];
  return [
    { label: "Cost", value: objective!, unit, help: "Of waiting, sending, storage and loss." },
    { label: "Lower bound", value: bound!, unit, help: "Proven by a price for data at every site and time." },
    delivered,
    ...parts.filter(({ value }) => value > 0).map((part) => ({ ...part, unit })),
  ];
}

function notesOf(
  { network, options, basis }: StudyInput<BacklogOptions>,
  { backlog, routes, bottleneck, phases }: Facts,
  { objective, bound }: Result,
): string[] {
  const isUnfinished =
    options.allowance === undefined &&
    objective !== null &&
    objective > (1 + options.tolerance / 100 + 1e-9) * bound!;
  return [
    isUnfinished &&
      `The cost is not proven to within ${options.tolerance}%. More time may help, or a deadline nearer to when the backlog clears.`,
    bottleneck &&
      "The schedule shown delivers as much as is possible, with no regard to cost. The shortfall could fall on other transfers.",
    !hasOwnRows(network, TRANSFERS_SHEET) &&
      `No transfers were entered, so up to ${GUESSED_TRANSFERS} of the busiest sites each send a few hours' worth of data to a data centre, or else to the busiest site.`,
    routes.some((route, index) => route && !backlog.transfers[index].hops) &&
      'Each transfer keeps to one route with the fewest links, and the proof is for those routes. Set Routes to "Any" to lift that.',
    `Outside its windows, a link offers ${options.share}% of ${basis ? `the channels that "${basis.name}" leaves free` : "its channels"}, in each direction.`,
    backlog.transfers.some(({ inflow }) => inflow > 0) &&
      "Inflow is sent, and paid for, until the deadline. A transfer with inflow counts as cleared once none of it waits.",
    `On paper, the map of link use shows the first period, to hour ${formatNumber(phases[1].end)}.`,
    "Data waits only where it starts and at the sites under Storage. Rates may be any fraction of a channel and change at once; transit time, disk speed and protection are left out.",
  ].filter((note) => typeof note === "string");
}
