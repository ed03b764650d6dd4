/** The spectrum of any lightpath plan, on the fixed or the flexible grid: its chart, and how broken up the rest is. */
import { SLOT_GHZ } from "../../model/flex-plan";
import type { Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { counted, formatNumber } from "../../model/units";
import type { Overlay, SpectrumChart, Table } from "../../model/view";
import { linkLabeller } from "../rwa/labels";
import { occupancies, type Occupancy } from "./occupancy";

/** Twice the C band. Thousands of empty channels would leave nothing to see. */
const ALWAYS_CHARTED_GHZ = 9600;

export interface SpectrumView {
  chart: SpectrumChart;
  table: Table;
  overlay: Overlay;
  /** What fragmentation means, for the result's notes. */
  note: string;
}

const loadOf = ({ used, offered }: Occupancy) => (offered > 0 ? used / offered : 0);

export function spectrumView(network: Network, plan: Plan): SpectrumView {
  const labelOf = linkLabeller(network);
  const cellGhz = plan.flex ? SLOT_GHZ : network.channelSpacingGhz;
  const links = occupancies(network, plan).sort((a, b) => loadOf(b) - loadOf(a) || b.used - a.used);
  const highest = (key: "offered" | "top") => links.reduce((most, link) => Math.max(most, link[key]), 1);
  return {
    chart: {
      kind: "spectrum",
      id: "spectrum",
      title: "Spectrum",
      ...(plan.flex && { flex: plan.flex }),
      channelCount: Math.min(
        highest("offered"),
        Math.max(Math.ceil(ALWAYS_CHARTED_GHZ / cellGhz), 2 * highest("top")),
      ),
      links: links.map(({ link, offered }) => ({ id: link.id, label: labelOf(link), channels: offered })),
    },
    table: {
      id: "fragmentation",
      title: "Fragmentation",
      columns: [
        { label: "Link", kind: "text" },
        { label: "Used", kind: "number", unit: "GHz", digits: 1 },
        { label: "Free", kind: "number", unit: "GHz", digits: 1 },
        { label: "Free blocks", kind: "number", digits: 0 },
        { label: "Widest free block", kind: "number", unit: "GHz", digits: 1 },
        { label: "Fragmentation", kind: "number", unit: "%", digits: 1 },
      ],
      rows: links
        .toSorted((a, b) => b.fragmentation - a.fragmentation)
        .map(({ link, offered, used, freeBlocks, widestFree, fragmentation }) => ({
          cells: [
            labelOf(link),
            used * cellGhz,
            (offered - used) * cellGhz,
            freeBlocks,
            widestFree * cellGhz,
            100 * fragmentation,
          ],
          focus: { links: [link.id] },
        })),
      empty: "The network has no links.",
    },
    overlay: {
      id: "fragmentation",
      title: "Fragmentation",
      unit: "%",
      min: 0,
      max: 100,
      links: links.map(({ link, freeBlocks, widestFree, fragmentation }) => ({
        id: link.id,
        value: 100 * fragmentation,
        text:
          freeBlocks === 0
            ? "No free spectrum"
            : `${counted(freeBlocks, "free block")}, the widest ${formatNumber(widestFree * cellGhz, 1)} GHz`,
      })),
    },
    note: "Fragmentation is the share of a link's free spectrum that lies outside its widest free block, in its busier direction.",
  };
}
