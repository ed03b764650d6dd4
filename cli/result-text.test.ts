import { expect, test } from "vitest";
import { PAIR, RESULT } from "../db/testing/projects";
import { describeResult } from "./result-text";

function tableLines(rowCount, width) {
  const labels = ["Link", "Route", "B", "C", "D", "E", "F", "G"];
  const table = {
    title: "Cuts",
    columns: labels.map((label) => ({ label, kind: "text" })),
    rows: Array.from({ length: rowCount }, () => ({ cells: ["L1", "far ".repeat(20), 1, 2, 3, 4, 5, 6] })),
  };
  const lines = describeResult(
    { ...RESULT, plan: null, view: { ...RESULT.view, tables: [table] } },
    PAIR,
    width,
  );
  return lines.slice(lines.indexOf("Cuts") + 1);
}

test("a table that fits is printed whole", () => {
  expect(tableLines(1, 200)).toEqual([
    expect.stringMatching(/Link +Route +B .* G$/),
    expect.stringMatching(/5 +6$/),
  ]);
});

test("the rows and columns left out are counted and named", () => {
  const lines = tableLines(23, 21);
  expect(lines[0]).toBe("  Link  B  C  D  E  F");
  expect(lines[21]).toBe("  Not shown: 3 more rows and 2 columns (Route, G).");
});
