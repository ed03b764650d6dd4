import { InputError } from "./errors";
import type { Network } from "./network";
import type { RunOption } from "./options";
import type { RunSummary } from "./run";
import { underScenario, withGrowthAndBuilds, type Scenario } from "./scenario";
import { resolveRequest, type Basis, type RunRequest, type RunSetup, type StudyDescription } from "./study";
import { THINNING_STUDY } from "./thinning-plan";

/** What a project holds beside its network. */
export interface ProjectRecords<Given = Basis> {
  scenarios: readonly Scenario[];
  /** Newest first. */
  runs: readonly RunSummary[];
  basisOf(runId: number): Given;
}

export interface PreparedRun<Given = Basis> {
  setup: RunSetup;
  network: Network;
  basis?: Given;
}

/** The newest plan made under that scenario or, failing that, under none. */
export function latestPlan(runs: readonly RunSummary[], scenarioId?: string): RunSummary | undefined {
  const under = (id?: string) => runs.find((run) => run.hasPlan && run.setup.scenario?.id === id);
  return under(scenarioId) ?? under(undefined);
}

/** Whether a study that asks for the plans of `study`, or for any, can start from this run's. */
export function canStartFrom({ setup }: RunSummary, study?: RunOption["study"]): boolean {
  return study ? [study].flat().includes(setup.study) : setup.study !== THINNING_STUDY;
}

export function findScenario(scenarios: readonly Scenario[], wanted: string): Scenario {
  const found =
    scenarios.find(({ id }) => id === wanted) ??
    scenarios.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found) return found;
  const remedy =
    scenarios.length > 0
      ? `Choose one of: ${scenarios.map(({ name }) => name).join(", ")}.`
      : "Scenarios are saved in a project, under Failures.";
  throw new InputError(`There is no scenario "${wanted}". ${remedy}`);
}

/** Everything that a study is given, from a request: checked options, the scenario applied, and the plan to start from. */
export function prepareRun<Given extends Pick<Basis, "name" | "study"> = Basis>(
  study: StudyDescription,
  request: RunRequest,
  network: Network,
  records?: ProjectRecords<Given>,
): PreparedRun<Given> {
  const prepared: PreparedRun<Given> = { setup: resolveRequest(study, request), network };
  if (request.scenario !== undefined) {
    const scenario = (prepared.setup.scenario = findScenario(records?.scenarios ?? [], request.scenario));
    prepared.network = (study.replaysScenario ? withGrowthAndBuilds : underScenario)(network, scenario);
  }
  if (study.sheets) prepared.setup.sheets = study.sheets.map(({ id }) => id);
  if (study.readsScenarios?.(prepared.setup.options))
    prepared.setup.scenarios = [...(records?.scenarios ?? [])];
  for (const [key, option] of Object.entries(study.options)) {
    if (option.kind !== "run") continue;
    const given = prepared.setup.options[key] as number | undefined;
    if (given !== undefined && !records)
      throw new InputError(`There is no run ${given}: only a project holds runs.`);
    const runId =
      given ??
      (option.defaultsToLatest
        ? latestPlan(
            records?.runs.filter((run) => canStartFrom(run, option.study)) ?? [],
            prepared.setup.scenario?.id,
          )?.id
        : undefined);
    if (runId === undefined) continue;
    prepared.basis = records!.basisOf(runId);
    const wanted = [option.study ?? prepared.basis.study].flat();
    if (!wanted.includes(prepared.basis.study))
      throw new InputError(
        `"${prepared.basis.name}" is not a plan that this study can start from. Choose a run of ${wanted.join(" or ")}.`,
      );
    prepared.setup.basisRun = runId;
  }
  return prepared;
}

/** The request that runs a stored setup again, on today's network and scenario. */
export function requestOf({ study, method, seconds, seed, options, scenario }: RunSetup): RunRequest {
  return { study, method, seconds, seed, options, scenario: scenario?.id };
}
