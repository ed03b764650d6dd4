import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { _electron, test as base, expect, type ElectronApplication, type Page } from "@playwright/test";
import { hasDisplay, startVirtualDisplay } from "../build/display.mjs";
import { appEnvironment, type Runtime } from "../build/electron-runtime.mjs";
import { isRoot } from "../build/processes.mjs";
import { steadyEvaluate } from "./steady-evaluate";

export { expect };

// Compositing the whole window through software WebGL would be several times slower.
const SOFTWARE_WEBGL = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-gpu-compositing",
];
const ACTION_TIMEOUT_MS = 30_000;

export interface LaunchOptions {
  /** Further command-line arguments, such as files to open. */
  args?: string[];
  env?: Record<string, string>;
  /** Another build than the checkout's, such as a packaged one. */
  runtime?: Runtime;
}

function checkoutRuntime(): Runtime {
  return JSON.parse(process.env.SPANWISE_TEST_RUNTIME!);
}

/** The real app on temporary folders, which outlive a relaunch but not the test. */
export class Spanwise {
  /** For the test's own files. */
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "spanwise-e2e-")));
  readonly userDataFolder = path.join(this.folder, "user-data");
  readonly projectsFolder = path.join(this.folder, "projects");
  /** Uncaught errors in any window. The test fails unless this is empty at its end. */
  readonly pageErrors: string[] = [];
  /** What the app wrote to stdout, stderr and its windows' consoles. */
  log = "";
  private running?: { app: ElectronApplication; page: Page };

  get app() {
    return this.current().app;
  }

  get page() {
    return this.current().page;
  }

  async launch({ args = [], env = {}, runtime = checkoutRuntime() }: LaunchOptions = {}): Promise<Page> {
    if (this.running) throw new Error("Spanwise is already running; use relaunch().");
    for (const folder of [this.userDataFolder, this.projectsFolder])
      fs.mkdirSync(folder, { recursive: true });
    const app = await _electron.launch({
      executablePath: runtime.executable,
      args: [...runtime.args, ...SOFTWARE_WEBGL, ...args],
      chromiumSandbox: !isRoot(),
      cwd: this.folder,
      env: {
        ...appEnvironment(),
        SPANWISE_USER_DATA: this.userDataFolder,
        SPANWISE_PROJECTS_DIR: this.projectsFolder,
        ...env,
      },
    });
    steadyEvaluate(app);
    this.listenTo(app);
    try {
      this.running = { app, page: await app.firstWindow() };
    } catch (error) {
      app.process().kill("SIGKILL");
      throw error;
    }
    await this.page.waitForLoadState("domcontentloaded");
    return this.page;
  }

  async quit() {
    const running = this.running;
    this.running = undefined;
    await running?.app.close();
  }

  async dispose() {
    await this.quit();
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  async relaunch(options?: LaunchOptions) {
    await this.quit();
    return this.launch(options);
  }

  /** From now on the native open dialog answers with these files; with none, it is cancelled. */
  async stubOpenDialog(...files: string[]) {
    await this.app.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: filePaths.length === 0, filePaths });
    }, files);
  }

  /** From now on the native save dialog answers with this file; with none, it is cancelled. */
  async stubSaveDialog(file = "") {
    await this.app.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: filePath === "", filePath });
    }, file);
  }

  async screenshotIfRunning(file: string) {
    await this.running?.page.screenshot({ path: file, timeout: 10_000 }).catch(() => {});
  }

  private current() {
    if (!this.running) throw new Error("Spanwise is not running; call launch() first.");
    return this.running;
  }

  private listenTo(app: ElectronApplication) {
    const context = app.context();
    context.setDefaultTimeout(ACTION_TIMEOUT_MS);
    context.on("weberror", (event) => this.pageErrors.push(event.error().stack ?? event.error().message));
    context.on("console", (message) => (this.log += `[window ${message.type()}] ${message.text()}\n`));
    app.process().stdout?.on("data", (chunk) => (this.log += chunk));
    app.process().stderr?.on("data", (chunk) => (this.log += chunk));
  }
}

/** `spanwise` is not yet launched, so that a test can first write files or choose arguments. */
export const test = base.extend<{ spanwise: Spanwise }, { display: void }>({
  display: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      const display = hasDisplay() ? undefined : await startVirtualDisplay();
      if (display) process.env.DISPLAY = display.name;
      await use();
      display?.stop();
    },
    { scope: "worker", auto: true },
  ],
  // eslint-disable-next-line no-empty-pattern -- As above.
  spanwise: async ({}, use, testInfo) => {
    const spanwise = new Spanwise();
    await use(spanwise);
    if (testInfo.status !== testInfo.expectedStatus || spanwise.pageErrors.length > 0) {
      await spanwise.screenshotIfRunning(testInfo.outputPath("failure.png"));
      fs.writeFileSync(testInfo.outputPath("app.log"), spanwise.log);
    }
    await spanwise.dispose();
    expect(spanwise.pageErrors, "uncaught errors in the window").toEqual([]);
  },
});
