import type { WebContents } from "electron";
import { realpathSync } from "node:fs";
import { parse, resolve } from "node:path";
import { fileError } from "../db/file-errors";
import { Project, type NewRun } from "../db/project";
import { isProjectPath } from "../db/project-file";
import type { Saved } from "../model/messages";
import { makeNetwork, type Network } from "../model/network";
import { takingTurns } from "../model/steps";
import { chooseNewProject, chooseProject, unusedProjectPath } from "./dialogs";
import { ProjectWindow } from "./project-window";
import type { RecentProjects } from "./recent-projects";

/** All windows, and which of them a project opens in. */
export class Workspace {
  /** The one focused last comes first. */
  private windows: ProjectWindow[] = [];
  /** One opening at a time, so that a double click cannot open a file twice or pick one name twice. */
  private readonly inTurn = takingTurns();

  constructor(private readonly recent: RecentProjects) {}

  get isBusy(): boolean {
    return this.windows.some((window) => window.isBusy);
  }

  /** False if a result could not be stored. */
  async finishRuns(): Promise<boolean> {
    return (await Promise.all(this.windows.map((window) => window.finishRuns()))).every(Boolean);
  }

  /** Ends once no project is being opened. */
  whenOpened(): Promise<void> {
    return this.inTurn(() => undefined);
  }

  windowOf(contents: WebContents): ProjectWindow | undefined {
    return this.windows.find((window) => window.browser.webContents === contents);
  }

  /** A new one if there is none. */
  frontWindow(): ProjectWindow {
    return this.windows.at(0) ?? this.newWindow();
  }

  newWindow(): ProjectWindow {
    const window = new ProjectWindow(this.recent);
    const others = () => this.windows.filter((other) => other !== window);
    window.browser.on("focus", () => (this.windows = [window, ...others()]));
    window.browser.on("closed", () => (this.windows = others()));
    this.windows.unshift(window);
    return window;
  }

  /** Files from the command line or the desktop: projects open, and the others are offered for import. */
  async openFiles(paths: readonly string[]): Promise<void> {
    const window = this.frontWindow();
    window.focus();
    const projects = paths.filter(isProjectPath);
    for (const path of projects)
      await window.attempt("The project could not be opened", () => this.openProject(window, path));
    const others = paths.filter((path) => !projects.includes(path));
    if (others.length > 0) this.frontWindow().sendWhenListening("import.requested", { paths: others });
  }

  /** Asks which, if no path is given. */
  async openProject(from: ProjectWindow, given?: string): Promise<void> {
    const path = given ?? (await chooseProject(from.browser));
    if (path === undefined) return;
    await this.inTurn(async () => {
      const showing = this.windowShowing(path);
      if (showing) showing.focus();
      else this.place(from, await Project.open(path));
    });
  }

  async newProject(from: ProjectWindow): Promise<void> {
    const path = await chooseNewProject(from.browser, "New Project", "Untitled");
    if (path === undefined) return;
    await this.inTurn(async () => {
      this.refuseIfOpen(path);
      this.place(
        from,
        await Project.create(path, makeNetwork({ name: parse(path).name }), { overwrite: true }),
      );
    });
  }

  async saveCopy(from: ProjectWindow, extraRun?: NewRun): Promise<Saved> {
    const project = from.requireProject();
    const path = await chooseNewProject(from.browser, "Save a Copy", `${project.network.name} copy`);
    if (path === undefined) return null;
    this.refuseIfOpen(path);
    await project.saveCopy(path, extraRun);
    return { path };
  }

  /** Keeps a sample or an import as a new file in the projects folder, without asking. */
  openAsProject(from: ProjectWindow, network: Network): Promise<void> {
    return this.inTurn(async () =>
      this.place(from, await Project.create(unusedProjectPath(network.name), network)),
    );
  }

  private place(from: ProjectWindow, project: Project): void {
    const isFree = !from.project && !from.browser.isDestroyed();
    (isFree ? from : this.newWindow()).show(project);
  }

  private refuseIfOpen(path: string): void {
    if (this.windowShowing(path))
      throw fileError(path, "this project is open. Close it first, or choose another name.");
  }

  private windowShowing(path: string): ProjectWindow | undefined {
    return this.windows.find(({ project }) => project && canonicalPath(project.path) === canonicalPath(path));
  }
}

function canonicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
