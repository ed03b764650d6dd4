import { EventEmitter } from "node:events";
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { applyChange, replacement, type Change } from "../model/change";
import { InputError } from "../model/errors";
import { integrityProblems } from "../model/integrity";
import type { HistoryState, ProjectState } from "../model/messages";
import { LISTS, type Network } from "../model/network";
import type { ReportSpec } from "../model/report";
import type { Run, RunResult, RunSummary } from "../model/run";
import type { Scenario } from "../model/scenario";
import type { Basis } from "../model/study";
import { removeAbandonedDrafts } from "./drafts";
import { CHANGED_ELSEWHERE, explainDamage, explainFileError, fileError, READ_ONLY } from "./file-errors";
import {
  advanceFingerprint,
  fingerprintOf,
  fingerprintOfList,
  fingerprintText,
  type Fingerprint,
} from "./fingerprint";
import { readNetwork, writeDiff, type StoredNetwork } from "./network-tables";
import {
  copyProjectFile,
  createProjectFile,
  isWritable,
  openProjectFile,
  type OpenFile,
} from "./project-file";
import { readRecords, type Records } from "./records";
import { writeReportSpec } from "./report-table";
import { diffRows } from "./row-diff";
import { fingerprintsOfRun, isOutOfDate } from "./run-inputs";
import { deleteRuns, insertRun, packRun, readRun, updateRun } from "./run-tables";
import { deleteSnapshot, insertSnapshot, packNetwork, readSnapshot, renameSnapshot } from "./snapshot-tables";
import { writeScenarios } from "./scenario-tables";
import { loadSqlite, withoutWaiting, type Connect, type Connection } from "./sqlite";

const MAX_UNDO_STEPS = 500;

/** What an undo or a redo does: a change to the network, or the scenarios to go back to. */
type Step = { label: string } & ({ change: Change } | { scenarios: Scenario[] });

/** What the file held when this process last read or wrote it. */
interface Contents extends StoredNetwork, Records {
  /** SQLite changes it whenever another connection commits. */
  dataVersion: number;
  /** Worked out when a run first needs it. */
  fingerprint?: Fingerprint;
}

interface ProjectEvents {
  /** By an edit, undo or redo, or by another process. */
  changed: [change: Change];
  recordsChanged: [];
  /** Follows `changed` if it was another process's doing. */
  changedElsewhere: [];
}

/** The arguments of `addRun`, kept together for a run that may have to be stored again or elsewhere. */
export type NewRun = Parameters<Project["addRun"]>;

/** An open project file. Memory changes only after the file has, so there is no unsaved state. */
export class Project extends EventEmitter<ProjectEvents> {
  private file: OpenFile;
  private contents: Contents;
  private undoSteps: Step[] = [];
  private redoSteps: Step[] = [];

  static async create(path: string, network: Network, options?: { overwrite?: boolean }): Promise<Project> {
    await createProjectFile(path, network, options);
    return Project.open(path);
  }

  static async open(path: string): Promise<Project> {
    await removeAbandonedDrafts(dirname(path));
    return new Project(resolve(path), await loadSqlite());
  }

  private constructor(
    readonly path: string,
    private readonly connect: Connect,
  ) {
    super();
    [this.file, this.contents] = this.load();
  }

  get network(): Network {
    return this.contents.network;
  }

  get history(): HistoryState {
    return { undo: this.undoSteps.at(-1)?.label ?? null, redo: this.redoSteps.at(-1)?.label ?? null };
  }

  /** Newest first. */
  get runs(): RunSummary[] {
    return this.contents.runs.map(({ fingerprints, ...run }) => ({
      ...run,
      outOfDate: isOutOfDate(fingerprints, run.setup, {
        network: this.network,
        fingerprint: this.fingerprint(),
        scenarios: this.scenarios,
      }),
    }));
  }

  get scenarios(): Scenario[] {
    return this.contents.scenarios;
  }

  get reportSpec(): ReportSpec | null {
    return this.contents.reportSpec;
  }

  get isReadOnly(): boolean {
    return this.file.readOnly;
  }

  /** A sentence for each record that could not be read and was left out. */
  get damage(): string[] {
    return this.contents.damage;
  }

  get state(): ProjectState {
    return {
      path: this.path,
      network: this.network,
      runs: this.runs,
      snapshots: this.contents.snapshots,
      scenarios: this.scenarios,
      reportSpec: this.reportSpec,
      history: this.history,
    };
  }

  /** One transaction and one undo step. A change that would break the network is refused whole. */
  edit(label: string, change: Change): void {
    this.apply(
      change,
      (inverse) => this.remember({ label, change: inverse }),
      (changed) => {
        const problems = integrityProblems(partAtRisk(changed, change));
        if (problems.length > 0) throw new InputError(problems);
      },
    );
  }

  /** An undo step like any edit, though the network stays as it is. */
  setScenarios(label: string, scenarios: Scenario[]): void {
    if (new Set(scenarios.map(({ id }) => id)).size < scenarios.length)
      throw new InputError("Two scenarios have the same id.");
    this.take({ label, scenarios }, (inverse) => this.remember(inverse));
  }

  setReportSpec(spec: ReportSpec): void {
    this.writeRecords((db) => writeReportSpec(db, spec));
  }

  undo(): void {
    this.reverse(this.undoSteps, this.redoSteps);
  }

  redo(): void {
    this.reverse(this.redoSteps, this.undoSteps);
  }

  /**
   * Stores a result with the network that the study saw. `madeFor` is the project's network at that time, before
   * any scenario; `isPlan` offers the result's plan to later studies.
   */
  async addRun(
    title: string,
    result: RunResult,
    network: Network,
    origin: { madeFor?: Network; isPlan?: boolean } = {},
  ): Promise<number> {
    return this.writeRecords(await this.runInserter(title, result, network, origin));
  }

  basisOf(runId: number): Basis {
    const { result, network } = this.getRun(runId);
    const name = this.contents.runs.find(({ id }) => id === runId)?.name ?? `Run ${runId}`;
    if (!result.plan || !result.check.passed)
      throw new InputError(`"${name}" has no checked plan to start from.`);
    return { runId, name, study: result.setup.study, plan: result.plan, network };
  }

  updateRun(id: number, update: { name?: string; pinned?: boolean }): void {
    this.writeRecords((db) => updateRun(db, id, update));
  }

  deleteRuns(ids: readonly number[]): void {
    this.writeRecords((db) => deleteRuns(db, ids));
  }

  async addSnapshot(name: string): Promise<void> {
    const packed = await packNetwork(this.network);
    this.writeRecords((db) => insertSnapshot(db, name, packed));
  }

  renameSnapshot(id: number, name: string): void {
    this.writeRecords((db) => renameSnapshot(db, id, name));
  }

  deleteSnapshot(id: number): void {
    this.writeRecords((db) => deleteSnapshot(db, id));
  }

  restoreSnapshot(id: number): void {
    const { name, network } = this.explained(() => readSnapshot(this.file.db, id));
    this.replaceNetwork(`Restore snapshot ${name}`, network);
  }

  /** One undoable edit. The project keeps its own name and notes. */
  replaceNetwork(label: string, network: Network): void {
    const { name, notes } = this.network;
    this.edit(label, replacement(this.network, { ...network, name, notes }));
  }

  /** The copy has every run and snapshot, and `extraRun` as well. It appears whole or not at all. */
  async saveCopy(path: string, extraRun?: NewRun): Promise<void> {
    await copyProjectFile(this.file.db, path, extraRun && (await this.runInserter(...extraRun)));
  }

  getRun(id: number): Run {
    return this.explained(() => readRun(this.file.db, id));
  }

  assertWritable(): void {
    if (this.isReadOnly) throw fileError(this.path, READ_ONLY);
  }

  /** Takes in what another process has written. True if that changed the network, which ends the undo history. */
  refresh(): boolean {
    if (!this.isAnotherFile() && !this.explained(() => this.isStale())) return false;

    const [before, oldFile] = [this.network, this.file];
    [this.file, this.contents] = this.load();
    oldFile.db.close();
    const networkChanged = !sameNetwork(before, this.network);
    if (networkChanged) {
      this.undoSteps = [];
      this.redoSteps = [];
      this.emit("changed", replacement(before, this.network));
      this.emit("changedElsewhere");
    } else this.contents.network = before;
    this.emit("recordsChanged");
    return networkChanged;
  }

  /** A `refresh` that neither waits nor fails. If the file stays locked or out of reach, the next edit says so. */
  refreshIfFree(): void {
    try {
      if (this.isAnotherFile() || withoutWaiting(this.file.db, () => this.isStale())) this.refresh();
    } catch {
      // The next call tries again.
    }
  }

  close(): void {
    this.removeAllListeners();
    this.file.db.close();
  }

  private async runInserter(
    ...[title, result, network, origin = {}]: NewRun
  ): Promise<(db: Connection) => number> {
    const { madeFor = network, isPlan = false } = origin;
    const packed = await packRun(result, network);
    const fingerprint =
      madeFor === this.network ? this.fingerprint() : fingerprintText(fingerprintOf(madeFor));
    const fingerprints = fingerprintsOfRun(result.setup, { network: madeFor, fingerprint });
    const hasPlan = isPlan && result.plan !== null && result.check.passed;
    return (db) => insertRun(db, packed, title, fingerprints, hasPlan);
  }

  private writeRecords<T>(work: (db: Connection) => T, onWritten?: () => void): T {
    this.refresh();
    const { db } = this.file;
    const [value, records] = this.write(() => [work(db), readRecords(db)] as const);
    Object.assign(this.contents, records);
    onWritten?.();
    this.emit("recordsChanged");
    return value;
  }

  private reverse(from: Step[], to: Step[]): void {
    const step = from.at(-1);
    if (!step) return;
    this.take(step, (inverse) => {
      from.pop();
      to.push(inverse);
    });
  }

  private remember(inverse: Step): void {
    this.undoSteps = [...this.undoSteps.slice(1 - MAX_UNDO_STEPS), inverse];
    this.redoSteps = [];
  }

  /** `record` gets the inverse step once the file is written, before listeners are told. */
  private take(step: Step, record: (inverse: Step) => void): void {
    const { label } = step;
    if ("change" in step) return this.apply(step.change, (change) => record({ label, change }));
    const { scenarios } = this;
    this.writeRecords(
      (db) => writeScenarios(db, step.scenarios),
      () => record({ label, scenarios }),
    );
  }

  private apply(
    change: Change,
    record: (inverse: Change) => void,
    validate?: (changed: Network) => void,
  ): void {
    const changedElsewhere = () => fileError(this.path, CHANGED_ELSEWHERE);
    if (this.refresh()) throw changedElsewhere();

    const before = this.contents;
    const { network, inverse } = applyChange(before.network, change);
    validate?.(network);

    const diff = diffRows(before.network, network, inverse);
    const positions = this.write(() => {
      // Only now is the file locked: a writer may have slipped in since the refresh.
      if (this.isStale()) throw changedElsewhere();
      return writeDiff(this.file.db, before.positions, network, diff);
    });
    const runsBefore = this.runs;
    const fingerprint =
      before.fingerprint && advanceFingerprint(before.fingerprint, before.network, network, diff);
    this.contents = { ...before, network, positions, fingerprint };
    record(inverse);
    this.emit("changed", change);
    if (this.runs.some((run, index) => run.outOfDate !== runsBefore[index].outOfDate))
      this.emit("recordsChanged");
  }

  private load(): [OpenFile, Contents] {
    const file = openProjectFile(this.connect, this.path);
    const { db } = file;
    try {
      const read = () => ({ ...readNetwork(db), ...readRecords(db), dataVersion: dataVersionOf(file) });
      const contents = db.transaction(read)();
      const problems = integrityProblems(contents.network);
      if (problems.length > 0) throw new InputError(problems);
      return [file, contents];
    } catch (error) {
      db.close();
      throw explainDamage(this.path, error);
    }
  }

  private write<T>(work: () => T): T {
    this.assertWritable();
    return this.explained(() => this.file.db.transaction(work).immediate());
  }

  private explained<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explainFileError(this.path, error);
    }
  }

  /** Replaced, or protected or unprotected since it was opened. */
  private isAnotherFile(): boolean {
    const inode = statSync(this.path, { bigint: true, throwIfNoEntry: false })?.ino;
    return inode !== undefined && (inode !== this.file.inode || isWritable(this.path) === this.isReadOnly);
  }

  private isStale(): boolean {
    return dataVersionOf(this.file) !== this.contents.dataVersion;
  }

  private fingerprint(): string {
    return fingerprintText((this.contents.fingerprint ??= fingerprintOf(this.network)));
  }
}

function dataVersionOf({ db }: OpenFile): number {
  return db.pragma("data_version", { simple: true }) as number;
}

/** Demands are by far the longest list, and the untouched ones can break only by losing a site, a link or their id. */
function partAtRisk(network: Network, { sites, links, demands }: Change): Network {
  return sites?.remove?.length || links?.remove?.length || demands?.insert?.length
    ? network
    : { ...network, demands: demands?.put ?? [] };
}

function sameNetwork(a: Network, b: Network): boolean {
  return (
    a.name === b.name &&
    a.notes === b.notes &&
    LISTS.every((list) => a[list].every(({ id }, index) => id === b[list].at(index)?.id)) &&
    fingerprintOfList(a.sheetRows) === fingerprintOfList(b.sheetRows) &&
    fingerprintText(fingerprintOf(a)) === fingerprintText(fingerprintOf(b))
  );
}
