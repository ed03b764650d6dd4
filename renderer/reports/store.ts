/** The report being built. Each change shows at once, and is stored in the project a moment later. */
import { useMemo } from "react";
import { create } from "zustand";
import type { Side } from "../../model/comparison";
import { defaultReportSpec, withPreset, type ReportFormat, type ReportSpec } from "../../model/report";
import { runKindOf } from "../../solvers/descriptions";
import { attempt } from "../app/bridge";
import { showSaved } from "../app/notices";
import { useProject, useProjectStore } from "../app/project";
import { goTo } from "../workspace/store";

interface ReportStore {
  /** Once the planner has changed it in this window. */
  spec?: ReportSpec;
  /** While a file is being written: what is being done. */
  phase?: string;
}

const KEEP_AFTER_MS = 300;

export const useReport = create<ReportStore>(() => ({}));

let keeping: number | undefined;

export function resetReport(): void {
  clearTimeout(keeping);
  useReport.setState({}, true);
}

export function useReportSpec(): ReportSpec {
  const [stored, runs] = [useProject((project) => project.reportSpec), useProject((project) => project.runs)];
  const changed = useReport((state) => state.spec);
  return useMemo(() => changed ?? stored ?? defaultReportSpec(runs), [changed, stored, runs]);
}

export function setReportSpec(spec: ReportSpec): void {
  useReport.setState({ spec });
  clearTimeout(keeping);
  keeping = window.setTimeout(
    () => attempt("Could not keep the report's choices", "report.keep", spec),
    KEEP_AFTER_MS,
  );
}

/** Opens the builder on a comparison of these. */
export function reportOn(sides: Side[]): void {
  const { reportSpec, runs } = useProjectStore.getState().project!;
  const spec = useReport.getState().spec ?? reportSpec ?? defaultReportSpec(runs);
  setReportSpec({ ...withPreset(spec, "comparison", runs, runKindOf), sides });
  goTo("reports");
}

export function recordReportPhase(step: string, fraction?: number): void {
  const phase = fraction === undefined ? step : `${step}: ${Math.floor(100 * fraction)}%`;
  useReport.setState((state) => (state.phase === undefined ? {} : { phase }));
}

export async function exportReport(spec: ReportSpec, format: ReportFormat): Promise<void> {
  useReport.setState({ phase: "Starting" });
  showSaved(await attempt("Could not export the report", "report.export", { spec, format }));
  useReport.setState({ phase: undefined });
}
