/** The contract between a study and everything that runs or shows it. */
import { z } from "zod";
import { InputError } from "./errors";
import type { Network } from "./network";
import { readOptions, type Options, type OptionValues } from "./options";
import type { Plan } from "./plan";
import type { Scenario } from "./scenario";
import type { Sheet } from "./sheet";
import type { ResultView } from "./view";

export interface Method {
  id: string;
  label: string;
  help: string;
  /** Authors and title, where the method comes from the literature. */
  source: string | null;
}

export const STUDY_GROUPS = {
  optics: "Optics and spectrum",
  structure: "Homes, directions and upgrades",
  traffic: "Feeds, rings and backlog",
  sharing: "Budgets, shares and headroom",
} as const;

/** Plain data, safe to load in the window. */
export interface StudyDescription<Declared extends Options = Options> {
  id: string;
  title: string;
  /** In a planner's words. */
  question: string;
  /** Where the window offers it. The plans of `plan` studies are what other studies can start from. */
  section: "plan" | "failures";
  /** Listed under "More", rather than given a tab. */
  group?: keyof typeof STUDY_GROUPS;
  /** The button that starts it, such as "Plan wavelengths". */
  action: string;
  /**
   * It breaks a plan made for the whole network, so a scenario's failures and degraded links are left for it
   * to hold down. Other studies get a network without them.
   */
  replaysScenario?: boolean;
  /** It measures rather than optimises, so the window does not call its result optimal. */
  isAnalysis?: boolean;
  /** It gives each demand the protection that it asks for, so the form says how many do. */
  followsProtectionClasses?: boolean;
  options: Declared;
  /** The data that it reads beside the network. The window edits each in a table. */
  sheets?: readonly Sheet[];
  /** Whether, with these options, it is given all the project's scenarios. */
  readsScenarios?(options: OptionValues): boolean;
  /** The first is the default. */
  methods: readonly Method[];
  defaultSeconds: number;
  /** Arguments after `spanwise run`; they finish on a sample in a few seconds. */
  example: readonly string[];
}

/** What a planner asks for; anything left out takes its default. */
export const runRequestSchema = z.object({
  study: z.string(),
  method: z.string().optional(),
  seconds: z.number().optional(),
  seed: z.number().optional(),
  /** The id or name of one of the project's scenarios. */
  scenario: z.string().optional(),
  options: z.record(z.string(), z.unknown()).default({}),
});

export type RunRequest = z.infer<typeof runRequestSchema>;

/** A request with every default filled and every value checked. */
export interface RunSetup<Values = OptionValues> {
  study: string;
  method: string;
  seconds: number;
  seed: number;
  options: Values;
  /** As it was when the run began. */
  scenario?: Scenario;
  /** All saved scenarios as they were, for a study that reads them. */
  scenarios?: Scenario[];
  /** The ids of the sheets that it read. Edits to others leave the run up to date. */
  sheets?: string[];
  /** The run whose plan it started from, whether that was chosen or simply the latest. */
  basisRun?: number;
}

/** An earlier run's plan. It may have been made for a network that has since been edited. */
export interface Basis {
  runId: number;
  name: string;
  study: string;
  plan: Plan;
  /** What the plan was made for. */
  network: Network;
}

export interface StudyInput<Values = OptionValues> extends RunSetup<Values> {
  /** With the scenario applied. */
  network: Network;
  basis?: Basis;
}

/** The options that every study takes. */
export function commonOptions(study: StudyDescription) {
  return {
    method: {
      kind: "choice",
      label: "Method",
      help: "The algorithm that answers the question.",
      choices: study.methods.map(({ id, label, help }) => ({ value: id, label, help })),
      default: study.methods[0].id,
      advanced: true,
    },
    time: {
      kind: "number",
      label: "Time limit",
      help: `The run ends sooner if ${study.isAnalysis ? "its work is done" : "its result is proven the best possible"}.`,
      unit: "s",
      min: 0.01,
      max: 604_800,
      default: study.defaultSeconds,
    },
    seed: {
      kind: "integer",
      label: "Seed",
      help: "Starts the random choices of the search.",
      min: 0,
      max: 2 ** 32 - 1,
      default: 1,
      advanced: true,
    },
  } as const satisfies Options;
}

export function resolveRequest(study: StudyDescription, request: RunRequest): RunSetup {
  const { method, seconds, seed } = request;
  const common = readOptions(commonOptions(study), { method, time: seconds, seed });
  const options = readOptions(study.options, request.options);
  return { study: study.id, method: common.method, seconds: common.time, seed: common.seed, options };
}

export interface Progress {
  /** What the solver is doing, in a few plain words. */
  phase: string;
  /** The best result and the best proven bound so far. */
  objective?: number;
  bound?: number;
  /** What those two count, such as "Circuits carried". */
  measure?: string;
  /** The share done, for work of known size. */
  fraction?: number;
}

export interface TimedProgress extends Progress {
  seconds: number;
}

export interface SolveControl {
  /** True once Stop was pressed or the time is up. Reads the clock: poll every millisecond or so. */
  shouldStop(): boolean;
  secondsLeft(): number;
  /** Cheap; the runner thins the messages. */
  report(progress: Progress): void;
  /** How many `assist` calls can run beside the solver's own thread. May be 0. */
  readonly assistants: number;
  /**
   * Runs one of the engine's `tasks` in another thread, under the same Stop and time limit. The payload is
   * cloned at the call, so the caller may compute before awaiting; share memory with a SharedArrayBuffer.
   */
  assist(task: string, payload: unknown): Promise<unknown>;
}

export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

export interface Solution<Details extends object = object> {
  /** `optimal` only where the bound proves it. */
  status: Status;
  objective: number | null;
  bound: number | null;
  plan: Plan | null;
  /** The study's further result fields, as plain JSON. Scripts see them beside the fields above. */
  details: Details;
  /** Further outputs that the planner can save, such as a model for another solver. */
  files?: { name: string; label: string; text: string }[];
}

export interface Check {
  passed: boolean;
  problems: string[];
}

/** The algorithms of a study, loaded only where it runs. */
export interface StudyEngine<Values = OptionValues, Details extends object = object> {
  /** On Stop or at the time limit, returns the best valid result so far. */
  solve(input: StudyInput<Values>, control: SolveControl): Promise<Solution<Details>>;
  /** Shares no logic with `solve`. */
  check(input: StudyInput<Values>, solution: Solution<Details>): Check;
  present(input: StudyInput<Values>, solution: Solution<Details>): ResultView;
  tasks?: Readonly<Record<string, (payload: never, control: SolveControl) => unknown>>;
}

export function findSheet({ sheets = [] }: StudyDescription, id: string): Sheet {
  const sheet = sheets.find((candidate) => candidate.id === id);
  if (sheet) return sheet;
  throw new InputError(
    `This study has no table "${id}". Choose one of: ${sheets.map((s) => s.id).join(", ")}.`,
  );
}
