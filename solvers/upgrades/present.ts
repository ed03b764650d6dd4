import { itemLabel } from "../../model/lookup";
import { builtLinks, labelOf, totalGbps, type Network } from "../../model/network";
import type { Solution, StudyInput } from "../../model/study";
import { counted, formatNumber } from "../../model/units";
import type { Figure, Overlay, ResultView, Table } from "../../model/view";
import { formatCost } from "../cost-unit";
import { ASSUMED_WORTH, type UpgradesOptions } from "./description";
import type { ItemKind, Stage, UpgradesDetails } from "./details";
import { moneyIn, stageChart, stageOverlay, stageTable } from "./present-stages";
import { readCosts, type Costs } from "./read-costs";
import { OPEN, termCost, totalCost, type Choice } from "./sum/cost-sum";

type Input = StudyInput<UpgradesOptions>;
type Result = Solution<UpgradesDetails>;

interface Outcome extends Costs {
  network: Network;
  chosen: Choice;
  /** By item, in cents. */
  paid: number[];
}

const KINDS: Record<ItemKind, { one: string; all: string }> = {
  link: { one: "Interworking", all: "Interworking" },
  demand: { one: "Traffic benefit", all: "Traffic benefits" },
  contract: { one: "Volume price", all: "Volume prices" },
  bonus: { one: "Group bonus", all: "Group bonuses" },
  pairing: { one: "Pair reward", all: "Pair rewards" },
  bundle: { one: "Bundle quote", all: "Bundle quotes" },
};

const NO_STAGES = {
  skipped: "The roll-out stages were skipped.",
  stopped: "The run ended before the roll-out stages were worked out.",
  "too-large": "The amounts are too large to work out exact roll-out stages. Give them in thousands.",
};

const moneyColumn = ({ currency }: Network, label: string) =>
  ({ label, kind: "number", unit: currency, digits: 2 }) as const;

export function presentUpgrades(input: Input, solution: Result): ResultView {
  const { network, options } = input;
  const { rollOut } = solution.details;
  const [costs, upgraded] = [readCosts(network, options), new Set(solution.details.upgraded)];
  const chosen = Uint8Array.from(network.sites, ({ id }) => Number(upgraded.has(id)));
  const outcome = { ...costs, network, chosen, paid: costs.items.map(({ term }) => termCost(term, chosen)) };
  const stages = typeof rollOut === "object" ? rollOut.stages : [];
  const start = {
    sites: network.sites.flatMap(({ id }, site) => (costs.decided[site] === 1 ? id : [])),
    cost: totalCost(costs.sum, costs.decided) / 100,
  };
  const staged = stages.length > 0 ? [{ network, stages, start }] : [];
  const isAssumed = options.benefitPerGbps === undefined && costs.benefitPerGbps > 0;
  return {
    sentence: sentenceOf(network, solution, stages),
    caveat: isAssumed
      ? `The benefit of ${formatCost(costs.benefitPerGbps, network.currency)} per Gb/s between upgraded sites is a guess: enter your own.`
      : undefined,
    figures: figuresOf(network, solution, upgraded),
    notes: notesOf(input, solution),
    tables: [siteTable(outcome, stages), ...staged.map(stageTable), kindTable(outcome), itemTable(outcome)],
    charts: staged.map(stageChart),
    overlays: [choiceOverlay(outcome), ...staged.map(stageOverlay)],
  };
}

function sentenceOf(
  network: Network,
  { status, objective, bound, details }: Result,
  stages: Stage[],
): string {
  const [count, all] = [details.upgraded.length, network.sites.length];
  if (all === 0) return "There are no sites to upgrade. Add or import a network first.";
  const proof =
    status === "optimal"
      ? "no other set of sites does better"
      : `the run ended early, and another set may be up to ${moneyIn(network, objective! - bound!)} better`;
  if (count === 0) {
    const [first] = stages;
    const subsidy = first
      ? ` The first stage, ${counted(first.sites.length, "site")}, breaks even at a subsidy of ${moneyIn(network, first.cost / first.sites.length)} per site.`
      : "";
    return `Upgrade nothing: ${proof}.${subsidy}`;
  }
  const which = count === all && all > 1 ? "all" : `${formatNumber(count, 0)} of`;
  return `Upgrade ${which} ${counted(all, "site")}, for a net ${objective! < 0 ? "gain" : "cost"} of ${moneyIn(network, Math.abs(objective!))}; ${proof}.`;
}

function figuresOf(network: Network, { objective, bound }: Result, upgraded: Set<string>): Figure[] {
  const money = { unit: network.currency, digits: Math.abs(objective!) < 1000 ? 2 : 0 };
  const gbps = network.demands.reduce(
    (sum, d) => sum + (upgraded.has(d.a) && upgraded.has(d.b) ? d.gbps : 0),
    0,
  );
  const isGain = objective! <= 0;
  const signed = (cost: number) => (isGain ? 0 - cost : cost);
  return [
    { label: "Sites upgraded", value: upgraded.size },
    {
      ...money,
      label: isGain ? "Net gain" : "Net cost",
      value: signed(objective!),
      help: "Against upgrading nothing.",
    },
    {
      ...money,
      label: isGain ? "Most possible" : "Least possible",
      value: signed(bound!),
      help: "Proven: no set of sites does better.",
    },
    {
      label: "Interworking links",
      value: builtLinks(network).filter(({ a, b }) => upgraded.has(a) !== upgraded.has(b)).length,
      help: "They join an upgraded site to an old one.",
    },
    {
      label: "Traffic upgraded",
      value: (100 * gbps) / (totalGbps(network) || 1),
      unit: "%",
      digits: 1,
      help: "Both its ends are upgraded.",
    },
  ];
}

function notesOf({ network, options }: Input, { details: { rollOut } }: Result): string[] {
  return [
    `Where the tables are silent, a site costs ${moneyIn(network, options.siteCost)} and a link with one upgraded end costs ${moneyIn(network, options.interworkingCost)}.`,
    options.benefitPerGbps === undefined &&
      `The guessed benefit makes all traffic worth about ${ASSUMED_WORTH} times the usual cost of all sites.`,
    "A demand gains once its two ends are upgraded, whatever lies on its route. Budgets, timing and benefits for which either site suffices are not modelled.",
    typeof rollOut === "string"
      ? NO_STAGES[rollOut]
      : "Each stage, with those before it, is the best set of its size. It pays once every site is subsidised by its break-even amount; a negative one is a margin. The sites of a stage do best together, so some sizes are skipped.",
  ].filter((note) => note !== false);
}

function siteTable({ network, chosen, decided, sum }: Outcome, stages: Stage[]): Table {
  const stageOf = new Map(stages.flatMap(({ sites }, at) => sites.map((id) => [id, at + 1] as const)));
  const order = (site: number) => stageOf.get(network.sites[site].id) ?? 0;
  return {
    id: "sites",
    title: "Sites",
    columns: [
      { label: "Site", kind: "text" },
      { label: "Decision", kind: "text" },
      { label: "Stage", kind: "number" },
      moneyColumn(network, "Own cost less saving"),
    ],
    rows: [...network.sites.keys()]
      .sort((one, other) => chosen[other] - chosen[one] || order(one) - order(other))
      .map((site) => ({
        cells: [
          labelOf(network.sites[site]),
          (decided[site] === OPEN ? ["Stay", "Upgrade"] : ["Must stay", "Must upgrade"])[chosen[site]],
          order(site) || null,
          sum.own[site] / 100,
        ],
        focus: { sites: [network.sites[site].id] },
      })),
  };
}

function kindTable({ network, chosen, sum, items, paid }: Outcome): Table {
  const cents = new Map([["Sites, less their savings", totalCost({ own: sum.own, terms: [] }, chosen)]]);
  items.forEach(({ kind }, at) => cents.set(KINDS[kind].all, (cents.get(KINDS[kind].all) ?? 0) + paid[at]));
  cents.set("Total", totalCost(sum, chosen));
  return {
    id: "costs",
    title: "Cost by kind",
    columns: [{ label: "Kind", kind: "text" }, moneyColumn(network, "Net cost")],
    rows: [...cents].map(([label, amount]) => ({ cells: [label, amount / 100] })),
    comparedColumns: [1],
  };
}

function itemTable({ network, chosen, items, paid }: Outcome): Table {
  const rows = items.flatMap(({ kind, id, name, term }, at) => {
    if (kind === "demand" || (kind === "link" && paid[at] === 0)) return [];
    const done = term.sites.filter((site) => chosen[site]).length;
    const label = name ?? itemLabel(network, "links", String(id));
    return {
      cells: [label, KINDS[kind].one, done, term.sites.length, paid[at] / 100],
      focus:
        kind === "link"
          ? { links: [String(id)] }
          : { sites: term.sites.map((site) => network.sites[site].id) },
    };
  });
  return {
    id: "items",
    title: "Deals and interworking",
    columns: [
      { label: "Name", kind: "text" },
      { label: "Kind", kind: "text" },
      { label: "Sites upgraded", kind: "number" },
      { label: "Out of", kind: "number" },
      moneyColumn(network, "Net cost"),
    ],
    rows,
    empty: "There are no deals, and no link pays for interworking.",
  };
}

function choiceOverlay({ network, chosen, items, paid }: Outcome): Overlay {
  const sites = network.sites.flatMap(({ id }, site) =>
    chosen[site] ? { id, value: 2, text: "Upgrade" } : [],
  );
  const upgraded = new Set(sites.map(({ id }) => id));
  const cents = new Map(
    items.flatMap(({ kind, id }, at) => (kind === "link" ? [[id, paid[at]] as const] : [])),
  );
  const links = builtLinks(network).flatMap(({ id, a, b }) => {
    const value = Number(upgraded.has(a)) + Number(upgraded.has(b));
    const interworking = `Interworking: ${moneyIn(network, (cents.get(id) ?? 0) / 100)}`;
    return value > 0 ? { id, value, text: value === 2 ? "Both ends upgraded" : interworking } : [];
  });
  return {
    id: "upgraded",
    title: "Upgrades",
    unit: "",
    kinds: [
      { value: 1, label: "Interworking" },
      { value: 2, label: "Upgraded" },
    ],
    min: 1,
    max: 2,
    links,
    sites,
  };
}
