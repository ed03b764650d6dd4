import type Database from "better-sqlite3";
import type { Steps } from "../model/steps";

export type Connection = Database.Database;
export type Connect = (path: string, options?: Database.Options) => Connection;

/** How long a statement waits for another process to let go of the file. */
const BUSY_TIMEOUT_MS = 3000;

let loading: Promise<Connect> | undefined;

/** Loaded on first use, so that work on plain files never waits for the native module to be built. */
export function loadSqlite(): Promise<Connect> {
  return (loading ??= load());
}

/** Runs `work`, which fails at once if another process holds the file. */
export function withoutWaiting<T>(db: Connection, work: () => T): T {
  db.pragma("busy_timeout = 0");
  try {
    return work();
  } finally {
    db.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }
}

/** Between its steps, nothing else may write through `db`. */
export function* transactionInSteps<T>(
  db: Connection,
  lock: "DEFERRED" | "IMMEDIATE",
  steps: Steps<T>,
): Steps<T> {
  db.exec(`BEGIN ${lock}`);
  try {
    const value = yield* steps;
    yield;
    db.exec("COMMIT");
    return value;
  } finally {
    // SQLite rolls back by itself after some errors.
    if (db.inTransaction) db.exec("ROLLBACK");
  }
}

async function load(): Promise<Connect> {
  const { default: Sqlite } = await import("better-sqlite3");
  // The package's own binaries need Node-API 10, and crash the process on anything older.
  const nativeBinding =
    Number(process.versions.napi) < 10
      ? await (await import("../build/sqlite-binding.mjs")).ensureCompatibleBinding()
      : undefined;
  return (path, options) => new Sqlite(path, { timeout: BUSY_TIMEOUT_MS, nativeBinding, ...options });
}
