/** Making, recognising and opening the SQLite file itself. */
import { accessSync, closeSync, constants, existsSync, openSync, readSync, rmSync, statSync } from "node:fs";
import { InputError } from "../model/errors";
import { integrityProblems } from "../model/integrity";
import type { Network } from "../model/network";
import { paced, type Steps } from "../model/steps";
import { replaceFile } from "./atomic-file";
import { DAMAGED, explainFileError, fileError, IN_USE, NOT_A_PROJECT } from "./file-errors";
import { APPLICATION_ID, migrate, SCHEMA_VERSION, versionOf } from "./migrations";
import { writeNetworkInSteps } from "./network-tables";
import { loadSqlite, transactionInSteps, withoutWaiting, type Connect, type Connection } from "./sqlite";

export const PROJECT_EXTENSION = "spanwise";

const SQLITE_MARK = "SQLite format 3\0";
/** In bytes, from SQLite's description of its file format. */
const HEADER = { length: 100, userVersionAt: 60, applicationIdAt: 68 };
const NEWER = "a newer version of Spanwise saved this project. Update Spanwise to open it.";

export interface OpenFile {
  db: Connection;
  readOnly: boolean;
  /** Changes when another file takes this one's name. */
  inode: bigint;
}

/** By its name or, for a renamed one, its first bytes. It does not load SQLite. */
export function isProjectPath(path: string): boolean {
  if (path.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`)) return true;
  try {
    return statSync(path).isFile() && isSqlite(readHeader(path));
  } catch {
    return false;
  }
}

/** An export must never take a project's place. */
export function refuseProjectPath(path: string): void {
  if (isProjectPath(path)) throw fileError(path, "this names a project. Choose another name.");
}

function readHeader(path: string): Buffer {
  const header = Buffer.alloc(HEADER.length);
  const file = openSync(path, "r");
  try {
    return header.subarray(0, readSync(file, header));
  } finally {
    closeSync(file);
  }
}

function isSqlite(header: Buffer): boolean {
  return header.toString("latin1").startsWith(SQLITE_MARK);
}

/** The file appears whole or not at all. */
export async function createProjectFile(path: string, network: Network, { overwrite = false } = {}) {
  const problems = integrityProblems(network);
  if (problems.length > 0) throw new InputError(problems);
  const connect = await loadSqlite();
  await replaceFile(path, async (draft) => {
    await writeDraft(connect, draft, function* (db) {
      db.pragma(`application_id = ${APPLICATION_ID}`);
      migrate(db);
      yield* writeNetworkInSteps(db, network);
    });
    if (!overwrite && existsSync(path)) throw fileError(path, "a file of this name already exists.");
    removeLeftoverJournal(path);
  });
}

/** The copy appears whole, with whatever `amend` adds to it, or not at all. */
export async function copyProjectFile(source: Connection, path: string, amend?: (db: Connection) => void) {
  const connect = await loadSqlite();
  await replaceFile(path, async (draft) => {
    // A backup that never got to read its source ends as if it had finished.
    if ((await source.backup(draft)).totalPages === 0) throw fileError(source.name, IN_USE);
    if (amend)
      await writeDraft(connect, draft, function* (db) {
        yield void amend(db);
      });
    removeLeftoverJournal(path);
  });
}

async function writeDraft(connect: Connect, draft: string, write: (db: Connection) => Steps): Promise<void> {
  const db = connect(draft);
  try {
    // A draft that fails is deleted, so it needs no journal on disk.
    db.pragma("journal_mode = MEMORY");
    await paced(transactionInSteps(db, "DEFERRED", write(db)));
  } finally {
    db.close();
  }
}

/** SQLite would roll an earlier file's journal into the new one. */
export function removeLeftoverJournal(path: string): void {
  rmSync(`${path}-journal`, { force: true });
}

export function openProjectFile(connect: Connect, path: string): OpenFile {
  let db: Connection | undefined;
  try {
    const stats = statSync(path, { bigint: true });
    if (!stats.isFile()) throw fileError(path, NOT_A_PROJECT);
    checkHeader(path);
    const readOnly = !isWritable(path);
    db = connect(path, { fileMustExist: true, readonly: readOnly });
    db.pragma("trusted_schema = OFF");
    db.pragma("foreign_keys = ON");
    checkFormat(db, path);
    if (!readOnly) removeIdleJournal(db, path);
    migrate(db);
    return { db, readOnly, inode: stats.ino };
  } catch (error) {
    db?.close();
    throw explainFileError(path, error);
  }
}

/** Without SQLite, which would merge another program's log or journal into the file merely by looking at it. */
function checkHeader(path: string): void {
  const header = readHeader(path);
  if (!isSqlite(header)) throw fileError(path, NOT_A_PROJECT);
  if (header.length < HEADER.length) throw fileError(path, DAMAGED);
  if (header.readInt32BE(HEADER.applicationIdAt) !== APPLICATION_ID) throw fileError(path, NOT_A_PROJECT);
  if (header.readInt32BE(HEADER.userVersionAt) > SCHEMA_VERSION) throw fileError(path, NEWER);
}

function checkFormat(db: Connection, path: string): void {
  const version = versionOf(db);
  if (version > SCHEMA_VERSION) throw fileError(path, NEWER);
  if (version < 1) throw fileError(path, DAMAGED);
  // SQLite notices missing pages, but reads a partly missing last page as zeros.
  if (statSync(path).size % Number(db.pragma("page_size", { simple: true })) !== 0)
    throw fileError(path, DAMAGED);
}

/** SQLite removes a journal that it had to roll back, but not that of a write killed before it touched the file. */
function removeIdleJournal(db: Connection, path: string): void {
  if (!existsSync(`${path}-journal`)) return;
  try {
    // Whoever holds the write lock knows that the journal is nobody's.
    withoutWaiting(db, () => db.transaction(() => removeLeftoverJournal(path)).immediate());
  } catch {
    // Another process is writing, and removes the journal itself.
  }
}

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    // An administrator may write to anything, yet the mark still says what the owner wants.
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}
