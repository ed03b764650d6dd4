/** A report as one HTML file that loads nothing and runs nothing. */
import { createHash } from "node:crypto";
import { escapeMarkup as escaped } from "../../drawing/text";
import { columnHeading, type Column, type Figure } from "../../model/view";
import type { Block, ReportDocument, ReportTable, WriteReport } from "../document";
import { checkLogo } from "../logo";
import { cellText, factText, tableTexts } from "../reading";
import { STYLE } from "./style";

const POLICY = [
  "default-src 'none'",
  "img-src data:",
  `style-src 'sha256-${createHash("sha256").update(STYLE).digest("base64")}'`,
  // Charts set their fonts in attributes.
  "style-src-attr 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Tables with more columns are set small. */
const MAX_ROOMY_COLUMNS = 8;
/** With more, words break in print so that the table fits the paper. */
const MAX_PRINTED_COLUMNS = 13;
/** Cells with more characters keep a readable width, and may break within a word. */
const MAX_SHORT_CELL = 24;

/** `content` is markup; `classes` are ours. */
function tag(name: string, content: string | string[], ...classes: (string | false | undefined)[]): string {
  const names = classes.filter(Boolean).join(" ");
  return `<${name}${names && ` class="${names}"`}>${typeof content === "string" ? content : content.join("")}</${name}>`;
}

function figureHtml({ label, value, unit, digits, tone }: Figure): string {
  const shown = escaped(cellText(value, digits)) + (unit ? ` ${tag("small", escaped(unit))}` : "");
  return tag("div", [tag("dt", escaped(label)), tag("dd", shown, tone)]);
}

function tableHtml(source: ReportTable): string {
  const { title, columns, rows, note } = source;
  const cell = (name: string, text: string, { kind }: Column) =>
    tag(
      name,
      escaped(text),
      kind === "number" && "number",
      name === "td" && text.length > MAX_SHORT_CELL && "long",
    );
  const head = tag(
    "tr",
    columns.map((column) => cell("th", columnHeading(column), column)),
  );
  const body = tableTexts(source).map(
    (row) =>
      `${tag(
        "tr",
        columns.map((column, at) => cell("td", row[at], column)),
      )}\n`,
  );
  const table = tag(
    "table",
    [tag("thead", head), tag("tbody", body)],
    columns.length > MAX_ROOMY_COLUMNS && "wide",
    columns.length > MAX_PRINTED_COLUMNS && "vast",
  );
  return [
    tag("h3", escaped(title)),
    rows.length > 0 ? tag("div", table, "table") : "",
    note ? tag("p", escaped(note), "muted") : "",
  ].join("");
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case "heading":
      return tag("h3", escaped(block.text));
    case "text":
      return tag("p", escaped(block.text), block.style);
    case "list":
      return tag(
        "ul",
        block.items.map((item) => tag("li", escaped(item))),
      );
    case "figures":
      return tag("dl", block.figures.map(figureHtml), "figures");
    case "facts":
      return tag(
        "dl",
        block.facts.map(([label, value]) =>
          tag("div", [tag("dt", escaped(label)), tag("dd", escaped(factText(value)))]),
        ),
        "facts",
      );
    case "picture":
      return tag("figure", [tag("figcaption", tag("h3", escaped(block.title))), block.picture.svg]);
    case "table":
      return tableHtml(block.table);
  }
}

function coverHtml({ title, subject, author, date, logo, chapters }: ReportDocument): string {
  const header = tag("header", [
    logo ? `<img src="${escaped(logo)}" alt="Logo">` : "",
    tag("h1", escaped(title)),
    subject === title ? "" : tag("p", escaped(subject)),
    tag("p", escaped([author, date].filter(Boolean).join(" · ")), "muted"),
  ]);
  const links = chapters.map((chapter, index) =>
    tag("li", `<a href="#chapter-${index + 1}">${escaped(chapter.title)}</a>`),
  );
  return header + (chapters.length > 0 ? tag("nav", [tag("h2", "Contents"), tag("ol", links)]) : "");
}

export const writeHtmlReport = ((document: ReportDocument): string => {
  if (document.logo) checkLogo(document.logo);
  const chapters = document.chapters.map(
    ({ title, blocks }, index) =>
      `<section id="chapter-${index + 1}">${tag("h2", [tag("span", String(index + 1)), escaped(title)])}\n${blocks.map(blockHtml).join("\n")}</section>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="author" content="${escaped(document.author)}">
<meta name="generator" content="${escaped(document.generator)}">
<title>${escaped(document.title)}</title>
<style>${STYLE}</style>
</head>
<body>
${coverHtml(document)}
<main>
${chapters.join("\n")}
</main>
${tag("footer", `Made with ${escaped(document.generator)}`)}
</body>
</html>
`;
}) satisfies WriteReport;
