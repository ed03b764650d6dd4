/** All that the command line prints goes through here, so that users' text cannot steer the terminal. */
import { describeProblem, toFailure } from "../model/errors";

/** Control characters, line separators and the marks that reorder text. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function plain(text: string): string {
  return text.replace(CONTROLS, escaped);
}

export function plainLines(text: string): string {
  return text.split("\n").map(plain).join("\n");
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${plain(line)}\n`).join(""));
}

/** The escapes are JSON's own, so the value is unchanged. */
export function printJson(value: unknown): void {
  printLines([JSON.stringify(value)]);
}

/** To standard error, like all that is not the answer. */
export function printNote(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printNote(`Warning: ${warning}`);
}

export function printError(error: unknown): void {
  for (const problem of toFailure(error).problems) printNote(`Error: ${describeProblem(problem)}`);
}

/** Indented, with the columns aligned. */
export function columns(rows: readonly (readonly string[])[], indent = "  "): string[] {
  const cells = rows.map((row) => row.map(plain));
  const widths: number[] = [];
  for (const row of cells)
    row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, cell.length)));
  return cells.map(
    (row) =>
      indent +
      row
        .map((cell, index) => cell.padEnd(widths[index]))
        .join("  ")
        .trimEnd(),
  );
}
