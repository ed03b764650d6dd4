/** Recognises a site-by-site matrix. */
import { looseKey } from "../../model/name-index";
import type { SheetCell } from "../input/workbook";
import { filledCells, isPlaceholder, isQuantity, isTotalLabel, type Row, textOf, widthOf } from "./grid";

export interface MatrixShape {
  header?: Row;
  /** Without totals and notes. */
  body: Row[];
  /** 1 if each row starts with its site's name; else 0. */
  firstValue: number;
  /** From `firstValue` on, without a totals column. None if there is no header. */
  columnLabels?: string[];
}

const ROWS_SEARCHED = 12;

export function isNoValue(cell: SheetCell | undefined): boolean {
  return isPlaceholder(cell) || /^(?:x|×|inf|infinity|∞)$/i.test(textOf(cell));
}

function isMostlyNumbers(body: readonly Row[], firstValue: number): boolean {
  const cells = body
    .slice(0, 50)
    .flatMap((row) => row.cells.slice(firstValue).filter((cell) => !isNoValue(cell)));
  return cells.length > 0 && cells.filter(isQuantity).length >= cells.length * 0.7;
}

/** The rows read as a matrix, whether or not they look like one. */
export function shapeOf(rows: readonly Row[], header: Row | undefined): MatrixShape {
  const below = header ? rows.filter((row) => row.number > header.number) : rows;
  const labels = header?.cells.slice(0, widthOf([header])).map(textOf);
  const isNote = (row: Row) => filledCells(row).length === 1 && /^#|: |(?: .+){3}/.test(textOf(row.cells[0]));
  const body = below.filter((row) => !isTotalLabel(row.cells[0]) && !isNote(row));
  const namesRows = body.some(({ cells }) => !isQuantity(cells[0]) && !isNoValue(cells[0]));
  if (!labels) return { body, firstValue: namesRows ? 1 : 0 };

  const rowLabels = new Set(body.map(({ cells }) => looseKey(textOf(cells[0]))));
  // Some programs leave out the corner cell.
  const lacksCorner = widthOf(body) > labels.length && labels[0] !== "" && rowLabels.has(looseKey(labels[0]));
  const onlyColumns = !namesRows && labels[0] !== "" && labels.length === body.length;
  const columnLabels = lacksCorner || onlyColumns ? labels : labels.slice(1);
  if (isTotalLabel(columnLabels.at(-1))) columnLabels.pop();
  return { header, body, firstValue: onlyColumns && !lacksCorner ? 0 : 1, columnLabels };
}

function hasEmptyDiagonal({ body, firstValue }: MatrixShape): boolean {
  return body.every(({ cells }, index) => {
    const cell = cells[index + firstValue];
    return isNoValue(cell) || /^0(?:[.,]0*)?$/.test(textOf(cell));
  });
}

function looksLikeMatrix(shape: MatrixShape): boolean {
  const { header, body, firstValue, columnLabels } = shape;
  if (body.length < 2 || !isMostlyNumbers(body, firstValue)) return false;
  if (!columnLabels) {
    const size = widthOf(body) - firstValue;
    return (size === body.length || size === body.length - 1) && size > 1 && hasEmptyDiagonal(shape);
  }
  if (firstValue === 0) return !columnLabels.some(isQuantity) && hasEmptyDiagonal(shape);
  const corner = header?.cells[0];
  if (isQuantity(corner) && columnLabels.length < widthOf(header ? [header] : [])) return false;
  const rowLabels = new Set(body.map(({ cells }) => looseKey(textOf(cells[0]))));
  const shared = new Set(columnLabels.map(looseKey).filter((label) => label && rowLabels.has(label))).size;
  if (/^(?:from|source|a) ?[\\/] ?(?:to|target|destination|z|b)\b/i.test(textOf(corner))) return true;
  return shared >= (corner === null ? 1 : 2) && shared >= Math.min(columnLabels.length, body.length) / 2;
}

/** `headerRow` is the planner's choice: 0 for none. */
export function findMatrix(rows: readonly Row[], headerRow?: number): MatrixShape | undefined {
  const start = rows.findIndex((row) => filledCells(row).length > 1 || isQuantity(row.cells[0]));
  // A first look at a few rows spares a long list the full test.
  const headers = rows
    .slice(0, ROWS_SEARCHED)
    .filter((row) => filledCells(row).length > 1 && rows.length < 20 * row.cells.length + 50);
  const candidates = [
    ...(headerRow || rows.length > widthOf(rows) + ROWS_SEARCHED
      ? []
      : [() => shapeOf(rows.slice(Math.max(0, start)), undefined)]),
    ...headers
      .filter((row) => headerRow === undefined || row.number === headerRow)
      .map((row) => () => shapeOf(rows, row)),
  ];
  for (const candidate of candidates) {
    const shape = candidate();
    if (looksLikeMatrix(shape)) return shape;
  }
  return undefined;
}
