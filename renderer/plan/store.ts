import { create } from "zustand";
import type { Run, RunSummary } from "../../model/run";
import type { RunSetup } from "../../model/study";
import { findStudy } from "../../solvers/descriptions";
import { attempt } from "../app/bridge";
import { startJob } from "../jobs/store";
import { clearSelection } from "../selection/store";

/** A study's form as the planner has filled it in: its own options, and `method`, `time` and `seed`. */
export type Draft = Record<string, unknown>;

interface PlanStore {
  /** The run asked for; `run` follows once it has loaded. */
  runId?: number;
  run?: Run;
  drafts: Record<string, Draft>;
}

export const usePlan = create<PlanStore>(() => ({ drafts: {} }));

export async function openRun(runId: number): Promise<void> {
  usePlan.setState({ runId });
  const loaded = await attempt("Could not open the run", "run.get", { id: runId });
  if (usePlan.getState().runId !== runId) return;
  clearSelection();
  usePlan.setState({ runId: loaded && runId, run: loaded?.value });
}

export function closeRun(): void {
  clearSelection();
  usePlan.setState({ runId: undefined, run: undefined });
}

/** On opening a project, its latest run is shown. */
export function resetRuns(runs: readonly RunSummary[]): void {
  usePlan.setState({ runId: undefined, run: undefined, drafts: {} });
  if (runs.length > 0) void openRun(runs[0].id);
}

export function followRuns(runs: readonly RunSummary[]): void {
  const { runId } = usePlan.getState();
  if (runId !== undefined && !runs.some((run) => run.id === runId)) closeRun();
}

export function setDraft(study: string, draft: Draft): void {
  usePlan.setState(({ drafts }) => ({ drafts: { ...drafts, [study]: draft } }));
}

export function startRun(setup: RunSetup): Promise<void> {
  clearSelection();
  return startJob(findStudy(setup.study).title, setup, openRun);
}
