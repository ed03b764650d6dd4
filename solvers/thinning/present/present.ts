import { byId, itemLabel } from "../../../model/lookup";
import { channelsOf, MAX_CHANNELS, type Network } from "../../../model/network";
import { isConstrained } from "../../../model/route-constraints";
import type { Solution, StudyInput } from "../../../model/study";
import type { ThinningPlan } from "../../../model/thinning-plan";
import { counted, formatNumber } from "../../../model/units";
import type { Figure, ResultView, ViewAction } from "../../../model/view";
import { withLinkCostUnit } from "../../cost-unit";
import type { ThinningOptions } from "../description";
import type { ThinningDetails } from "../details";
import { complexityOf } from "../head-ends";
import { settle, type StateSource } from "../settle";
import { usableLinks } from "../traffic";
import { capacityOverlay, complexityChart, costChart, promiseChart } from "./charts";
import {
  capacityTable,
  comparisonTable,
  cutOffTable,
  headEndTable,
  promiseTable,
  stateTable,
  stressTable,
  tunnelTable,
} from "./tables";
import { formatCost, labelOfVariant, MOST_ROWS, settledRerouting } from "./wording";

type Input = StudyInput<ThinningOptions>;
type Result = Solution<ThinningDetails>;

const SOURCE_WORDS: Record<StateSource, string> = {
  degraded: "every set of degraded links, up to the number given",
  sites: "each site in turn, with all its links degraded",
  weather: "the weather cells",
  listed: "the listed states",
  project: "the project's weather cells and listed states",
  scenarios: "the saved scenarios, without their growth and new links",
  polytope: "the state polytope and any listed states",
};

const percentText = (share: number) => `${formatNumber(100 * share, 1)}%`;

function against(cost: number, other: number, name: string): string[] {
  if (other <= 0) return [];
  const excess = cost / other - 1;
  if (Math.abs(excess) < 5e-4) return [`the same as ${name}`];
  return [`${percentText(Math.abs(excess))} ${excess > 0 ? "more" : "less"} than ${name}`];
}

function cutOffSentences({ network }: Input, { details: { cutOff }, plan }: Result): string[] {
  const demands = new Set(cutOff.flatMap((state) => state.demands));
  const unrouted = plan?.blocked.length ?? 0;
  const sentences = unrouted > 0 ? [`No route exists for ${counted(unrouted, "demand")}.`] : [];
  if (demands.size === 0) return sentences;
  const first = `${itemLabel(network, "demands", cutOff[0].demands[0])} is cut off in “${cutOff[0].state}”`;
  const others = demands.size > 1 ? `; ${counted(demands.size, "demand")} are cut off in some state` : "";
  return [...sentences, `${first}${others}.`];
}

function designSentence(network: Network, { objective, bound, status, details, plan }: Result): string {
  const { unprotectedCost, comparison, stateCount } = details;
  const rule = labelOfVariant(details);
  if (details.refusal) return details.refusal;
  if (objective === null)
    return `No ${details.rule === "link-flow-bound" ? "bound" : "design"} was found in the time.`;
  if (!plan) return `No thinning plan for these states can cost less than ${formatCost(objective)}.`;
  if (plan.thinning!.connections.length === 0) return "There is no traffic to carry.";
  const states = plan.thinning!.levels
    ? "the whole state polytope"
    : stateCount > 0
      ? counted(stateCount, "degraded state")
      : "the normal state";
  const yardsticks = [
    ...against(objective, unprotectedCost, "unprotected"),
    ...against(objective, settledRerouting(details) ?? 0, "global rerouting"),
  ].join(" and ");
  const proof =
    status === "optimal"
      ? "No design under this rule is cheaper."
      : bound
        ? `No design under this rule costs less than ${formatCost(bound)}.`
        : "It is not proven the cheapest.";
  const chosen = `${comparison ? "Rule chosen from those compared" : "Rule"}: ${rule}.`;
  return `Capacity that costs ${withLinkCostUnit(formatCost(objective), network)} serves ${states}${yardsticks && `: ${yardsticks}`}. ${chosen} ${proof}`;
}

function promiseSentence({ states, normalShare = 1, connections }: ThinningPlan): string {
  if (connections.length === 0) return "There is no traffic to carry.";
  const short = states.filter(({ owed }) => owed < 1 - 1e-6).sort((one, other) => one.owed - other.owed);
  if (short.length === 0 && normalShare >= 1 - 1e-6)
    return `The installed capacity carries all traffic in the normal state and in ${counted(states.length, "degraded state")}.`;
  const normal = `In the normal state ${percentText(normalShare)} is carried.`;
  if (short.length === 0) return normal;
  return `You can promise at least ${percentText(Math.min(short[0].owed, normalShare))} of every demand in every state; the hardest is “${short[0].name}”. ${normalShare < 1 - 1e-6 ? normal : `All traffic is carried in ${formatNumber(states.length - short.length)} of ${counted(states.length, "degraded state")}.`}`;
}

function figuresOf({ options }: Input, { objective, bound, details, plan }: Result): Figure[] {
  const cost = (label: string, value: number | null | undefined, help: string): Figure[] =>
    value == null ? [] : [{ label, value, help }];
  const complexity = plan?.thinning && complexityOf(plan.thinning);
  return [
    ...(options.goal === "promise"
      ? [
          {
            label: "Least share",
            value: 100 * (objective ?? 0),
            unit: "%",
            digits: 1,
            help: "Of every demand, in the hardest state.",
          },
        ]
      : [
          ...cost("Cost", plan && objective, "Each link's capacity times its cost per channel."),
          ...cost("Bound", bound, "No design under this rule can cost less."),
          ...cost(
            "Unprotected",
            details.unprotectedCost,
            "All traffic on its cheapest routes, with nothing spare.",
          ),
          ...cost(
            "Global rerouting",
            settledRerouting(details),
            "The cost if all traffic could move in each state.",
          ),
        ]),
    ...(complexity
      ? [
          { label: "Tunnels", value: complexity.tunnels, digits: 0 },
          {
            label: "Links watched",
            value: complexity.watchedLinks,
            digits: 1,
            help: "By a head end, on average.",
          },
        ]
      : []),
  ];
}

function notesOf(input: Input, { details, plan, files }: Result): string[] {
  const { network, options } = settle(input);
  const { globalRerouting, rule, comparison } = details;
  const thinning = plan?.thinning;
  const isDirected = usableLinks(network).some(({ oneWay }) => oneWay);
  const needsYardstick = options.goal === "design" && rule !== "global-rerouting" && thinning?.tunnels.length;
  return [
    `The states are ${SOURCE_WORDS[options.states]}.`,
    options.goal === "design" &&
      network !== input.network &&
      "Each link costs what its first module does, pro rata, with the module's capacity read as Gb/s. Ignore module prices to cost links by length.",
    thinning?.rule.kind === "formula" &&
      "In a formula, a link's loss is 1 less its availability: 0.25 for a link at 75%. Outside the planned states the size is clipped.",
    options.paths !== undefined &&
      "Paths are fixed, so the bound, and any claim to be the cheapest, hold for those paths only.",
    options.moduleSize !== undefined &&
      "The unprotected and global rerouting yardsticks are not rounded to modules.",
    needsYardstick && !globalRerouting && "Global rerouting is not shown: the problem is too large for it.",
    globalRerouting &&
      settledRerouting(details) === undefined &&
      `Global rerouting was not solved in its share of the time: it costs between ${formatCost(globalRerouting.bound ?? 0)} and ${formatCost(globalRerouting.cost)}.`,
    rule === "link-flow-bound" &&
      "The bound thins the flow on each link rather than whole tunnels, so no plan need reach it. With no plan to replay, the independent check does not confirm the figure.",
    details.cutOff.length > 0 && "A demand is owed nothing in a state that leaves it no route.",
    details.stress.length > 0 &&
      "The stress test varies a sample of the planned states, and owes what they do. Overload is what the tunnels on a link exceed its remaining capacity by.",
    comparison &&
      "Each rule had a share of the time, so compare bounds as well as costs. The plan shown is the cheapest formula's, or the simplest within 0.1% of it.",
    isDirected
      ? "A two-way link's capacity is shared by its two directions."
      : network.demands.some(({ oneWay }) => oneWay) &&
        "A tunnel serves both directions, so opposite one-way demands share it.",
    !isDirected &&
      network.links.some(({ oneWay }) => oneWay) &&
      "One-way links are left out, because some demands are duplex.",
    network.demands.some(
      (demand) => isConstrained(demand) || demand.maxLatencyMs !== undefined || demand.protection !== "none",
    ) &&
      "Protection classes, pins, latency limits and route constraints apply to wavelength plans, not to this design.",
    thinning &&
      Math.max(thinning.tunnels.length, thinning.states.length) > MOST_ROWS &&
      `Tables show the first ${formatNumber(MOST_ROWS)} rows; the head-end rules files have all.`,
    thinning &&
      !files &&
      "The tables of sizes are too large to save as files. The command line's --json prints them with the plan.",
    ...details.solverNotes,
  ].filter((note) => typeof note === "string");
}

/** Under a scenario the links are not the project's own, so nothing is offered. */
function actionsOf({ network, scenario }: Input, plan: ThinningPlan): ViewAction[] {
  const needed = new Map(
    plan.links.map(({ link, channels }) => [link, Math.max(1, Math.ceil(channels - 1e-6))]),
  );
  if (scenario || [...needed.values()].some((channels) => channels > MAX_CHANNELS)) return [];
  const sized = [...needed].map(([id, channels]) => ({ ...byId(network.links).get(id)!, channels }));
  const installed = (id: string) => channelsOf(byId(network.links).get(id)!, network);
  const changed = sized.filter(({ id, channels }) => channels !== installed(id));
  const grown = changed.filter(({ id, channels }) => channels > installed(id));
  const action = (label: string, verb: string, put: typeof sized): ViewAction[] =>
    put.length === 0
      ? []
      : [
          {
            kind: "edit",
            label,
            edit: { label: `${verb} ${counted(put.length, "link")}`, change: { links: { put } } },
          },
        ];
  return [
    ...action("Apply to project", "Set the channels of", changed),
    ...(grown.length < changed.length ? action("Add missing channels only", "Add channels to", grown) : []),
  ];
}

export function presentThinning(input: Input, result: Result): ResultView {
  const { network, options } = settle(input);
  const { details, objective } = result;
  const { comparison, stress } = details;
  const plan = result.plan?.thinning;
  const isPromise = options.goal === "promise";
  const states = plan
    ? [details.bottlenecks ? promiseTable(network, plan, details.bottlenecks) : stateTable(network, plan)]
    : [];
  return {
    sentence: [
      isPromise && plan ? promiseSentence(plan) : designSentence(network, result),
      ...cutOffSentences(input, result),
    ].join(" "),
    caveat:
      "Traffic is taken to be divisible: a demand may be split over several tunnels, in any fractions of a channel.",
    figures: figuresOf(input, result),
    notes: notesOf(input, result),
    tables: [
      ...(comparison ? [comparisonTable(comparison, settledRerouting(details))] : []),
      ...(isPromise ? states : plan ? [capacityTable(network, plan)] : []),
      ...(plan ? [tunnelTable(network, plan), headEndTable(network, plan)] : []),
      ...(isPromise ? [] : states),
      ...(plan ? cutOffTable(network, plan, result.plan!.blocked) : []),
      ...(stress.length > 0 ? [stressTable(network, stress)] : []),
    ],
    charts: [
      ...(comparison ? [complexityChart(comparison)] : []),
      ...(isPromise
        ? plan
          ? [promiseChart(plan)]
          : []
        : objective === null
          ? []
          : [costChart(details, objective)]),
    ],
    overlays: plan ? [capacityOverlay(network, plan)] : [],
    actions: plan && !isPromise ? actionsOf(input, plan) : [],
  };
}
