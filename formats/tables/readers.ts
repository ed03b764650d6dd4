import { EXTENSIONS } from "../extensions";
import type { InputFile } from "../input/input-file";
import { isWorkbook } from "../input/workbook";
import type { Reader } from "../readers";

/** Two lines with the same delimiter, or a header of words with the usual ends, in something other than markup. */
function looksDelimited({ head, extension }: InputFile): boolean {
  if (/^\s*(?:[{<]|\[\s*[[{"\d\]])/.test(head)) return false;
  if (extension === "csv" || extension === "tsv") return true;
  if (![...EXTENSIONS.delimited, ...EXTENSIONS.workbook, "", "dat", "tab"].includes(extension)) return false;
  const lines = head.split("\n", 50);
  return (
    [/\t/, /;/, /\|/, /,/].some((mark) => lines.filter((line) => mark.test(line)).length > 1) ||
    /^(?:from +to|source +target|src +dst)\b/im.test(head)
  );
}

export const TABLE_READERS: readonly Reader[] = [
  {
    format: "Excel workbook",
    extensions: EXTENSIONS.workbook,
    recognises: isWorkbook,
    load: async () => (await import("./read")).readWorkbookTables,
  },
  {
    format: "CSV or TSV table",
    extensions: EXTENSIONS.delimited,
    recognises: looksDelimited,
    load: async () => (await import("./read")).readTextTable,
  },
];
