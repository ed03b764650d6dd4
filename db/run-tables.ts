/** Reads and writes runs. Results and networks are gzipped JSON; runs of one network share its snapshot. */
import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { gunzipSync, gzip } from "node:zlib";
import { InputError } from "../model/errors";
import type { Network } from "../model/network";
import type { Run, RunResult, RunSummary } from "../model/run";
import type { RunSetup, Status } from "../model/study";
import type { Connection } from "./sqlite";

export interface StoredRun extends Omit<RunSummary, "outOfDate"> {
  fingerprint: string;
}

/** A run made ready outside the transaction, so that the file is locked only briefly. */
export interface PackedRun {
  result: RunResult;
  packedResult: Buffer;
  packedNetwork: Buffer;
  sha256: string;
}

interface SummaryRow {
  id: number;
  name: string;
  createdAt: string;
  pinned: number;
  study: string;
  method: string;
  limit: number;
  seed: number;
  options: string;
  status: Status;
  objective: number | null;
  bound: number | null;
  seconds: number;
  checkPassed: number;
  sentence: string;
  fingerprint: string;
}

const compress = promisify(gzip);
const unpack = (packed: Buffer): unknown => JSON.parse(gunzipSync(packed).toString());

export async function packRun(result: RunResult, network: Network): Promise<PackedRun> {
  const networkJson = JSON.stringify(network);
  const [packedNetwork, packedResult] = await Promise.all([
    compress(networkJson),
    compress(JSON.stringify(result)),
  ]);
  return {
    result,
    packedResult,
    packedNetwork,
    sha256: createHash("sha256").update(networkJson).digest("hex"),
  };
}

/** Names the run by `title` and the next number, such as "Wavelengths 3". */
export function insertRun(db: Connection, run: PackedRun, title: string, fingerprint: string): number {
  const { setup, status, objective, bound, seconds, check, view } = run.result;
  db.prepare("INSERT OR IGNORE INTO snapshot (sha256, network) VALUES (?, ?)").run(
    run.sha256,
    run.packedNetwork,
  );
  const { lastInsertRowid } = db
    .prepare(
      `INSERT INTO run (name, created_at, study, method, time_limit_seconds, seed, options, status, objective,
         bound, seconds, check_passed, sentence, fingerprint, snapshot, result)
       VALUES (@name, @createdAt, @study, @method, @limit, @seed, @options, @status, @objective, @bound, @seconds,
         @checkPassed, @sentence, @fingerprint, (SELECT id FROM snapshot WHERE sha256 = @sha256), @result)`,
    )
    .run({
      name: nextRunName(db, setup.study, title),
      createdAt: new Date().toISOString(),
      study: setup.study,
      method: setup.method,
      limit: setup.seconds,
      seed: setup.seed,
      options: JSON.stringify(setup.options),
      status,
      objective,
      bound,
      seconds,
      checkPassed: Number(check.passed),
      sentence: view.sentence,
      fingerprint,
      sha256: run.sha256,
      result: run.packedResult,
    });
  return Number(lastInsertRowid);
}

function nextRunName(db: Connection, study: string, title: string): string {
  const names = db.prepare<[string], string>("SELECT name FROM run WHERE study = ?").pluck().all(study);
  let number = names.length + 1;
  while (names.includes(`${title} ${number}`)) number++;
  return `${title} ${number}`;
}

/** Newest first. */
export function listRuns(db: Connection): StoredRun[] {
  return db
    .prepare<[], SummaryRow>(
      `SELECT id, name, created_at AS createdAt, pinned, study, method, time_limit_seconds AS "limit", seed,
         options, status, objective, bound, seconds, check_passed AS checkPassed, sentence, fingerprint
       FROM run ORDER BY id DESC`,
    )
    .all()
    .map(({ study, method, limit, seed, options, pinned, checkPassed, ...rest }) => ({
      ...rest,
      pinned: pinned !== 0,
      checkPassed: checkPassed !== 0,
      setup: { study, method, seconds: limit, seed, options: JSON.parse(options) as RunSetup["options"] },
    }));
}

export function readRun(db: Connection, id: number): Run {
  const row = db
    .prepare<[number], { result: Buffer; network: Buffer }>(
      "SELECT result, network FROM run JOIN snapshot ON snapshot.id = run.snapshot WHERE run.id = ?",
    )
    .get(id);
  if (!row) throw new InputError(`This project has no run ${id}.`);
  try {
    return { id, result: unpack(row.result) as RunResult, network: unpack(row.network) as Network };
  } catch {
    throw new InputError(`Run ${id} is damaged and cannot be read. Run the study again.`);
  }
}
