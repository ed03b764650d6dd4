/** Reads and writes runs. Results and networks are gzipped JSON; runs of one network share its snapshot. */
import { InputError } from "../model/errors";
import type { Network } from "../model/network";
import type { Run, RunResult, RunSummary } from "../model/run";
import { scenarioSchema } from "../model/scenario";
import type { RunSetup, Status } from "../model/study";
import {
  compress,
  dropUnusedNetworks,
  packNetwork,
  storeNetwork,
  unpack,
  unpackNetwork,
  type PackedNetwork,
} from "./snapshot-tables";
import type { Fingerprints } from "./run-inputs";
import type { Connection } from "./sqlite";

export interface StoredRun extends Omit<RunSummary, "outOfDate"> {
  fingerprints: Fingerprints;
}

/** A run made ready outside the transaction, so that the file is locked only briefly. */
export interface PackedRun {
  result: RunResult;
  packedResult: Buffer;
  packedNetwork: PackedNetwork;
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
  scenario: string | null;
  hasPlan: number;
  status: Status;
  objective: number | null;
  bound: number | null;
  seconds: number;
  checkPassed: number;
  sentence: string;
  fingerprint: string;
  sheets: string;
  scenarios: string | null;
}

export async function packRun(result: RunResult, network: Network): Promise<PackedRun> {
  const [packedNetwork, packedResult] = await Promise.all([
    packNetwork(network),
    compress(JSON.stringify(result)),
  ]);
  return { result, packedResult, packedNetwork };
}

/** Names the run by `title` and the next number, such as "Wavelengths 3". */
export function insertRun(
  db: Connection,
  run: PackedRun,
  title: string,
  fingerprints: Fingerprints,
  hasPlan: boolean,
): number {
  const { setup, status, objective, bound, seconds, check, view } = run.result;
  const { lastInsertRowid } = db
    .prepare(
      `INSERT INTO run (name, created_at, study, method, time_limit_seconds, seed, options, scenario, has_plan, status, objective,
         bound, seconds, check_passed, sentence, fingerprint, sheet_fingerprints, scenarios_fingerprint, snapshot, result)
       VALUES (@name, @createdAt, @study, @method, @limit, @seed, @options, @scenario, @hasPlan, @status, @objective, @bound, @seconds,
         @checkPassed, @sentence, @fingerprint, @sheets, @scenarios, @snapshot, @result)`,
    )
    .run({
      name: nextRunName(db, setup.study, title),
      createdAt: new Date().toISOString(),
      study: setup.study,
      method: setup.method,
      limit: setup.seconds,
      seed: setup.seed,
      options: JSON.stringify(setup.options),
      scenario: setup.scenario ? JSON.stringify(setup.scenario) : null,
      hasPlan: Number(hasPlan),
      status,
      objective,
      bound,
      seconds,
      checkPassed: Number(check.passed),
      sentence: view.sentence,
      fingerprint: fingerprints.network,
      sheets: JSON.stringify(fingerprints.sheets),
      scenarios: fingerprints.scenarios,
      snapshot: storeNetwork(db, run.packedNetwork),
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

export function updateRun(
  db: Connection,
  id: number,
  { name, pinned }: { name?: string; pinned?: boolean },
): void {
  if (name !== undefined) db.prepare("UPDATE run SET name = ? WHERE id = ?").run(name, id);
  if (pinned !== undefined) db.prepare("UPDATE run SET pinned = ? WHERE id = ?").run(Number(pinned), id);
}

/** Pinned runs are spared. */
export function deleteRuns(db: Connection, ids: readonly number[]): void {
  const statement = db.prepare("DELETE FROM run WHERE id = ? AND NOT pinned");
  for (const id of ids) statement.run(id);
  dropUnusedNetworks(db);
}

/** Newest first. */
export function listRuns(db: Connection): StoredRun[] {
  return db
    .prepare<[], SummaryRow>(
      `SELECT id, name, created_at AS createdAt, pinned, study, method, time_limit_seconds AS "limit", seed,
         options, scenario, has_plan AS hasPlan, status, objective, bound, seconds,
         check_passed AS checkPassed, sentence, fingerprint, sheet_fingerprints AS sheets,
         scenarios_fingerprint AS scenarios
       FROM run ORDER BY id DESC`,
    )
    .all()
    .map(
      ({
        study,
        method,
        limit,
        seed,
        options,
        scenario,
        hasPlan,
        pinned,
        checkPassed,
        fingerprint,
        sheets,
        scenarios,
        ...rest
      }) => ({
        ...rest,
        fingerprints: {
          network: fingerprint,
          sheets: JSON.parse(sheets) as Fingerprints["sheets"],
          scenarios,
        },
        pinned: pinned !== 0,
        hasPlan: hasPlan !== 0,
        checkPassed: checkPassed !== 0,
        setup: {
          study,
          method,
          seconds: limit,
          seed,
          options: JSON.parse(options) as RunSetup["options"],
          ...(scenario === null ? {} : { scenario: scenarioSchema.parse(JSON.parse(scenario)) }),
        },
      }),
    );
}

export function readRun(db: Connection, id: number): Run {
  const row = db
    .prepare<[number], { result: Buffer; network: Buffer }>(
      "SELECT result, network FROM run JOIN snapshot ON snapshot.id = run.snapshot WHERE run.id = ?",
    )
    .get(id);
  if (!row) throw new InputError(`This project has no run ${id}.`);
  try {
    return { id, result: unpack(row.result) as RunResult, network: unpackNetwork(row.network) };
  } catch {
    throw new InputError(`Run ${id} is damaged and cannot be read. Run the study again.`);
  }
}
