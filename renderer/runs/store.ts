/** The run that each section has open, and the study forms as the planner has filled them in. */
import { create } from "zustand";
import type { Run, RunSummary } from "../../model/run";
import type { RunRequest, StudyDescription } from "../../model/study";
import { findStudy, STUDIES } from "../../solvers/descriptions";
import { attempt } from "../app/bridge";
import { useProjectStore } from "../app/project";
import { startJob } from "../jobs/store";
import { clearSelection } from "../selection/store";
import { useWorkspace } from "../workspace/store";

export type StudySection = StudyDescription["section"];

/** A study's own options, and `method`, `time`, `seed` and `scenario`. */
export type Draft = Record<string, unknown>;

interface SectionState {
  /** The study whose form or result is shown. */
  study?: string;
  /** The run asked for; `run` follows once it has loaded. */
  runId?: number;
  run?: Run;
}

type RunsStore = Record<StudySection, SectionState> & { drafts: Record<string, Draft> };

export const useRuns = create<RunsStore>(() => ({ plan: {}, failures: {}, drafts: {} }));

export function sectionOf(studyId: string): StudySection {
  return STUDIES.find(({ id }) => id === studyId)?.section ?? "plan";
}

/** The study whose form or result the section shows. */
export function useChosenStudy(section: StudySection): StudyDescription {
  const chosen = useRuns((state) => state[section].study);
  const studies = STUDIES.filter((study) => study.section === section);
  return studies.find(({ id }) => id === chosen) ?? studies[0];
}

export async function openRun(study: string, runId: number): Promise<void> {
  const section = sectionOf(study);
  useRuns.setState((state) => ({ [section]: { ...state[section], runId } }));
  const loaded = await attempt("Could not open the run", "run.get", { id: runId });
  if (useRuns.getState()[section].runId !== runId) return;
  clearSelection();
  useRuns.setState({
    [section]: loaded ? { study, runId, run: sharingTheNetwork(loaded.value) } : { study },
  });
}

/** A run that is up to date shows the project's own lists, so that they are neither held nor laid out twice. */
function sharingTheNetwork(run: Run): Run {
  const { project } = useProjectStore.getState();
  const summary = project?.runs.find(({ id }) => id === run.id);
  if (!project || !summary || summary.outOfDate || summary.setup.scenario) return run;
  const { sites, links, demands, riskGroups } = project.network;
  return { ...run, network: { ...run.network, sites, links, demands, riskGroups } };
}

/** Shows a study's form or, without one, what the section opens on. */
export function showForm(section: StudySection, study?: string): void {
  clearSelection();
  useWorkspace.setState({ isDockEnlarged: false });
  useRuns.setState({ [section]: { study } });
}

/** On opening a project, its latest plan is shown. */
export function resetRuns(runs: readonly RunSummary[]): void {
  useRuns.setState({ plan: {}, failures: {}, drafts: {} });
  const latest = runs.find((run) => sectionOf(run.setup.study) === "plan");
  if (latest) void openRun(latest.setup.study, latest.id);
}

export function followRuns(runs: readonly RunSummary[]): void {
  for (const section of ["plan", "failures"] as const) {
    const { study, runId } = useRuns.getState()[section];
    if (runId !== undefined && !runs.some((run) => run.id === runId)) showForm(section, study);
  }
}

export function setDraft(study: string, draft: Draft): void {
  useRuns.setState(({ drafts }) => ({ drafts: { ...drafts, [study]: draft } }));
}

export function startRun(request: RunRequest): Promise<void> {
  clearSelection();
  return startJob(findStudy(request.study), request, (runId) => openRun(request.study, runId));
}
