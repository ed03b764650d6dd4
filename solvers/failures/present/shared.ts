/** Wording that the live view and the sweep have in common. */
import type { Plan } from "../../../model/plan";
import { counted, formatNumber } from "../../../model/units";
import type { Figure, Row } from "../../../model/view";
import type { Recovery } from "../../../model/what-if";

export { numberColumn, textColumn } from "../../view-parts";

/** Tables stop here, to stay quick to send and store. */
export const MAX_ROWS = 5000;

/** What a plan counts spectrum in. */
export type Unit = "channel" | "slot";

export const unitOf = (plan: Plan | null): Unit => (plan?.flex ? "slot" : "channel");

export const UNIT_HEADINGS = { channel: "Channels", slot: "Slots" } as const;

export function loadNote(unit: Unit): string {
  return `A link's load counts the ${unit}s that carry traffic in its busier direction. Idle protection is not load, but its ${unit}s are not free.`;
}

export function reachNotes(plan: Plan | null, asked: { recovery: Recovery; reach?: boolean }): string[] {
  if (!plan || asked.recovery !== "restore") return [];
  if (plan.flex)
    return [
      "A broken segment is restored between its own transceivers or regenerators, within the reach of its own mode. A carrier whose regenerator's site is down cannot be restored.",
    ];
  return [
    asked.reach || plan.withinReach
      ? "A transceiver mode reaches over every restored route, without regeneration."
      : "Restoration does not take optical reach into account.",
  ];
}

export function trafficFigure(label: string, gbps: number, help: string, tone?: Figure["tone"]): Figure {
  const [value, unit] = gbps >= 10_000 ? [gbps / 1000, "Tb/s"] : [gbps, "Gb/s"];
  return { label, value, unit, digits: value < 1 ? undefined : 1, help, tone };
}

export function percentOf(part: number, whole: number): number {
  return whole > 0 ? (100 * part) / whole : 0;
}

export function loadText(used: number, channels: number, unit: Unit): string {
  return `${formatNumber(used, 1)} of ${counted(channels, unit)}`;
}

export function blockedNotes({ blocked, flex }: Plan): string[] {
  const circuits = blocked.reduce((sum, entry) => sum + entry.circuits, 0);
  if (circuits === 0) return [];
  if (flex) return ["The plan blocks some traffic with nothing failed. That traffic is not counted as lost."];
  return [
    `The plan blocks ${counted(circuits, "circuit")} with nothing failed. Blocked circuits are not counted as lost.`,
  ];
}

export function cutOffNotes(rows: readonly Row[], total: number, nouns: string): string[] {
  if (rows.length >= total) return [];
  return [`The table shows the worst ${formatNumber(rows.length, 0)} of ${formatNumber(total, 0)} ${nouns}.`];
}
