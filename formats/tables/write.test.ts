import { read } from "@e965/xlsx";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { arbitraryNetwork } from "../../model/testing/arbitraries";
import { readWorkbook } from "../input/workbook";
import { writeNetworkJson } from "../network-json/write";
import { importOne } from "../testing/files";
import { writeNetworkCsv } from "./write-csv";
import { writeNetworkWorkbook, writeTableWorkbook, writeTemplateWorkbook } from "./write-workbook";

/** With its sites placed and its lengths estimated, as any project's network is. */
const imported = async (network) => (await importOne("given.json", writeNetworkJson(network))).network;

const formulasInCsv = (text) =>
  [",", ";"]
    .flatMap((delimiter) => Papa.parse(text, { delimiter }).data.flat())
    .filter((cell) => /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell)));
const formulasInWorkbook = (bytes) =>
  Object.values(read(bytes).Sheets)
    .flatMap(Object.values)
    .filter((cell) => cell.f);

describe.each([
  ["csv", writeNetworkCsv, formulasInCsv, 80],
  ["xlsx", writeNetworkWorkbook, formulasInWorkbook, 40],
])("%s", (extension, write, formulasIn, numRuns) => {
  async function expectRoundTrip(given) {
    const network = await imported(given);
    const written = write(network);
    expect(formulasIn(written)).toEqual([]);
    expect((await importOne(`copy.${extension}`, written)).network).toEqual(network);
  }

  test("any network imports back equal, and no cell is a formula", async () => {
    await fc.assert(fc.asyncProperty(arbitraryNetwork, expectRoundTrip), { seed: 3, numRuns });
  });

  test("an empty network imports back", () => expectRoundTrip(makeNetwork({ name: "Empty" })));

  test("routes, notes and groups longer than a cell import back", () => {
    const route = Array.from({ length: 4000 }, (_, step) => [step / 997, 45 + step / 991]);
    const id = (number) => `A link with a long id, number ${number}`;
    const links = Array.from({ length: 1200 }, (_, number) => ({ id: id(number), a: "A", b: "B" }));
    return expectRoundTrip(
      makeNetwork({
        notes: " =😀\r\n".repeat(9000),
        sites: [{ id: "A" }, { id: "B" }],
        links: [{ id: "L", a: "A", b: "B", route }, ...links],
        riskGroups: [{ id: "R", links: links.map((link) => link.id) }],
      }),
    );
  });
});

test("the search for formulas finds them", () => {
  expect(formulasInCsv("a,=1+1,-2\r\nb;@x")).toEqual(["=1+1", "@x"]);
});

test("the template imports as it is, without warnings", async () => {
  const { network, warnings } = await importOne("template.xlsx", writeTemplateWorkbook());
  expect(warnings).toEqual([]);
  expect([network.sites.length, network.links.length]).toEqual([4, 5]);
  expect(network.demands.map(({ gbps }) => gbps)).toEqual([400, 1200, 100]);
  expect(network.riskGroups[0].links).toEqual(["L2", "L5"]);
});

test("a table keeps text as text and numbers as numbers", async () => {
  const columns = [
    { label: "Site", kind: "text" },
    { label: "Length", kind: "number", unit: "km" },
  ];
  const bytes = writeTableWorkbook({ title: "Load: a/b", columns, rows: [["=1+1", 2.5]] });
  expect(formulasInWorkbook(bytes)).toEqual([]);
  expect(await readWorkbook({ bytes })).toEqual([
    {
      name: "Load  a b",
      rows: [
        ["Site", "Length (km)"],
        ["=1+1", 2.5],
      ],
    },
  ]);
});
