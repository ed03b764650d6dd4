import { byId, itemLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import type { Solution, StudyInput } from "../../../model/study";
import { formatNumber } from "../../../model/units";
import type { BarChart, Figure, Focus, Overlay, ResultView, Table } from "../../../model/view";
import { linkLabeller } from "../../rwa/labels";
import { circuitsUntried, lateCaveat } from "../../untried";
import type { FailuresOptions, Sweep } from "../description";
import type { FailuresDetails, SweptFailure, WorstLoad } from "../details";
import { outageOf } from "../sweep";
import { riskOverlay } from "./risk-overlay";
import {
  blockedNotes,
  cutOffNotes,
  loadNote,
  reachNotes,
  UNIT_HEADINGS,
  unitOf,
  type Unit,
  loadText,
  MAX_ROWS,
  numberColumn,
  percentOf,
  textColumn,
  trafficFigure,
} from "./shared";
import { sweepNotes, sweepSentence } from "./sweep-wording";

const MAX_BARS = 20;

interface Names {
  unit: Unit;
  link(id: string): string;
  failure(failed: string[]): string;
  focus(failed: string[]): Focus;
}

const worstPercent = ({ worst, channels }: WorstLoad) => percentOf(worst, channels);

export function presentSweep(
  input: StudyInput<FailuresOptions>,
  { plan, details }: Solution<FailuresDetails>,
): ResultView {
  const { network, options } = input;
  const { failures } = details;
  const names = { ...namesOf(network, options.sweep), unit: unitOf(plan) };
  const loads = details.worstLoads
    .filter(({ channels }) => channels > 0)
    .sort((one, other) => worstPercent(other) - worstPercent(one));
  const impact = impactTable(failures, names);
  return {
    sentence: sweepSentence(input, details, names.failure),
    caveat: plan ? lateCaveat(circuitsUntried(plan)) : undefined,
    figures: figuresOf(details, loads, names),
    notes: [
      ...sweepNotes(input, details),
      ...(plan ? blockedNotes(plan) : []),
      ...cutOffNotes(impact.rows, failures.length, "failures"),
      ...reachNotes(plan, options),
      loadNote(names.unit),
    ],
    tables: [impact, loadTable(loads, names)],
    charts: failures.length > 0 ? [impactChart(failures, names)] : [],
    overlays: [riskOverlay(network, options.sweep, failures), loadOverlay(loads, names)],
  };
}

function namesOf(network: Network, sweep: Sweep): Omit<Names, "unit"> {
  const linkLabel = linkLabeller(network);
  const link = (id: string) => linkLabel(byId(network.links).get(id)!);
  const item = (id: string) =>
    sweep === "sites" || sweep === "risks"
      ? itemLabel(network, sweep === "sites" ? "sites" : "riskGroups", id)
      : link(id);
  return {
    link,
    failure: (failed) => failed.map(item).join(" and "),
    focus: (failed) => ({ ...outageOf(sweep, failed), replay: outageOf(sweep, failed) }),
  };
}

function figuresOf(
  { failures, failuresPossible }: FailuresDetails,
  loads: WorstLoad[],
  names: Names,
): Figure[] {
  if (failures.length === 0) return [];
  const [worst] = failures;
  const tone = worst.lostGbps > 0 ? "bad" : failures.length === failuresPossible ? "good" : undefined;
  const mean = failures.reduce((sum, { lostGbps }) => sum + lostGbps, 0) / failures.length;
  const losing = failures.filter(({ lostGbps }) => lostGbps > 0).length;
  return [
    trafficFigure(
      "Worst loss",
      worst.lostGbps,
      "The most traffic between working sites that one failure loses.",
      tone,
    ),
    trafficFigure("Mean loss", mean, "Over the failures swept, however likely each is."),
    { label: "Failures with loss", value: losing, digits: 0, tone },
    {
      label: "Failures swept",
      value: failures.length,
      digits: 0,
      help: `Out of ${formatNumber(failuresPossible, 0)}.`,
    },
    ...loads.slice(0, 1).map((load) => ({
      label: "Worst link load",
      value: worstPercent(load),
      unit: "%",
      digits: 0,
      help: `${names.link(load.link)}: ${worstText(load, names)}.`,
    })),
  ];
}

function impactTable(failures: readonly SweptFailure[], names: Names): Table {
  return {
    id: "failures",
    title: "Failure impact",
    columns: [
      textColumn("Failure"),
      numberColumn("Lost", "Gb/s"),
      numberColumn("Demands losing", undefined, 0),
      numberColumn("Switched", "Gb/s"),
      numberColumn("Restored", "Gb/s"),
      numberColumn("At failed sites", "Gb/s"),
    ],
    rows: failures.slice(0, MAX_ROWS).map((failure) => ({
      cells: [
        names.failure(failure.failed),
        failure.lostGbps,
        failure.demandsLosing,
        failure.switchedGbps,
        failure.restoredGbps,
        failure.endFailedGbps,
      ],
      focus: names.focus(failure.failed),
    })),
    empty: "There was nothing to fail.",
  };
}

function loadTable(loads: readonly WorstLoad[], names: Names): Table {
  return {
    id: "worst-loads",
    title: "Worst loads",
    columns: [
      textColumn("Link"),
      numberColumn("Normal load", "%", 0),
      numberColumn("Worst load", "%", 0),
      numberColumn(`${UNIT_HEADINGS[names.unit]} in use`),
      numberColumn(UNIT_HEADINGS[names.unit], undefined, 0),
      textColumn("Caused by"),
    ],
    rows: loads.map((load) => {
      const { link, normal, worst, channels, failed } = load;
      const caused = failed.length > 0;
      return {
        cells: [
          names.link(link),
          percentOf(normal, channels),
          worstPercent(load),
          worst,
          channels,
          caused ? names.failure(failed) : null,
        ],
        focus: { links: [link], ...(caused && { replay: names.focus(failed).replay }) },
      };
    }),
    empty: "There is no working link.",
  };
}

function impactChart(failures: readonly SweptFailure[], names: Names): BarChart {
  const shown = failures.slice(0, MAX_BARS);
  const series = (
    [
      ["Lost", "lostGbps"],
      ["Restored", "restoredGbps"],
      ["Switched", "switchedGbps"],
      ["At failed sites", "endFailedGbps"],
    ] as const
  ).filter(([, key]) => key === "lostGbps" || shown.some((failure) => failure[key] > 0));
  return {
    kind: "bar",
    id: "worst-failures",
    title: "Worst failures",
    valueLabel: "Gb/s",
    seriesLabels: series.map(([label]) => label),
    bars: shown.map((failure) => ({
      label: names.failure(failure.failed),
      values: series.map(([, key]) => failure[key]),
      focus: names.focus(failure.failed),
    })),
  };
}

function worstText({ worst, channels, failed }: WorstLoad, names: Names): string {
  return (
    loadText(worst, channels, names.unit) + (failed.length > 0 ? `, with ${names.failure(failed)} down` : "")
  );
}

function loadOverlay(loads: readonly WorstLoad[], names: Names): Overlay {
  const links = loads.map((load) => ({
    id: load.link,
    value: worstPercent(load),
    text: worstText(load, names),
  }));
  return { id: "worst-load", title: "Worst load", unit: "%", min: 0, max: 100, links };
}
