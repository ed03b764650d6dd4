import { EventEmitter } from "node:events";
import { dirname, resolve } from "node:path";
import { applyChange, replacement, type Change } from "../model/change";
import { InputError } from "../model/errors";
import { integrityProblems } from "../model/integrity";
import type { HistoryState, ProjectState } from "../model/messages";
import type { Network } from "../model/network";
import { isPacked, type Parcel } from "../model/parcel";
import type { ReportSpec } from "../model/report";
import type { Run, RunResult, RunSummary } from "../model/run";
import type { Scenario } from "../model/scenario";
import { atOnce, paced, type Steps } from "../model/steps";
import type { Basis } from "../model/study";
import { ChangeLock } from "./change-lock";
import { removeAbandonedDrafts } from "./drafts";
import { CHANGED_ELSEWHERE, fileError } from "./file-errors";
import { copyProjectFile, createProjectFile } from "./project-file";
import { ProjectStore } from "./project-store";
import { writeReportSpec } from "./report-table";
import { diffRows, withEqualListsOf } from "./row-diff";
import { fingerprintsOfRun, isOutOfDate } from "./run-inputs";
import {
  deleteRuns,
  insertRun,
  packRun,
  readRun,
  readRunParcel,
  updateRun,
  type PackedResult,
} from "./run-tables";
import { writeScenarios } from "./scenario-tables";
import { deleteSnapshot, insertSnapshot, packNetwork, readSnapshot, renameSnapshot } from "./snapshot-tables";
import { loadSqlite, type Connection } from "./sqlite";
import { UndoHistory, type Direction, type Reversal } from "./undo-history";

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
  private readonly undoHistory = new UndoHistory();
  private readonly lock = new ChangeLock();

  static async create(path: string, network: Network, options?: { overwrite?: boolean }): Promise<Project> {
    await createProjectFile(path, network, options);
    return Project.open(path);
  }

  static async open(path: string): Promise<Project> {
    await removeAbandonedDrafts(dirname(path));
    const absolute = resolve(path);
    return new Project(absolute, await paced(ProjectStore.load(await loadSqlite(), absolute)));
  }

  private constructor(
    readonly path: string,
    private readonly store: ProjectStore,
  ) {
    super();
  }

  get network(): Network {
    return this.store.contents.network;
  }

  get history(): HistoryState {
    return this.undoHistory.labels;
  }

  /** Newest first. */
  get runs(): RunSummary[] {
    return this.store.contents.runs.map(({ fingerprints, ...run }) => ({
      ...run,
      outOfDate: isOutOfDate(fingerprints, run.setup, {
        network: this.network,
        fingerprint: atOnce(this.store.fingerprint()),
        scenarios: this.scenarios,
      }),
    }));
  }

  get scenarios(): Scenario[] {
    return this.store.contents.scenarios;
  }

  get reportSpec(): ReportSpec | null {
    return this.store.contents.reportSpec;
  }

  get isChanging(): boolean {
    return this.lock.isHeld;
  }

  get isReadOnly(): boolean {
    return this.store.file.readOnly;
  }

  /** A sentence for each record that could not be read and was left out. */
  get damage(): string[] {
    return this.store.contents.damage;
  }

  get state(): ProjectState {
    return {
      path: this.path,
      network: this.network,
      runs: this.runs,
      snapshots: this.store.contents.snapshots,
      scenarios: this.scenarios,
      reportSpec: this.reportSpec,
      history: this.history,
    };
  }

  /** Waits for any change that is being made in steps. Until then, nothing else may write. */
  whenFree<T>(work: () => T | Promise<T>): Promise<T> {
    return this.lock.whenFree(work);
  }

  /** Makes a change, such as `editing`, without holding up the process however large it is. */
  change<T>(steps: Steps<T>): Promise<T> {
    return this.lock.hold(() => paced(steps));
  }

  edit(label: string, change: Change): void {
    this.changeAtOnce(this.editing(label, change));
  }

  /** One transaction and one undo step. A change that would break the network is refused whole. */
  editing(label: string, change: Change): Steps {
    return this.apply(
      change,
      (inverse) => this.undoHistory.remember({ label, change: inverse }),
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
    this.changeAtOnce(this.take({ label, scenarios }, (inverse) => this.undoHistory.remember(inverse)));
  }

  setReportSpec(spec: ReportSpec): void {
    this.writeRecords((db) => writeReportSpec(db, spec));
  }

  undo(): void {
    this.changeAtOnce(this.undoing());
  }

  *undoing(): Steps {
    yield* this.reverse("undo");
  }

  redo(): void {
    this.changeAtOnce(this.redoing());
  }

  *redoing(): Steps {
    yield* this.reverse("redo");
  }

  /**
   * Stores a result with the network that the study saw. `madeFor` is the project's network at that time, before
   * any scenario; `isPlan` offers the result's plan to later studies.
   */
  async addRun(
    title: string,
    result: RunResult | PackedResult,
    network: Network,
    origin: { madeFor?: Network; isPlan?: boolean } = {},
  ): Promise<number> {
    const insert = await this.runInserter(title, result, network, origin);
    return this.change(this.writingRecords(insert));
  }

  basisOf(runId: number): Basis {
    const { result, network } = this.getRun(runId);
    const name = this.store.contents.runs.find(({ id }) => id === runId)?.name ?? `Run ${runId}`;
    if (!result.plan || !result.check.passed)
      throw new InputError(`"${name}" has no checked plan to start from.`);
    return { runId, name, study: result.setup.study, plan: result.plan, network };
  }

  /** For another process. */
  basisParcel(runId: number): Pick<Basis, "runId" | "name" | "study"> & Parcel<Basis> {
    const summary = this.store.contents.runs.find(({ id }) => id === runId);
    const { result, network } = this.runParcel(runId);
    if (!summary?.hasPlan || !isPacked(result)) return this.basisOf(runId);
    return {
      runId,
      name: summary.name,
      study: summary.setup.study,
      plan: { ...result, field: "plan" },
      network,
    };
  }

  updateRun(id: number, update: { name?: string; pinned?: boolean }): void {
    this.writeRecords((db) => updateRun(db, id, update));
  }

  deleteRuns(ids: readonly number[]): void {
    this.writeRecords((db) => deleteRuns(db, ids));
  }

  async addSnapshot(name: string): Promise<void> {
    const packed = await packNetwork(this.network);
    await this.change(this.writingRecords((db) => insertSnapshot(db, name, packed)));
  }

  renameSnapshot(id: number, name: string): void {
    this.writeRecords((db) => renameSnapshot(db, id, name));
  }

  deleteSnapshot(id: number): void {
    this.writeRecords((db) => deleteSnapshot(db, id));
  }

  restoreSnapshot(id: number): void {
    this.changeAtOnce(this.restoringSnapshot(id));
  }

  *restoringSnapshot(id: number): Steps {
    const { name, network } = this.store.read((db) => readSnapshot(db, id));
    yield* this.replacingNetwork(`Restore snapshot ${name}`, network);
  }

  replaceNetwork(label: string, network: Network): void {
    this.changeAtOnce(this.replacingNetwork(label, network));
  }

  /** One undoable edit. The project keeps its own name and notes. */
  *replacingNetwork(label: string, network: Network): Steps {
    const { name, notes } = this.network;
    const wanted = yield* withEqualListsOf(this.network, { ...network, name, notes });
    yield* this.editing(label, replacement(this.network, wanted));
  }

  /** The copy has every run and snapshot, and `extraRun` as well. It appears whole or not at all. */
  async saveCopy(path: string, extraRun?: NewRun): Promise<void> {
    const insert = extraRun && (await this.runInserter(...extraRun));
    await this.lock.hold(() => copyProjectFile(this.store.file.db, path, insert));
  }

  getRun(id: number): Run {
    return this.store.read((db) => readRun(db, id));
  }

  /** For another process. */
  runParcel(id: number) {
    return this.store.read((db) => readRunParcel(db, id));
  }

  assertWritable(): void {
    this.store.assertWritable();
  }

  /** Takes in what another process has written. True if that changed the network, which ends the undo history. */
  refresh(): boolean {
    if (!this.store.isOutdated({ wait: true })) return false;

    const before = this.network;
    this.store.reload();
    const networkChanged = this.network !== before;
    if (networkChanged) {
      this.undoHistory.clear();
      this.emit("changed", replacement(before, this.network));
      this.emit("changedElsewhere");
    }
    this.emit("recordsChanged");
    return networkChanged;
  }

  /** A `refresh` that neither waits nor fails. If the file stays locked or out of reach, the next edit says so. */
  refreshIfFree(): void {
    try {
      if (!this.lock.isHeld && this.store.isOutdated({ wait: false })) this.refresh();
    } catch {
      // The next call tries again.
    }
  }

  close(): void {
    this.removeAllListeners();
    this.store.file.db.close();
  }

  private changeAtOnce(steps: Steps): void {
    if (this.lock.isHeld)
      throw new Error("The project is in the middle of a change; wait for it with whenFree.");
    atOnce(steps);
  }

  private async runInserter(
    ...[title, result, network, origin = {}]: NewRun
  ): Promise<(db: Connection) => number> {
    const { madeFor = network, isPlan = false } = origin;
    const packed = await packRun(result, network);
    const fingerprint = await paced(this.store.fingerprint(madeFor));
    const fingerprints = fingerprintsOfRun(result.setup, { network: madeFor, fingerprint });
    const hasPlan = isPlan && result.plan !== null && result.check.passed;
    return (db) => insertRun(db, packed, title, fingerprints, hasPlan);
  }

  private writeRecords(work: (db: Connection) => void): void {
    this.changeAtOnce(this.writingRecords(work));
  }

  private *writingRecords<T>(work: (db: Connection) => T, onWritten?: () => void): Steps<T> {
    this.refresh();
    const value = yield* this.store.writeRecords(work);
    onWritten?.();
    this.emit("recordsChanged");
    return value;
  }

  private *reverse(direction: Direction): Steps {
    const step = this.undoHistory.next(direction);
    if (step) yield* this.take(step, (inverse) => this.undoHistory.move(direction, inverse));
  }

  /** `record` gets the inverse step once the file is written, before listeners are told. */
  private *take(step: Reversal, record: (inverse: Reversal) => void): Steps {
    const { label } = step;
    if ("change" in step) return yield* this.apply(step.change, (change) => record({ label, change }));
    const { scenarios } = this;
    yield* this.writingRecords(
      (db) => writeScenarios(db, step.scenarios),
      () => record({ label, scenarios }),
    );
  }

  private *apply(
    change: Change,
    record: (inverse: Change) => void,
    validate?: (changed: Network) => void,
  ): Steps {
    if (this.refresh()) throw fileError(this.path, CHANGED_ELSEWHERE);
    const [before, runsBefore] = [this.network, this.runs];
    const { network, inverse } = applyChange(before, change);
    yield;
    validate?.(network);
    yield;
    const diff = diffRows(before, network, inverse);
    yield;
    yield* this.store.writeNetwork(network, diff);
    record(inverse);
    this.emit("changed", change);
    if (this.runs.some((run, index) => run.outOfDate !== runsBefore[index].outOfDate))
      this.emit("recordsChanged");
  }
}

/** Demands are by far the longest list, and the untouched ones can break only by losing a site, a link or their id. */
function partAtRisk(network: Network, { sites, links, demands }: Change): Network {
  return sites?.remove?.length || links?.remove?.length || demands?.insert?.length
    ? network
    : { ...network, demands: demands?.put ?? [] };
}
