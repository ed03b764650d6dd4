import { expect, test } from "vitest";
import { flagOf, readOptions } from "./options";

const declared = {
  goal: { kind: "choice", label: "Goal", help: "", choices: [{ value: "a" }, { value: "b" }], default: "a" },
  maxHops: { kind: "integer", label: "Hops", help: "", min: 0, max: 9 },
  share: { kind: "number", label: "Share", help: "", min: 0, max: 1, default: 0.5 },
  exact: { kind: "flag", label: "Exact", help: "" },
};

test("defaults are filled, and an option without one stays absent", () => {
  expect(readOptions(declared, {})).toStrictEqual({ goal: "a", share: 0.5, exact: false });
});

test("text from the command line reads like typed values", () => {
  const expected = { goal: "b", maxHops: 9, share: 0, exact: true };
  expect(readOptions(declared, { ...expected, maxHops: "9", share: "0" })).toEqual(expected);
  expect(readOptions(declared, expected)).toEqual(expected);
});

test.each([
  ["goal", "c"],
  ["maxHops", 1.5],
  ["maxHops", 10],
  ["maxHops", -1],
  ["maxHops", ""],
  ["maxHops", " "],
  ["maxHops", "3x"],
  ["maxHops", null],
  ["share", NaN],
  ["exact", "yes"],
  ["toString", 1],
])("%s = %j is refused, naming its flag", (key, value) => {
  expect(() => readOptions(declared, { [key]: value })).toThrow(flagOf(key));
});

test("all problems are reported at once", () => {
  expect(() => readOptions(declared, { goal: "c", maxHops: 10 })).toThrow(
    'Goal (--goal): expected one of a, b, not "c"\nHops (--max-hops): expected a whole number from 0 to 9, not 10',
  );
});
