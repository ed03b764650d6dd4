/** Asks where to save, then has a utility process write the file. */
import type { BrowserWindow } from "electron";
import { extname, parse } from "node:path";
import { writeFileAtomically } from "../db/atomic-file";
import type { Project } from "../db/project";
import type { Exportable } from "../formats/export";
import { InputError } from "../model/errors";
import { EXPORT_FORMATS, type ExportFormat } from "../model/export-formats";
import type { CommandInput, ExportedTable, Saved } from "../model/messages";
import { unpack, type Parcel } from "../model/parcel";
import type { RunResult } from "../model/run";
import type { Network } from "../model/network";
import { chooseExportPath } from "./dialogs";
import { JobProcess, outputOrNull } from "./job-process";

async function write(path: string, what: Parcel<Exportable>): Promise<Saved> {
  const output = outputOrNull(await new JobProcess("export", { path, what }).outcome);
  return output && { path, ...output };
}

export async function exportNetwork(
  window: BrowserWindow,
  network: Network,
  format: ExportFormat,
): Promise<Saved> {
  const path = await chooseExportPath(window, network.name, [EXPORT_FORMATS[format]]);
  return path ? write(path, { kind: "network", network, format }) : null;
}

export async function exportTable(window: BrowserWindow, table: ExportedTable): Promise<Saved> {
  const path = await chooseExportPath(window, table.title, [EXPORT_FORMATS.xlsx, EXPORT_FORMATS.csv]);
  return path ? write(path, { kind: "table", table, format: /\.csv$/i.test(path) ? "csv" : "xlsx" }) : null;
}

export async function exportRun(window: BrowserWindow, project: Project, id: number): Promise<Saved> {
  const name = `${project.network.name} - ${project.runs.find((run) => run.id === id)?.name ?? id}`;
  const path = await chooseExportPath(window, name, [{ label: "JSON", extension: "json" }]);
  return path ? write(path, { kind: "run", result: project.runParcel(id).result, id }) : null;
}

export async function exportRunFile(
  window: BrowserWindow,
  project: Project,
  id: number,
  name: string,
): Promise<Saved> {
  const { files } = await unpack<RunResult>(project.runParcel(id).result);
  const file = files?.find((candidate) => candidate.name === name);
  if (!file) throw new InputError(`The run has no file "${name}".`);
  const path = await chooseExportPath(window, parse(name).name, [
    { label: file.label, extension: extname(name).slice(1) },
  ]);
  if (path) await writeFileAtomically(path, file.text);
  return path ? { path } : null;
}

export async function savePicture(
  window: BrowserWindow,
  { name, format, bytes }: CommandInput<"picture.save">,
): Promise<Saved> {
  const path = await chooseExportPath(window, name, [{ label: format.toUpperCase(), extension: format }]);
  if (path) await writeFileAtomically(path, bytes);
  return path ? { path } : null;
}

export async function exportTemplate(window: BrowserWindow): Promise<Saved> {
  const path = await chooseExportPath(window, "Spanwise template", [EXPORT_FORMATS.xlsx]);
  return path ? write(path, { kind: "template" }) : null;
}
