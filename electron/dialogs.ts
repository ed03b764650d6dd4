/** The system's file dialogs, and the folder where projects go by default. */
import { app, dialog, type BrowserWindow, type FileFilter, type OpenDialogOptions } from "electron";
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { z } from "zod";
import { removeAbandonedDrafts } from "../db/drafts";
import { explainFileError, fileError } from "../db/file-errors";
import { PROJECT_EXTENSION, refuseProjectPath } from "../db/project-file";
import { IMPORT_EXTENSIONS } from "../formats/extensions";
import { safeFileName, unusedPath } from "./file-names";
import { Preference } from "./preference";

const PROJECT_FILTER = { name: "Spanwise projects", extensions: [PROJECT_EXTENSION] };
const ANY_FILTER = { name: "All files", extensions: ["*"] };

let lastExportFolder: string | undefined;
/** Where a file was last saved, and so where a killed app may have left its draft. */
const lastSaveFolder = new Preference("last-save-folder", z.string());

function projectsFolder(): string {
  return resolve(process.env.SPANWISE_PROJECTS_DIR || join(app.getPath("documents"), "Spanwise"));
}

export function unusedProjectPath(name: string): string {
  const folder = projectsFolder();
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainFileError(folder, error);
  }
  return unusedPath(folder, name, PROJECT_EXTENSION);
}

/** A full or protected projects folder must not keep the planner from choosing another. */
function suggestedProjectPath(name: string): string {
  try {
    return unusedProjectPath(name);
  } catch {
    return unusedPath(app.getPath("home"), name, PROJECT_EXTENSION);
  }
}

export async function tidyFolders(): Promise<void> {
  for (const folder of [projectsFolder(), lastSaveFolder.read()])
    if (folder) await removeAbandonedDrafts(folder);
}

export async function chooseProject(window: BrowserWindow): Promise<string | undefined> {
  const [path] = await chooseFiles(window, "Open Project", PROJECT_FILTER, { defaultPath: projectsFolder() });
  return path;
}

/** If the file exists, the planner has agreed to replace it. */
export async function chooseNewProject(
  window: BrowserWindow,
  title: string,
  name: string,
): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: suggestedProjectPath(name),
    filters: [PROJECT_FILTER],
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  if (canceled) return undefined;
  lastSaveFolder.write(dirname(filePath));
  if (filePath.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`)) return filePath;
  // The dialog has asked only about the name as typed.
  const completed = `${filePath}.${PROJECT_EXTENSION}`;
  if (existsSync(completed)) throw fileError(completed, "a project of this name already exists.");
  return completed;
}

export function chooseImportFiles(window: BrowserWindow): Promise<string[]> {
  const filter = { name: "Network and traffic files", extensions: IMPORT_EXTENSIONS };
  return chooseFiles(window, "Import", filter, { properties: ["openFile", "multiSelections"] });
}

export async function chooseFile(
  window: BrowserWindow,
  title: string,
  name: string,
  extensions: string[],
): Promise<string | undefined> {
  return (await chooseFiles(window, title, { name, extensions })).at(0);
}

async function chooseFiles(
  window: BrowserWindow,
  title: string,
  filter: FileFilter,
  options?: OpenDialogOptions,
): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    filters: [filter, ANY_FILTER],
    properties: ["openFile"],
    ...options,
  });
  return canceled ? [] : filePaths;
}

export async function chooseExportPath(
  window: BrowserWindow,
  name: string,
  formats: readonly { label: string; extension: string }[],
): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: "Export",
    defaultPath: join(
      lastExportFolder ?? app.getPath("documents"),
      `${safeFileName(name)}.${formats[0].extension}`,
    ),
    filters: formats.map(({ label, extension }) => ({ name: label, extensions: [extension] })),
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  if (canceled) return undefined;
  refuseProjectPath(filePath);
  lastExportFolder = dirname(filePath);
  lastSaveFolder.write(lastExportFolder);
  return filePath;
}
