/** A seed is a good file and what reads it: `read` gives the network that results, and any warnings. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { utils, write } from "@e965/xlsx";
import { applyChange, changeSchema } from "../../../model/change";
import { pasteCells } from "../../../model/edits/paste";
import { pasteIntoSheet, replaceSheetRows } from "../../../model/edits/sheets";
import { EXPORT_FORMAT_IDS, EXPORT_FORMATS } from "../../../model/export-formats";
import { cellOf, fieldsOf } from "../../../model/fields";
import { COLLECTIONS } from "../../../model/network";
import { columnHeading } from "../../../model/view";
import { fromClipboardText, toClipboardText } from "../../../renderer/grid/clipboard";
import { STUDIES } from "../../../solvers/descriptions";
import { exportContent } from "../../export";
import { importNetwork } from "../../import";
import { readStudySheet } from "../../study-sheet";
import { file } from "../../testing/files";
import { zipped } from "./mutate";
import { SEED_NETWORK } from "./seed-network";

const FIXTURES = join(import.meta.dirname, "../fixtures");
const NEEDS_SITES = /\.trf$|services|traffic-matrix/;
const OPTIONS = [
  ...[{ unit: "channels" }, { unit: "tbps" }, { direction: "one-way" }, { snapKm: 0 }, { snapKm: 500 }],
  ...[{ positions: "geographic" }, { positions: "schematic" }, { decimal: "comma" }, { lengthUnit: "mi" }],
  ...[{ traffic: "replace" }, { delimiter: "space" }, { tables: { "*": { kind: "links", headerRow: 0 } } }],
];

const GNPY_SHEETS = {
  Nodes: [
    ["City", "Type", "Latitude", "Longitude"],
    ["Bern", "ROADM", 46.95, 7.45],
    ["hut", "ILA"],
    ["joint", "FUSED"],
    ["Chur", "ROADM", 46.85, 9.53],
  ],
  Links: [
    ["Node A", "Node Z", "Distance (km)", "Fiber type", "lineic att", "Distance (km)"],
    ["Bern", "hut", 70, "SSMF", 0.2, 71],
    ["joint", "hut", 20],
    ["joint", "Chur"],
  ],
  Eqpt: [
    ["Node A", "Node Z", "amp type", "amp type"],
    ["hut", "Bern", "line", "fixed"],
  ],
  Service: [
    ["route id", "Source", "Destination", "TRX type", "path bandwidth"],
    [7, "Bern", "Chur", "T", 400],
  ],
};
const OFDS_SHEETS = {
  networks: [
    ["id", "name", "crs/name"],
    ["alps", "Alps", "CRS84"],
  ],
  nodes: [
    ["id", "nodes/0/id", "nodes/0/location/coordinates"],
    ["alps", "Bern", "7.45;46.95"],
    ["alps", "Chur", "POINT (9.53 46.85)"],
  ],
  spans: [
    ["id", "spans/0/id", "spans/0/start", "spans/0/end", "spans/0/route/coordinates"],
    ["alps", "s1", "Bern", "Chur", "7.45,46.95;9.53,46.85"],
  ],
};
const PLAIN_SHEETS = {
  Links: [
    ["From", "To", "km", "Laid"],
    ["Bern", "Chur", 240.5, { t: "n", v: 43_538, z: "yyyy-mm-dd" }],
  ],
};

export function workbook(sheets, bookType = "xlsx") {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: "buffer", bookType, bookSST: true });
}

/** With dice, it is sometimes read with an option, or into a project. */
export function importSeed(source) {
  const read = (given, dice) =>
    importNetwork(
      [given],
      dice?.chance(0.2) ? dice.pick(OPTIONS) : {},
      NEEDS_SITES.test(source.name) || dice?.chance(0.2) ? SEED_NETWORK : undefined,
    );
  return { ...source, read };
}

export const seedFromDisk = (path) => importSeed(file(basename(path), readFileSync(path)));

export async function importSeeds() {
  const exported = EXPORT_FORMAT_IDS.map(async (format) =>
    file(
      `exported-${format}.${EXPORT_FORMATS[format].extension}`,
      await exportContent({ kind: "network", network: SEED_NETWORK, format }, () => {}),
    ),
  );
  const packed = [
    file("gnpy.xlsx", workbook(GNPY_SHEETS)),
    file("gnpy.xls", workbook(GNPY_SHEETS, "biff8")),
    file("ofds.xlsx", workbook(OFDS_SHEETS)),
    file("plain.xlsx", workbook(PLAIN_SHEETS)),
    file("plain.xls", workbook(PLAIN_SHEETS, "biff8")),
    file("drawn.kmz", zipped({ "doc.kml": readFileSync(join(FIXTURES, "drawn.kml")) })),
  ];
  return [
    ...readdirSync(FIXTURES)
      .sort()
      .map((name) => seedFromDisk(join(FIXTURES, name))),
    ...[...(await Promise.all(exported)), ...packed].map(importSeed),
  ];
}

/** The main process parses a change before it applies it. */
const edited = ({ change }) => ({ network: applyChange(SEED_NETWORK, changeSchema.parse(change)).network });
const pasted = ({ bytes }) => fromClipboardText(Buffer.from(bytes).toString());

function pasteSeeds() {
  return COLLECTIONS.flatMap((collection) => {
    const [fields, items] = [fieldsOf(SEED_NETWORK, collection), SEED_NETWORK[collection]];
    const rows = items.map((item) => fields.map((field) => cellOf(field, item, SEED_NETWORK)));
    const read = (given) => edited(pasteCells(SEED_NETWORK, collection, pasted(given), { fields, items }));
    return [
      { ...file(`pasted ${collection}`, toClipboardText(rows)), read },
      {
        ...file(`pasted ${collection} with headings`, toClipboardText([fields.map(columnHeading), ...rows])),
        read,
      },
    ];
  });
}

function exampleOf(column, row) {
  if (column.kind === "choice") return column.choices[0].label;
  if ("min" in column) return column.default ?? Math.min(column.max, column.min + row + 1);
  const sites = ["Bern", "Genève"];
  const links = ["L1", "Bern - Genève"];
  return (
    { site: sites[row], link: links[row], sites: sites.join("; "), links: links.join("; "), flag: "yes" }[
      column.kind
    ] ?? `Row ${row}`
  );
}

/** Each of the studies' sheets as a file and as pasted cells. */
function sheetSeeds() {
  const sheets = new Map(STUDIES.flatMap((study) => study.sheets ?? []).map((sheet) => [sheet.id, sheet]));
  return [...sheets.values()].flatMap((sheet, index) => {
    const columns = Object.values(sheet.columns);
    const table = [
      columns.map(columnHeading),
      ...[0, 1].map((row) => columns.map((column) => exampleOf(column, row))),
    ];
    const read = async (given) => {
      const { rows, warnings } = await readStudySheet(given, sheet, SEED_NETWORK);
      return { ...edited(replaceSheetRows(SEED_NETWORK, sheet, "Import", rows)), warnings };
    };
    const paste = (given) =>
      edited(
        pasteIntoSheet(SEED_NETWORK, sheet, pasted(given), { ids: [], keys: Object.keys(sheet.columns) }),
      );
    const variants = [
      { ...file(`${sheet.id}.csv`, toClipboardText(table)), read },
      { ...file(`pasted ${sheet.id}`, toClipboardText(table)), read: paste },
    ];
    if (index === 0) variants.push({ ...file(`${sheet.id}.xlsx`, workbook({ Sheet1: table })), read });
    if (sheet.wide)
      variants.push({ ...file(`wide ${sheet.id}.csv`, "time,L1,West\n06:00,0.4,\n07:00,n/a,0.8\n"), read });
    return variants;
  });
}

export const tableSeeds = () => [...pasteSeeds(), ...sheetSeeds()];
