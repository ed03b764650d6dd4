import { endsLabel, itemLabel } from "../../model/lookup";
import type { Link, Network } from "../../model/network";
import type { Solution } from "../../model/study";
import { counted, formatNumber } from "../../model/units";
import type { Overlay, ResultView, Table } from "../../model/view";
import { siteList } from "../site-list";
import { applyDirections } from "./apply";
import type { DirectionDetails } from "./details";
import { readDirections, type DirectionData, type DirectionInput, type Strand } from "./read";

const MOST_CUTS_LISTED = 200;
const NOTHING = { figures: [], tables: [], charts: [], overlays: [] };

export function presentDirections(input: DirectionInput, solution: Solution<DirectionDetails>): ResultView {
  const { network, scenario } = input;
  const { status, details } = solution;
  const data = readDirections(input);
  const notes = notesOf(input, data);
  if (status === "unknown")
    return { ...NOTHING, notes, sentence: "Stopped before any directions were found." };
  if (status === "infeasible")
    return { ...NOTHING, notes, ...bottleneckView(network, data, details.bottleneck) };

  const changed = new Set(details.changed);
  // A scenario's links may differ from the project's, so they are not written back.
  const edit = scenario ? null : applyDirections(network, data, changed);
  const isPlanned = data.strands.length > 0;
  return {
    sentence: sentenceOf(data, solution),
    caveat: isPlanned
      ? "This is about routes existing: channels, reach and shared ducts are ignored."
      : `No link is single-strand. List such links under "Single-strand links", or treat every link as one.`,
    figures: [
      { label: data.reverses ? "Links to reverse" : "Links to make two-way", value: changed.size, digits: 0 },
      { label: "Cost", value: solution.objective! },
      {
        label: "Proven bound",
        value: solution.bound!,
        tone: status === "optimal" ? "good" : undefined,
        help: "No choice that keeps all sites in reach costs less.",
      },
      { label: "Single-strand links", value: data.strands.length, digits: 0 },
    ],
    notes: details.cuts.length > 0 ? [...notes, proofNote(details)] : notes,
    tables: [
      strandTable(network, data, changed),
      ...(details.cuts.length > 0 ? [cutTable(network, data, details)] : []),
    ],
    charts: [],
    overlays: isPlanned ? overlaysOf(network, data, changed) : [],
    actions: edit ? [{ kind: "edit", label: edit.label, edit }] : [],
  };
}

const afterCuts = ({ need }: DirectionData) =>
  need === 1 ? "" : need === 2 ? " after any one cut" : ` after any ${need - 1} cuts`;

function sentenceOf(data: DirectionData, { status, objective, details }: Solution<DirectionDetails>): string {
  const goal = `reach every other${afterCuts(data)}`;
  if (details.changed.length === 0) return `Nothing needs to change: every site can already ${goal}.`;
  const links = `${formatNumber(details.changed.length, 0)} of ${counted(data.strands.length, "single-strand link")}`;
  const proof =
    status === "optimal" ? "no choice costs less" : "the search was stopped, so cheaper choices may exist";
  return `${data.reverses ? `Reversing ${links}` : `Making ${links} two-way`}, at a cost of ${formatNumber(objective!)}, lets every site ${goal}; ${proof}.`;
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

function proofNote({ cuts }: DirectionDetails): string {
  const listed =
    cuts.length > MOST_CUTS_LISTED ? `, of which the ${MOST_CUTS_LISTED} heaviest are listed` : "";
  return `The proof has ${counted(cuts.length, "group")} of sites${listed}. Each needs ways out, and is charged its weight for each that it lacks today. The charges, less any weight that a link earns beyond its cost, add up to the bound.`;
}

const wayOf = (network: Network, a: string, b: string) => endsLabel(network, { a, b, oneWay: true });

function outcomeOf(network: Network, { reverses }: DirectionData, { from, to }: Strand, isChanged: boolean) {
  if (!isChanged) return { advice: "Keep", runs: wayOf(network, from, to) };
  return reverses
    ? { advice: "Reverse", runs: wayOf(network, to, from) }
    : { advice: "Make two-way", runs: "Both ways" };
}

function strandTable(network: Network, data: DirectionData, changed: Set<string>): Table {
  const isChanged = ({ link }: Strand) => changed.has(link.id);
  return {
    id: "directions",
    title: "Directions",
    columns: [
      ...["Link", "Advice", "Runs today", "Should run"].map((label) => ({ label, kind: "text" as const })),
      { label: "Cost", kind: "number" },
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

function linksAcross({ pairs, strands }: DirectionData, sites: string[]) {
  const inside = new Set(sites);
  const crosses = ({ a, b }: Link) => inside.has(a) !== inside.has(b);
  const [twoWay, single] = [pairs.filter(crosses), strands.filter(({ link }) => crosses(link))];
  return {
    twoWay,
    single,
    ids: [...twoWay, ...single.map(({ link }) => link)].map(({ id }) => id),
    waysOut: twoWay.length + single.filter(({ from }) => inside.has(from)).length,
  };
}

function cutTable(network: Network, data: DirectionData, { parts, cuts }: DirectionDetails): Table {
  const heaviest = cuts.toSorted((one, other) => other.weight - one.weight).slice(0, MOST_CUTS_LISTED);
  return {
    id: "proof",
    title: "Proof",
    columns: [
      { label: "Routes", kind: "text" },
      ...["Today", "Needed", "Weight", "Charge"].map((label) => ({ label, kind: "number" as const })),
    ],
    rows: heaviest.map((cut) => {
      const members = new Set(cut.parts);
      const [inside, outside] = [true, false].map((side) =>
        parts.filter((_, part) => members.has(part) === side).flat(),
      );
      const [words, sites] = inside.length <= outside.length ? ["Out of", inside] : ["Into", outside];
      const { ids, waysOut } = linksAcross(data, inside);
      return {
        cells: [
          `${words} ${siteList(network, sites)}`,
          waysOut,
          data.need,
          cut.weight,
          cut.weight * (data.need - waysOut),
        ],
        focus: { sites, links: ids },
      };
    }),
  };
}

function overlaysOf(network: Network, data: DirectionData, changed: Set<string>): Overlay[] {
  const overlay = (id: string, title: string, isAfter: boolean): Overlay => ({
    id,
    title,
    unit: "1 = changed",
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

function bottleneckView(network: Network, data: DirectionData, sites: string[]) {
  const { twoWay, single, ids } = linksAcross(data, sites);
  const names = siteList(network, sites);
  const kinds = [
    twoWay.length > 0 && counted(twoWay.length, "two-way link"),
    single.length > 0 && counted(single.length, "single-strand link"),
  ].filter(Boolean);
  const strands = 2 * twoWay.length + single.length;
  const cause =
    ids.length === 0
      ? `no link joins ${names} to the rest`
      : `only ${kinds.join(" and ")} ${ids.length > 1 ? "join" : "joins"} ${names} to the rest, and it takes ${counted(data.need, "strand")} each way`;
  const table: Table = {
    id: "bottleneck",
    title: "Bottleneck",
    columns: [
      { label: "Link", kind: "text" },
      { label: "Strands", kind: "number" },
    ],
    rows: ids.map((id, index) => ({
      cells: [itemLabel(network, "links", id), index < twoWay.length ? 2 : 1],
      focus: { links: [id], sites },
    })),
    empty: "No link crosses it.",
  };
  const overlay: Overlay = {
    id: "bottleneck",
    title: "Bottleneck",
    unit: "",
    min: 0,
    max: 1,
    links: ids.map((id) => ({ id, value: 1, text: "Crosses the bottleneck" })),
    sites: sites.map((id) => ({ id, value: 1, text: "Behind the bottleneck" })),
  };
  return {
    sentence: `No choice lets every site reach every other${afterCuts(data)}: ${cause}.`,
    figures: [
      { label: "Strands at the bottleneck", value: strands, tone: "bad" as const },
      { label: "Strands needed", value: 2 * data.need },
    ],
    tables: [table],
    overlays: [overlay],
  };
}
