import { utils, write } from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import { importNetwork } from "../import";
import { file, importOne, refusal } from "../testing/files";

const load = (files, options = {}, base = undefined) =>
  importNetwork(
    Object.entries(files).map(([name, content]) => file(name, content)),
    options,
    base,
  );
const linksOf = ({ network }) => network.links.map(({ a, b, lengthKm }) => `${a}-${b} ${lengthKm}`);
const demandsOf = ({ network }) =>
  network.demands.map(({ a, b, gbps, oneWay }) => `${a}${oneWay ? ">" : "-"}${b} ${gbps}`);

function workbook(sheets, bookType = "xlsx") {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: "buffer", bookType });
}

const TRIANGLE = "From,To,Length (km)\nA,B,10\nB,C,20\nC,A,30\n";

describe("a link list as people save it", () => {
  test.each([
    'From,To,Length (km)\nZürich,"Washington, DC",1234.5\nZürich,Bern,95\n',
    "\uFEFFsep=;\r\nNODE A;NODE Z;DISTANCE KM\r\nZürich;Washington, DC;1.234,5\r\nZürich;Bern;95\r\n",
    "Backbone, 2026, draft\nBy Ann, NOC\n\n;Source;Target;km\n;Zürich;Washington, DC;1 234,5\n;;;\n;zürich ;Bern;95,0\n;Total;;1329,5\n",
    'a_end, z_end, length_m\n Zürich , "Washington, DC" , "1,234,500"\nZu\u0308rich,Bern,95000\n,,1329500\n\nSource: survey\n',
    "From|To|Length\n|-|(km)\nZürich|Washington, DC|1234.5\nFrom|To|Length\nZürich|Bern|95000 m\n",
    Buffer.from("\uFEFFsrc\tdst\tlengthKm\nZürich\tWashington, DC\t1234.5\nZürich\tBern\t95\n", "utf16le"),
    Buffer.from("Von;Nach;Länge [km]\nZürich;Washington, DC;1234,5\nZürich;Bern;95\n", "latin1"),
    '```csv\nFrom,To,km\nZürich,"Washington, DC",１２３４.５\nZürich,Bern,95\n```\n',
    "Zürich;Washington, DC;1234.5\nZürich;Bern;95\n",
    workbook(
      {
        Sheet1: [
          ["Fibre"],
          [],
          ["Site 1", "Site 2", "Route km"],
          ["Zürich", "Washington, DC", "1,234.5"],
          ["Zürich", "Bern", 95],
        ],
      },
      "biff8",
    ),
  ])("form %#", async (content) => {
    expect(linksOf(await importOne("links.csv", content))).toEqual([
      "Zürich-Washington, DC 1234.5",
      "Zürich-Bern 95",
    ]);
  });

  test("sites called A and B are not a header", async () => {
    expect(linksOf(await importOne("links.csv", "A,B,1\nB,C,2\n"))).toEqual(["A-B 1", "B-C 2"]);
    expect(linksOf(await importOne("x.csv", "A,B,km\nA,B,1\n\nB,C,2\n"))).toEqual(["A-B 1", "B-C 2"]);
  });

  test("miles convert, and other columns become typed attributes", async () => {
    const { network } = await importOne(
      "x.csv",
      "From,To,Miles,Code,Loss,Leased,Repair time (days)\nA,B,100,007,0.25,TRUE,2",
    );
    expect(network.links[0]).toMatchObject({
      lengthKm: 160.9344,
      attributes: { Code: "007", Loss: 0.25, Leased: true, "Repair time (days)": 2 },
    });
  });
});

describe("numbers that can be read in two ways", () => {
  const ambiguous = "From;To;km\nA;B;1.234\nB;C;80\n";

  test("are refused with the row, the value and the option", async () => {
    expect(await refusal(importOne("l.csv", ambiguous))).toEqual([
      'l.csv, row 2: "km" is "1.234"; that could mean 1.234 or 1234, so set the import option "decimal" to point or comma',
    ]);
  });

  test("are settled by the option or by other numbers", async () => {
    expect(linksOf(await importOne("l.csv", ambiguous, { decimal: "comma" }))[0]).toBe("A-B 1234");
    expect(linksOf(await importOne("l.csv", `${ambiguous}C;D;0,5`))[0]).toBe("A-B 1234");
    expect(linksOf(await importOne("l.csv", `${ambiguous}C;D;0.5`))[0]).toBe("A-B 1.234");
  });

  test("follow a comma delimiter, with a warning", async () => {
    const result = await importOne("l.csv", 'From,To,km\nA,B,"1,234"');
    expect(linksOf(result)).toEqual(["A-B 1234"]);
    expect(result.warnings[0]).toMatch(/thousands separator \("1,234" at l.csv, row 2\)/);
  });
});

describe("traffic", () => {
  const traffic = async (content, options) =>
    demandsOf(await load({ "l.csv": TRIANGLE, "t.csv": content }, options));

  test("a cell's unit beats the heading's and the option", async () => {
    const list = "From,To,Bandwidth (Mb/s)\nA,B,100G\nB,C,1.2 Tb/s\nA,C,500\nA,C,500";
    expect(await traffic(list)).toEqual(["A-B 100", "B-C 1200", "A-C 0.5", "A-C 0.5"]);
    expect(await traffic(list, { unit: "channels" })).toEqual([
      "A-B 100",
      "B-C 1200",
      "A-C 50000",
      "A-C 50000",
    ]);
    expect(await traffic("From,To,Rate,Unit,Qty\nA,B,1,Tb/s,3")).toEqual(["A-B 3000"]);
  });

  test.each([
    ["upper triangle", ",A,B,C\nA,,1,2\nB,,,3\nC,,,"],
    ["symmetric, with totals", "From\\To,A,B,C,Total\nA,-,1,2,3\nB,1,-,3,4\nC,2,3,-,5\nTotal,3,4,5,12"],
    ["titled, in Mb/s", "Traffic in Mb/s\n\n,B,C\nA,1000,2000\nB,,3000"],
    ["without a corner", "A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0"],
    ["without row names", "A,B,C\n0,1,2\n1,0,3\n2,3,0"],
  ])("matrix: %s", async (_, content) => {
    expect(await traffic(content)).toEqual(["A-B 1", "A-C 2", "B-C 3"]);
  });

  test("an asymmetric matrix is one-way, as is a symmetric one on request", async () => {
    expect(await traffic(",A,B\nA,0,1\nB,2,0")).toEqual(["A>B 1", "B>A 2"]);
    expect(await traffic(",A,B\nA,0,1\nB,1,0", { direction: "one-way" })).toEqual(["A>B 1", "B>A 1"]);
  });

  test("is added to a project's, or replaces it", async () => {
    const { network } = await load({ "l.csv": TRIANGLE, "t.csv": "From,To,Gbps\nA,B,1" });
    const merged = async (content, options) =>
      demandsOf(await importOne("more.csv", content, options, network));
    expect(await merged("From,To,Gbps\nB,C,2", {})).toEqual(["A-B 1", "B-C 2"]);
    expect(await merged("From,To,Gbps\nB,C,2", { traffic: "replace" })).toEqual(["B-C 2"]);
    expect(await merged("Name,Region\nD,North", { traffic: "replace" })).toEqual(["A-B 1"]);
  });
});

describe("a distance matrix", () => {
  test("without names follows the site list", async () => {
    const files = { "m.csv": "0;1,5;0\n1,5;0;2\n0;2;0", "n.csv": "P;core\nQ;edge\nR;edge" };
    expect(linksOf(await load(files))).toEqual(["P-Q 1.5", "Q-R 2"]);
    expect(await refusal(load({ ...files, "n.csv": "Name\nP\nQ" }))).toContainEqual(
      expect.stringMatching(/3 rows, but there are 2 sites/),
    );
  });

  test("beside a link list only gives lengths", async () => {
    const files = {
      "links.csv": "From,To\nA,B\nC,B",
      "distances.csv": "km,A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0",
    };
    expect(linksOf(await load(files))).toEqual(["A-B 1", "C-B 3"]);
  });
});

describe("risk groups", () => {
  test.each([
    ["a row per group", { "l.csv": TRIANGLE, "g.csv": "SRLG,Links\nNorth,L1; L2\nSouth,L2 L3" }],
    [
      "a row per member",
      { "l.csv": TRIANGLE, "g.csv": "Risk group,Link\nNorth,L1\n,B - C\nSouth,L2\nsouth,L3" },
    ],
    [
      "members by their ends",
      { "l.csv": TRIANGLE, "g.csv": "Duct,From,To\nNorth,B,A\nNorth,B,C\nSouth,B,C\nSouth,A,C" },
    ],
    [
      "a column of the link list",
      { "l.csv": "From,To,km,Duct\nA,B,1,North\nB,C,2,North; South\nC,A,3,South\nC,D,4,-" },
    ],
  ])("%s", async (_, files) => {
    expect((await load(files)).network.riskGroups).toEqual([
      { id: "North", links: ["L1", "L2"], sites: [] },
      { id: "South", links: ["L2", "L3"], sites: [] },
    ]);
  });

  test("follow links that get a new id in the project", async () => {
    const { network } = await importOne("l.csv", TRIANGLE);
    const merged = await load(
      { "l.csv": "ID,From,To,km\nL1,A,C,5", "g.csv": "SRLG,Links\nG,L1" },
      {},
      network,
    );
    expect(merged.network.riskGroups[0].links).toEqual(["L1-2"]);
  });
});

test("tables stand one below another, and positions may be in degrees and minutes", async () => {
  const { network } = await importOne(
    "all.csv",
    "Name,Lat,Long\nOslo,59°54'N,10.75 E\nCork,51.9,8°30′W\n\nLinks\nFrom,To\nOslo,Cork",
  );
  expect(network.sites.map(({ lon, lat }) => [lon, lat])).toEqual([
    [10.75, 59.9],
    [-8.5, 51.9],
  ]);
  expect(network.links).toHaveLength(1);
});

describe("problems", () => {
  test("are all listed with sheet, row and value", async () => {
    const book = workbook({
      Sites: [
        ["Name", "Lat", "Lon"],
        ["Lyon", 45.8, 4.8],
        ["Paris", "north", 2.3],
      ],
      Links: [
        ["From", "To", "km"],
        ["Lyon", "Pariss", 4],
        [],
        ["Lyon", "Paris", { t: "e", v: 0x17 }],
        ["Lyon", null, 5],
      ],
      Demands: [
        ["From", "To", "Gb/s"],
        ["Lyon", "Paris", -4],
        ["Lyon", "Paris"],
      ],
    });
    expect(await refusal(importOne("p.xlsx", book))).toEqual(
      [
        /^p.xlsx, sheet Sites, row 3: "Lat" is "north"; expected a latitude/,
        /^p.xlsx, sheet Links, row 4: "km" is "#REF!"; that is a spreadsheet error/,
        /^p.xlsx, sheet Links, row 5: "To" is empty/,
        /^p.xlsx, sheet Demands, row 2: "Gb\/s" is "-4"; expected traffic/,
        /^p.xlsx, sheet Demands, row 3: "Gb\/s" is empty/,
        /^p.xlsx, sheet Links, row 2: there is no site "Pariss"; did you mean "Paris"/,
      ].map((line) => expect.stringMatching(line)),
    );
  });

  test.each([
    ["From,To,km\nA,Washington, DC,5\nA,B,1", /row 2: the row .* has 4 cells but the header has 3/],
    ['From,To,km\nA,B,1\nA,"B,5\nB,C,1', /row 3: a quoted cell does not end/],
    ["From,To,Length (ft)\nA,B,5", /row 1: Spanwise does not know the unit in "Length \(ft\)"/],
    ["From,Far,km\nA,B,5", /row 1: there is no column for "To" among "From", "Far", "km"/],
    ["Fruit,Price\nPear,2", /row 1: the table that starts "Fruit, Price" was not read/],
  ])("%j", async (content, line) => {
    expect(await refusal(importOne("x.csv", content))).toEqual([expect.stringMatching(line)]);
  });

  test("come with the tables, so that they can be corrected", async () => {
    const error = await importOne("x.csv", "From,Far,km\nA,B,5").catch((thrown) => thrown);
    expect(error.problems[0].tables).toMatchObject([
      {
        kind: "links",
        incomplete: true,
        columns: [{ field: "a" }, { field: "attribute" }, { field: "lengthKm" }],
      },
    ]);
  });
});

describe("corrections", () => {
  const book = workbook({
    Notes: [["Ask Ann"]],
    Plan: [
      ["v2", "draft"],
      ["Here", "There", "Run", "Cost"],
      ["A", "B", 10, 7],
    ],
    Links: [
      ["From", "To"],
      ["X", "Y"],
    ],
  });

  test("skipped sheets are named", async () => {
    expect((await importOne("p.xlsx", book)).warnings[0]).toMatch(
      /^Skipped each of "Notes", "Plan" in p.xlsx/,
    );
  });

  test("set the kind, header, columns and unit", async () => {
    const columns = { Here: "from", "#2": "b", run: "length", Cost: "ignore" };
    const tables = {
      plan: { kind: "links", headerRow: 2, columns, lengthUnit: "m" },
      "p.xlsx:Links": { kind: "skip" },
    };
    expect((await importOne("p.xlsx", book, { tables })).network.links).toEqual([
      { id: "L1", a: "A", b: "B", lengthKm: 0.01 },
    ]);
  });

  test("that match nothing are problems", async () => {
    const tables = { Lnks: { kind: "skip" }, Links: { columns: { Far: "to", To: "colour" } } };
    expect((await refusal(importOne("p.xlsx", book, { tables }))).join("\n")).toMatch(
      /no field "colour"[^]*no table "Lnks"[^]*no column "Far"/,
    );
  });

  test("name the code page", async () => {
    const bytes = Buffer.from("From,To\n\xa3\xf3d\x9f,Kielce", "latin1");
    expect((await importOne("l.csv", bytes, { encoding: "windows-1250" })).network.sites[0].id).toBe("Łódź");
  });
});
