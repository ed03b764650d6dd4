import fc from "fast-check";
import { expect, test } from "vitest";
import { file } from "../testing/files";
import { element, writeXml, xmlSafe } from "../xml-writer";
import { InputFile } from "./input-file";
import { childText, parseXml } from "./xml";
import { xmlRootName } from "./xml-root";

const parse = (content) => parseXml(new InputFile(file("a.xml", content)));

test("elements have plain names, decoded text and the line on which they start", () => {
  const root = parse(
    '\n<?xml version="1.0"?>\n<k:map xmlns:k="k">\n<k:site\n id="1"> A &amp; <![CDATA[<B>]]> </k:site></k:map>',
  );
  expect(root).toMatchObject({
    name: "map",
    line: 3,
    children: [{ name: "site", line: 4, attributes: { id: "1" }, text: "A & <B>" }],
  });
});

test("a declared encoding is used", () => {
  const bytes = Buffer.from(
    '<?xml version="1.0" encoding="ISO-8859-2"?><a><b>\xA3\xF3d\xBC</b></a>',
    "latin1",
  );
  expect(childText(parse(bytes), "b")).toBe("Łódź");
});

test.each([
  ["<a>\n<b>\n</a>", /line 3: .*<b> of line 2 is not closed/],
  ["<a>\n<b/>", /line 2: .*cut short/],
  ["<a>\n<b>AT&T</b>\n\n</a>", /line 2: .*AT&T.*write "&" as "&amp;"/],
  ['<!DOCTYPE a [<!ENTITY e "text">]>\n<a>&e;</a>', /line 1: the DOCTYPE defines entities/],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><a>&e;</a>', /defines entities/],
  ["<a>".repeat(101), /deeper than the limit of 100/],
])("%j is refused", (text, reason) => {
  expect(() => parse(text)).toThrow(reason);
});

test("the root is found behind the prologue", () => {
  expect(xmlRootName('<?xml version="1.0"?><!-- <no> --><!DOCTYPE g [<!ELEMENT g ANY>]>\n<x:g>')).toBe("g");
  expect(xmlRootName("a,<b>")).toBeUndefined();
});

test("any text that is written is read back, but for characters that XML cannot hold", () => {
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: "binary-ascii" }),
    fc.constant("]]>\r\n\uD800"),
  );
  fc.assert(
    fc.property(texts, (text) => {
      const warnings = [];
      const root = parse(writeXml(element("a", { b: text }, text), (message) => warnings.push(message)));
      expect([root.attributes.b, root.rawText]).toEqual([xmlSafe(text), xmlSafe(text)]);
      expect(warnings.length).toBe(Number(xmlSafe(text) !== text));
    }),
    { seed: 1 },
  );
  expect(xmlSafe("a\0\t😀\uFFFF")).toBe("a\uFFFD\t😀\uFFFD");
});
