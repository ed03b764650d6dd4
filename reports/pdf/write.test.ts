import { getDocumentProxy } from "unpdf";
import { expect, test } from "vitest";
import { InputError } from "../../model/errors";
import { AWKWARD, blocksNaming, documentOf, logoOf, namesIn, png } from "../testing/documents";
import { writePdfReport } from "./write";

async function readBack(document) {
  const warnings = [];
  const bytes = await writePdfReport(document, (warning) => warnings.push(warning));
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    const words = items.map(({ str, transform, width }) => ({ text: str, right: transform[4] + width }));
    pages.push({ words, text: items.map(({ str, hasEOL }) => str + (hasEOL ? " " : "")).join("") });
  }
  return { pages, warnings, bytes, text: pages.map((page) => page.text).join(" ") };
}

const tableOf = (columns, rows) => ({ kind: "table", table: { title: "Loads", columns, rows } });

test("the contents give each chapter's page, and a long table repeats its headings with every row once", async () => {
  const columns = [
    { label: "Link", kind: "text" },
    { label: "Length", unit: "km", kind: "number", digits: 1 },
  ];
  const rows = Array.from({ length: 70 }, (_, index) => [`L${index}`, 990 + index / 2 + 0.01]);
  const chapters = [
    { title: "First", blocks: [tableOf(columns, rows)] },
    { title: "Second", blocks: [] },
  ];
  const { pages, text, bytes } = await readBack(documentOf([], { chapters, logo: logoOf(png()) }));

  expect(pages[0].text).toMatch(/Backbone plan.*Planning.*21 December 2026.*1 First 2 2 Second 4/);
  expect(Buffer.from(bytes).includes("/Subtype /Image")).toBe(true);
  expect(pages[3].text).toMatch(/Second.*Page 4 of 4/);
  for (const page of pages.slice(1, 3)) expect(page.text).toContain("Link Length (km)");
  const read = [...text.matchAll(/(L\d+) ([\d,]+\.\d)/g)].map(([, link, km]) => [
    link,
    Number(km.replace(",", "")),
  ]);
  expect(read).toEqual(rows.map(([link], index) => [link, 990 + index / 2]));
  const [short, long] = ["990.0", "1,000.5"].map((km) => pages[1].words.find((word) => word.text === km));
  expect(short.right).toBeCloseTo(long.right, 0);
});

test("typed text, three alphabets and our symbols show everywhere, without a warning", async () => {
  const names = [...AWKWARD, "Łódź Αθήνα Київ", "→ › – × − ≤ ≥ λ", "bell\u0007"];
  const { text, warnings } = await readBack(documentOf(names.flatMap(blocksNaming)));
  const unspaced = (words) => words.replaceAll(" ", "");
  for (const name of names.flatMap(namesIn))
    expect(unspaced(text)).toContain(unspaced(name.replace("\u0007", "\\u0007")));
  expect(warnings).toEqual([]);
});

test("other scripts get a placeholder and one warning with examples", async () => {
  const { text, warnings } = await readBack(documentOf(blocksNaming("x 東京")));
  for (const name of namesIn("x □□")) expect(text).toContain(name);
  expect(warnings).toEqual([expect.stringMatching(/“東京”.*HTML and Excel/)]);
});

test("wide tables, unbroken words and cells taller than a page stay inside the margins and lose nothing", async () => {
  const columns = Array.from({ length: 30 }, (_, index) => ({ label: `Column${index}`, kind: "number" }));
  const word = "Ж".repeat(300);
  const blocks = [
    tableOf(columns, [columns.map((_, index) => 1e9 + index)]),
    tableOf(
      [
        { label: "Name", kind: "text" },
        { label: "Route", kind: "text" },
      ],
      [[word, "Ю\n".repeat(150)]],
    ),
    ...["lead", "plain", "warning"].map((style) => ({ kind: "text", text: word, style })),
    { kind: "heading", text: word },
    { kind: "list", items: [word] },
    { kind: "facts", facts: [[word, word]] },
    { kind: "figures", figures: [{ label: word, value: word }] },
  ];
  const { pages, text } = await readBack(
    documentOf([], { author: word, chapters: [{ title: word, blocks }] }),
  );
  expect(Math.max(...pages.flatMap((page) => page.words.map(({ right }) => right)))).toBeLessThan(
    595.28 - 43,
  );
  for (const [index] of columns.entries()) expect(text).toContain((1e9 + index).toLocaleString("en-US"));
  expect(text.match(/Ж/g)).toHaveLength(13 * 300);
  expect(text.match(/Ю/g)).toHaveLength(150);
});

test.each([
  ["cut short", logoOf(png().subarray(0, -14))],
  ["with a changed byte", logoOf(png().fill(7, 43, 44))],
  ["with an unknown filter", logoOf(png([9, 128]))],
  ["with too few pixels", logoOf(png([0]))],
  ["that is a JPEG's first bytes", logoOf(Buffer.from("ffd8ffe000104a464946", "hex"), "jpeg")],
  ["that is no image", logoOf(Buffer.from("hello"))],
])("a logo %s is refused", async (_, logo) => {
  const error = await writePdfReport(documentOf([], { logo }), () => {}).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/logo is damaged/);
});

test("progress runs through the layout of every table, then through the drawing", async () => {
  const table = tableOf(
    [{ label: "Link", kind: "text" }],
    Array.from({ length: 40 }, (_, index) => [`L${index}`]),
  );
  const svg = '<svg width="9" height="9"><path fill="#123456" d="M0 0L9 0L9 9Z"/></svg>';
  const picture = { kind: "picture", title: "Map", picture: { svg, width: 9, height: 9 } };
  const phases = {};
  await writePdfReport(
    documentOf([table, picture, table]),
    () => {},
    (phase, fraction) => (phases[phase] ??= []).push(fraction),
  );
  expect(Object.keys(phases)).toEqual([
    "Measuring text and pictures",
    "Laying out the pages",
    "Drawing the pages",
    "Drawing picture 1 of 1",
  ]);
  for (const fractions of Object.values(phases).slice(1, 3)) {
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(new Set(fractions).size).toBeGreaterThan(80);
    expect(fractions.at(-1)).toBeCloseTo(1, 1);
  }
});
