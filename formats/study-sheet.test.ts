import { expect, test } from "vitest";
import { makeNetwork } from "../model/network";
import { makeRows } from "../model/sheet";
import { importNetwork } from "./import";
import { writeNetworkJson } from "./network-json/write";
import { readStudySheet } from "./study-sheet";
import { writeTableWorkbook } from "./tables/write-workbook";

const states = {
  id: "states",
  title: "States",
  noun: "row",
  help: "",
  columns: {
    state: { kind: "text", label: "State", aliases: ["time"] },
    links: { kind: "links", label: "Links", aliases: ["link"] },
    availability: { kind: "number", label: "Availability", unit: "%", min: 0, max: 100, default: 50 },
  },
  wide: { heading: "links", value: "availability" },
};
const network = makeNetwork({
  sites: ["Lyon", "Nîmes", "Sète"].map((name, index) => ({ id: `S${index}`, name, x: index, y: 0 })),
  links: [
    { id: "L1", a: "S0", b: "S1" },
    { id: "L2", a: "S1", b: "S2" },
  ],
});
const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const read = (text) => readStudySheet(fileOf("s.csv", text), states, network);
const expected = [
  { state: "06:00", links: ["L1"], availability: 42.5 },
  { state: "07:00", links: ["L2"], availability: 80 },
];

test.each([
  ["a row per measurement", "state,link,availability\n06:00,L1,42.5\n07:00,L2,80\n"],
  [
    "a title, semicolons and decimal commas",
    "\uFEFFLog\r\n\r\nTime;Link;Availability [%]\r\n06:00;Nîmes - Lyon;42,5\r\n07:00;l2;80 %\r\n;;\r\n",
  ],
  ["a column per link", "time,L1,Nîmes – Sète\n06:00,42.5,\n07:00,n/a,80\n"],
])("reads %s", async (_shape, text) => {
  expect(await read(text)).toEqual({ rows: expected, warnings: [] });
});

test("reads shares as percentages, and says so", async () => {
  const { rows, warnings } = await read("time,L1,L2\n06:00,0.425,\n07:00,,0.8\n");
  expect([rows, warnings.join()]).toEqual([expected, expect.stringContaining("1 was read as 100%")]);
});

test("reads the workbook that the table exports", async () => {
  const columns = Object.values(states.columns).map(({ label, unit }) => ({ label, unit, kind: "text" }));
  const rows = expected.map(({ state, links, availability }) => [state, links[0], availability]);
  const bytes = await writeTableWorkbook({ title: "States", columns, rows });
  expect((await readStudySheet({ name: "s.xlsx", bytes }, states, network)).rows).toEqual(expected);
});

test.each([
  ["a,b\n1,2", "s.csv: no row has the headings of States"],
  ["link,availability\nL1,2", 'there is no column headed "State"'],
  ["state,link\n", "there are no rows"],
  [
    "state,link,availability\nx,L9,120",
    /row 2, Links: there is no link "L9"[^]*row 2, Availability: "120" is not/,
  ],
])("refuses %j with the place and cause", (text, message) => expect(read(text)).rejects.toThrow(message));

test("the network JSON holds the sheets, and a merged one replaces only its own", async () => {
  const withRows = { ...network, sheetRows: makeRows("states", expected) };
  const file = fileOf("n.json", writeNetworkJson(withRows));
  expect((await importNetwork([file], {})).network).toEqual(withRows);
  const other = makeRows("caps", [{ share: 1 }]);
  const base = { ...network, sheetRows: [...makeRows("states", [{ state: "old" }]), ...other] };
  expect((await importNetwork([file], {}, base)).network.sheetRows).toEqual([
    ...other,
    ...withRows.sheetRows,
  ]);
});
