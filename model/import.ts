/** What goes into and comes out of reading files. The readers themselves are in `formats/`. */
import { z } from "zod";
import type { Problem } from "./errors";
import type { Network } from "./network";
import { LENGTH_UNITS, type LengthUnit } from "./typed-values";
import { TRAFFIC_UNITS, type TrafficUnit } from "./units";

export interface SourceFile {
  /** Without its folder; errors name it. */
  name: string;
  bytes: Uint8Array;
}

export const TABLE_KIND_LABELS = {
  sites: "Site list",
  links: "Link list",
  demands: "Demand list",
  "traffic-matrix": "Traffic matrix",
  "distance-matrix": "Distance matrix",
  "risk-groups": "Risk groups",
  settings: "Settings",
  skip: "Skip",
} as const;

export type TableKind = keyof typeof TABLE_KIND_LABELS;
export const TABLE_KINDS = Object.keys(TABLE_KIND_LABELS) as TableKind[];

export const DELIMITERS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", space: " " } as const;
export type Delimiter = keyof typeof DELIMITERS;

/** Stands for every table, in place of one table's name. */
export const EVERY_TABLE = "*";

const tableCorrectionSchema = z.object({
  kind: z.enum(TABLE_KINDS).optional(),
  /** As the spreadsheet numbers it; 0 for a table without a header. */
  headerRow: z.int().nonnegative().optional(),
  /** From a heading, or "#3" for the third column, to a field, "attribute" or "ignore". */
  columns: z.record(z.string(), z.string()).optional(),
  unit: z.enum(TRAFFIC_UNITS).optional(),
  lengthUnit: z.enum(LENGTH_UNITS).optional(),
});

export type TableCorrection = z.infer<typeof tableCorrectionSchema>;

/** The planner's answers where a file is silent or ambiguous. */
export const importOptionsSchema = z.object({
  /** What the traffic values count, overriding the file. */
  unit: z.enum(TRAFFIC_UNITS).optional(),
  channelGbps: z.number().positive().optional(),
  /** Whether demands run one way, overriding the file. */
  direction: z.enum(["duplex", "one-way"]).optional(),
  /** Whether positions are real coordinates, overriding what was recognised. */
  positions: z.enum(["geographic", "schematic"]).optional(),
  /** How far from a site a drawn line may pass and still be joined to it. */
  snapKm: z.number().nonnegative().optional(),
  /** Of the lengths in tables, where the cell itself names none. */
  lengthUnit: z.enum(LENGTH_UNITS).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  delimiter: z.enum(Object.keys(DELIMITERS) as Delimiter[]).optional(),
  /** Of text files, by its usual label: "windows-1250". */
  encoding: z.string().optional(),
  /** Whether the files' demands join those of the project or take their place. */
  traffic: z.enum(["add", "replace"]).optional(),
  /** By a table's id, its sheet's or file's name, or `EVERY_TABLE`. */
  tables: z.record(z.string(), tableCorrectionSchema).optional(),
});

export type ImportOptions = z.infer<typeof importOptionsSchema>;

/** How one table was read, with enough of it to let the planner correct that. */
export interface TablePreview {
  /** "links.csv" or "plan.xlsx:Links". */
  id: string;
  fileName: string;
  /** Of the sheet or section; else the file's. */
  name: string;
  kind: TableKind;
  /** 0 if there is none. */
  headerRow: number;
  /** `key` names the column in a correction. */
  columns: { key: string; heading: string; field: string }[];
  /** What a column of this kind of table can hold; none for a matrix. */
  fields: { value: string; label: string }[];
  /** The first rows below the header. */
  rows: { number: number; cells: string[] }[];
  rowCount: number;
  /** It lacks a column that its kind needs, so none of its rows was read. */
  incomplete: boolean;
  /** Each only where the table holds such values. */
  unit?: TrafficUnit;
  lengthUnit?: LengthUnit;
}

export interface ImportResult {
  network: Network;
  warnings: string[];
  /** What each file was recognised as. */
  files: { name: string; format: string }[];
  /** The value used for each option, whether given, stated in a file or assumed. */
  applied: ImportOptions;
  tables?: TablePreview[];
}

/** Only problems cross from a failed job to its owner, so the first one carries the tables that were found. */
export interface ImportProblem extends Problem {
  tables?: TablePreview[];
}
