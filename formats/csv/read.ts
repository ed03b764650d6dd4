/** Delimited text to rows of text. */
import Papa from "papaparse";
import { InputError } from "../../model/errors";
import { DELIMITERS } from "../../model/import";
import { counted } from "../../model/units";
import type { InputFile } from "../input/input-file";
import { MAX_CELLS } from "../limits";

const SAMPLE_ROWS = 60;
/** Left around a table that was copied from a chat or a wiki. */
const CODE_FENCE = /^```\w*$/;
/** Excel's own way to state the delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/im;

/** `headingsKnown` says how many cells of a row are known headings, which is the best sign of the right delimiter. */
export function detectDelimiter(file: InputFile, headingsKnown: (cells: string[]) => number): string {
  const stated = SEPARATOR_LINE.exec(file.head.split("\n", 1)[0])?.[1];
  if (stated) return stated;
  let [best, most] = [",", 0];
  for (const delimiter of Object.values(DELIMITERS)) {
    const rows = parse(file.head, delimiter, SAMPLE_ROWS).data.filter((cells) => cells.length > 1);
    const known = Math.max(0, ...rows.map(headingsKnown));
    // Any sentence has spaces, so they delimit only where nothing else does.
    if (delimiter === " " && (most > 0 || known < 2)) continue;
    const score = (known > 1 ? known * SAMPLE_ROWS : 0) + rows.length;
    if (score > most) [best, most] = [delimiter, score];
  }
  return best;
}

/** A row's index is that of the spreadsheet's row, even after a cell with line breaks. */
export function readDelimited(file: InputFile, delimiter: string): string[][] {
  if (file.head.includes("\0"))
    throw new InputError("this is not a text file; save the table as CSV or .xlsx");
  refuseTooManyCells(file.text, delimiter);
  const { data, errors } = parse(file.text, delimiter);
  if (errors.length > 0) {
    const row = errors[0].row ?? 0;
    const message = 'a quoted cell does not end where it should; close it with ", and double any " inside it';
    throw new InputError([{ place: `${file.name}, row ${row + 1}`, message }]);
  }
  if (SEPARATOR_LINE.test(file.head.split("\n", 1)[0])) data[0] = [];
  return data.map((cells) => (cells.length === 1 && CODE_FENCE.test(cells[0]) ? [] : cells.map(unprotected)));
}

function refuseTooManyCells(text: string, delimiter: string): void {
  let cells = 0;
  for (const mark of [delimiter, "\n"])
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1))
      if (++cells > MAX_CELLS)
        throw new InputError(`the file has more than the limit of ${counted(MAX_CELLS, "cell")}`);
}

function parse(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  const spaced = delimiter === " " ? text.replaceAll(/^ +|(?<= ) +/gm, "") : text;
  // Papa Parse takes a quote after a space for part of the text.
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const quotedCell = new RegExp(`(?<=^|${mark})[ \\u00a0]*("[^"]*(?:""[^"]*)*")`, "gm");
  const tight = /[ \u00a0]"/.test(spaced) ? spaced.replaceAll(quotedCell, "$1") : spaced;
  return Papa.parse<string[]>(tight, { delimiter, newline: "\n", preview });
}

/** Programs write ="007" to keep text as text, and '=1+1 to keep it from running. */
function unprotected(cell: string): string {
  if (cell[0] === "=") return /^="([^"]*)"$/.exec(cell)?.[1] ?? cell;
  return /^'\s*[=+\-@]/.test(cell) ? cell.slice(1) : cell;
}
