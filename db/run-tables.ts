/** Reads and writes runs. Results and networks are gzipped JSON; runs of one network share its snapshot. */
import { z } from "zod";
import { InputError } from "../model/errors";
import { stringifyInSteps } from "../model/json-steps";
import { makeNetwork, type Network } from "../model/network";
import type { Packed } from "../model/parcel";
import type { Run, RunResult, RunSummary } from "../model/run";
import { scenarioSchema } from "../model/scenario";
import { paced } from "../model/steps";
import type { RunSetup } from "../model/study";
import { decodeEach, type OnDamaged } from "./damaged-rows";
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

/** What the list of runs needs of a result. */
type Outline = Pick<RunResult, "setup" | "status" | "objective" | "bound" | "seconds"> & {
  check: { passed: boolean };
  view: { sentence: string };
  plan: object | null;
};

/** A result packed by the job that made it, so that the process which stores it need not read it. */
export type PackedResult = Outline & { bytes: Uint8Array };

/** A run made ready outside the transaction, so that the file is locked only briefly. */
export interface PackedRun {
  result: Outline;
  packedResult: Uint8Array;
  packedNetwork: PackedNetwork;
}

interface RunRow {
  result: Buffer;
  network: Buffer;
}

const MIN_PARCEL_BYTES = 100_000;

const flag = z.int().transform((value) => value !== 0);
const json = z.string().transform((text): unknown => JSON.parse(text));

const summaryRowSchema = z.object({
  id: z.int(),
  name: z.string(),
  createdAt: z.iso.datetime(),
  pinned: flag,
  study: z.string(),
  method: z.string(),
  limit: z.number(),
  seed: z.number(),
  options: json.pipe(z.record(z.string(), z.unknown())),
  scenario: json.pipe(scenarioSchema).nullable(),
  hasPlan: flag,
  status: z.enum(["optimal", "feasible", "infeasible", "unknown"]),
  // A result or a bound may be infinite, which `z.number` refuses.
  objective: z.custom<number>((value) => typeof value === "number").nullable(),
  bound: z.custom<number>((value) => typeof value === "number").nullable(),
  seconds: z.number(),
  checkPassed: flag,
  sentence: z.string(),
  fingerprint: z.string(),
  sheets: json.pipe(z.record(z.string(), z.string())),
  scenarios: z.string().nullable(),
});

/** The checksum of the packing vouches for the rest. */
const resultOutline = z.object({ setup: z.object({}), check: z.object({}), view: z.object({}) });

export async function packResult(result: RunResult): Promise<PackedResult> {
  const { setup, status, objective, bound, seconds, check, view, plan } = result;
  const outline = { check: { passed: check.passed }, view: { sentence: view.sentence }, plan: plan && {} };
  const bytes = await compress(await paced(stringifyInSteps(result)));
  return { setup, status, objective, bound, seconds, ...outline, bytes };
}

export async function packRun(result: RunResult | PackedResult, network: Network): Promise<PackedRun> {
  const { bytes } = "bytes" in result ? result : await packResult(result);
  return { result, packedResult: bytes, packedNetwork: await packNetwork(network) };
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
export function listRuns(db: Connection, onDamaged?: OnDamaged): StoredRun[] {
  const rows = db
    .prepare<[], { name: unknown }>(
      `SELECT id, name, created_at AS createdAt, pinned, study, method, time_limit_seconds AS "limit", seed,
         options, scenario, has_plan AS hasPlan, status, objective, bound, seconds,
         check_passed AS checkPassed, sentence, fingerprint, sheet_fingerprints AS sheets,
         scenarios_fingerprint AS scenarios
       FROM run ORDER BY id DESC`,
    )
    .all();
  return decodeEach(rows, decodeSummary, ({ name }) => onDamaged?.(`The run "${String(name)}"`));
}

function decodeSummary(row: unknown): StoredRun {
  const { study, method, limit, seed, options, scenario, fingerprint, sheets, scenarios, ...rest } =
    summaryRowSchema.parse(row);
  return {
    ...rest,
    fingerprints: { network: fingerprint, sheets, scenarios },
    setup: {
      study,
      method,
      seconds: limit,
      seed,
      options: options as RunSetup["options"],
      ...(scenario && { scenario }),
    },
  };
}

export function readRun(db: Connection, id: number): Run {
  return unpackRun(id, selectRun(db, id));
}

/** For another process. A large run stays packed as it is in the file, and is read where it arrives. */
export function readRunParcel(
  db: Connection,
  id: number,
): Run | { id: number; result: Packed; network: Packed } {
  const row = selectRun(db, id);
  if (row.result.length + row.network.length < MIN_PARCEL_BYTES) return unpackRun(id, row);
  const stored = { isGzipped: true, ifDamaged: damagedRun(id) };
  return {
    id,
    result: { json: row.result, ...stored },
    network: { json: row.network, ...stored, defaults: makeNetwork() },
  };
}

function selectRun(db: Connection, id: number): RunRow {
  const row = db
    .prepare<[number], RunRow>(
      "SELECT result, network FROM run JOIN snapshot ON snapshot.id = run.snapshot WHERE run.id = ?",
    )
    .get(id);
  if (!row) throw new InputError(`This project has no run ${id}.`);
  return row;
}

function unpackRun(id: number, row: RunRow): Run {
  try {
    const result = unpack(row.result);
    resultOutline.parse(result);
    return { id, result: result as RunResult, network: unpackNetwork(row.network) };
  } catch {
    throw new InputError(damagedRun(id));
  }
}

const damagedRun = (id: number) => `Run ${id} is damaged and cannot be read. Run the study again.`;
