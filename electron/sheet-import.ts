import type { BrowserWindow } from "electron";
import { basename } from "node:path";
import type { Project } from "../db/project";
import { replaceSheetRows } from "../model/edits/sheets";
import type { CommandInput, CommandOutputs } from "../model/messages";
import { findSheet } from "../model/study";
import { findStudy } from "../solvers/descriptions";
import { chooseFile } from "./dialogs";
import { JobProcess, outputOrNull } from "./job-process";

export async function importSheet(
  window: BrowserWindow,
  project: Project,
  request: CommandInput<"sheet.import">,
): Promise<CommandOutputs["sheet.import"]> {
  const sheet = findSheet(findStudy(request.study), request.sheet);
  const path = await chooseFile(window, `Import ${sheet.title}`, "Tables", [
    "csv",
    "tsv",
    "txt",
    "xlsx",
    "xls",
  ]);
  const read =
    path &&
    outputOrNull(await new JobProcess("sheet", { ...request, path, network: project.network }).outcome);
  if (!read) return null;
  const [label, { rows }] = [`Import ${basename(path)}`, read];
  function* importing() {
    yield* project.editing(label, replaceSheetRows(project.network, sheet, label, rows).change);
  }
  await project.change(importing());
  return { rows: read.rows.length, warnings: read.warnings };
}
