/** The work that a worker thread can be given, and the messages between it and its owner. */
import type { PackedResult } from "../db/run-tables";
import type { Exportable } from "../formats/export";
import type { Comparison, Side } from "../model/comparison";
import type { Cells } from "../model/edits/sheet-cells";
import type { Failure } from "../model/errors";
import type { ImportOptions, ImportResult } from "../model/import";
import type { Network } from "../model/network";
import type { PreparedRun } from "../model/prepare-run";
import type { ReportFormat, ReportSpec } from "../model/report";
import type { RunResult } from "../model/run";
import type { TimedProgress } from "../model/study";

/** A task without a handler in `worker.ts` fails to compile. */
export interface Tasks {
  study: { input: PreparedRun; output: RunResult };
  /** A study whose result is only to be stored. */
  packedStudy: { input: PreparedRun; output: PackedResult };
  import: { input: { paths: string[]; options: ImportOptions; base?: Network }; output: ImportResult };
  /** A file as the rows of a study's sheet. */
  sheet: {
    input: { path: string; study: string; sheet: string; network: Network };
    output: { rows: Cells[]; warnings: string[] };
  };
  export: { input: { path: string; what: Exportable }; output: { warnings: string[] } };
  compare: { input: { projectPath: string; sides: Side[] }; output: Comparison };
  preview: { input: { projectPath: string; spec: ReportSpec }; output: { html: string; warnings: string[] } };
  report: {
    input: { projectPath: string; spec: ReportSpec; format: ReportFormat; path: string };
    output: { warnings: string[] };
  };
  /** One of an engine's own `tasks`, asked for by its solver. */
  assist: { input: { study: string; task: string; payload: unknown; deadlineMs: number }; output: unknown };
}

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Tasks[Name]["input"];
export type TaskOutput<Name extends TaskName> = Tasks[Name]["output"];

export type Outcome<Output = unknown> =
  /** Also after Stop, if there was a result to keep. */
  | { kind: "finished"; output: Output }
  | { kind: "cancelled" }
  | { kind: "failed"; failure: Failure }
  | { kind: "crashed"; reason: string };

/** A running task, whether in a thread or in a process of its own. */
export interface Job<Output> {
  /** Never rejects. */
  readonly outcome: Promise<Outcome<Output>>;
  /** Asks for the best result so far. */
  stop(): void;
  /** Ends it at once, with no result. */
  cancel(): void;
}

export interface TaskContext {
  /** Its one element becomes 1 on Stop. */
  stopFlag: Int32Array;
  /** The worker's own script, for starting assistants. */
  script: URL;
  sendProgress(progress: TimedProgress): void;
  /** The thread is ended if it overruns this by more than the grace period. */
  setTimeLimit(seconds: number): void;
  /** The result is found and only needs finishing, which Stop should not cut short. */
  beginFinishing(): void;
}

export type TaskHandlers = {
  [Name in TaskName]: (input: TaskInput<Name>, context: TaskContext) => Promise<TaskOutput<Name>>;
};

export interface WorkerRequest {
  task: TaskName;
  input: unknown;
  stopFlag: Int32Array;
  script: string;
}

export type WorkerMessage =
  | { kind: "progress"; progress: TimedProgress }
  | { kind: "time-limit"; seconds: number }
  | { kind: "finishing" }
  | { kind: "ended"; outcome: Outcome };

/** Thrown by a task that was stopped before it had anything to keep. */
export class Cancelled extends Error {}
