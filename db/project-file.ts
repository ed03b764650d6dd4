/** Making, recognising and opening the SQLite file itself. */
import { accessSync, closeSync, constants, existsSync, openSync, readSync, rmSync, statSync } from "node:fs";
import { InputError } from "../model/errors";
import { integrityProblems } from "../model/integrity";
import type { Network } from "../model/network";
import { replaceFile } from "./atomic-file";
import { DAMAGED, explainFileError, fileError, NOT_A_PROJECT } from "./file-errors";
import { APPLICATION_ID, migrate, SCHEMA_VERSION, versionOf } from "./migrations";
import { writeNetwork } from "./network-tables";
import { loadSqlite, type Connect, type Connection } from "./sqlite";

export const PROJECT_EXTENSION = "spanwise";

const SQLITE_HEADER = "SQLite format 3\0";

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
    if (!statSync(path).isFile()) return false;
    const header = Buffer.alloc(SQLITE_HEADER.length);
    const file = openSync(path, "r");
    readSync(file, header);
    closeSync(file);
    return header.toString("latin1") === SQLITE_HEADER;
  } catch {
    return false;
  }
}

/** The file appears whole or not at all. */
export async function createProjectFile(path: string, network: Network, { overwrite = false } = {}) {
  const problems = integrityProblems(network);
  if (problems.length > 0) throw new InputError(problems);
  const connect = await loadSqlite();
  await replaceFile(path, (draft) => {
    const db = connect(draft);
    try {
      // A draft that fails is deleted, so it needs no journal on disk.
      db.pragma("journal_mode = MEMORY");
      db.pragma(`application_id = ${APPLICATION_ID}`);
      migrate(db);
      db.transaction(() => writeNetwork(db, network))();
    } finally {
      db.close();
    }
    if (!overwrite && existsSync(path)) throw fileError(path, "a file of this name already exists.");
    removeLeftoverJournal(path);
  });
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
    const readOnly = !isWritable(path);
    db = connect(path, { fileMustExist: true, readonly: readOnly });
    db.pragma("trusted_schema = OFF");
    db.pragma("foreign_keys = ON");
    checkFormat(db, path);
    migrate(db);
    return { db, readOnly, inode: stats.ino };
  } catch (error) {
    db?.close();
    throw explainFileError(path, error);
  }
}

function checkFormat(db: Connection, path: string): void {
  const pragma = (name: string) => db.pragma(name, { simple: true }) as number;
  if (pragma("application_id") !== APPLICATION_ID) throw fileError(path, NOT_A_PROJECT);
  if (versionOf(db) > SCHEMA_VERSION)
    throw fileError(path, "a newer version of Spanwise saved this project. Update Spanwise to open it.");
  // SQLite notices missing pages, but reads a partly missing last page as zeros.
  if (statSync(path).size % pragma("page_size") !== 0) throw fileError(path, DAMAGED);
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    // An administrator may write to anything, yet the mark still says what the owner wants.
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}
