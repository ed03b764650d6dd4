/** The system's file dialogs, and the folder where projects go by default. */
import { app, dialog, type BrowserWindow } from "electron";
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { writeFileAtomically } from "../db/atomic-file";
import { explainFileError, fileError } from "../db/file-errors";
import { PROJECT_EXTENSION } from "../db/project-file";
import { IMPORT_EXTENSIONS } from "../formats/extensions";
import type { Saved } from "../model/messages";
import { safeFileName, unusedPath } from "./file-names";

const PROJECT_FILTER = { name: "Spanwise projects", extensions: [PROJECT_EXTENSION] };
const ANY_FILTER = { name: "All files", extensions: ["*"] };

let lastExportFolder: string | undefined;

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

export async function chooseProject(window: BrowserWindow): Promise<string | undefined> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: "Open Project",
    defaultPath: projectsFolder(),
    filters: [PROJECT_FILTER, ANY_FILTER],
    properties: ["openFile"],
  });
  return canceled ? undefined : filePaths[0];
}

/** If the file exists, the planner has agreed to replace it. */
export async function chooseNewProject(window: BrowserWindow): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: "New Project",
    defaultPath: unusedProjectPath("Untitled"),
    filters: [PROJECT_FILTER],
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  if (canceled) return undefined;
  if (filePath.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`)) return filePath;
  // The dialog has asked only about the name as typed.
  const completed = `${filePath}.${PROJECT_EXTENSION}`;
  if (existsSync(completed)) throw fileError(completed, "a project of this name already exists.");
  return completed;
}

export async function chooseImportFiles(window: BrowserWindow): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: "Import",
    filters: [{ name: "Network and traffic files", extensions: IMPORT_EXTENSIONS }, ANY_FILTER],
    properties: ["openFile", "multiSelections"],
  });
  return canceled ? [] : filePaths;
}

export async function saveAs(
  window: BrowserWindow,
  { name, format, extension }: { name: string; format: string; extension: string },
  content: string | Uint8Array,
): Promise<Saved> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: `Export as ${format}`,
    defaultPath: join(lastExportFolder ?? app.getPath("documents"), `${safeFileName(name)}.${extension}`),
    filters: [{ name: format, extensions: [extension] }],
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  if (canceled) return null;
  await writeFileAtomically(filePath, content);
  lastExportFolder = dirname(filePath);
  return { path: filePath };
}
