import { Command } from "commander";
import { expect, test } from "vitest";
import { addInputs, readImportFlags } from "./flags";

const optionsOf = (...flags) =>
  readImportFlags(
    addInputs(new Command())
      .parse(["a.csv", ...flags], { from: "user" })
      .opts(),
  );

test("flags become import options, and corrections gather by table", () => {
  expect(optionsOf()).toEqual({});
  expect(
    optionsOf(
      ...["--snap-km", "2", "--decimal", "comma", "--encoding", "big5", "--traffic", "replace"],
      ...[
        "--table",
        "Plan=links",
        "--header-row",
        "Plan=3",
        "--column",
        "Plan=#2=to",
        "--column",
        "Fibre run=length",
      ],
    ),
  ).toEqual({
    snapKm: 2,
    decimal: "comma",
    encoding: "big5",
    traffic: "replace",
    tables: {
      Plan: { kind: "links", headerRow: 3, columns: { "#2": "to" } },
      "*": { columns: { "Fibre run": "length" } },
    },
  });
});

test.each(["--table", "--header-row", "--column", "--length-unit"])("%s refuses a bad value", (flag) => {
  expect(() => optionsOf(flag, "what")).toThrow(new RegExp(`${flag}.*expected.*"what"`));
});
