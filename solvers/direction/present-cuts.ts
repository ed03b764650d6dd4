/** Groups of sites that need ways out: as the proof of a plan, or as the reason that there is none. */
import { itemLabel } from "../../model/lookup";
import type { Link, Network } from "../../model/network";
import { counted } from "../../model/units";
import type { Overlay, Table } from "../../model/view";
import { siteList } from "../site-list";
import type { DirectionDetails } from "./details";
import { type DirectionData } from "./read";

const MOST_CUTS_LISTED = 200;

export const afterCuts = ({ need }: DirectionData) =>
  need === 1 ? "" : need === 2 ? " after any one cut" : ` after any ${need - 1} cuts`;

export function proofNote({ cuts }: DirectionDetails): string {
  const listed =
    cuts.length > MOST_CUTS_LISTED ? `, of which the ${MOST_CUTS_LISTED} heaviest are listed` : "";
  return `The proof has ${counted(cuts.length, "group")} of sites${listed}. Each needs ways out, and is charged its weight for each that it lacks today. The charges, less any weight that a link earns beyond its cost, add up to the bound.`;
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

export function cutTable(network: Network, data: DirectionData, { parts, cuts }: DirectionDetails): Table {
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

export function bottleneckView(network: Network, data: DirectionData, sites: string[]) {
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
    kinds: [{ value: 1, label: "Part of the cut" }],
    min: 0,
    max: 1,
    links: ids.map((id) => ({ id, value: 1, text: "Crosses the bottleneck" })),
    sites: sites.map((id) => ({ id, value: 1, text: "Behind the bottleneck" })),
  };
  return {
    sentence: `No choice lets every site reach every other${afterCuts(data)}: ${cause}. Add links there${data.need > 1 ? ", or plan for fewer cuts" : ""}.`,
    figures: [
      { label: "Strands at the bottleneck", value: strands, tone: "bad" as const },
      { label: "Strands needed", value: 2 * data.need },
    ],
    tables: [table],
    overlays: [overlay],
  };
}
