/** The pieces that every study builds its result from. */
import type { Network } from "../model/network";
import { hasOwnRows, type Sheet } from "../model/sheet";
import type { Column, ResultView } from "../model/view";
import { nameList } from "./site-list";

export const textColumn = (label: string): Column => ({ label, kind: "text" });

export function numberColumn(label: string, unit?: string, digits?: number): Column {
  return { label, kind: "number", unit, digits };
}

/** A result with nothing to show but its sentence. */
export function sentenceOnly(sentence: string): ResultView {
  return { sentence, figures: [], notes: [], tables: [], charts: [], overlays: [] };
}

/** Says first which of the sheets still hold guesses, since the answer rests on them. */
export function caveatWithGuesses(
  network: Network,
  sheets: readonly Sheet[],
  caveat?: string,
): string | undefined {
  const titles = sheets.filter((sheet) => !hasOwnRows(network, sheet)).map(({ title }) => `"${title}"`);
  if (titles.length === 0) return caveat;
  return `The rows of ${nameList(titles)} are guesses: enter your own. ${caveat ?? ""}`.trim();
}
