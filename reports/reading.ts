/** What PDF and HTML share: how values read, and the colours. */
import { formatNumber } from "../model/units";
import type { Cell } from "../model/view";

export const COLOURS = {
  ink: "#1c2233",
  muted: "#5f6775",
  accent: "#2f3f9e",
  rule: "#dfe3ea",
  wash: "#f3f5fa",
  good: "#087f5b",
  bad: "#c92a2a",
  warning: "#8a3c00",
  warningWash: "#fff4e0",
};

export function cellText(cell: Cell, digits?: number): string {
  return typeof cell === "number" ? formatNumber(cell, digits) : (cell ?? "");
}
