import { useEffect } from "react";
import { latestPlan } from "../../model/prepare-run";
import type { WhatIf } from "../../model/what-if";
import { call } from "../app/bridge";
import { useNetwork, useProject } from "../app/project";
import { useWhatIf } from "./store";

let next: WhatIf | undefined;

/** One question is under way at a time, and only the newest waits, so a dragged slider never builds a queue. */
async function ask(question: WhatIf): Promise<void> {
  next = question;
  if (useWhatIf.getState().busy) return;
  useWhatIf.setState({ busy: true });
  while (next) {
    const asked = next;
    next = undefined;
    const outcome = await call("whatIf.ask", asked).then(
      (answer) => ({ answer, error: undefined }),
      (error: Error) => ({ answer: undefined, error: error.message }),
    );
    useWhatIf.setState({ ...outcome, busy: next !== undefined });
  }
}

/** The plan that the what-if replays: the one chosen while it exists, otherwise the latest. */
export function usePlanRunId(): number | undefined {
  const chosen = useWhatIf((state) => state.runId);
  const scenarioId = useWhatIf((state) => state.scenario.id);
  return useProject(({ runs }) => (runs.find(({ id }) => id === chosen) ?? latestPlan(runs, scenarioId))?.id);
}

/** Keeps the answer current for as long as `active`. */
export function useAsking(active: boolean): void {
  const network = useNetwork();
  const runId = usePlanRunId();
  const scenario = useWhatIf((state) => state.scenario);
  const recovery = useWhatIf((state) => state.recovery);
  const reach = useWhatIf((state) => state.reach);
  const listUnaffected = useWhatIf((state) => state.listUnaffected);
  useEffect(() => {
    if (active) void ask({ scenario, recovery, reach, runId, listUnaffected });
  }, [active, network, scenario, recovery, reach, runId, listUnaffected]);
}
