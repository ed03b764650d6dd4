/** Routes the main process's messages to the stores, for the life of the page. */
import { modals } from "@mantine/modals";
import { applyChange } from "../../model/change";
import { byId, handOverIndexes } from "../../model/lookup";
import type { ProjectState } from "../../model/messages";
import { COLLECTIONS } from "../../model/network";
import { resetCompare } from "../compare/store";
import { resetWhatIf } from "../failures/store";
import { beginImport } from "../import/store";
import { endJob, recordProgress } from "../jobs/store";
import { recordReportPhase, resetReport } from "../reports/store";
import { followRuns, resetRuns } from "../runs/store";
import { clearSelection, pruneSelection } from "../selection/store";
import { goTo } from "../workspace/store";
import { call, on, onInSteps } from "./bridge";
import { runMenuAction } from "./menu-actions";
import { showFailure, showWarnings } from "./notices";
import { currentNetwork, updateProject, useProjectStore } from "./project";

function showProject(project: ProjectState | null): void {
  modals.closeAll();
  useProjectStore.setState({ project });
  clearSelection();
  resetWhatIf();
  resetCompare();
  resetReport();
  resetRuns(project?.runs ?? []);
  // Or the first selection would have to wait for it.
  if (project)
    requestIdleCallback(() => COLLECTIONS.forEach((list) => byId<{ id: string }>(currentNetwork()[list])));
  goTo(project?.runs.length ? "plan" : "network");
}

export function connectToMain(): void {
  on("project.opened", showProject);
  on("project.closed", () => showProject(null));
  onInSteps("project.changed", function* ({ change, history }) {
    const { network } = applyChange(currentNetwork(), change);
    yield;
    handOverIndexes(currentNetwork(), network, change);
    updateProject(() => ({ network, history }));
    pruneSelection(currentNetwork());
  });
  on("records.changed", (records) => {
    updateProject(() => records);
    followRuns(records.runs);
  });
  on("job.progress", ({ job, progress }) => recordProgress(job, progress));
  on("job.ended", ({ job, ending }) => endJob(job, ending));
  on("report.progress", ({ phase, fraction }) => recordReportPhase(phase, fraction));
  on("import.requested", ({ paths }) => beginImport(paths));
  on("menu.action", ({ action }) => runMenuAction(action));
  on("app.failed", ({ title, failure }) => showFailure(title, failure));
  on("app.warned", ({ title, warnings }) => showWarnings(title, warnings));
  void call("project.current", {}).then(showProject);
}
