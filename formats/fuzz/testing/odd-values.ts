/** Values that readers tend to get wrong. */

export const ODD_NUMBERS = [
  ...["0", "-0", "-1", "1", "0.5", "1e-320", "5e-324", "1e21", "1e308", "-1e308", "1.7976931348623157e308"],
  ...["1e999", "-1e999", "90", "-90", "180", "-180", "181", "255", "65536", "1048577", "2147483648"],
  ...["4294967294", "9007199254740993", "9".repeat(400), `0.${"0".repeat(400)}1`],
];

export const INHERITED_NAMES = [
  "__proto__",
  "constructor",
  "toString",
  "valueOf",
  "length",
  "hasOwnProperty",
];

export const ODD_WORDS = [
  ...INHERITED_NAMES,
  ...["", " ", "NaN", "Infinity", "null", "true", "0x10", "1,234", "1.234,5", "1e", "-", ".", "١٢", "1_000"],
  ...["\0", "\uFEFF", "\u200B", "\u2028", "\u202E", "😀", "İ", "e\u0301", "\\ud800", "&#0;", "&#xD800;"],
  ...["&constructor;", "_xD800_", "=1+1", "$&", "id", "name", "place", "spanwise", "attribute:", "[Links]"],
  ...["[]", "{}", "[[]]", "[{}]", "[null]", '[{"toString":1}]', '"\\ud800"', "1e308 Tb/s", "9e307 mi"],
];

/** As JSON text, so that it can say what no JavaScript value stringifies to. */
export const ODD_JSON = [
  ...["null", "true", "false", '""', '" "', '"text"', '"\\ud800"', '"\\u0000"', "[]", "{}", "[[]]", "[{}]"],
  ...["[null]", "[1,2]", '["a","b"]', '{"toString":1,"valueOf":1}', '[{"toString":1}]', '{"length":1e9}'],
  ...['{"__proto__":{"polluted":true}}', '"__proto__"', '"constructor"'],
];

export const PUNCTUATION = [..."\"'()[]{}<>,;:=|#&/\\*-.% \t\n\r", "<!--", "]]>", "/*", "//", "<?", '""'];
