/** Benchmarks print Markdown tables, to be pasted into the docs. */
import { formatNumber } from "../../model/units";

export function gapPercent(objective: number, bound: number): number {
  return (100 * Math.abs(objective - bound)) / Math.max(1, bound);
}

export const percent = (value: number): string => `${value.toFixed(2)}%`;
export const inSeconds = (value: number): string => `${value.toFixed(1)} s`;
export const inMegabytes = (bytes: number): string =>
  `${formatNumber(bytes / 2 ** 20, bytes < 2 ** 23 ? 1 : 0)} MB`;

export function printRow(...cells: (string | number)[]): void {
  console.log(
    `| ${cells.map((cell) => (typeof cell === "number" ? formatNumber(cell, 1) : cell)).join(" | ")} |`,
  );
}

export function printHeader(title: string, ...columns: string[]): void {
  console.log(`\n### ${title}\n`);
  printRow(...columns);
  printRow(...columns.map((_, index) => (index === 0 ? "---" : "---:")));
}
