import { app } from "electron";
import { resolve } from "node:path";
import { filesAmong } from "./arguments";
import { tidyFolders } from "./dialogs";
import { createHandlers } from "./handlers";
import { serveCommands } from "./ipc";
import { installMenu } from "./menu";
import { registerPageScheme, servePage } from "./page";
import { RecentProjects } from "./recent-projects";
import { lockDownContents, lockDownSession } from "./security";
import { Workspace } from "./workspace";

// Before the lock is taken, because there is one lock per user-data folder.
if (process.env.SPANWISE_USER_DATA) app.setPath("userData", resolve(process.env.SPANWISE_USER_DATA));

const launchFiles = filesAmong(process.argv, process.cwd());
if (app.requestSingleInstanceLock({ files: launchFiles })) launch();
else app.quit();

function launch(): void {
  // The map needs WebGL even without a GPU. The switch is unsafe only for untrusted pages, and we load none.
  app.commandLine.appendSwitch("enable-unsafe-swiftshader");
  registerPageScheme();
  app.on("web-contents-created", (_event, contents) => lockDownContents(contents));

  const started = app.whenReady().then(start);
  const openFiles = (files: string[]) => void started.then((workspace) => workspace.openFiles(files));
  openFiles(launchFiles);
  app.on("second-instance", (_event, _argv, _folder, data) => openFiles((data as { files: string[] }).files));
  app.on("open-file", (event, path) => {
    event.preventDefault();
    openFiles([path]);
  });
  app.on("activate", () => openFiles([]));
  app.on("window-all-closed", () => {
    if (process.platform !== "darwin") app.quit();
  });
}

function start(): Workspace {
  lockDownSession();
  servePage();
  const recent = new RecentProjects();
  const workspace = new Workspace(recent);
  serveCommands(workspace, createHandlers(workspace, recent));
  installMenu(workspace, recent);
  void tidyFolders();
  app.on("before-quit", (event) => {
    if (!workspace.isBusy) return;
    event.preventDefault();
    void workspace.finishRuns().then((finished) => finished && app.quit());
  });
  return workspace;
}
