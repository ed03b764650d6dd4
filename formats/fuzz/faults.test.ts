/** One case for each kind of fault that fuzzing can find, with the right answer. */
import { strFromU8, strToU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readLink, withCell } from "../../model/edits/cells";
import { LINK_LOSSES_SHEET } from "../../model/equipment";
import { makeNetwork } from "../../model/network";
import { listedIn, parseNumber, parseTraffic } from "../../model/typed-values";
import { stitched } from "../maps/route";
import { readStudySheet } from "../study-sheet";
import { writeNetworkCsv } from "../tables/write-csv";
import { file, importOne, refusal } from "../testing/files";
import { checkNetwork, checkStored } from "./testing/judge";
import { zipped } from "./testing/mutate";
import { SEED_NETWORK } from "./testing/seed-network";
import { workbook } from "./testing/seeds";

const NO_TEXT = { toString: 1, valueOf: 1 };
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const feature = (geometry, more = {}) => ({ type: "Feature", geometry, ...more });
const readLosses = (content) => readStudySheet(file("a.csv", content), LINK_LOSSES_SHEET, SEED_NETWORK);

function workbookWith(from, to) {
  const parts = unzipSync(
    workbook({
      Links: [
        ["From", "To"],
        ["A", "B"],
      ],
    }),
  );
  const path = "xl/worksheets/sheet1.xml";
  return zipped({ ...parts, [path]: strToU8(strFromU8(parts[path]).replace(from, to)) });
}

describe("a value of the wrong type", () => {
  const opposite = [
    { source: 0, target: 1, spans: [{ lengthKm: 1 }, null] },
    { source: 1, target: 0, spans: [{ lengthKm: 1 }] },
  ];
  test.each([
    ["a.json", { sites: [], version: NO_TEXT }, /"version" is \{"toString"/],
    ["a.geojson", feature({ type: NO_TEXT }), /feature 1: "\{"toString".* is not a type/],
    ["a.geojson", feature(null, { crs: { name: NO_TEXT } }), /coordinate system is "\{"toString"/],
    [
      "a.json",
      { directed: true, nodes: ["A", "B"], links: opposite },
      /entry 1 of "links": "spans.1" is null/,
    ],
    ["a.json", { sites: [{ id: "A" }], currency: "x".repeat(13) }, /it must have at most 12 characters/],
    ["a.json", '{"sites":[{"id":"A","x":1e999,"y":0}]}', /"x" is Infinity; the number is too large/],
  ])("is named in %s, case %#", async (name, content, reason) => {
    expect(await refusal(importOne(name, content))).toEqual([expect.stringMatching(reason)]);
  });

  test("is named in an exported table's pins", async () => {
    const text = writeNetworkCsv(SEED_NETWORK).replace(/"\[\{""circuit.*?\}\]"/, "7");
    expect(await refusal(importOne("a.csv", text))).toEqual([
      expect.stringMatching(/row \d+: "pinned" is 7; it must be a list/),
    ]);
  });

  test("is text in a list of names, however deep", () => {
    expect(listedIn(JSON.stringify([NO_TEXT]))).toEqual([JSON.stringify(NO_TEXT)]);
    const deep = "[".repeat(20_000) + "]".repeat(20_000);
    expect(listedIn(deep)).toEqual([deep]);
  });
});

test.each(["constructor", "toString", "valueOf"])("a column headed %s is an attribute", async (heading) => {
  const { network } = await importOne("a.csv", `From,To,${heading}\nA,B,x\n`);
  expect(network.links[0].attributes).toEqual({ [heading]: "x" });
});

test.each([
  [
    "a.json",
    '{"sites":[{"id":"\\ud800"},{"id":"\\ud83d\\ude00"},{"id":"\\\\ud800"}]}',
    ["\uFFFD", "😀", "\\ud800"],
  ],
  ["a.gml", 'graph [ node [ id "&#xD800;" ] node [ id "&#xD83D;&#xDE00;" ] ]', ["\uFFFD", "😀"]],
  ["a.xlsx", workbook({ Sites: [["ID"], ["_xD800_"]] }), ["\uFFFD"]],
])(
  "half a character in %s is replaced, so that a project holds what was imported",
  async (name, content, ids) => {
    const { network } = await importOne(name, content);
    expect(network.sites.map(({ id }) => id)).toEqual(ids);
    await checkStored(network);
  },
);

test("a character astride two pieces of long text stays whole", async () => {
  const notes = `x${"😀".repeat(20_000)}`;
  expect((await importOne("a.csv", writeNetworkCsv({ ...SEED_NETWORK, notes }))).network.notes).toBe(notes);
});

test("a site placed beside an enormous position has a finite one", async () => {
  const sites = [{ id: "A", x: 1e308, y: 0 }, { id: "B", x: -1e308, y: 0 }, { id: "C" }];
  checkNetwork((await importOne("a.json", { sites })).network);
});

describe("a workbook", () => {
  test("with a cell billions of rows down is damaged", async () => {
    expect(await refusal(importOne("a.xlsx", workbookWith('r="B2"', 'r="B2147483648"')))).toEqual([
      expect.stringMatching(/^a.xlsx: .* damaged/),
    ]);
  });

  test("with a hyperlink over a whole sheet is read", async () => {
    const link = '</sheetData><hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
    expect((await importOne("a.xlsx", workbookWith("</sheetData>", link))).network.links).toHaveLength(1);
  });

  test.each([
    ["Total", ["A", "B"]],
    ["Suma", ["A", "B", "Suma"]],
  ])("of GNPy whose last node is %s has the sites %j", async (last, ids) => {
    const Nodes = [
      ["City", "Latitude", "Longitude", "Type"],
      ["A", 47, 7, "ROADM"],
      ["B", 47, 9],
      [last, 35, 135],
    ];
    const Links = [["Node A", "Node Z", "Fiber type"], ...ids.slice(1).map((id) => ["A", id])];
    const { network } = await importOne("a.xlsx", workbook({ Nodes, Links }));
    expect(network.sites.map(({ id }) => id)).toEqual(ids);
  });
});

describe("messages stay short", () => {
  const long = "x".repeat(100_000);

  test("where an id is long", async () => {
    const [line] = await refusal(importOne("a.json", { sites: [{ id: long, lon: 200, lat: 0 }] }));
    expect(line).toMatch(/^a.json, line 1, site x{1,200}…x{1,200}: "lon" is 200/);
  });

  test("where a pasted cell is long", () => {
    const field = { key: "cost", kind: "number" };
    expect(() => withCell(SEED_NETWORK, "links", SEED_NETWORK.links[0], field, long)).toThrow(
      /^"x{60}…" is not a number$/,
    );
  });

  test("where every row has its own warning", async () => {
    const { warnings } = await importOne(
      "a.dat",
      `NODESET = {A};${many(1500, (set) => `S${set} = 1;`).join("")}`,
    );
    expect([warnings.length, warnings.at(-1)]).toEqual([1001, "501 further warnings not listed."]);
  });
});

describe("a study's sheet", () => {
  test("that is not text is refused by name", async () => {
    await expect(readLosses("Link,Span\nL1,\0 1\n")).rejects.toThrow(/^a.csv: this is not a text file/);
  });

  test.each(["Link,Total loss（dB）\nL1,26\n", "Link,Total loss\n-,(dB)\nL1,26\n"])(
    "is read from %j",
    async (text) => {
      expect(await readLosses(text)).toEqual({ rows: [{ link: "L1", totalLossDb: 26 }], warnings: [] });
    },
  );

  test("says that its encoding was guessed", async () => {
    const { warnings } = await readLosses(Buffer.from("Link,Fibre type\nL1,Genève\n", "latin1"));
    expect(warnings).toEqual([expect.stringContaining("read as windows-1252")]);
  });
});

test("the mark in a number with an exponent is decimal", () => {
  expect([parseNumber("2.405E+02"), parseNumber("2,405E+02"), parseNumber("2.405E+02", ",")]).toEqual([
    240.5, 240.5, 240.5,
  ]);
});

// Quadratic work on any of these takes a minute or more. Linear work is done at once.
describe("a long input is read", () => {
  const LONG = 1_000_000;

  test("as traffic", () => {
    expect(parseTraffic(`2 x 1${"a".repeat(LONG)}\n!`)).toBeUndefined();
  });

  test("as a coordinate or a coordinate system", async () => {
    const point = feature({ type: "Point", coordinates: [`${"1".repeat(LONG)}!`, 0] });
    expect(await refusal(importOne("a.geojson", point))).toEqual([
      expect.stringMatching(/is not a longitude/),
    ]);
    const projected = feature(null, { crs: "EPSG".repeat(LONG / 4) });
    expect(await refusal(importOne("a.geojson", projected))).toEqual([
      expect.stringMatching(/coordinate system/),
    ]);
  });

  test("as a heading", async () => {
    expect((await readLosses(`Link,${"(".repeat(LONG)}\nL1,1\n`)).rows).toEqual([{ link: "L1" }]);
  });

  test("as the name of many links", () => {
    const links = many(50_000, (link) => ({ id: `L${link}`, a: "A", b: "B" }));
    const network = { ...makeNetwork({ sites: [{ id: "A" }, { id: "B" }] }), links };
    expect(() => readLink(network, "A - B")).toThrow(/instead: L0, L1, L2, L3, L4$/);
  });

  test("as the attributes of a link's way back", async () => {
    const attributes = Object.fromEntries(many(20_000, (key) => [`k${key}`, key]));
    const links = [
      { source: 0, target: 1 },
      { source: 1, target: 0, attributes },
    ];
    const { network } = await importOne("a.json", { directed: true, nodes: ["A", "B"], links });
    expect(network.links[0].attributes["k19999 (reverse)"]).toBe(19_999);
  });

  test("as the parts of one line, in any order and with gaps", () => {
    const count = 10_000;
    const parts = many(count, (part) => (part * 7919) % count).map((at) => [
      [at / 1000, 0],
      [(at + 0.9) / 1000, 0],
    ]);
    const longitudes = stitched(parts).map(([lon]) => lon);
    expect(longitudes).toEqual(parts.flatMap((part) => part.map(([lon]) => lon)).sort((a, b) => a - b));
  });
});
