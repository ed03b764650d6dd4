import type { Content, CustomTableLayout, TableCell } from "pdfmake/interfaces";
import { columnHeading } from "../../model/view";
import type { ReportTable } from "../document";
import { COLOURS, tableTexts } from "../reading";
import { groupColumns, type ColumnNeed } from "./columns";
import { widthOf } from "./fonts";
import type { Lettering } from "./lettering";
import { TEXT_WIDTH } from "./page";

const FONT_SIZES = [8, 7];
const PADDING = 4;
const INDENT = 8;
/** Longer words are broken. */
const MAX_WORD_EMS = 13;
/** Running text gets at least this much, or its rows would be very tall. */
const MIN_PROSE_EMS = 11;
/** pdfmake loses the end of a row that may not break and is taller than the page. */
const MAX_UNBROKEN_LINES = 20;

const LAYOUT: CustomTableLayout = {
  hLineWidth: (line) => (line < 2 ? 0 : 0.4),
  vLineWidth: () => 0,
  hLineColor: () => COLOURS.rule,
  paddingRight: () => PADDING,
  paddingTop: () => 2.5,
  paddingBottom: () => 1.5,
};

function needOf(heading: string, cells: string[], fontSize: number): ColumnNeed {
  let [word, whole] = [0, 0];
  const take = (text: string, weight?: "bold") => {
    for (const part of text.split(/\s/)) word = Math.max(word, widthOf(part, fontSize, weight));
  };
  for (const cell of cells) {
    take(cell);
    whole = Math.max(whole, widthOf(cell, fontSize));
  }
  take(heading, "bold");
  const least = Math.max(Math.min(word, MAX_WORD_EMS * fontSize), Math.min(whole, MIN_PROSE_EMS * fontSize));
  // A heading reads well in two lines.
  const most = Math.max(least, whole, 0.6 * widthOf(heading, fontSize, "bold"));
  return { least: least + 2 * PADDING + 1, most: most + 2 * PADDING + 1 };
}

/** A line would otherwise break at the stroke in "(Gb/s)". */
function withWholeUnit(heading: string): Content {
  const [, label, unit] = /^(.* )(\(\S{1,10}\))$/.exec(heading) ?? [];
  return unit ? [label, { text: unit, noWrap: true }] : heading;
}

/** Its title and headings repeat on every page. A table too wide for small print continues below itself. */
export function tableContent(table: ReportTable, { text }: Lettering): Content[] {
  const { title, columns } = table;
  const headings = columns.map((column) => text(columnHeading(column)));
  const cells = tableTexts(table).map((row) => row.map(text));
  const fits = FONT_SIZES.map((fontSize) => {
    const needs = headings.map((heading, at) =>
      needOf(
        heading,
        cells.map((row) => row[at]),
        fontSize,
      ),
    );
    return { fontSize, needs, groups: groupColumns(needs, TEXT_WIDTH) };
  });
  const { fontSize, needs, groups } = fits.reduce((best, fit) =>
    fit.groups.length < best.groups.length ? fit : best,
  );

  return groups.map((group, index): Content => {
    const isRoomy = group.columns.every((at, place) => group.widths[place] >= needs[at].most + INDENT);
    // Text right after a number would read as its unit, so it is set in where there is room.
    const indents = group.columns.map((at, place) => {
      const followsNumber =
        columns[at].kind === "text" && columns[group.columns[place - 1]]?.kind === "number";
      return followsNumber && isRoomy ? INDENT : 0;
    });
    const widths = group.widths.map((width, place) => width - 2 * PADDING - indents[place]);
    const line = (texts: Content[], style?: object): TableCell[] =>
      group.columns.map((at) => ({
        text: texts[at],
        alignment: columns[at].kind === "number" ? "right" : "left",
        ...style,
      }));
    const linesOf = (cell: string, width: number) =>
      widthOf(cell, fontSize) / width + cell.split("\n").length;
    const isShort = (row: string[]) =>
      group.columns.every((at, place) => linesOf(row[at], widths[place]) <= MAX_UNBROKEN_LINES);
    const part = groups.length > 1 ? ` (part ${index + 1} of ${groups.length})` : "";
    const caption: TableCell = {
      text: text(title) + part,
      style: "heading",
      colSpan: widths.length,
      margin: [-PADDING, 0, 0, 2],
    };
    const areShort = cells.every(isShort);
    return {
      fontSize,
      lineHeight: 1.1,
      margin: [0, 12, 0, 4],
      layout: { ...LAYOUT, paddingLeft: (place) => PADDING + indents[place] },
      table: {
        widths,
        headerRows: 2,
        keepWithHeaderRows: areShort ? 1 : 0,
        dontBreakRows: areShort,
        body: [
          [caption, ...widths.slice(1).map(() => ({}))],
          line(headings.map(withWholeUnit), { bold: true, fillColor: COLOURS.wash }),
          ...cells.map((row) => line(row)),
        ],
      },
    };
  });
}
