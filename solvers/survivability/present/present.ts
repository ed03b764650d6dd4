import type { CapacityPlan } from "../../../model/capacity-plan";
import { byId, itemLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import { isConstrained } from "../../../model/route-constraints";
import type { Solution, StudyInput } from "../../../model/study";
import { counted, formatNumber } from "../../../model/units";
import type { BarChart, Figure, Overlay, ResultView, ViewAction } from "../../../model/view";
import { withLinkCostUnit } from "../../cost-unit";
import { YARDSTICKS, type ProtectionOptions } from "../description";
import type { ProtectionDetails } from "../details";
import { labelOfScheme } from "../schemes";
import { longestBackup } from "./backups";
import {
  capacityTable,
  comparisonChart,
  comparisonTable,
  cycleTable,
  routeTable,
  unprotectedTable,
} from "./tables";

type Input = StudyInput<ProtectionOptions>;
type Result = Solution<ProtectionDetails>;

const MAX_BARS = 30;
const SURVIVED = {
  links: "any link cut",
  sites: "any link or site failure",
  risks: "any link or risk group failure",
  all: "any link, site or risk group failure",
};

const channelsToAdd = ({ additions }: ProtectionDetails) =>
  additions.reduce((sum, { installed, needed }) => sum + needed - installed, 0);

function sentenceOf(
  { network, options }: Input,
  { status, objective, bound, plan, details }: Result,
): string {
  const name = labelOfScheme(details.scheme);
  if (status === "infeasible" || status === "unknown") {
    const verdict =
      status === "infeasible"
        ? "no design fits the installed channels"
        : "no design within the installed channels was found, though one may exist";
    const remedy = plan
      ? ` The one shown needs ${counted(channelsToAdd(details), "more channel")} on ${counted(details.additions.length, "link")}.`
      : "";
    return `${details.comparison ? "Whatever the scheme" : name}: ${verdict}.${remedy}`;
  }
  const { connections } = plan!.capacity!;
  if (connections.length === 0) return "There is no traffic with a route to protect.";
  const exposed = connections
    .filter(({ unprotected }) => unprotected && unprotected !== "not-asked")
    .flatMap(({ demands }) => demands).length;
  const cost = withLinkCostUnit(formatNumber(objective!, objective! < 1000 ? 2 : 0), network);
  const proof =
    status === "optimal"
      ? "; no such design costs less"
      : bound
        ? `, at most ${formatNumber((100 * (objective! - bound)) / bound, 2)}% above the least possible`
        : "";
  const claim =
    details.scheme === "none"
      ? `Without protection the traffic costs ${cost}`
      : connections.every(({ unprotected }) => unprotected)
        ? `Nothing is protected, and the traffic costs ${cost}`
        : `${details.comparison ? "Cheapest to build: " : ""}${name}${details.comparison ? ". Its" : ":"} traffic survives ${SURVIVED[options.failures]} at a cost of ${cost}`;
  return [
    `${claim}${proof}.`,
    exposed > 0 && `${counted(exposed, "demand")} cannot be protected.`,
    plan!.blocked.length > 0 && `${counted(plan!.blocked.length, "demand")} cannot be routed.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** A scheme that ran out of time may only look dearer than the one chosen. */
function unsettledRanking({ objective, details }: Result): string {
  const rivals = (details.comparison ?? []).filter(
    ({ scheme, cost, bound }) =>
      scheme !== details.scheme &&
      !YARDSTICKS.includes(scheme) &&
      cost !== undefined &&
      (bound ?? 0) < 0.99 * (objective ?? 0),
  );
  if (rivals.length === 0) return "";
  return `The bounds leave room for ${counted(rivals.length, "other scheme")} to cost less; a longer time limit may change the ranking. `;
}

function figuresOf({ network }: Input, { objective, bound, plan, details }: Result): Figure[] {
  const { workingCost, spareCost } = details;
  if (!plan?.capacity) return [];
  const longest = longestBackup(network, plan);
  const toAdd = channelsToAdd(details);
  return [
    {
      label: "Total cost",
      value: objective!,
      digits: 2,
      help: "Each link's channels times its cost per channel or, where it states none, its length.",
    },
    {
      label: "Proven bound",
      value: bound ?? "None",
      digits: 2,
      help: "No design of this scheme and routing costs less.",
    },
    {
      label: "Spare ratio",
      value: workingCost ? (100 * spareCost!) / workingCost : 0,
      unit: "%",
      digits: 1,
      help: "The cost of spare channels over that of working ones.",
    },
    { label: "Working cost", value: workingCost!, digits: 2 },
    { label: "Spare cost", value: spareCost!, digits: 2 },
    {
      label: "Channels to add",
      value: toAdd,
      tone: toAdd > 0 ? "bad" : "good",
      help: `On ${counted(details.additions.length, "link")}, beyond those installed.`,
    },
    ...(longest.links === 0
      ? []
      : [
          {
            label: "Longest backup",
            value: longest.km || longest.links,
            unit: longest.km ? "km" : "links",
            digits: 0,
            help: "The longest route that traffic takes after a failure.",
          },
        ]),
  ];
}

function notesOf({ network, options }: Input, { details }: Result): string[] {
  const hasLimits = network.demands.some(
    (demand) => isConstrained(demand) || demand.maxLatencyMs !== undefined,
  );
  return [
    options.fractional
      ? "Channels are fractional, so this is a bound rather than something to build."
      : "Each demand is rounded up to whole channels.",
    details.routing === "fixed" &&
      "Working traffic keeps to its cheapest routes, and the bound holds for those. Choosing routes with the protection may cost less.",
    network.demands.some(({ oneWay }) => oneWay) &&
      "A channel serves both directions of a link, so opposite one-way demands share their channels.",
    network.links.some(({ oneWay }) => oneWay) && "One-way links are left out.",
    hasLimits && "Pins, latency limits and route constraints apply to wavelength plans, not to this design.",
    details.comparison &&
      "Each scheme had a share of the time, so compare bounds as well as costs. Double-cut loss is the mean share of traffic lost when two links are cut at once.",
    ...(details.remarks.notes ?? []),
  ].filter((note) => typeof note === "string");
}

function overlaysOf(plan: CapacityPlan): Overlay[] {
  const overlay = (
    id: string,
    title: string,
    valueOf: (link: CapacityPlan["links"][number]) => number,
  ): Overlay => ({
    id,
    title,
    unit: "channels",
    min: 0,
    max: plan.links.reduce((most, link) => Math.max(most, valueOf(link)), 1),
    links: plan.links.map((link) => ({
      id: link.link,
      value: valueOf(link),
      text: `${formatNumber(link.working, 2)} working, ${formatNumber(link.spare, 2)} spare`,
    })),
  });
  return [
    overlay("needed", "Needed", ({ working, spare }) => working + spare),
    overlay("spare", "Spare", ({ spare }) => spare),
  ];
}

function linkChart(network: Network, plan: CapacityPlan): BarChart {
  const largest = plan.links
    .toSorted((one, other) => other.working + other.spare - one.working - one.spare)
    .slice(0, MAX_BARS);
  const bars = largest.map(({ link, working, spare }) => ({
    label: itemLabel(network, "links", link),
    values: [working, spare],
    focus: { links: [link] },
  }));
  return {
    kind: "bar",
    id: "channels",
    title: "Largest links",
    valueLabel: "Channels",
    seriesLabels: ["Working", "Spare"],
    bars,
  };
}

/** Under a scenario the links are not the project's own, so nothing is offered. */
function actionsOf({ network, scenario }: Input, { additions }: ProtectionDetails): ViewAction[] {
  if (additions.length === 0 || scenario) return [];
  const put = additions.map(({ link, needed }) => ({ ...byId(network.links).get(link)!, channels: needed }));
  return [
    {
      kind: "edit",
      label: "Apply to project",
      edit: { label: `Add channels to ${counted(put.length, "link")}`, change: { links: { put } } },
    },
  ];
}

export function presentProtection(input: Input, result: Result): ResultView {
  const { network } = input;
  const { details } = result;
  const { remarks, comparison } = details;
  const plan = result.plan?.capacity;
  return {
    sentence: remarks.sentence ?? sentenceOf(input, result),
    caveat: `${unsettledRanking(result)}This design assumes wavelength conversion at every site: it counts channels per link, and does not assign them.`,
    figures: remarks.sentence
      ? [...(remarks.figures ?? []), ...figuresOf(input, result)]
      : [...figuresOf(input, result), ...(remarks.figures ?? [])],
    notes: notesOf(input, result),
    tables: [
      ...(comparison ? [comparisonTable(comparison)] : []),
      ...(plan ? [capacityTable(network, plan), routeTable(network, plan)] : []),
      ...(plan?.cycles.length ? [cycleTable(network, plan)] : []),
      ...(plan && plan.rule !== "none" ? [unprotectedTable(network, plan, result.plan!.blocked)] : []),
      ...(remarks.tables ?? []),
    ],
    charts: [
      ...(comparison ? [comparisonChart(comparison)] : []),
      ...(plan?.links.length ? [linkChart(network, plan)] : []),
    ],
    overlays: plan ? overlaysOf(plan) : [],
    actions: actionsOf(input, details),
  };
}
