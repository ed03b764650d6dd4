import { itemLabel } from "../../model/lookup";
import { builtLinks, type Network } from "../../model/network";
import type { Solution, StudyInput } from "../../model/study";
import { counted, formatNumber } from "../../model/units";
import type { Figure, ResultView } from "../../model/view";
import { formatCost, linkCostUnit, type CostUnit } from "../cost-unit";
import { siteList } from "../site-list";
import { sentenceOnly } from "../view-parts";
import type { RingOptions } from "./description";
import type { RingDetails } from "./details";
import { cutOverlay, loadOverlay, priceOverlay } from "./overlays";
import { loadsOf, problemOf } from "./problem";
import { readRing, type RingData } from "./read";
import { crossingTable, linksTable, routingTable } from "./tables";

export function presentRing(
  { network }: StudyInput<RingOptions>,
  solution: Solution<RingDetails>,
): ResultView {
  const { status, objective, bound, details } = solution;
  if (status === "unknown") return sentenceOnly("The run ended before it found a routing.");
  const data = readRing(network);
  const costUnit = linkCostUnit(network, data.links);
  const common = { caveat: caveatOf(network, data), notes: notesOf(data, details, costUnit), charts: [] };
  const labelOf = (link: number) => itemLabel(network, "links", details.links[link]);
  if (details.cut) {
    const { links, load } = details.cut;
    const installed = data.capacities[links[0]] + data.capacities[links[1]];
    return {
      ...common,
      sentence: `The demands do not fit the ring: ${counted(load, "channel")} must cross ${labelOf(links[0])} or ${labelOf(links[1])}, which together have ${formatNumber(installed, 0)}.`,
      figures: [
        {
          label: "Shortfall",
          value: load - installed,
          unit: "channels",
          tone: "bad",
          help: "At the worst pair of links. Other pairs may be short too.",
        },
      ],
      tables: [crossingTable(network, data, links)],
      overlays: [cutOverlay(data, links)],
    };
  }

  const problem = problemOf(data);
  const clockwise = details.pairs.map((pair) => pair.clockwise!);
  const loads = loadsOf(problem, clockwise);
  const isWhole = clockwise.every(Number.isInteger);
  const whole = !isWhole && details.whole !== "impossible" ? details.whole : null;
  const wholeLoads = whole && loadsOf(problem, whole.clockwise);
  const overfull = [...data.links.keys()].filter(
    (link) => wholeLoads && wholeLoads[link] > data.capacities[link],
  );
  const total = problem.channels.reduce((sum, channels) => sum + channels, 0);
  const split = clockwise.filter((amount, pair) => amount > 0 && amount < problem.channels[pair]).length;
  const figures: Figure[] = [
    { label: "Cost", value: objective!, unit: costUnit.total, digits: 2 },
    {
      label: "Lower bound",
      value: bound!,
      unit: costUnit.total,
      digits: 2,
      help: "Proven by prices on the full links.",
    },
    ...(whole
      ? [{ label: "Cost in whole channels", value: whole.cost, unit: costUnit.total, digits: 2 }]
      : []),
    { label: "Split demands", value: split, help: "Pairs of sites whose traffic goes both ways round." },
    { label: "Full links", value: loads.filter((load, link) => load >= data.capacities[link] - 1e-6).length },
  ];
  const opening = `The ring of ${data.sites.length} sites carries ${counted(total, "channel")} at a cost of ${formatCost(objective!, costUnit.total)}; ${status === "optimal" ? "no routing costs less" : "it is not proven the cheapest"}.`;
  return {
    ...common,
    sentence:
      total === 0
        ? `No demand has both ends on the ring through ${siteList(network, data.sites)}.`
        : opening +
          (isWhole
            ? ""
            : ` That splits single channels. ${wholeSentence(details, overfull.map(labelOf), costUnit)}`),
    figures,
    tables: [
      routingTable(network, data, details, whole && whole.clockwise),
      linksTable(network, data, details.prices, loads, wholeLoads),
    ],
    charts: [
      {
        kind: "bar",
        id: "loads",
        title: "Load round the ring",
        valueLabel: "Channels",
        seriesLabels: ["Used", "Free"],
        lastIsRemainder: true,
        bars: loads.map((load, link) => ({
          label: labelOf(link),
          values: [load, Math.max(0, data.capacities[link] - load)],
          focus: { links: [details.links[link]] },
        })),
      },
    ],
    overlays: [
      loadOverlay(data, "load", "Load", loads),
      ...(wholeLoads ? [loadOverlay(data, "whole-load", "Load in whole channels", wholeLoads)] : []),
      ...(details.prices.some((price) => price > 0)
        ? [priceOverlay(data, details.prices, costUnit.perChannel)]
        : []),
    ],
  };
}

function wholeSentence({ whole }: RingDetails, overfull: string[], { total }: CostUnit): string {
  if (whole === "impossible") return "No routing in whole channels fits the installed ones.";
  if (!whole) return "The run ended before it found a routing in whole ones.";
  const opening = `In whole ones it costs ${formatCost(whole.cost, total)}${whole.proven ? "" : ", the best found in the time,"}`;
  if (overfull.length === 0) return `${opening} and fits the installed channels.`;
  return `${opening} and needs one more channel on ${overfull.length > 2 ? `each of ${overfull.length} links` : overfull.join(" and on ")}.`;
}

function caveatOf(network: Network, { pairs, links, isDetected, isBusierOverloaded }: RingData): string {
  const routed = new Set(pairs.flatMap(({ demands }) => demands));
  const others = network.demands.filter(({ id, gbps }) => gbps > 0 && !routed.has(id)).length;
  const leftOut =
    others > 0
      ? `This leaves out ${counted(others, "demand")} with an end off the ring, as well as protection and wavelength continuity.`
      : "Protection and wavelength continuity are left out.";
  if (!isDetected || links.length === builtLinks(network).length) return leftOut;
  return `No ring was picked, so this is the busiest one found${isBusierOverloaded ? " whose traffic fits; a busier one is overloaded" : ""}. ${leftOut}`;
}

function notesOf(
  { isDetected, pairs }: RingData,
  { method, swaps, cut }: RingDetails,
  { note }: CostUnit,
): string[] {
  return [
    isDetected && 'To route another ring, select its links on the map and add them to the table "Ring".',
    "Each demand takes whole channels in both directions, even if it is one-way. Those between the same two sites are added up. Pins and route constraints are ignored.",
    note,
    pairs.some(({ tariffs }) => tariffs.length > 0) &&
      "A tariff replaces the links' costs for its way round.",
    !cut &&
      "With the prices added to the links' costs, every channel takes its cheaper way. One more channel on a link saves at most its price.",
    !cut &&
      (method === "lp"
        ? "It was solved as a linear program."
        : `Cycle augmentation made ${counted(swaps, "swap")}.`),
  ].filter((each) => typeof each === "string");
}
