/**
 * Every call between a window and the main process, declared once. The main process parses each input with
 * its schema on arrival, and a command without a handler fails to compile.
 */
import { z } from "zod";
import { changeSchema, type Change } from "./change";
import { sideSchema, type Comparison } from "./comparison";
import type { Failure, Problem } from "./errors";
import { EXPORT_FORMAT_IDS } from "./export-formats";
import { handEditSchema, type HandEditVerdict } from "./hand-edit";
import type { Finding } from "./health";
import { importOptionsSchema, type ImportResult } from "./import";
import type { Network } from "./network";
import type { Parcel } from "./parcel";
import { REPORT_FORMAT_IDS, reportSpecSchema, type ReportSpec } from "./report";
import type { Run, RunSummary } from "./run";
import { scenarioSchema, type Scenario } from "./scenario";
import type { Sketch } from "./sketch";
import { runRequestSchema, type TimedProgress } from "./study";
import type { NetworkCounts } from "./summary";
import type { Cell } from "./view";
import { whatIfSchema, type WhatIfAnswer } from "./what-if";

export interface RecentProject {
  path: string;
  name: string;
  /** ISO 8601. */
  openedAt: string;
  /** The file has been moved or deleted since. */
  missing: boolean;
}

export interface SampleCard {
  id: string;
  title: string;
  description: string;
  counts: NetworkCounts;
  sketch: Sketch;
}

/** The labels of the edits that Undo and Redo would reverse and repeat. */
export interface HistoryState {
  undo: string | null;
  redo: string | null;
}

export interface SnapshotSummary {
  id: number;
  name: string;
  /** ISO 8601. */
  createdAt: string;
  counts: NetworkCounts;
}

export interface ProjectState {
  path: string;
  network: Network;
  /** Newest first. */
  runs: RunSummary[];
  snapshots: SnapshotSummary[];
  scenarios: Scenario[];
  /** Null until the planner has chosen what to report. */
  reportSpec: ReportSpec | null;
  history: HistoryState;
}

export type ImportPreview =
  | (Omit<ImportResult, "network"> & { ok: true; name: string; counts: NetworkCounts; sketch: Sketch })
  | { ok: false; problems: readonly Problem[]; tables?: ImportResult["tables"] };

export type JobEnding =
  /** Also after Stop, which keeps the best result. */
  | { kind: "finished"; runId: number }
  /** Ended before there was anything to keep. */
  | { kind: "cancelled" }
  | { kind: "failed"; failure: Failure }
  | { kind: "crashed"; reason: string }
  /** The result is held until `job.store`, `job.saveInCopy` or `job.discard`. Sent again whenever it needs deciding. */
  | { kind: "unstored"; title: string; sentence: string; failure: Failure };

/** Where a file was written; null if the planner cancelled the dialog. */
export type Saved = { path: string; warnings?: string[] } | null;

const nothing = z.object({});
const record = z.object({ id: z.int() });
const job = z.object({ job: z.int() });
const name = z.string().trim().min(1);
const importRequest = z.object({
  paths: z.array(z.string()).min(1),
  options: importOptionsSchema,
  /** The files are merged with the open project, rather than read by themselves. */
  intoProject: z.boolean().optional(),
});
const isCell = (cell: unknown) => cell === null || typeof cell === "string" || Number.isFinite(cell);

const tableSchema = z.object({
  title: z.string(),
  columns: z.array(
    z.object({ label: z.string(), kind: z.enum(["text", "number"]), unit: z.string().optional() }),
  ),
  // A schema for each cell would take a second over a large table.
  rows: z.custom<Cell[][]>(
    (rows) => Array.isArray(rows) && rows.every((row) => Array.isArray(row) && row.every(isCell)),
  ),
});

export type ExportedTable = z.infer<typeof tableSchema>;

export const commandInputs = {
  "start.list": nothing,
  "start.forget": z.object({ path: z.string() }),
  "project.current": nothing,
  "project.new": nothing,
  "project.open": z.object({ path: z.string().optional() }),
  "project.openSample": z.object({ id: z.string() }),
  "project.close": nothing,
  "project.reveal": nothing,
  "project.edit": z.object({ label: z.string(), change: changeSchema }),
  "project.undo": nothing,
  "project.redo": nothing,
  "project.saveCopy": nothing,
  "network.export": z.object({ format: z.enum(EXPORT_FORMAT_IDS) }),
  "network.health": nothing,
  "scenarios.set": z.object({ label: z.string(), scenarios: z.array(scenarioSchema) }),
  "whatIf.ask": whatIfSchema,
  "plan.judgeEdit": handEditSchema,
  "snapshot.create": z.object({ name }),
  "snapshot.rename": record.extend({ name }),
  "snapshot.restore": record,
  "snapshot.delete": record,
  "import.choose": nothing,
  "import.preview": importRequest,
  "import.cancel": nothing,
  "import.asProject": importRequest,
  "import.intoProject": importRequest,
  "import.template": nothing,
  /** Asks for a file, whose rows replace those of the sheet. */
  "sheet.import": z.object({ study: z.string(), sheet: z.string() }),
  "run.start": runRequestSchema,
  "run.get": record,
  "run.update": record.extend({ name: name.optional(), pinned: z.boolean().optional() }),
  "run.delete": z.object({ ids: z.array(z.int()) }),
  "run.export": record.extend({
    /** One of the result's own files, by name; otherwise the result as JSON. */
    file: z.string().optional(),
  }),
  "job.stop": job,
  "job.store": job,
  "job.saveInCopy": job,
  "job.discard": job,
  "table.export": tableSchema,
  "picture.save": z.object({
    name: z.string(),
    format: z.enum(["png", "svg"]),
    bytes: z.instanceof(Uint8Array),
  }),
  "compare.ask": z.object({ sides: z.array(sideSchema) }),
  "report.keep": reportSpecSchema,
  "report.preview": reportSpecSchema,
  "report.export": z.object({ spec: reportSpecSchema, format: z.enum(REPORT_FORMAT_IDS) }),
  "report.stop": nothing,
} as const;

export interface CommandOutputs {
  "start.list": { recent: RecentProject[]; samples: SampleCard[] };
  "start.forget": void;
  /** This window's project. */
  "project.current": ProjectState | null;
  /** These three, and `import.asProject`, answer with `project.opened`: here, or in a new window if this one is taken. */
  "project.new": void;
  "project.open": void;
  "project.openSample": void;
  "project.close": void;
  /** Shows the file in the system's file manager. */
  "project.reveal": void;
  "project.edit": void;
  "project.undo": void;
  "project.redo": void;
  "project.saveCopy": Saved;
  "network.export": Saved;
  "network.health": Finding[];
  "scenarios.set": void;
  "whatIf.ask": WhatIfAnswer;
  "plan.judgeEdit": HandEditVerdict;
  "snapshot.create": void;
  "snapshot.rename": void;
  "snapshot.restore": void;
  "snapshot.delete": void;
  /** The paths picked in the system's dialog; none if cancelled. */
  "import.choose": string[];
  /** Null if a newer preview or `import.cancel` overtook it. */
  "import.preview": ImportPreview | null;
  "import.cancel": void;
  "import.asProject": void;
  /** What was previewed becomes the project's network, as one undoable edit. */
  "import.intoProject": void;
  "import.template": Saved;
  /** Null if the planner cancelled the dialog. */
  "sheet.import": { rows: number; warnings: string[] } | null;
  "run.start": { job: number };
  "run.get": Run;
  "run.update": void;
  /** Pinned runs are spared. */
  "run.delete": void;
  "run.export": Saved;
  "job.stop": void;
  /** Tries again to store a held result, and answers with `job.ended`. */
  "job.store": void;
  /** Saves a copy of the project with the held result in it. */
  "job.saveInCopy": Saved;
  "job.discard": void;
  "table.export": Saved;
  "picture.save": Saved;
  /** Null, here and for a preview, if a newer request overtook it. */
  "compare.ask": Comparison | null;
  /** Stores the choice in the project. */
  "report.keep": void;
  "report.preview": { html: string; warnings: string[] } | null;
  "report.export": Saved;
  "report.stop": void;
}

export type CommandName = keyof typeof commandInputs;
export type CommandInput<Name extends CommandName> = z.input<(typeof commandInputs)[Name]>;
export type Reply<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };

/** Menu items that the window carries out. */
export type MenuAction =
  | "undo"
  | "redo"
  | "search"
  | "fit-map"
  | "toggle-theme"
  | "import"
  | "export"
  | "save-copy"
  | "settings"
  | "snapshots"
  | "delete"
  | "go-network"
  | "go-traffic"
  | "go-plan"
  | "go-failures"
  | "go-compare"
  | "go-reports";

/** Messages from the main process to a window. */
export interface Events {
  "project.opened": ProjectState;
  "project.closed": Record<string, never>;
  "project.changed": { change: Change; history: HistoryState };
  "records.changed": Pick<ProjectState, "runs" | "snapshots" | "scenarios" | "history">;
  /** `run.start` is answered before the first of these; `records.changed` comes before `job.ended`. */
  "job.progress": { job: number; progress: TimedProgress };
  "job.ended": { job: number; ending: JobEnding };
  "report.progress": TimedProgress;
  /** Files given as arguments that are not projects. */
  "import.requested": { paths: string[] };
  "menu.action": { action: MenuAction };
  /** Something that the main process began by itself, such as a menu command, went wrong. */
  "app.failed": { title: string; failure: Failure };
  /** Something about the project's file that the planner should know. */
  "app.warned": { title: string; warnings: string[] };
}

/** All that the sandboxed page can reach, as `window.spanwise`. */
export interface Bridge {
  call<Name extends CommandName>(
    name: Name,
    input: Parcel<CommandInput<Name>>,
  ): Promise<Reply<Parcel<CommandOutputs[Name]>>>;
  /** Returns the function that unsubscribes. */
  on<Name extends keyof Events>(name: Name, listener: (event: Parcel<Events[Name]>) => void): () => void;
  /** The path of a dropped file. */
  pathOf(file: File): string;
}
