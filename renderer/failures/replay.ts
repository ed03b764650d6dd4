import { joinOutages, makeScenario, type Outage } from "../../model/scenario";
import { RECOVERY_OPTION, type Recovery } from "../../model/what-if";
import { useRuns } from "../runs/store";
import { useWhatIf } from "./store";

/** Replays a failure from the open result, with that run's own plan, scenario and recovery. */
export function replayFailure(outage: Partial<Outage>): void {
  const { run } = useRuns.getState().failures;
  if (!run) return;
  const unsaved = makeScenario();
  const { scenario = unsaved, options, basisRun } = run.result.setup;
  useWhatIf.setState({
    scenario: {
      ...scenario,
      id: unsaved.id,
      name: unsaved.name,
      failed: joinOutages(scenario.failed, outage),
    },
    recovery: (options.recovery ?? RECOVERY_OPTION.default) as Recovery,
    reach: options.reach === true,
    runId: basisRun,
    replayOf: run.id,
  });
}

/** Whether the map shows the live what-if: by itself, or replaying a row of the open result. */
export function useIsLive(): boolean {
  const { study, run } = useRuns((state) => state.failures);
  const replayOf = useWhatIf((state) => state.replayOf);
  return study === undefined || (run !== undefined && run.id === replayOf);
}
