/** A report as tables alone: Excel with a sheet for each, or CSV with one after another. */
import { BYTE_ORDER_MARK, csvLines } from "../model/csv";
import { writeTablesWorkbook } from "../formats/tables/write-workbook";
import { columnHeading, type Cell } from "../model/view";
import type { Block, ReportDocument, ReportTable, WriteReport } from "./document";

const TEXT_LABELS = { lead: "Answer", plain: "Note", muted: "Note", warning: "Warning" };

function entriesOf(block: Block): [item: string, value: Cell, unit?: string][] {
  switch (block.kind) {
    case "text":
      return [[TEXT_LABELS[block.style], block.text]];
    case "list":
      return block.items.map((item) => ["Note", item]);
    case "figures":
      return block.figures.map(({ label, value, unit }) => [label, value, unit]);
    case "facts":
      return block.facts;
    case "table":
      return block.table.rows.length === 0 ? [[block.table.title, block.table.note ?? null]] : [];
    default:
      return [];
  }
}

/** Everything that is not a table, as one. */
function summaryTable({ title, author, subject, date, generator, chapters }: ReportDocument): ReportTable {
  const about = { Title: title, Author: author, Project: subject, Date: date, "Made with": generator };
  return {
    title: "Summary",
    columns: ["Part", "Item", "Value", "Unit"].map((label) => ({ label, kind: "text" })),
    rows: [
      ...Object.entries(about).flatMap(([item, value]) => (value ? [["Report", item, value, null]] : [])),
      ...chapters
        .filter((chapter) => !chapter.repeatsOthers)
        .flatMap((chapter) =>
          chapter.blocks
            .flatMap(entriesOf)
            .map(([item, value, unit]) => [chapter.title, item, value, unit ?? null]),
        ),
    ],
  };
}

function tablesOf({ chapters }: ReportDocument) {
  return chapters.flatMap(({ title: part, blocks }) =>
    blocks.flatMap((block) =>
      block.kind === "table" && block.table.rows.length > 0 ? [{ ...block.table, part }] : [],
    ),
  );
}

export const writeExcelReport: WriteReport = (document) => {
  const tables = tablesOf(document);
  // Sheet names are short, so a number ties each to its line in the summary.
  const numbered = tables.map((table, index) => ({ ...table, title: `${index + 1} ${table.title}` }));
  const summary = summaryTable(document);
  const index = tables.map(({ part, title }, at) => [part, title, `Sheet ${at + 1}`, null]);
  return writeTablesWorkbook([{ ...summary, rows: [...summary.rows, ...index] }, ...numbered]);
};

export const writeCsvReport: WriteReport = (document) => {
  const titled = tablesOf(document).map((table) => ({ ...table, title: `${table.part}: ${table.title}` }));
  const parts = [summaryTable(document), ...titled].map(({ title, columns, rows }) =>
    csvLines([[title], columns.map(columnHeading), ...rows]),
  );
  return BYTE_ORDER_MARK + parts.join("\r\n");
};
