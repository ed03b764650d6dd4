/** Reads and writes the network's rows. Callers hold the transaction. */
import type { z } from "zod";
import { InputError, type Problem } from "../model/errors";
import {
  LISTS,
  networkSchema,
  settingsSchema,
  type List,
  type Network,
  type RiskGroup,
} from "../model/network";
import { atOnce, forEachInSteps, mapInSteps, type Steps } from "../model/steps";
import {
  columnList,
  decodeRow,
  encodeRow,
  ITEM_TABLES,
  MEMBER_TABLES,
  placeholders,
  SETTINGS_TABLE,
  type SqlValue,
} from "./columns";
import { advancePositions, freshPositions } from "./positions";
import type { ListDiff, RowDiff } from "./row-diff";
import type { Connection } from "./sqlite";

const MAX_PROBLEMS = 20;

type Identified = { id: string };

/** The `position` of each item's row, in the order of the network's lists. */
export type Positions = Record<List, Float64Array>;

export interface StoredNetwork {
  network: Network;
  positions: Positions;
}

export function readNetwork(db: Connection): StoredNetwork {
  return atOnce(readNetworkInSteps(db));
}

/** Files travel by mail and can be edited with other tools, so their values are checked like any input. */
export function* readNetworkInSteps(db: Connection): Steps<StoredNetwork> {
  const select = (sql: string) => db.prepare<[], SqlValue[]>(sql).raw();
  const problems: Problem[] = [];
  function checked(schema: z.ZodType, value: Record<string, unknown>, table: string) {
    const { data, error } = schema.safeParse(value);
    for (const { path, message } of error?.issues ?? [])
      problems.push({ place: [[table, value.id].join(" ").trim(), ...path.slice(0, 1)].join(", "), message });
    return data;
  }

  const settingsRow = select(`SELECT ${columnList(SETTINGS_TABLE)} FROM settings`).get() ?? [];
  const network = checked(settingsSchema, decodeRow(SETTINGS_TABLE, settingsRow), "settings") ?? {};
  const positions = {} as Positions;
  for (const collection of LISTS) {
    const table = ITEM_TABLES[collection];
    const { element } = networkSchema.shape[collection].unwrap();
    const memberLists = (collection === "riskGroups" ? MEMBER_TABLES : []).map(({ field, name, column }) => ({
      field,
      statement: db.prepare(`SELECT ${column} FROM ${name} WHERE risk_group = ? ORDER BY position`).pluck(),
    }));
    const listPositions: number[] = [];
    const rows = select(
      `SELECT ${columnList(table)}, position FROM ${table.name} ORDER BY position`,
    ).iterate();
    const items = yield* mapInSteps(rows, (row) => {
      const item = decodeRow(table, row);
      for (const { field, statement } of memberLists) item[field] = statement.all(item.id);
      listPositions.push(row[table.columns.length] as number);
      return checked(element, item, table.name);
    });
    Object.assign(network, { [collection]: items });
    positions[collection] = Float64Array.from(listPositions);
  }
  if (problems.length > 0) throw new InputError(problems.slice(0, MAX_PROBLEMS));
  return { network: network as Network, positions };
}

export function writeNetwork(db: Connection, network: Network): void {
  atOnce(writeNetworkInSteps(db, network));
}

/** Fills the tables of a new file. */
export function* writeNetworkInSteps(db: Connection, network: Network): Steps {
  writeSettings(db, network);
  for (const collection of LISTS) yield* rewriteList(db, collection, network[collection]);
}

export function writeDiff(...args: Parameters<typeof writeDiffInSteps>): Positions {
  return atOnce(writeDiffInSteps(...args));
}

/** Writes only the rows that differ. */
export function* writeDiffInSteps(
  db: Connection,
  before: Positions,
  after: Network,
  diff: RowDiff,
): Steps<Positions> {
  writeSettings(db, after);
  const positions = { ...before };
  for (const collection of LISTS) {
    const rows = diff[collection];
    if (rows)
      positions[collection] = yield* writeList(db, collection, before[collection], after[collection], rows);
  }
  return positions;
}

function writeSettings(db: Connection, network: Network): void {
  const table = SETTINGS_TABLE;
  db.prepare(
    `REPLACE INTO settings (singleton, ${columnList(table)}) VALUES (1, ${placeholders(table)})`,
  ).run(encodeRow(table, network));
}

function* writeList(
  db: Connection,
  collection: List,
  before: Float64Array,
  items: readonly Identified[],
  diff: ListDiff,
): Steps<Float64Array> {
  const positions = advancePositions(before, diff);
  if (!positions) return yield* rewriteList(db, collection, items);

  const deleteRow = db.prepare(`DELETE FROM ${ITEM_TABLES[collection].name} WHERE position = ?`);
  yield* forEachInSteps(diff.deleted, (index) => deleteRow.run(before[index]));
  const insertRow = rowInserter(db, collection);
  yield* forEachInSteps(diff.written, (index) => insertRow(items[index], positions[index]));
  return positions;
}

function* rewriteList(db: Connection, collection: List, items: readonly Identified[]): Steps<Float64Array> {
  db.exec(`DELETE FROM ${ITEM_TABLES[collection].name}`);
  const positions = freshPositions(items.length);
  const insertRow = rowInserter(db, collection);
  yield* forEachInSteps(items, (item, index) => insertRow(item, positions[index]));
  return positions;
}

function rowInserter(db: Connection, collection: List) {
  const table = ITEM_TABLES[collection];
  const insert = db.prepare(
    `INSERT INTO ${table.name} (position, ${columnList(table)}) VALUES (?, ${placeholders(table)})`,
  );
  const memberInserts = (collection === "riskGroups" ? MEMBER_TABLES : []).map(({ field, name, column }) => ({
    field,
    statement: db.prepare(`INSERT INTO ${name} (risk_group, position, ${column}) VALUES (?, ?, ?)`),
  }));
  return (item: Identified, position: number) => {
    insert.run(position, encodeRow(table, item));
    for (const { field, statement } of memberInserts)
      (item as RiskGroup)[field].forEach((member, index) => statement.run(item.id, index, member));
  };
}
