/** A project's open file beside what it held when last read or written, and whether it still does. */
import { statSync } from "node:fs";
import { InputError } from "../model/errors";
import { integrityProblems } from "../model/integrity";
import { LISTS, type Network } from "../model/network";
import { atOnce, type Steps } from "../model/steps";
import { CHANGED_ELSEWHERE, explainDamage, explainFileError, fileError, READ_ONLY } from "./file-errors";
import {
  advanceFingerprintInSteps,
  fingerprintInSteps,
  fingerprintOf,
  fingerprintOfList,
  fingerprintText,
  type Fingerprint,
} from "./fingerprint";
import { readNetworkInSteps, writeDiffInSteps, type StoredNetwork } from "./network-tables";
import { isWritable, openProjectFile, type OpenFile } from "./project-file";
import { readRecords, type Records } from "./records";
import type { RowDiff } from "./row-diff";
import { transactionInSteps, withoutWaiting, type Connect, type Connection } from "./sqlite";

interface Contents extends StoredNetwork, Records {
  /** SQLite changes it whenever another connection commits. */
  dataVersion: number;
  /** Worked out when a run first needs it. */
  fingerprint?: Fingerprint;
}

export class ProjectStore {
  static *load(connect: Connect, path: string): Steps<ProjectStore> {
    const file = openProjectFile(connect, path);
    try {
      const contents: Contents = yield* transactionInSteps(file.db, "DEFERRED", readContents(file.db));
      const problems = integrityProblems(contents.network);
      if (problems.length > 0) throw new InputError(problems);
      if (contents.runs.length > 0) contents.fingerprint = yield* fingerprintInSteps(contents.network);
      return new ProjectStore(connect, path, file, contents);
    } catch (error) {
      file.db.close();
      throw explainDamage(path, error);
    }
  }

  private constructor(
    private readonly connect: Connect,
    private readonly path: string,
    public file: OpenFile,
    public contents: Contents,
  ) {}

  /** Whether another process has written, or another file has taken this one's place. */
  isOutdated({ wait }: { wait: boolean }): boolean {
    if (this.isAnotherFile()) return true;
    return this.read((db) => (wait ? this.isStale() : withoutWaiting(db, () => this.isStale())));
  }

  /** A network that has not changed keeps its identity. */
  reload(): void {
    const { file, contents } = atOnce(ProjectStore.load(this.connect, this.path));
    if (sameNetwork(this.contents.network, contents.network)) contents.network = this.contents.network;
    this.file.db.close();
    [this.file, this.contents] = [file, contents];
  }

  read<T>(work: (db: Connection) => T): T {
    try {
      return work(this.file.db);
    } catch (error) {
      throw explainFileError(this.path, error);
    }
  }

  /** For runs, snapshots, scenarios and the report's choices. */
  *writeRecords<T>(work: (db: Connection) => T): Steps<T> {
    this.assertWritable();
    const { db } = this.file;
    function* writing() {
      const value = work(db);
      yield;
      return [value, readRecords(db)] as const;
    }
    const [value, records] = yield* this.transaction(writing());
    Object.assign(this.contents, records);
    return value;
  }

  *writeNetwork(network: Network, diff: RowDiff): Steps {
    this.assertWritable();
    const before = this.contents;
    const fingerprint =
      before.fingerprint &&
      (yield* advanceFingerprintInSteps(before.fingerprint, before.network, network, diff));
    const positions = yield* this.transaction(this.writeRows(network, diff));
    this.contents = { ...before, network, positions, fingerprint };
  }

  assertWritable(): void {
    if (this.file.readOnly) throw fileError(this.path, READ_ONLY);
  }

  *fingerprint(network = this.contents.network): Steps<string> {
    const known = network === this.contents.network ? this.contents.fingerprint : undefined;
    const fingerprint = known ?? (yield* fingerprintInSteps(network));
    // An edit may have come between the steps.
    if (network === this.contents.network) this.contents.fingerprint = fingerprint;
    return fingerprintText(fingerprint);
  }

  private *transaction<T>(steps: Steps<T>): Steps<T> {
    try {
      return yield* transactionInSteps(this.file.db, "IMMEDIATE", steps);
    } catch (error) {
      throw explainFileError(this.path, error);
    }
  }

  private *writeRows(network: Network, diff: RowDiff) {
    // Only now is the file locked: a writer may have slipped in since the last look.
    if (this.isStale()) throw fileError(this.path, CHANGED_ELSEWHERE);
    return yield* writeDiffInSteps(this.file.db, this.contents.positions, network, diff);
  }

  /** Replaced, or protected or unprotected since it was opened. */
  private isAnotherFile(): boolean {
    const inode = statSync(this.path, { bigint: true, throwIfNoEntry: false })?.ino;
    return inode !== undefined && (inode !== this.file.inode || isWritable(this.path) === this.file.readOnly);
  }

  private isStale(): boolean {
    return dataVersionOf(this.file.db) !== this.contents.dataVersion;
  }
}

function* readContents(db: Connection): Steps<Contents> {
  return { ...(yield* readNetworkInSteps(db)), ...readRecords(db), dataVersion: dataVersionOf(db) };
}

function dataVersionOf(db: Connection): number {
  return db.pragma("data_version", { simple: true }) as number;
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
