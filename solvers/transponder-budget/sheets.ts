import { groupBy } from "../../model/group-by";
import type { Network, Site } from "../../model/network";
import type { Sheet } from "../../model/sheet";

export const MOST_REGIONS = 200;
const GUESS = { sitesPerRegion: 8, mostRegions: 32 };

const PAIRS = { kind: "integer", min: 0, max: 1e6, unit: "pairs" } as const;
const GBPS = { kind: "number", min: 0, max: Number.MAX_VALUE, unit: "Gb/s" } as const;

/** Cuts across the longer side, again and again, into areas with equally many sites. */
function areasOf(sites: readonly Site[], count: number): (readonly Site[])[] {
  if (count <= 1) return [sites];
  const east = ({ lon, lat = 0, x = 0 }: Site) =>
    lon === undefined ? x : lon * Math.cos((lat * Math.PI) / 180);
  const north = ({ lat, y = 0 }: Site) => lat ?? y;
  const [one, other] = [east, north].map((along) => {
    const sorted = sites.toSorted((a, b) => along(a) - along(b));
    return { sorted, extent: along(sorted.at(-1)!) - along(sorted[0]) };
  });
  const [{ sorted }, half] = [one.extent >= other.extent ? one : other, count >> 1];
  const cut = Math.round((sites.length * half) / count);
  return [...areasOf(sorted.slice(0, cut), half), ...areasOf(sorted.slice(cut), count - half)];
}

function guessedRegions({ sites }: Network) {
  const ids = (members: readonly Site[]) => members.map(({ id }) => id);
  const stated = groupBy(sites, ({ region }) => region || "No region");
  if (stated.size > 1 && stated.size <= Math.min(MOST_REGIONS, sites.length / 2))
    return [...stated].map(([name, members]) => ({ name, sites: ids(members) }));
  const count = Math.min(GUESS.mostRegions, Math.ceil(sites.length / GUESS.sitesPerRegion));
  if (count === 0) return [];
  return areasOf(sites, count).map((members, index) => ({ name: `Area ${index + 1}`, sites: ids(members) }));
}

export const REGIONS_SHEET = {
  id: "budget-regions",
  title: "Regions",
  noun: "region",
  help: "The parts of the network that share the budget. Each is designed alone, for the demands between its own sites. A site can be in only one.",
  columns: {
    name: { kind: "text", label: "Name", whenEmpty: "Named by its sites" },
    sites: { kind: "sites", label: "Sites" },
    least: { ...PAIRS, label: "At least", default: 0 },
    most: { ...PAIRS, label: "At most", whenEmpty: "A pair for each of its circuits" },
    price: {
      kind: "integer",
      label: "Price of a pair",
      help: "What a pair here takes of the budget. Leave it at 1 to count the budget in pairs.",
      min: 1,
      max: 1e6,
      default: 1,
    },
  },
  defaultRows: guessedRegions,
} as const satisfies Sheet;

export const RUNS_SHEET = {
  id: "budget-runs",
  title: "Kept design runs",
  noun: "kept design run",
  help: "Filled by “Keep the design runs” on a result. A later run uses these rows in place of designing again, while the region's links and demands are unchanged.",
  columns: {
    region: { kind: "text", label: "Region", whenEmpty: "Unnamed" },
    pairs: { ...PAIRS, label: "Pairs" },
    unserved: { ...GBPS, label: "Unserved" },
    bound: { ...GBPS, label: "Lower bound" },
    seconds: {
      kind: "number",
      label: "Time allowed",
      help: "An unfinished run is repeated when more time is allowed.",
      unit: "s",
      min: 0,
      max: 1e6,
    },
    key: { kind: "text", label: "Fingerprint", help: "Of the region's links and demands." },
  },
  whenEmpty: "Every design is run afresh.",
} as const satisfies Sheet;
