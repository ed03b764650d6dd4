import { endsLabel, itemLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { shownRows } from "../../model/sheet";
import type { Solution } from "../../model/study";
import { counted, formatNumber } from "../../model/units";
import type { Overlay, ResultView, Table } from "../../model/view";
import { formatCost, MIXED_UNIT } from "../cost-unit";
import { sentenceOnly } from "../view-parts";
import { applyDirections } from "./apply";
import type { DirectionDetails } from "./details";
import { afterCuts, bottleneckView, cutTable, proofNote } from "./present-cuts";
import { readDirections, type DirectionData, type DirectionInput, type Strand } from "./read";
import { STRANDS_SHEET } from "./sheets";

const NO_STRANDS = `No link is single-strand. List such links under "Single-strand links", or treat every link as one.`;

export function presentDirections(input: DirectionInput, solution: Solution<DirectionDetails>): ResultView {
  const { network, scenario } = input;
  const { status, details } = solution;
  const data = readDirections(input);
  const notes = notesOf(input, data);
  if (status === "unknown") return { ...sentenceOnly("Stopped before any directions were found."), notes };
  const isPlanned = data.strands.length > 0;
  if (status === "infeasible")
    return {
      charts: [],
      caveat: isPlanned ? undefined : NO_STRANDS,
      notes,
      ...bottleneckView(network, data, details.bottleneck),
    };

  const changed = new Set(details.changed);
  // A scenario's links may differ from the project's, so they are not written back.
  const edit = scenario ? null : applyDirections(network, data, changed);
  const unit = changeCostUnit(network, data);
  return {
    sentence: sentenceOf(data, solution, unit),
    caveat: isPlanned
      ? "This is about routes existing: channels, reach and shared ducts are ignored."
      : NO_STRANDS,
    figures: [
      { label: data.reverses ? "Links to reverse" : "Links to make two-way", value: changed.size, digits: 0 },
      { label: "Cost", value: solution.objective!, unit },
      {
        label: "Proven bound",
        value: solution.bound!,
        unit,
        help: "No choice that keeps all sites in reach costs less.",
      },
      { label: "Single-strand links", value: data.strands.length, digits: 0 },
    ],
    notes: details.cuts.length > 0 ? [...notes, proofNote(details)] : notes,
    tables: [
      strandTable(network, data, changed, unit),
      ...(details.cuts.length > 0 ? [cutTable(network, data, details)] : []),
    ],
    charts: [],
    overlays: isPlanned ? overlaysOf(network, data, changed) : [],
    actions: edit ? [{ kind: "edit", label: edit.label, edit }] : [],
  };
}

function sentenceOf(
  data: DirectionData,
  { status, objective, details }: Solution<DirectionDetails>,
  unit: string,
): string {
  const goal = `reach every other${afterCuts(data)}`;
  if (details.changed.length === 0) return `Nothing needs to change: every site can already ${goal}.`;
  const links = `${formatNumber(details.changed.length, 0)} of ${counted(data.strands.length, "single-strand link")}`;
  const proof =
    status === "optimal" ? "no choice costs less" : "the search was stopped, so cheaper choices may exist";
  return `${data.reverses ? `Reversing ${links}` : `Making ${links} two-way`}, at a cost of ${formatCost(objective!, unit)}, lets every site ${goal}; ${proof}.`;
}

/** Stated costs are money. Without any, a reversal counts 1 and a second strand its length. */
function changeCostUnit(network: Network, { strands, reverses }: DirectionData): string {
  const column = reverses ? "reverseCost" : "twoWayCost";
  const stated = new Set(
    shownRows(network, STRANDS_SHEET).flatMap(({ cells }) => (cells[column] === undefined ? [] : cells.link)),
  );
  if (strands.every(({ link }) => stated.has(link.id))) return network.currency;
  const areLengths =
    !reverses && strands.every(({ link }) => !stated.has(link.id) && link.lengthKm !== undefined);
  return areLengths ? "km" : MIXED_UNIT;
}

function notesOf({ scenario }: DirectionInput, { reverses, costs, strands }: DirectionData): string[] {
  if (strands.length === 0) return [];
  return [
    reverses
      ? "Reversing a link costs 1 unless its row says otherwise. Any single-strand link may be reversed; give it a high cost to avoid that."
      : "Making a link two-way costs its length in km (1 if it has none) unless its row says otherwise. Cuts are not planned for.",
    `Costs are rounded to the nearest ${formatNumber(costs.step)}. Every site counts, whether or not it has traffic.`,
    scenario
      ? "To apply directions to the project, run the study without a scenario."
      : "Applying the directions makes the single-strand links one-way in the project, which limits the routes of other studies.",
  ];
}

const wayOf = (network: Network, a: string, b: string) => endsLabel(network, { a, b, oneWay: true });

function outcomeOf(network: Network, { reverses }: DirectionData, { from, to }: Strand, isChanged: boolean) {
  if (!isChanged) return { advice: "Keep", runs: wayOf(network, from, to) };
  return reverses
    ? { advice: "Reverse", runs: wayOf(network, to, from) }
    : { advice: "Make two-way", runs: "Both ways" };
}

function strandTable(network: Network, data: DirectionData, changed: Set<string>, unit: string): Table {
  const isChanged = ({ link }: Strand) => changed.has(link.id);
  return {
    id: "directions",
    title: "Directions",
    columns: [
      ...["Link", "Advice", "Runs today", "Should run"].map((label) => ({ label, kind: "text" as const })),
      { label: "Cost", kind: "number", unit },
    ],
    rows: data.strands
      .toSorted((one, other) => Number(isChanged(other)) - Number(isChanged(one)))
      .map((strand) => {
        const { link, from, to } = strand;
        const { advice, runs } = outcomeOf(network, data, strand, isChanged(strand));
        const cost = isChanged(strand) ? data.costs.fromSteps(strand.cost) : null;
        return {
          cells: [itemLabel(network, "links", link.id), advice, wayOf(network, from, to), runs, cost],
          focus: { links: [link.id] },
        };
      }),
    empty: "No link is single-strand.",
  };
}

function overlaysOf(network: Network, data: DirectionData, changed: Set<string>): Overlay[] {
  const overlay = (id: string, title: string, isAfter: boolean): Overlay => ({
    id,
    title,
    unit: "",
    kinds: [
      { value: 0, label: "Keep" },
      { value: 1, label: data.reverses ? "Reverse" : "Make two-way" },
    ],
    min: 0,
    max: 1,
    links: data.strands.map((strand) => {
      const isChanged = changed.has(strand.link.id);
      const isShownChanged = isAfter && isChanged;
      const { advice, runs } = outcomeOf(network, data, strand, isShownChanged);
      const oneWay = (strand.from === strand.link.a) !== isShownChanged ? "forward" : "backward";
      return {
        id: strand.link.id,
        value: Number(isChanged),
        text: isAfter ? `${advice}: ${runs}` : runs,
        direction: isShownChanged && !data.reverses ? "both" : oneWay,
      };
    }),
  });
  const planned = overlay("planned", "Planned directions", true);
  return changed.size > 0 ? [planned, overlay("today", "Directions today", false)] : [planned];
}
