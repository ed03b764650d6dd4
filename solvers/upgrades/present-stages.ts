/** The roll-out as a table, a curve and a map with a slider. */
import { builtLinks, type Network } from "../../model/network";
import { counted, formatNumber } from "../../model/units";
import type { Overlay, OverlayValue, Table, XyChart } from "../../model/view";
import { siteList } from "../site-list";
import type { Stage } from "./details";

const MOST_FRAMES = 24;
/** Sites and links in all frames together, so that a large result stays quick to store and open. */
const MOST_FRAME_VALUES = 60_000;

export interface RollOut {
  network: Network;
  stages: Stage[];
  /** The sites that must be upgraded, and their net cost. */
  start: Stage;
}

export const moneyIn = ({ currency }: Network, amount: number) =>
  `${formatNumber(amount, Math.abs(amount) < 1000 ? 2 : 0)} ${currency}`.trim();

/** Sites and net cost at the start and after each stage. */
function runningTotals({ stages, start }: RollOut): [number, number][] {
  const totals: [number, number][] = [[start.sites.length, start.cost]];
  stages.forEach(({ sites, cost }, at) => totals.push([totals[at][0] + sites.length, totals[at][1] + cost]));
  return totals;
}

export function stageTable(rollOut: RollOut): Table {
  const { network, stages } = rollOut;
  const [totals, money] = [
    runningTotals(rollOut),
    { kind: "number", unit: network.currency, digits: 0 } as const,
  ];
  return {
    id: "stages",
    title: "Roll-out stages",
    columns: [
      { label: "Stage", kind: "number" },
      { label: "Adds", kind: "text" },
      { label: "Pays its way", kind: "text" },
      { ...money, label: "Break-even subsidy per site" },
      { label: "Sites so far", kind: "number" },
      { ...money, label: "Net cost so far" },
    ],
    rows: stages.map(({ sites, cost }, at) => ({
      cells: [
        at + 1,
        siteList(network, sites),
        cost < 0 ? "Yes" : cost > 0 ? "No" : "Breaks even",
        cost / sites.length,
        ...totals[at + 1],
      ],
      focus: { sites },
    })),
  };
}

export function stageChart(rollOut: RollOut): XyChart {
  return {
    kind: "xy",
    id: "stages",
    title: "Net cost by stage",
    xLabel: "Sites upgraded",
    yLabel: `Net cost (${rollOut.network.currency})`,
    series: [
      {
        label: "No set of that size costs less",
        style: "line",
        isBound: true,
        points: runningTotals(rollOut),
      },
      { label: "After each stage", style: "points", points: runningTotals(rollOut) },
    ],
  };
}

export function stageOverlay({ network, stages, start }: RollOut): Overlay {
  const sites: OverlayValue[] = [
    ...start.sites.map((id) => ({ id, value: 0, text: "Must upgrade", tag: "0" })),
    ...stages.flatMap(({ sites: ids, cost }, at) => {
      const text = `Stage ${at + 1}: breaks even at a subsidy of ${moneyIn(network, cost / ids.length)} per site`;
      return ids.map((id) => ({ id, value: at + 1, text, tag: String(at + 1) }));
    }),
  ];
  const stageOf = new Map(sites.map(({ id, value }) => [id, value]));
  const links = builtLinks(network).flatMap(({ id, a, b }) => {
    const value = Math.max(stageOf.get(a) ?? Infinity, stageOf.get(b) ?? Infinity);
    return value < Infinity ? { id, value, text: `Both ends upgraded from stage ${value}` } : [];
  });
  const totals = runningTotals({ network, stages, start });
  const affordable = Math.max(3, Math.floor(MOST_FRAME_VALUES / (sites.length + links.length)));
  const frameCount = Math.min(MOST_FRAMES, affordable, stages.length);
  const frames = Array.from({ length: frameCount }, (_, frame) => {
    const stage = Math.ceil(((frame + 1) * stages.length) / frameCount);
    const [[count, cost], isDone] = [totals[stage], ({ value }: OverlayValue) => value <= stage];
    return {
      label: `Stage ${stage}: ${counted(count, "site")}, net ${cost < 0 ? "gain" : "cost"} ${moneyIn(network, Math.abs(cost))}`,
      links: links.filter(isDone),
      sites: sites.filter(isDone),
    };
  });
  const min = start.sites.length > 0 || stages.length === 1 ? 0 : 1;
  return {
    id: "stages",
    title: "Roll-out stage",
    unit: "",
    min,
    max: stages.length,
    lowIsWorst: true,
    links,
    sites,
    frames,
  };
}
