/** A network as sheets that import back to an equal network. */
import { type Collection, type Item, type Link, type Network } from "../../model/network";
import type { Sheet, SheetCell } from "../input/workbook";
import { FIELDS, type ListKind, type TableField } from "./fields";
import {
  FORMAT_ROW,
  LONG_TEXT,
  longTextReference,
  MAX_CELL_CHARACTERS,
  toJsonCell,
  toTextCell,
  toValueCell,
} from "./literal";
import { matchesOf } from "./mapping";
import { SETTING_LABELS } from "./settings";
import { writeRoute } from "./values";

/** Escaping can make a piece six times as long. */
const PIECE_CHARACTERS = 5000;

const LISTS: [name: string, Collection, ListKind][] = [
  ["Sites", "sites", "sites"],
  ["Links", "links", "links"],
  ["Demands", "demands", "demands"],
  ["Risk groups", "riskGroups", "risk-groups"],
];

/** Each sheet's first row is its header. `untyped` is for CSV, where nothing marks a cell as text. */
export function networkSheets(network: Network, untyped: boolean): Sheet[] {
  const settings = Object.entries(SETTING_LABELS).map(([key, label]) => [
    label,
    key === "notes" && !network.notes
      ? null
      : toValueCell(network[key as keyof typeof SETTING_LABELS], untyped),
  ]);
  return withShortCells([
    { name: "Settings", rows: [["Setting", "Value"], FORMAT_ROW, ...settings] },
    ...LISTS.map(([name, collection, kind]) => ({
      name,
      rows: listRows(network[collection], kind, untyped),
    })),
  ]);
}

function stored(item: Item<Collection>, { key }: TableField): unknown {
  if (key === "attributes")
    return item.attributes && Object.keys(item.attributes).length === 0 ? {} : undefined;
  return (item as Record<string, unknown>)[key === "traffic" ? "gbps" : key];
}

function listRows(items: readonly Item<Collection>[], kind: ListKind, untyped: boolean): SheetCell[][] {
  const fields = FIELDS[kind].filter(
    (field) => field.primary || items.some((item) => stored(item, field) !== undefined),
  );
  const names = [...new Set(items.flatMap(({ attributes }) => Object.keys(attributes ?? {})))];
  const headingOf = (name: string) =>
    toTextCell(name, untyped) === name &&
    !name.startsWith("Attribute ") &&
    matchesOf(kind, [name]).length === 0
      ? name
      : `Attribute ${toJsonCell(name)}`;
  return [
    [...fields.map(({ label }) => label), ...names.map(headingOf)],
    ...items.map((item) => [
      ...fields.map((field) => cellOf(stored(item, field), field, untyped)),
      ...names.map((name) =>
        item.attributes && Object.hasOwn(item.attributes, name)
          ? toValueCell(item.attributes[name], untyped)
          : null,
      ),
    ]),
  ];
}

function cellOf(value: unknown, { type }: TableField, untyped: boolean): SheetCell {
  if (value === undefined) return null;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (type === "text") return toTextCell(value as string, untyped);
  if (type === "json") return toJsonCell(value);
  if (type === "route") return writeRoute(value as NonNullable<Link["route"]>);
  if (type !== "list") return value as string | number;
  const ids = value as string[];
  return ids.every((id) => !id.includes(";") && toTextCell(id, true) === id)
    ? ids.join("; ") || null
    : toJsonCell(ids);
}

function withShortCells(sheets: Sheet[]): Sheet[] {
  const pieces: SheetCell[][] = [];
  let count = 0;
  const shortened = (cell: SheetCell) => {
    if (typeof cell !== "string" || cell.length <= MAX_CELL_CHARACTERS) return cell;
    count++;
    for (let start = 0; start < cell.length; start += PIECE_CHARACTERS)
      pieces.push([count, toJsonCell(cell.slice(start, start + PIECE_CHARACTERS))]);
    return longTextReference(count);
  };
  const short = sheets.map(({ name, rows }) => ({ name, rows: rows.map((row) => row.map(shortened)) }));
  return count === 0 ? short : [...short, { name: LONG_TEXT, rows: [["Number", "Piece"], ...pieces] }];
}
