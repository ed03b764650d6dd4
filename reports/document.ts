/** A report as plain data, which each format lays out in its own way. All text is literal. */
import type { Cell, Column, Figure } from "../model/view";

export interface ReportTable {
  title: string;
  columns: Column[];
  rows: Cell[][];
  /** Says how many rows were left out, or stands in for no rows. */
  note?: string;
}

/** A whole SVG document, whose text is in `<text>` elements. */
export interface Picture {
  svg: string;
  width: number;
  height: number;
}

export type Block =
  | { kind: "heading"; text: string }
  /** `lead` is the answer; `warning` must not be missed. */
  | { kind: "text"; text: string; style: "lead" | "plain" | "muted" | "warning" }
  | { kind: "list"; items: string[] }
  | { kind: "figures"; figures: Figure[] }
  | { kind: "facts"; facts: [label: string, value: Cell][] }
  | { kind: "picture"; title: string; picture: Picture }
  | { kind: "table"; table: ReportTable };

export interface Chapter {
  title: string;
  blocks: Block[];
  /** It only gathers what the other chapters say. */
  repeatsOthers?: boolean;
}

export interface ReportDocument {
  title: string;
  /** May be empty. */
  author: string;
  /** The project's name. */
  subject: string;
  /** Such as "21 December 2026". */
  date: string;
  /** Such as "Spanwise 1.2.0". */
  generator: string;
  /** A PNG or JPEG as a data address. */
  logo?: string;
  chapters: Chapter[];
}

/** `fraction` is the share done of that phase. It may be called very often. */
export type OnProgress = (phase: string, fraction?: number) => void;

/** `warn` is told of whatever the format cannot show. */
export type WriteReport = (
  document: ReportDocument,
  warn: (message: string) => void,
  onProgress?: OnProgress,
) => Promise<string | Uint8Array> | string | Uint8Array;
