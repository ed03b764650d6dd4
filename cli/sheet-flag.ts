import { Option, type Command } from "commander";
import { startJob } from "../jobs/start-job";
import { applyChange } from "../model/change";
import { replaceSheetRows } from "../model/edits/sheets";
import { InputError } from "../model/errors";
import type { Network } from "../model/network";
import { findSheet, type StudyDescription } from "../model/study";
import { outputOf } from "./await-job";
import { repeated, type FlagValues } from "./flags";
import { printWarnings } from "./terminal";

export function addSheetFlag(command: Command, { sheets }: StudyDescription): void {
  if (!sheets) return;
  const help = `Read one of the study's tables from CSV or Excel, for this run: ${sheets.map(({ id }) => id).join(", ")}.`;
  command.addOption(new Option("--sheet <id=file>", help).argParser(repeated).helpGroup("Study:"));
}

export async function withSheetFiles(network: Network, study: StudyDescription, flags: FlagValues) {
  for (const given of (flags.sheet as string[] | undefined) ?? []) {
    const [, id, path] = /^([^=]+)=(.+)$/s.exec(given) ?? [];
    if (!path) throw new InputError([{ place: "--sheet", message: `expected ID=FILE, not "${given}"` }]);
    const sheet = findSheet(study, id);
    const { rows, warnings } = await outputOf(
      startJob("sheet", { path, study: study.id, sheet: id, network }),
    );
    printWarnings(warnings);
    network = applyChange(network, replaceSheetRows(network, sheet, "Import", rows).change).network;
  }
  return network;
}
