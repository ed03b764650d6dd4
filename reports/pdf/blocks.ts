import type { Content, CustomTableLayout, StyleDictionary, TableCell } from "pdfmake/interfaces";
import type { Figure } from "../../model/view";
import type { Block } from "../document";
import { cellText, COLOURS, factText } from "../reading";
import { widthOf } from "./fonts";
import type { Lettering } from "./lettering";
import { TEXT_HEIGHT, TEXT_WIDTH } from "./page";
import { tableContent } from "./table";

export const STYLES: StyleDictionary = {
  heading: { fontSize: 11, bold: true, color: COLOURS.accent },
  muted: { color: COLOURS.muted },
};

const FIGURE_GAP = 5;
const FIGURE_PADDING = 7;
const FACT_LABEL_WIDTH = 150;
/** What is held together must fit a page, or pdfmake loses its end. In characters, as JSON. */
const MAX_HELD_LENGTH = 1500;

const padded = (across: number, down: number): CustomTableLayout => ({
  hLineWidth: () => 0,
  vLineWidth: () => 0,
  paddingLeft: () => across,
  paddingRight: () => across,
  paddingTop: () => down,
  paddingBottom: () => down - 1,
});

function isShort(content: unknown): boolean {
  return JSON.stringify(content).replaceAll("\\n", " ".repeat(80)).length <= MAX_HELD_LENGTH;
}

/** A heading stays on the page of what follows it. */
export function blocksContent(blocks: Block[], lettering: Lettering): Content[] {
  const content: Content[] = [];
  blocks.forEach((block, index) => {
    const parts = blockContent(block, lettering);
    const isHeld =
      blocks[index - 1]?.kind === "heading" &&
      isShort(block.kind === "list" ? block.items.slice(0, 1) : block);
    if (isHeld) content.push({ stack: [content.pop()!, ...parts.splice(0, 1)], unbreakable: true });
    content.push(...parts);
  });
  return content;
}

function blockContent(block: Block, lettering: Lettering): Content[] {
  const { text } = lettering;
  const heading = (words: string): Content => ({
    text: text(words),
    style: "heading",
    margin: [0, 14, 0, 4],
  });
  switch (block.kind) {
    case "heading":
      return [heading(block.text)];
    case "text":
      return [paragraph(text(block.text), block.style)];
    case "list":
      return block.items.map((item) => ({
        ul: [text(item)],
        fontSize: 9,
        markerColor: COLOURS.muted,
        margin: [0, 0, 0, 3],
      }));
    case "figures":
      return [figuresContent(block.figures, lettering)];
    case "facts": {
      const body = block.facts.map(([label, value]) => [
        { text: text(label), style: "muted" },
        text(factText(value)),
      ]);
      const layout = {
        ...padded(0, 2.5),
        paddingRight: () => 6,
        hLineWidth: () => 0.4,
        hLineColor: () => COLOURS.rule,
      };
      const widths = [FACT_LABEL_WIDTH, TEXT_WIDTH - FACT_LABEL_WIDTH - 12];
      return body.length > 0
        ? [{ table: { widths, body }, layout, fontSize: 8.5, lineHeight: 1.1, margin: [0, 0, 0, 4] }]
        : [];
    }
    case "picture": {
      const svg: Content = {
        svg: lettering.svg(block.picture.svg),
        fit: [TEXT_WIDTH, TEXT_HEIGHT - 90],
        font: "Inter",
      };
      return [{ stack: [heading(block.title), svg], unbreakable: block.title.length < 200 }];
    }
    case "table": {
      const { title, rows, note } = block.table;
      const notes = note ? [{ text: text(note), style: "muted", fontSize: 8.5 }] : [];
      if (rows.length === 0) return [{ stack: [heading(title), ...notes], unbreakable: isShort(block) }];
      return [...tableContent(block.table, lettering), ...notes];
    }
  }
}

function paragraph(text: string, style: Extract<Block, { kind: "text" }>["style"]): Content {
  if (style === "plain" || style === "muted") return { text, style, margin: [0, 0, 0, 6] };
  const isLead = style === "lead";
  const cell: TableCell = isLead
    ? { text, fontSize: 12 }
    : { text, color: COLOURS.warning, fillColor: COLOURS.warningWash };
  return {
    bold: true,
    margin: [0, 2, 0, 8],
    table: { widths: [TEXT_WIDTH - 20], body: [[cell]] },
    layout: {
      ...padded(9, isLead ? 2 : 5),
      vLineWidth: (line) => (line === 0 ? 2 : 0),
      vLineColor: () => (isLead ? COLOURS.accent : COLOURS.warning),
    },
  };
}

/** Tiles, three or four to a row, whichever leaves fewer gaps. */
function figuresContent(figures: Figure[], { text }: Lettering): Content {
  const gapsAt = (count: number) => (count - (figures.length % count)) % count;
  const perRow = gapsAt(3) < gapsAt(4) ? 3 : 4;
  const width = (TEXT_WIDTH - (perRow - 1) * FIGURE_GAP) / perRow - 2 * FIGURE_PADDING;
  const tiles = figures.map(({ label, value, unit, digits, tone }): TableCell => {
    const shown = text(cellText(value, digits));
    const fontSize = widthOf(shown, 14, "bold") <= width ? 14 : 10;
    const amount = { text: shown, fontSize, bold: true, color: tone && COLOURS[tone] };
    return {
      fillColor: COLOURS.wash,
      stack: [
        { text: text(label), style: "muted" },
        { text: [amount, { text: unit ? ` ${text(unit)}` : "", style: "muted" }], margin: [0, 2, 0, 0] },
      ],
    };
  });
  const rows = Array.from({ length: Math.ceil(tiles.length / perRow) }, (_, row): Content => {
    const body = [tiles.slice(row * perRow, (row + 1) * perRow)];
    return {
      table: { widths: body[0].map(() => width), body, dontBreakRows: isShort(body) },
      layout: {
        ...padded(FIGURE_PADDING, 6),
        vLineWidth: (line) => (line === 0 || line === body[0].length ? 0 : FIGURE_GAP),
        vLineColor: () => "#ffffff",
      },
      margin: [0, 0, 0, FIGURE_GAP],
    };
  });
  return { stack: rows, fontSize: 8, lineHeight: 1.05, margin: [0, 4, 0, 0] };
}
