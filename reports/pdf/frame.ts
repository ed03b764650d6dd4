/** What surrounds the chapters: cover, contents, chapter titles and footer. */
import type { Content, DynamicContent, TableCell } from "pdfmake/interfaces";
import { shortenedTo } from "../../drawing/text";
import type { ReportDocument } from "../document";
import { COLOURS } from "../reading";
import { widthOf } from "./fonts";
import type { Lettering } from "./lettering";
import { PAGE, TEXT_WIDTH } from "./page";

/** Longer contents get a page of their own. */
const MAX_CHAPTERS_ON_COVER = 12;
const NUMBER_WIDTH = 28;

const idOf = (index: number) => `chapter-${index + 1}`;

function rule(lineWidth: number, lineColor: string, above: number, below: number): Content {
  return {
    canvas: [{ type: "line", x1: 0, y1: 0, x2: TEXT_WIDTH, y2: 0, lineWidth, lineColor }],
    margin: [0, above, 0, below],
  };
}

export function cover(
  { title, subject, author, date, logo }: ReportDocument,
  { text }: Lettering,
): Content[] {
  return [
    ...(logo
      ? [{ image: logo, fit: [170, 70], absolutePosition: { x: PAGE.side, y: 64 } } satisfies Content]
      : []),
    {
      text: text(title),
      fontSize: title.length > 70 ? 19 : 28,
      bold: true,
      lineHeight: 1.05,
      margin: [0, 150, 0, 0],
    },
    ...(subject === title
      ? []
      : [{ text: text(subject), fontSize: 14, margin: [0, 6, 0, 0] } satisfies Content]),
    rule(2.5, COLOURS.accent, 14, 14),
    { text: text([author, date].filter(Boolean).join("\n")), fontSize: 11, style: "muted" },
  ];
}

export function contents({ chapters }: ReportDocument, { text }: Lettering): Content[] {
  if (chapters.length === 0) return [];
  const body = chapters.map(({ title }, index): TableCell[] => [
    { text: String(index + 1), bold: true, color: COLOURS.accent },
    { text: text(title), linkToDestination: idOf(index) },
    { pageReference: idOf(index), alignment: "right" },
  ]);
  const isLong = chapters.length > MAX_CHAPTERS_ON_COVER;
  return [
    {
      text: "Contents",
      style: "heading",
      margin: [0, isLong ? 0 : 70, 0, 6],
      pageBreak: isLong ? "before" : undefined,
    },
    {
      fontSize: 10,
      table: { widths: [20, TEXT_WIDTH - 60, 40], body },
      layout: {
        hLineWidth: () => 0.4,
        hLineColor: () => COLOURS.rule,
        vLineWidth: () => 0,
        paddingLeft: () => 0,
        paddingRight: () => 0,
        paddingTop: () => 5,
        paddingBottom: () => 2,
      },
    },
  ];
}

export function chapterTitle(title: string, index: number, { text }: Lettering): Content[] {
  const name = { text: text(title), id: idOf(index), outline: true, width: TEXT_WIDTH - NUMBER_WIDTH };
  return [
    {
      columns: [{ text: String(index + 1), color: COLOURS.accent, width: NUMBER_WIDTH }, name],
      fontSize: 17,
      bold: true,
      lineHeight: 1.05,
      pageBreak: "before",
    },
    rule(0.6, COLOURS.rule, 5, 10),
  ];
}

export function footer({ title, generator }: ReportDocument, { text }: Lettering): DynamicContent {
  const fontSize = 7.5;
  const width = TEXT_WIDTH - 100;
  const name = shortenedTo(width - 5, text(title).replaceAll("\n", " "), (words) => widthOf(words, fontSize));
  return (page, pageCount) => ({
    columns:
      page === 1
        ? [`Made with ${text(generator)}`]
        : [
            { text: name, width },
            { text: `Page ${page} of ${pageCount}`, alignment: "right" },
          ],
    fontSize,
    style: "muted",
    margin: [PAGE.side, 20, PAGE.side, 0],
  });
}
