import { without } from "../../model/edits/edit";
import { byId, endsLabel, itemLabel } from "../../model/lookup";
import type { Link, Network } from "../../model/network";
import { makeScenario } from "../../model/scenario";
import type { Solution, StudyInput } from "../../model/study";
import { counted, formatGbps, formatNumber } from "../../model/units";
import type { BarChart, Figure, Focus, Overlay, ResultView, Table, ViewAction } from "../../model/view";
import type { FixOptions } from "./description";
import type { FixDetails, WeakPoint } from "./details";
import { buildPricer, standInKm } from "./prices";

type Input = StudyInput<FixOptions>;

const MAX_BARS = 30;
const MAX_NAMED = 3;
const KINDS = { links: "Link", sites: "Site", riskGroups: "Risk group" };
const FAILURES = { links: "link", sites: "link or site", risks: "link, site or risk group" };

const focusOf = ({ kind, id }: WeakPoint): Focus => ({ [kind]: [id], replay: { [kind]: [id] } });

export function presentFix(input: Input, solution: Solution<FixDetails>): ResultView {
  const { network } = input;
  const { details } = solution;
  const links = details.build.map((id) => byId(network.links).get(id) ?? byId(details.proposed).get(id)!);
  const points = details.weakPoints.toSorted((one, other) => other.cutOffGbps - one.cutOffGbps);
  return {
    sentence: sentenceOf(input, solution),
    figures: figuresOf(input, solution),
    notes: notesOf(input, details, links),
    tables: [buildTable(network, links), weakPointTable(network, points)],
    charts: points.length > 0 ? [exposureChart(network, points)] : [],
    overlays: points.length > 0 ? overlaysOf(network, points, links) : [],
    actions: links.length > 0 ? actionsOf(input, links) : [],
    extraLinks: links.filter(({ id }) => !byId(network.links).has(id)),
  };
}

function sentenceOf({ network, options }: Input, { status, bound, details }: Solution<FixDetails>): string {
  const { weakPoints, build, exposedGbps, stillExposedGbps } = details;
  const traffic = network.demands.filter(({ gbps }) => gbps > 0);
  if (traffic.length === 0) return "There is no traffic to protect. Add or import demands first.";
  if (traffic.length === details.unrouted.length)
    return "No demand has a route, so there is none to protect.";
  if (weakPoints.length === 0)
    return `Nothing needs building: no single ${FAILURES[options.survive]} cuts any demand off.`;

  const money = (amount: number) => `${formatNumber(amount, 0)} ${network.currency}`;
  const building = `Building ${counted(build.length, "link")} for ${money(details.cost)}`;
  const points = counted(weakPoints.length, "single point of failure", "single points of failure");
  const beyond = weakPoints.filter(({ unfixableGbps }) => unfixableGbps > 0);
  const names = beyond.slice(0, MAX_NAMED).map(({ kind, id }) => itemLabel(network, kind, id));
  if (beyond.length > MAX_NAMED) names.push(`${formatNumber(beyond.length - MAX_NAMED, 0)} more`);
  const rest = beyond.length > 0 ? ` No candidate fixes ${new Intl.ListFormat("en-GB").format(names)}.` : "";
  if (options.budget !== undefined) {
    const atRisk = `the ${formatGbps(exposedGbps)} that one failure can cut off`;
    const proof = status === "optimal" ? "no more" : `at most ${formatGbps(bound!)}`;
    if (build.length > 0)
      return `${building} protects ${formatGbps(exposedGbps - stillExposedGbps)} of ${atRisk}; the budget can protect ${proof}.${rest}`;
    return `${status === "optimal" ? "Nothing" : "Nothing found"} within ${money(options.budget)} protects any of ${atRisk}.${rest}`;
  }
  if (build.length === 0) return `The network has ${points}.${rest}`;
  const removed = weakPoints.length - beyond.length;
  const which =
    beyond.length > 0
      ? `${formatNumber(removed, 0)} of ${points}`
      : `${removed > 1 ? "all" : "the"} ${points}`;
  const proof = status === "optimal" ? "less" : `less than ${money(bound!)}`;
  return `${building} removes ${which.replace("the 1 ", "the only ")}; no choice of these candidates does so for ${proof}.${rest}`;
}

function figuresOf({ network, options }: Input, { status, bound, details }: Solution<FixDetails>): Figure[] {
  const left = details.weakPoints.filter(({ remainingGbps }) => remainingGbps > 0).length;
  const tone = left > 0 ? "bad" : "good";
  return [
    { label: "Links to build", value: details.build.length, digits: 0 },
    { label: "Cost", value: details.cost, unit: network.currency, digits: 0 },
    {
      label: "Proven bound",
      value: bound!,
      digits: 0,
      tone: status === "optimal" ? "good" : undefined,
      ...(options.budget === undefined
        ? { unit: network.currency, help: "No choice of these candidates fixes as much for less." }
        : { unit: "Gb/s", help: "No choice of these candidates protects more within the budget." }),
    },
    {
      label: "Weak points left",
      value: left,
      digits: 0,
      tone,
      help: `Out of ${formatNumber(details.weakPoints.length, 0)}.`,
    },
    {
      label: "Traffic protected",
      value: details.exposedGbps - details.stillExposedGbps,
      unit: "Gb/s",
      help: "One failure could cut it off before, and none can now.",
    },
    {
      label: "Still exposed",
      value: details.stillExposedGbps,
      unit: "Gb/s",
      tone,
      help: "One failure can still cut it off.",
    },
  ];
}

function notesOf({ network, options, scenario }: Input, details: FixDetails, links: Link[]): string[] {
  const mine = options.candidates === "proposed" ? 0 : network.links.filter((link) => link.candidate).length;
  return [
    "This is about routes existing, not free channels. Plan wavelengths on the fixed network to see what fits.",
    options.survive !== "links" && "Traffic that ends at a failed site is left out: no link can save it.",
    details.weakPoints.length > 0 &&
      `Chosen from ${counted(mine, "candidate")} of yours and ${counted(details.proposed.length, "proposed link")}.`,
    links.some(({ id }) => !byId(network.links).has(id)) &&
      `Proposed links cost ${formatNumber(network.buildCostPerKm)} ${network.currency} a km whatever the terrain, and are taken to share no risk with any other link, even a parallel one.`,
    links.some(({ lengthKm }) => lengthKm === undefined) &&
      `For prices, a link without a length counts as ${formatNumber(standInKm(network))} km, and sites without coordinates are as far apart as along the built links.`,
    details.unrouted.length > 0 &&
      `Left out for having no route even when nothing fails: ${counted(details.unrouted.length, "demand")}.`,
    scenario &&
      scenario.built.length + scenario.added.length > 0 &&
      "The fix relies on the links that its scenario builds. Building the fix does not build those.",
  ].filter((note) => typeof note === "string");
}

function buildTable(network: Network, links: Link[]): Table {
  const price = buildPricer(network);
  const isParallel = ({ a, b }: Link) =>
    network.links.some((link) => !link.candidate && [a, b].includes(link.a) && [a, b].includes(link.b));
  const originOf = (link: Link) =>
    byId(network.links).has(link.id)
      ? "Your candidate"
      : isParallel(link)
        ? "Proposed, on a separate path"
        : "Proposed";
  return {
    id: "build",
    title: "Links to build",
    columns: [
      { label: "Link", kind: "text" },
      { label: "Origin", kind: "text" },
      { label: "Length", kind: "number", unit: "km", digits: 0 },
      { label: "Cost", kind: "number", unit: network.currency, digits: 0 },
    ],
    rows: links.map((link) => ({
      cells: [link.name || endsLabel(network, link), originOf(link), link.lengthKm ?? null, price(link)],
      focus: { links: [link.id] },
    })),
    empty: "No link is to be built.",
  };
}

function outcomeOf({ cutOffGbps, remainingGbps, unfixableGbps }: WeakPoint): string {
  if (remainingGbps === 0) return "Fixed";
  if (remainingGbps < cutOffGbps) return "Partly fixed";
  return unfixableGbps > 0 ? "No candidate fixes it" : "Not within the budget";
}

function weakPointTable(network: Network, points: WeakPoint[]): Table {
  return {
    id: "weak-points",
    title: "Weak points",
    columns: [
      { label: "Failure", kind: "text" },
      { label: "Kind", kind: "text" },
      { label: "Cut off today", kind: "number", unit: "Gb/s" },
      { label: "After the fix", kind: "number", unit: "Gb/s" },
      { label: "Outcome", kind: "text" },
    ],
    rows: points.map((point) => ({
      cells: [
        itemLabel(network, point.kind, point.id),
        KINDS[point.kind],
        point.cutOffGbps,
        point.remainingGbps,
        outcomeOf(point),
      ],
      focus: focusOf(point),
    })),
    empty: "No single failure cuts any demand off.",
  };
}

function exposureChart(network: Network, points: WeakPoint[]): BarChart {
  return {
    kind: "bar",
    id: "exposure",
    title: "Traffic at risk",
    valueLabel: "Gb/s cut off",
    seriesLabels: ["Saved by the fix", "Still cut off"],
    bars: points.slice(0, MAX_BARS).map((point) => ({
      label: itemLabel(network, point.kind, point.id),
      values: [point.cutOffGbps - point.remainingGbps, point.remainingGbps],
      focus: focusOf(point),
    })),
  };
}

function overlaysOf(network: Network, points: WeakPoint[], links: Link[]): Overlay[] {
  const valuesOf = (kind: "links" | "sites") => {
    const worst = new Map<string, WeakPoint>();
    for (const point of points.toReversed())
      if (point.kind === kind) worst.set(point.id, point);
      else if (point.kind === "riskGroups")
        for (const id of byId(network.riskGroups).get(point.id)![kind]) worst.set(id, point);
    return [...worst].map(([id, point]) => ({
      id,
      value: point.cutOffGbps,
      text: `${point.kind === kind ? "Cuts" : "Its risk group cuts"} off ${formatGbps(point.cutOffGbps)}. ${outcomeOf(point)}.`,
    }));
  };
  const price = buildPricer(network);
  const building: Overlay = {
    id: "build",
    title: "Links to build",
    unit: network.currency,
    min: 0,
    max: links.reduce((most, link) => Math.max(most, price(link)), 1),
    links: links.map((link) => ({
      id: link.id,
      value: price(link),
      text: `Build for ${formatNumber(price(link), 0)} ${network.currency}`,
    })),
  };
  const weak: Overlay = {
    id: "weak-points",
    title: "Weak points",
    unit: "Gb/s",
    min: 0,
    max: points[0].cutOffGbps,
    links: valuesOf("links"),
    sites: valuesOf("sites"),
  };
  return links.length > 0 ? [building, weak] : [weak];
}

function actionsOf({ network, scenario = makeScenario() }: Input, links: Link[]): ViewAction[] {
  const isMine = ({ id }: Link) => byId(network.links).has(id);
  const put = links.map((link) => without(link, "candidate"));
  const label = `Build ${counted(links.length, "link")}`;
  const fixed = {
    ...without(scenario, "id"),
    name: `Fix with ${counted(links.length, "new link")}`,
    built: [...scenario.built, ...links.filter(isMine).map(({ id }) => id)],
    added: [...scenario.added, ...put.filter((link) => !isMine(link))],
  };
  return [
    { kind: "scenario", label: "Save as scenario", scenario: fixed },
    { kind: "edit", label, edit: { label, change: { links: { put } } } },
  ];
}
