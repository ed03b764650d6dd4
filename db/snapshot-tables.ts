/** Whole networks as gzipped JSON, stored once however many runs and named snapshots refer to them. */
import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { gunzipSync, gzip } from "node:zlib";
import { z } from "zod";
import { InputError } from "../model/errors";
import { stringifyInSteps } from "../model/json-steps";
import type { SnapshotSummary } from "../model/messages";
import { makeNetwork, type Network } from "../model/network";
import { paced } from "../model/steps";
import { countsOf, type NetworkCounts } from "../model/summary";
import { decodeEach, type OnDamaged } from "./damaged-rows";
import type { Connection } from "./sqlite";

export const compress = promisify(gzip);
export const unpack = (packed: Buffer): unknown => JSON.parse(gunzipSync(packed).toString());

/** Made outside the transaction, so that the file is locked only briefly. */
export interface PackedNetwork {
  bytes: Buffer;
  sha256: string;
  counts: NetworkCounts;
}

export async function packNetwork(network: Network): Promise<PackedNetwork> {
  const json = await paced(stringifyInSteps(network));
  return {
    bytes: await compress(json),
    sha256: createHash("sha256").update(json).digest("hex"),
    counts: countsOf(network),
  };
}

/** Settings and lists that did not exist when it was stored take their defaults. */
export function unpackNetwork(bytes: Buffer): Network {
  return { ...makeNetwork(), ...(unpack(bytes) as Network) };
}

export function storeNetwork(db: Connection, { sha256, bytes }: PackedNetwork): number {
  db.prepare("INSERT OR IGNORE INTO snapshot (sha256, network) VALUES (?, ?)").run(sha256, bytes);
  return db.prepare<[string], number>("SELECT id FROM snapshot WHERE sha256 = ?").pluck().get(sha256)!;
}

export function dropUnusedNetworks(db: Connection): void {
  db.exec(
    "DELETE FROM snapshot WHERE id NOT IN (SELECT snapshot FROM run UNION SELECT snapshot FROM named_snapshot)",
  );
}

export function insertSnapshot(db: Connection, name: string, network: PackedNetwork): void {
  db.prepare("INSERT INTO named_snapshot (name, created_at, counts, snapshot) VALUES (?, ?, ?, ?)").run(
    name,
    new Date().toISOString(),
    JSON.stringify(network.counts),
    storeNetwork(db, network),
  );
}

export function renameSnapshot(db: Connection, id: number, name: string): void {
  db.prepare("UPDATE named_snapshot SET name = ? WHERE id = ?").run(name, id);
}

export function deleteSnapshot(db: Connection, id: number): void {
  db.prepare("DELETE FROM named_snapshot WHERE id = ?").run(id);
  dropUnusedNetworks(db);
}

const summarySchema = z.object({
  id: z.int(),
  name: z.string(),
  createdAt: z.iso.datetime(),
  counts: z.object({
    sites: z.int(),
    links: z.int(),
    demands: z.int(),
    totalGbps: z.number(),
    riskGroups: z.int(),
  }),
});

/** Newest first. */
export function listSnapshots(db: Connection, onDamaged?: OnDamaged): SnapshotSummary[] {
  const rows = db
    .prepare<[], Omit<SnapshotSummary, "counts"> & { counts: string }>(
      "SELECT id, name, created_at AS createdAt, counts FROM named_snapshot ORDER BY id DESC",
    )
    .all();
  return decodeEach(
    rows,
    (row) => summarySchema.parse({ ...row, counts: JSON.parse(row.counts) }),
    ({ name }) => onDamaged?.(`The snapshot "${name}"`),
  );
}

export function readSnapshot(db: Connection, id: number): { name: string; network: Network } {
  const row = db
    .prepare<[number], { name: string; network: Buffer }>(
      "SELECT name, network FROM named_snapshot JOIN snapshot ON snapshot.id = snapshot WHERE named_snapshot.id = ?",
    )
    .get(id);
  if (!row) throw new InputError("That snapshot has been deleted.");
  try {
    return { name: row.name, network: unpackNetwork(row.network) };
  } catch {
    throw new InputError(`The snapshot "${row.name}" is damaged and cannot be read.`);
  }
}
