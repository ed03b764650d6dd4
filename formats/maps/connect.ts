import type { ImportOptions } from "../../model/import";
import type { Network } from "../../model/network";
import type { FileDraft } from "../draft";
import type { Findings } from "../findings";

/** Turns drawn lines into links between the sites of all the files and of `base`. */
export function connectLines(
  drafts: FileDraft[],
  _options: ImportOptions,
  _findings: Findings,
  _base?: Network,
): FileDraft[] {
  return drafts;
}
