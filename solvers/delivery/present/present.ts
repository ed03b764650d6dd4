import type { Solution } from "../../../model/study";
import { counted, formatNumber } from "../../../model/units";
import type { Figure, ResultView } from "../../../model/view";
import { formatCost, linkCostUnit } from "../../cost-unit";
import { SINKS_SHEET, SOURCES_SHEET } from "../../feeds/sheets";
import { caveatWithGuesses, sentenceOnly } from "../../view-parts";
import type { Delivery, DeliveryDetails } from "../details";
import { readProblem, type DeliveryInput, type DeliveryProblem } from "../problem";
import { answerOf, type Answer } from "./answer";
import { overlaysOf } from "./overlays";
import { linkTable, routeTable, siteTable, sourceTable } from "./tables";
import { numberOf } from "./traffic";

type Result = Solution<DeliveryDetails>;

const LONGEST_FRACTION = 40;

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
/** Two decimals, or as many as a small amount needs to show. */
const shown = (value: number) => formatNumber(value, value < 1 ? undefined : 2);
const inChannels = (value: number) => `${shown(value)} ${shown(value) === "1" ? "channel" : "channels"}`;

export function presentDelivery(input: DeliveryInput, solution: Result): ResultView {
  const problem = readProblem(input);
  const { delivery } = solution.details;
  const notes = [methodNote(input, solution), ...modelNotes(input)];
  if (!delivery) return { ...sentenceOnly("The run was stopped before it found a way to deliver."), notes };
  const answer = answerOf(input.network, problem, delivery, solution.status !== "feasible");
  const tables = [sourceTable(answer), routeTable(answer), linkTable(answer)];
  const sites = siteTable(answer, solution.status === "optimal");
  return {
    sentence: answer.isShort ? shortSentence(answer, delivery) : sentenceOf(answer, solution),
    caveat: caveatWithGuesses(input.network, [SOURCES_SHEET, SINKS_SHEET], caveatOf(input, problem)),
    figures: figuresOf(answer, solution, delivery),
    notes,
    tables: answer.isShort ? [sites, ...tables] : [...tables, sites],
    charts: [],
    overlays: overlaysOf(answer),
  };
}

function sentenceOf(
  { problem, supplied, costUnit }: Required<Answer>,
  { status, objective, bound }: Result,
): string {
  const { demand, sinks } = problem;
  if (demand === 0) return 'No site needs anything. Add rows to "Sites to feed".';
  const senders = counted(supplied.filter((amount) => amount > 0).length, "data centre");
  const proof =
    status === "optimal"
      ? "; no delivery costs less"
      : bound === null
        ? "; the run was stopped before it could bound the least cost"
        : `, at most ${formatCost(objective! - bound, costUnit.total)} above the least`;
  return `Send ${inChannels(sum(supplied))} from ${senders} to deliver ${shown(demand)} to ${counted(sinks.length, "site")}. That costs ${formatCost(objective!, costUnit.total)}${proof}.`;
}

function shortSentence({ problem, loads, isBottleneck, isCapped }: Answer, { proof }: Delivery): string {
  if (problem.sources.length === 0) return 'Nothing can be delivered. Add rows to "Data centres".';
  const full = loads.filter(isBottleneck).length;
  const capped = [...problem.sites.keys()].filter(isCapped).length;
  const causes = [
    ...(full > 0 ? [counted(full, "full link")] : []),
    ...(capped > 0 ? [`the caps on ${counted(capped, "data centre")}`] : []),
  ];
  const cause =
    causes.length > 0
      ? `The bottleneck is ${causes.join(" and ")}.`
      : "No route with free channels leads to the sites that go short.";
  return `The needs cannot be met: at best, ${shown(numberOf(proof!.bound))} of ${inChannels(problem.demand)} would be missing. ${cause}`;
}

function caveatOf({ options }: DeliveryInput, { ratedLinks, hops }: DeliveryProblem): string | undefined {
  const unrated = new Set(hops.map(({ link }) => link)).size - ratedLinks;
  if (unrated === 0) return undefined;
  return `A loss of ${options.loss}% is assumed on the ${counted(unrated, "link")} without a row in "Delivery ratios".`;
}

function figuresOf(
  answer: Required<Answer>,
  { objective, bound }: Result,
  { value, proof }: Delivery,
): Figure[] {
  const traffic = (label: string, amount: number) => ({ label, value: amount, unit: "channels", digits: 2 });
  const figures: Figure[] = [
    traffic("Sent", sum(answer.supplied)),
    traffic("Received", answer.problem.demand - sum(answer.short)),
    traffic("Lost on the way", sum(answer.loads.map(({ sent, gain }) => sent * (1 - gain)))),
  ];
  if (answer.isShort) {
    const help = "The checked prices prove that no delivery misses less.";
    return [{ ...traffic("Missing", numberOf(proof!.bound)), tone: "bad", help }, ...figures];
  }
  const isShortFraction = String(value).includes("/") && String(value).length <= LONGEST_FRACTION;
  const help = `Channels sent times link costs, plus the data centres' prices.${isShortFraction ? ` Exactly ${value}.` : ""}`;
  figures.push({ label: "Cost", value: objective!, unit: answer.costUnit.total, digits: 2, help });
  if (bound !== null)
    figures.push({
      label: "Lower bound",
      value: bound,
      unit: answer.costUnit.total,
      digits: 2,
      help: "No delivery costs less. The checker works this out again from the prices at the sites.",
    });
  return figures;
}

function methodNote(input: DeliveryInput, { details: { method, steps } }: Result): string {
  const isAutomatic = input.method === "auto";
  if (!steps)
    return `The method was a linear program${isAutomatic ? ", since the network is too large for circuit cancelling to be quick" : ""}. Its result is checked to one part in a million.`;
  const name = `${method === "approximate" ? "approximate" : "exact"} circuit cancelling`;
  return `The method was ${name}${isAutomatic ? ", which is quick on a network of this size" : ""}: ${counted(steps.circuits, "circuit")} in ${counted(steps.phases, "phase")}. Its result is checked in exact fractions.`;
}

function modelNotes({ network, basis }: DeliveryInput): string[] {
  return [
    "Any data centre can feed any site, and traffic splits freely, so amounts are fractions of a channel. Losses do not depend on load, and are made up by sending more from the source, as with erasure coding.",
    `A link's cost is paid on what is sent into it. ${linkCostUnit(network).note}`,
    `Links offer ${basis ? `the channels that "${basis.name}" leaves free` : "all their channels"}. Wavelengths, delay, retransmission and failures are not modelled.`,
    "The data centres, needs and caps are shared with the study of feeds. Until you edit them, they are guessed from the sites' roles and traffic.",
  ];
}
