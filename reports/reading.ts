/** What PDF and HTML share: how values read, and the colours. */
import { formatNumber } from "../model/units";
import type { Cell } from "../model/view";
import type { ReportTable } from "./document";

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

/** A result and its bound may differ in their decimals alone. */
export const factText = (cell: Cell) =>
  cellText(cell, typeof cell === "number" && Math.abs(cell) >= 1 ? 3 : undefined);

/** By row. In a column that states its digits, all numbers get as many decimals as any needs, so that they line up. */
export function tableTexts({ columns, rows }: ReportTable): string[][] {
  const texts = rows.map((row) => columns.map(({ digits }, at) => cellText(row[at], digits)));
  columns.forEach(({ digits }, at) => {
    if (!digits) return;
    const numbered = texts.filter((_, row) => Number.isFinite(rows[row][at]));
    const decimals = numbered.reduce((most, row) => Math.max(most, row[at].split(".")[1]?.length ?? 0), 0);
    for (const row of decimals > 0 ? numbered : []) {
      const [whole, fraction = ""] = row[at].split(".");
      row[at] = `${whole}.${fraction.padEnd(decimals, "0")}`;
    }
  });
  return texts;
}
