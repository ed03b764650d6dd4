import { expect, test } from "vitest";
import { writeCsv } from "./csv";

const columns = [
  { label: "Site", kind: "text" },
  { label: "Length", kind: "number", unit: "km" },
];

test("writes a byte-order mark, units in headings, quoted text and bare numbers", () => {
  const rows = [
    ['Washington, "DC"', -1.5],
    ["Łódź", null],
  ];
  expect(writeCsv({ columns, rows })).toBe(
    '\uFEFFSite,Length (km)\r\n"Washington, ""DC""",-1.5\r\nŁódź,\r\n',
  );
});

test.each(["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "=1+1\nmore"])(
  "%j cannot run as a formula",
  (text) => {
    expect(writeCsv({ columns: [{ label: text, kind: "text" }], rows: [[text]] })).toBe(
      `\uFEFF"'${text}"\r\n"'${text}"\r\n`,
    );
  },
);
