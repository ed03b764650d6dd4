/** A CSV or Excel file as the rows of a study's sheet. */
import { keysOfHeadings, readRows, type Cells, type TextRow } from "../model/edits/sheet-cells";
import { InputError } from "../model/errors";
import type { SourceFile } from "../model/import";
import { looseKey } from "../model/name-index";
import type { Network } from "../model/network";
import { defaultCell, type Sheet } from "../model/sheet";
import { counted, formatNumber } from "../model/units";
import { detectDelimiter, readDelimited } from "./csv/read";
import { abridged } from "./findings";
import { InputFile } from "./input/input-file";
import { readWorkbook, type SheetCell } from "./input/workbook";
import { isPlaceholder, rowsOf, textOf } from "./tables/grid";

const MAX_ROWS = 200_000;
/** Titles and notes may stand above the headings. */
const HEADING_SEARCH_ROWS = 10;

const namedCount = (sheet: Sheet, cells: readonly string[]) =>
  keysOfHeadings(sheet, cells).filter(Boolean).length;

export async function readStudySheet(source: SourceFile, sheet: Sheet, network: Network) {
  const file = new InputFile(source);
  const rows = await textRowsOf(file, sheet).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map(({ place = source.name, message }) => ({ place, message })));
  });
  const counts = rows.slice(0, HEADING_SEARCH_ROWS).map(({ cells }) => namedCount(sheet, cells));
  const at = counts.indexOf(Math.max(...counts));
  const refuse = (message: string) => new InputError([{ place: source.name, message }]);
  const labels = Object.values(sheet.columns).map(({ label }) => label);
  if (!counts[at]) throw refuse(`no row has the headings of ${sheet.title}: ${labels.join(", ")}`);

  const headings = rows[at].cells;
  let keys = keysOfHeadings(sheet, headings);
  let body = rows
    .slice(at + 1)
    .filter(({ cells }) => cells.some(Boolean) && cells.join() !== headings.join());
  if (body.length > 0 && holdsUnits(sheet, keys, body[0])) body.shift();
  let unused = headings.filter((heading, index) => heading && !keys[index]);
  if (sheet.wide && !keys.includes(sheet.wide.heading) && !keys.includes(sheet.wide.value)) {
    body = lengthened(headings, keys, body);
    keys = [...keys, sheet.wide.heading, sheet.wide.value];
    unused = [];
  }
  const missing = Object.entries(sheet.columns).filter(
    ([key, column]) => !keys.includes(key) && !column.whenEmpty && defaultCell(column) === undefined,
  );
  if (missing.length > 0)
    throw refuse(`there is no column headed ${missing.map(([, { label }]) => `"${label}"`).join(" or ")}`);
  if (body.length === 0) throw refuse("there are no rows under the headings");
  if (body.length > MAX_ROWS)
    throw refuse(`it holds ${counted(body.length, sheet.noun)}; the limit is ${formatNumber(MAX_ROWS)}`);

  const read: Cells[] = readRows(network, sheet, keys, withoutPlaceholders(sheet, keys, body));
  const warnings =
    unused.length > 0 ? [abridged(`${source.name}: these columns were not used: ${unused.join(", ")}.`)] : [];
  if (file.guessedEncoding)
    warnings.push(
      `${source.name} was read as ${file.guessedEncoding}. If names look wrong, save it as UTF-8.`,
    );
  keys.forEach((key, index) => {
    if (
      key === undefined ||
      !holdsShares(
        sheet,
        key,
        [rows[at], ...body].map(({ cells }) => cells[index]),
        read,
      )
    )
      return;
    for (const cells of read)
      if (key in cells) cells[key] = Number((Number(cells[key]) * 100).toPrecision(12));
    warnings.push(`${source.name}: "${sheet.columns[key].label}" is never above 1, so 1 was read as 100%.`);
  });
  return { rows: read, warnings };
}

/** A second row of headings, with nothing but the columns' own units and dashes. */
function holdsUnits(sheet: Sheet, keys: readonly (string | undefined)[], { cells }: TextRow): boolean {
  return cells.every((text, index) => {
    const [bare, column] = [text.replaceAll(/[()[\]]/g, ""), sheet.columns[keys[index] ?? ""]];
    return (
      /^[-–—]?$/.test(bare) || (column && "unit" in column && looseKey(column.unit ?? "") === looseKey(bare))
    );
  });
}

/** Instruments write shares, and so does Excel for a cell shown as a percentage. */
function holdsShares(
  sheet: Sheet,
  key: string,
  texts: readonly (string | undefined)[],
  rows: readonly Cells[],
) {
  const column = sheet.columns[key];
  const values = rows.flatMap((cells) => (key in cells ? [Number(cells[key])] : []));
  return (
    "unit" in column &&
    column.unit === "%" &&
    !texts.some((text) => text?.includes("%")) &&
    values.some((value) => value > 0) &&
    values.every((value) => value <= 1)
  );
}

/** A row for each filled cell under a heading that names no column, with that heading and cell at its end. */
function lengthened(
  headings: readonly string[],
  keys: readonly (string | undefined)[],
  body: readonly TextRow[],
) {
  return body.flatMap(({ place, cells }) => {
    const padded = headings.map((_heading, index) => cells[index] ?? "");
    return headings.flatMap((heading, index) =>
      heading && !keys[index] && !isPlaceholder(padded[index])
        ? [{ place: `${place}, column ${abridged(heading, 60)}`, cells: [...padded, heading, padded[index]] }]
        : [],
    );
  });
}

function withoutPlaceholders(sheet: Sheet, keys: readonly (string | undefined)[], body: readonly TextRow[]) {
  const isNumeric = keys.map((key) => key !== undefined && "min" in sheet.columns[key]);
  return body.map(({ place, cells }) => ({
    place,
    cells: cells.map((text, index) => (isNumeric[index] && isPlaceholder(text) ? "" : text)),
  }));
}

async function textRowsOf(file: InputFile, sheet: Sheet): Promise<TextRow[]> {
  const asText = (place: string, grid: SheetCell[][]) =>
    rowsOf(grid).map(({ number, cells }) => ({ place: `${place}, row ${number}`, cells: cells.map(textOf) }));
  if (!file.isPacked) {
    const delimiter = detectDelimiter(file, (cells) => namedCount(sheet, cells.map(textOf)));
    return asText(file.name, readDelimited(file, delimiter));
  }
  const tabs = await readWorkbook(file);
  const tab =
    tabs.find(({ name }) => looseKey(name) === looseKey(sheet.title)) ?? tabs.find(({ hidden }) => !hidden);
  return tab ? asText(`${file.name}, sheet ${tab.name}`, tab.rows) : [];
}
