import { expect, test } from "vitest";
import { fromClipboardText, toClipboardText } from "./clipboard";

test("text cannot run as a formula, and comes back as it was", () => {
  const rows = [
    ["=1+1", "'=kept", "two\nlines", "tab\there"],
    ["it's", "-3 dB", 'say "hi"', ""],
  ];
  const text = toClipboardText(rows);
  expect(text.startsWith("'=1+1\t")).toBe(true);
  expect(fromClipboardText(`${text}\r\n`)).toEqual(rows);
  expect(toClipboardText([[-3, null]])).toBe("-3\t");
});
