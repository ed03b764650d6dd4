import { shell } from "electron";
import { basename } from "node:path";
import { CHANGED_ELSEWHERE, fileError } from "../db/file-errors";
import type { Project } from "../db/project";
import { nextTask, type Steps } from "../model/steps";
import { chooseImportFiles } from "./dialogs";
import { exportNetwork, exportRun, exportRunFile, exportTable, exportTemplate, savePicture } from "./exports";
import type { Handlers } from "./ipc";
import type { ProjectWindow } from "./project-window";
import type { RecentProjects } from "./recent-projects";
import { buildSample, sampleCards } from "./samples";
import { importSheet } from "./sheet-import";
import type { Workspace } from "./workspace";

function changeProject(window: ProjectWindow, stepsFor: (project: Project) => Steps): Promise<void> {
  const project = window.requireProject();
  return project.change(stepsFor(project));
}

export function createHandlers(workspace: Workspace, recent: RecentProjects): Handlers {
  return {
    "start.list": async () => ({ recent: await recent.list(), samples: await sampleCards() }),
    "start.forget": (_window, { path }) => recent.forget(path),

    "project.current": async (window) => {
      // Or the start screen would flash up before a large project.
      await workspace.whenOpened();
      return window.greetPage();
    },
    "project.new": (window) => workspace.newProject(window),
    "project.open": (window, { path }) => workspace.openProject(window, path),
    "project.openSample": async (window, { id }) => workspace.openAsProject(window, await buildSample(id)),
    "project.close": (window) => window.closeProject(),
    "project.reveal": (window) => shell.showItemInFolder(window.requireProject().path),
    "project.edit": (window, { label, change }) =>
      changeProject(window, (project) => project.editing(label, change)),
    "project.undo": (window) => changeProject(window, (project) => project.undoing()),
    "project.redo": (window) => changeProject(window, (project) => project.redoing()),
    "project.saveCopy": (window) => workspace.saveCopy(window),

    "network.export": (window, { format }) =>
      exportNetwork(window.browser, window.requireProject().network, format),
    "network.health": (window) => window.live.ask("health", null),

    "scenarios.set": (window, { label, scenarios }) => window.requireProject().setScenarios(label, scenarios),
    "whatIf.ask": (window, question) => window.live.ask("whatIf", question, question.runId),
    "plan.judgeEdit": (window, edit) => window.live.ask("handEdit", edit, edit.runId),

    "snapshot.create": (window, { name }) => window.requireProject().addSnapshot(name),
    "snapshot.rename": (window, { id, name }) => window.requireProject().renameSnapshot(id, name),
    "snapshot.restore": (window, { id }) => changeProject(window, (project) => project.restoringSnapshot(id)),
    "snapshot.delete": (window, { id }) => window.requireProject().deleteSnapshot(id),

    "import.choose": (window) => chooseImportFiles(window.browser),
    "import.preview": (window, request) =>
      window.imports.preview(request, request.intoProject ? window.requireProject().network : undefined),
    "import.cancel": (window) => window.imports.cancel(),
    "import.asProject": async (window, request) => {
      const network = await window.imports.networkOf(request);
      if (!network) return;
      await workspace.openAsProject(window, network);
      window.imports.cancel();
    },
    "import.intoProject": async (window, request) => {
      const project = window.requireProject();
      const base = request.intoProject ? project.network : undefined;
      const network = await window.imports.networkOf(request, base);
      if (!network) return;
      const label = `Import ${request.paths.map((path) => basename(path)).join(", ")}`;
      function* importing() {
        // The merge would take back whatever was changed while the files were read.
        if (base && base !== project.network) throw fileError(project.path, CHANGED_ELSEWHERE);
        yield* project.replacingNetwork(label, network!);
      }
      await project.change(importing());
      window.imports.cancel();
    },
    "import.template": (window) => exportTemplate(window.browser),

    "sheet.import": (window, request) => importSheet(window.browser, window.requireProject(), request),

    "run.start": (window, request) => ({ job: window.runs.start(window.requireProject(), request) }),
    "run.get": async (window, { id }) => {
      const run = window.requireProject().runParcel(id);
      // Sending a large run takes as long again as reading it.
      await nextTask();
      return run;
    },
    "run.update": (window, { id, ...update }) => window.requireProject().updateRun(id, update),
    "run.delete": (window, { ids }) => window.requireProject().deleteRuns(ids),
    "run.export": (window, { id, file }) =>
      file === undefined
        ? exportRun(window.browser, window.requireProject(), id)
        : exportRunFile(window.browser, window.requireProject(), id, file),
    "job.stop": (window, { job }) => window.runs.stop(job),
    "job.store": (window, { job }) => window.runs.storeAgain(job, window.requireProject()),
    "job.saveInCopy": async (window, { job }) => {
      const saved = await workspace.saveCopy(window, window.runs.heldResult(job));
      if (saved) window.runs.discard(job);
      return saved;
    },
    "job.discard": (window, { job }) => window.runs.discard(job),
    "table.export": (window, table) => exportTable(window.browser, table),
    "picture.save": (window, picture) => savePicture(window.browser, picture),

    "compare.ask": (window, { sides }) =>
      window.reports.ask("compare", { projectPath: window.requireProject().path, sides }),
    "report.keep": (window, spec) => window.requireProject().setReportSpec(spec),
    "report.preview": (window, spec) =>
      window.reports.ask("preview", { projectPath: window.requireProject().path, spec }),
    "report.export": (window, { spec, format }) =>
      window.reports.export(window.browser, window.requireProject(), spec, format),
    "report.stop": (window) => window.reports.cancel("report"),
  };
}
