/** Wording that the live view and the sweep have in common. */
import type { Plan } from "../../../model/plan";
import { counted, formatNumber } from "../../../model/units";
import type { Column, Figure, Row } from "../../../model/view";

/** Tables stop here, to stay quick to send and store. */
export const MAX_ROWS = 5000;

export const LOAD_NOTE =
  "A link's load counts the channels that carry traffic in its busier direction. Idle protection is not load, but its channels are not free.";

export const textColumn = (label: string): Column => ({ label, kind: "text" });

export function numberColumn(label: string, unit?: string, digits?: number): Column {
  return { label, kind: "number", unit, digits };
}

export function trafficFigure(label: string, gbps: number, help: string, tone?: Figure["tone"]): Figure {
  const [value, unit] = gbps >= 10_000 ? [gbps / 1000, "Tb/s"] : [gbps, "Gb/s"];
  return { label, value, unit, digits: value < 1 ? undefined : 1, help, tone };
}

export function percentOf(part: number, whole: number): number {
  return whole > 0 ? (100 * part) / whole : 0;
}

export function loadText(used: number, channels: number): string {
  return `${formatNumber(used, 1)} of ${counted(channels, "channel")}`;
}

export function blockedNotes({ blocked }: Plan): string[] {
  const circuits = blocked.reduce((sum, entry) => sum + entry.circuits, 0);
  if (circuits === 0) return [];
  return [
    `The plan blocks ${counted(circuits, "circuit")} with nothing failed. Blocked circuits are not counted as lost.`,
  ];
}

export function cutOffNotes(rows: readonly Row[], total: number, nouns: string): string[] {
  if (rows.length >= total) return [];
  return [`The table shows the worst ${formatNumber(rows.length, 0)} of ${formatNumber(total, 0)} ${nouns}.`];
}
