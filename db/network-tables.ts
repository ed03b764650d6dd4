/** Reads and writes the network's rows. Callers hold the transaction. */
import { InputError } from "../model/errors";
import { LISTS, networkSchema, type List, type Network, type RiskGroup } from "../model/network";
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
  const select = (sql: string) => db.prepare<[], SqlValue[]>(sql).raw().all();
  const [settings] = select(`SELECT ${columnList(SETTINGS_TABLE)} FROM settings`);
  const lists = {} as Record<List, Record<string, unknown>[]>;
  const positions = {} as Positions;
  for (const collection of LISTS) {
    const table = ITEM_TABLES[collection];
    const rows = select(`SELECT ${columnList(table)}, position FROM ${table.name} ORDER BY position`);
    lists[collection] = rows.map((row) => decodeRow(table, row));
    positions[collection] = Float64Array.from(rows, (row) => row[table.columns.length] as number);
  }
  for (const { field, name, column } of MEMBER_TABLES) {
    const members = db
      .prepare(`SELECT ${column} FROM ${name} WHERE risk_group = ? ORDER BY position`)
      .pluck();
    for (const group of lists.riskGroups) group[field] = members.all(group.id);
  }
  // Files travel by mail and can be edited with other tools, so their values are checked like any input.
  const parsed = networkSchema.safeParse({ ...decodeRow(SETTINGS_TABLE, settings ?? []), ...lists });
  if (parsed.success) return { network: parsed.data, positions };
  throw new InputError(
    parsed.error.issues.slice(0, MAX_PROBLEMS).map(({ path, message }) => {
      const [list, index, field] = path as [List, number, string?];
      const row = list in lists ? `${ITEM_TABLES[list].name} ${String(lists[list][index].id)}` : undefined;
      return { place: (row ? [row, field] : ["settings", list]).filter(Boolean).join(", "), message };
    }),
  );
}

/** Fills the tables of a new file. */
export function writeNetwork(db: Connection, network: Network): void {
  writeSettings(db, network);
  for (const collection of LISTS) rewriteList(db, collection, network[collection]);
}

/** Writes only the rows that differ. */
export function writeDiff(db: Connection, before: Positions, after: Network, diff: RowDiff): Positions {
  writeSettings(db, after);
  const positions = { ...before };
  for (const collection of LISTS) {
    const rows = diff[collection];
    if (rows) positions[collection] = writeList(db, collection, before[collection], after[collection], rows);
  }
  return positions;
}

function writeSettings(db: Connection, network: Network): void {
  const table = SETTINGS_TABLE;
  db.prepare(
    `REPLACE INTO settings (singleton, ${columnList(table)}) VALUES (1, ${placeholders(table)})`,
  ).run(encodeRow(table, network));
}

function writeList(
  db: Connection,
  collection: List,
  before: Float64Array,
  items: readonly Identified[],
  diff: ListDiff,
): Float64Array {
  const positions = advancePositions(before, diff);
  if (!positions) return rewriteList(db, collection, items);

  const deleteRow = db.prepare(`DELETE FROM ${ITEM_TABLES[collection].name} WHERE position = ?`);
  for (const index of diff.deleted) deleteRow.run(before[index]);
  const insertRow = rowInserter(db, collection);
  for (const index of diff.written) insertRow(items[index], positions[index]);
  return positions;
}

function rewriteList(db: Connection, collection: List, items: readonly Identified[]): Float64Array {
  db.exec(`DELETE FROM ${ITEM_TABLES[collection].name}`);
  const positions = freshPositions(items.length);
  const insertRow = rowInserter(db, collection);
  items.forEach((item, index) => insertRow(item, positions[index]));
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
