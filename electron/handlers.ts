import { shell } from "electron";
import { writeCsv } from "../formats/csv/write";
import { runToJson } from "../model/run";
import { chooseImportFiles, saveAs } from "./dialogs";
import type { Handlers } from "./ipc";
import type { RecentProjects } from "./recent-projects";
import { buildSample, sampleCards } from "./samples";
import type { Workspace } from "./workspace";

export function createHandlers(workspace: Workspace, recent: RecentProjects): Handlers {
  return {
    "start.list": async () => ({ recent: await recent.list(), samples: await sampleCards() }),
    "start.forget": (_window, { path }) => recent.forget(path),

    "project.current": (window) => window.greetPage(),
    "project.new": (window) => workspace.newProject(window),
    "project.open": (window, { path }) => workspace.openProject(window, path),
    "project.openSample": async (window, { id }) => workspace.openAsProject(window, await buildSample(id)),
    "project.close": (window) => window.closeProject(),
    "project.reveal": (window) => shell.showItemInFolder(window.requireProject().path),
    "project.edit": (window, { label, change }) => window.requireProject().edit(label, change),
    "project.undo": (window) => window.requireProject().undo(),
    "project.redo": (window) => window.requireProject().redo(),

    "import.choose": (window) => chooseImportFiles(window.browser),
    "import.preview": (window, request) => window.imports.preview(request),
    "import.cancel": (window) => window.imports.cancel(),
    "import.asProject": async (window, request) => {
      const network = await window.imports.networkOf(request);
      if (!network) return;
      await workspace.openAsProject(window, network);
      window.imports.cancel();
    },

    "run.start": (window, request) => ({ job: window.runs.start(window.requireProject(), request) }),
    "run.get": (window, { id }) => window.requireProject().getRun(id),
    "run.export": (window, { id }) => {
      const project = window.requireProject();
      const json = JSON.stringify(runToJson(project.getRun(id).result, id), null, 2);
      const name = `${project.network.name} - ${project.runs.find((run) => run.id === id)?.name ?? id}`;
      return saveAs(window.browser, { name, format: "JSON", extension: "json" }, `${json}\n`);
    },
    "job.stop": (window, { job }) => window.runs.stop(job),
    "table.export": (window, table) =>
      saveAs(window.browser, { name: table.title, format: "CSV", extension: "csv" }, writeCsv(table)),
  };
}
