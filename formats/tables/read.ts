/** Files to grids. What a grid means can depend on the other files, so `drafts.ts` decides that later. */
import { InputError } from "../../model/errors";
import { DELIMITERS } from "../../model/import";
import { detectDelimiter, readDelimited } from "../csv/read";
import { type Draft, emptyDraft } from "../draft";
import { isWorkbook, readWorkbook } from "../input/workbook";
import type { Read } from "../readers";
import { type Grid, rowsOf } from "./grid";
import { statesFormat, withLongText } from "./literal";
import { recognisedCount } from "./mapping";
import { splitSections } from "./sections";

export interface GridDraft extends Draft {
  grids: Grid[];
}

function draftOf(sheets: Grid[]): GridDraft {
  const exact = sheets.some(statesFormat);
  const grids = withLongText(sheets.flatMap((sheet) => splitSections({ ...sheet, exact })));
  if (grids.length === 0) throw new InputError("the file is empty");
  return { ...emptyDraft({ exact }), grids };
}

export const readTextTable: Read = (file, _findings, options) => {
  const delimiter = options.delimiter
    ? DELIMITERS[options.delimiter]
    : detectDelimiter(file, recognisedCount);
  const rows = rowsOf(readDelimited(file, delimiter));
  return draftOf([
    { id: file.name, fileName: file.name, place: file.name, rows, columnOffset: 0, delimiter },
  ]);
};

export const readWorkbookTables: Read = async (file) => {
  if (!isWorkbook(file))
    throw new InputError("this is not an Excel workbook; open it in Excel and save it again as .xlsx");
  return draftOf(
    (await readWorkbook(file)).map(({ name, rows, hidden }) => ({
      id: `${file.name}:${name}`,
      fileName: file.name,
      name,
      place: `${file.name}, sheet ${name}`,
      rows: rowsOf(rows),
      columnOffset: 0,
      hidden,
    })),
  );
};
