import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { AWKWARD, blocksNaming, documentOf, elementsOf, logoOf, namesIn, png } from "../testing/documents";
import { writeHtmlReport } from "./write";

/** With its empty elements closed, the page is XML. */
const readBack = (document) =>
  elementsOf(
    writeHtmlReport(document)
      .replace("doctype", "DOCTYPE")
      .replace(/<((?:meta|img) [^>]*)>/g, "<$1/>"),
  );

test("typed text stays text in every kind of block, and nothing runs or loads", () => {
  const names = [...AWKWARD, "東京", "bell\u0007"];
  const elements = readBack(
    documentOf(names.flatMap(blocksNaming), { title: AWKWARD[0], author: AWKWARD[4], logo: logoOf(png()) }),
  );
  const texts = elements.map(({ text }) => text);
  for (const name of names.flatMap(namesIn)) expect(texts).toContain(name.replace("\u0007", "\\u0007"));
  const named = (wanted) => elements.filter(({ name }) => name === wanted);
  expect(named("h1")[0].text).toBe(AWKWARD[0]);
  expect(named("script")).toEqual([]);
  const addresses = elements.flatMap(({ attributes }) => attributes.src ?? attributes.href ?? []);
  expect(addresses).toEqual([logoOf(png()), "#chapter-1"]);
  expect(named("section")[0].attributes.id).toBe("chapter-1");

  const policy = named("meta").find(({ attributes }) => attributes["http-equiv"]).attributes.content;
  expect(policy).toContain("default-src 'none'");
  for (const { text } of named("style"))
    expect(policy).toContain(createHash("sha256").update(text).digest("base64"));
});

test("numbers follow their column", () => {
  const columns = [
    { label: "Length", unit: "km", kind: "number", digits: 2 },
    { label: "Hops", kind: "number", digits: 1 },
  ];
  const rows = [
    [1234.567, 3],
    [8, null],
    ["never", 12],
  ];
  const cells = readBack(documentOf([{ kind: "table", table: { title: "Links", columns, rows } }])).filter(
    ({ name }) => /^t[hd]$/.test(name),
  );
  expect(cells.map(({ text }) => text)).toEqual([
    "Length (km)",
    "Hops",
    "1,234.57",
    "3",
    "8.00",
    "",
    "never",
    "12",
  ]);
});

test("a damaged logo is refused", () => {
  expect(() => writeHtmlReport(documentOf([], { logo: logoOf(png().subarray(0, 30)) }))).toThrow(
    /logo is damaged/,
  );
});
