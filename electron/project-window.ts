import type { BrowserWindow } from "electron";
import { READ_ONLY } from "../db/file-errors";
import type { Project } from "../db/project";
import { InputError, toFailure } from "../model/errors";
import type { Events, ProjectState } from "../model/messages";
import { takingTurns } from "../model/steps";
import { createBrowserWindow } from "./browser-window";
import { EVENT_CHANNEL } from "./channels";
import { LiveProcess } from "./live-process";
import { packSmall } from "./pack";
import type { RecentProjects } from "./recent-projects";
import { WindowImports } from "./window-imports";
import { WindowReports } from "./window-reports";
import { WindowRuns } from "./window-runs";

/** How often to look whether another process, such as the command line, has written to the project. */
const REFRESH_EVERY_MS = 2000;
/** A page that dies sooner than this after the last time is not reloaded again. */
const RELOAD_PAUSE_MS = 10_000;

/** One window, with at most one project and the jobs started from it. */
export class ProjectWindow {
  readonly browser: BrowserWindow = createBrowserWindow();
  readonly imports = new WindowImports();
  readonly runs = new WindowRuns((name, event) => this.send(name, event));
  readonly reports = new WindowReports((progress) => this.send("report.progress", progress));
  project: Project | undefined;
  private liveProcess: LiveProcess | undefined;
  /** Events held back until the page is listening; undefined once it is. */
  private waiting: (() => void)[] | undefined = [];
  private readonly inTurn = takingTurns();
  private readonly commandsInTurn = takingTurns();
  private unstartedCommands = 0;
  private reloadedAtMs = -Infinity;

  constructor(private readonly recent: RecentProjects) {
    const refreshing = setInterval(() => this.project?.refreshIfFree(), REFRESH_EVERY_MS);
    this.browser.on("close", (event) => {
      if (!this.isBusy) return;
      event.preventDefault();
      void this.finishRuns().then(
        (finished) => finished && !this.browser.isDestroyed() && this.browser.close(),
      );
    });
    this.browser.on("closed", () => {
      clearInterval(refreshing);
      this.imports.cancel();
      void this.closeProject();
    });
    this.browser.webContents.on("did-navigate", () => (this.waiting ??= []));
    this.browser.webContents.on("render-process-gone", (_event, { reason }) => this.recoverPage(reason));
  }

  /** Closing now would lose a run or an edit. */
  get isBusy(): boolean {
    return this.runs.isBusy || this.unstartedCommands > 0 || (this.project?.isChanging ?? false);
  }

  /** Commands start in the order in which they came, however long one takes to read, and never in mid-change. */
  async startInOrder<Input, Output>(
    read: () => Promise<Input>,
    start: (input: Input) => Output,
  ): Promise<Awaited<Output>> {
    this.unstartedCommands++;
    // In a list, so that the turn does not wait for the answer.
    const [answer] = await this.commandsInTurn(async () => {
      const input = await read();
      const begin = () => [start(input)];
      return this.project?.whenFree(begin) ?? begin();
    }).finally(() => this.unstartedCommands--);
    return await answer;
  }

  requireProject(): Project {
    if (!this.project) throw new InputError("Open a project first.");
    return this.project;
  }

  get live(): LiveProcess {
    return (this.liveProcess ??= new LiveProcess(this.requireProject()));
  }

  /** The page's first call. Whatever was waiting for it follows the answer. */
  greetPage(): ProjectState | null {
    const waiting = this.waiting ?? [];
    this.waiting = undefined;
    setImmediate(() => {
      for (const deliver of waiting) deliver();
      this.runs.remind();
    });
    return this.project?.state ?? null;
  }

  show(project: Project): void {
    this.project = project;
    project.on("changed", (change) => {
      this.send("project.changed", { change, history: project.history });
      if (change.settings?.name !== undefined) this.showName();
    });
    project.on("recordsChanged", () => {
      const { runs, snapshots, scenarios, history } = project.state;
      this.send("records.changed", { runs, snapshots, scenarios, history });
    });
    project.on("changedElsewhere", () =>
      this.warn("Another program has changed this project", [
        "The window shows it as it is now. Earlier edits can no longer be undone.",
      ]),
    );
    this.showName();
    // A page that is still loading asks for the project itself.
    if (!this.waiting) this.send("project.opened", project.state);
    if (project.isReadOnly) this.warn("The project is open for reading", [`${project.path}: ${READ_ONLY}`]);
    if (project.damage.length > 0) this.warn("Part of the project could not be read", project.damage);
  }

  /** Lets edits end, stops the runs and stores their best results. False if one could not be stored: the page then asks about it. */
  async finishRuns(): Promise<boolean> {
    await this.commandsInTurn(() => this.project?.whenFree(() => undefined));
    if (await this.runs.finish()) return true;
    // With no page left to ask, the window could never be closed.
    if (this.browser.isDestroyed() || this.browser.webContents.isCrashed()) {
      this.runs.discardAll();
      return true;
    }
    this.focus();
    return false;
  }

  /** Runs are stopped and their best results stored first. */
  async closeProject(): Promise<void> {
    const { project } = this;
    if (!(await this.finishRuns()) || !project) return;
    await project.whenFree(() => project === this.project && this.letGoOf(project));
  }

  private letGoOf(project: Project): void {
    this.reports.cancel("compare", "preview");
    this.liveProcess?.close();
    this.liveProcess = undefined;
    project.close();
    this.project = undefined;
    this.showName();
    this.send("project.closed", {});
  }

  focus(): void {
    if (this.browser.isMinimized()) this.browser.restore();
    this.browser.focus();
  }

  send<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    void this.packInTurn(event).then((parcel) => {
      if (!this.browser.isDestroyed()) this.browser.webContents.send(EVENT_CHANNEL, name, parcel);
    });
  }

  /** Events and answers reach the page in the order in which they arose, however long one takes to pack. */
  packInTurn(message: unknown): Promise<unknown> {
    return this.inTurn(() => packSmall(message));
  }

  /** For events that a page still loading would not learn of from `project.current`. */
  sendWhenListening<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    if (this.waiting) this.waiting.push(() => this.send(name, event));
    else this.send(name, event);
  }

  /** Runs something that the main process began by itself, and shows its failure in the page. */
  async attempt(title: string, action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.sendWhenListening("app.failed", { title, failure: toFailure(error) });
    }
  }

  private showName(): void {
    const { project } = this;
    if (project) this.recent.remember(project.path, project.network.name);
    if (this.browser.isDestroyed()) return;
    this.browser.setTitle(project ? `${project.network.name} – Spanwise` : "Spanwise");
    if (process.platform === "darwin") this.browser.setRepresentedFilename(project?.path ?? "");
  }

  private warn(title: string, warnings: string[]): void {
    this.sendWhenListening("app.warned", { title, warnings });
  }

  private recoverPage(reason: string): void {
    if (reason === "clean-exit" || performance.now() - this.reloadedAtMs < RELOAD_PAUSE_MS) return;
    this.reloadedAtMs = performance.now();
    this.waiting ??= [];
    const failure = toFailure(`The display ended unexpectedly (${reason}). The project is whole.`);
    this.sendWhenListening("app.failed", { title: "The window was reloaded", failure });
    setImmediate(() => this.browser.isDestroyed() || this.browser.reload());
  }
}
