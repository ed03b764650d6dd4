/** Mutations of text: blind ones by line and token, and ones that keep JSON or XML well-formed. */
import { parseTree } from "jsonc-parser";
import { INHERITED_NAMES, ODD_JSON, ODD_NUMBERS, ODD_WORDS, PUNCTUATION } from "./odd-values";

/** Long enough that quadratic work takes seconds. */
const STRETCHED_CHARACTERS = 150_000;
const DEPTHS = [3, 90, 150, 20_000];

const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/gi;
const WORD = /[\p{L}\d_.-]+/gu;
const LINE = /[^\n]*\n|[^\n]+/g;

const spansOf = (text, pattern) =>
  Array.from(text.matchAll(pattern), (match) => [match.index, match.index + match[0].length]);

/** A mutation that rewrites one of the spans that `find` gives. `other` draws the text of another. */
const rewriting = (find, rewrite) => (text, dice) => {
  const spans = find instanceof RegExp ? spansOf(text, find) : find(text);
  if (spans.length === 0) return text;
  const [start, end] = dice.pick(spans);
  const other = () => text.slice(...dice.pick(spans));
  return text.slice(0, start) + rewrite(text.slice(start, end), dice, other) + text.slice(end);
};

/** Every use of one word changes, so references to it still hold. */
function renamed(text, dice) {
  const word = dice.pick(text.match(WORD) ?? []);
  const name = dice.pick(dice.chance(0.5) ? INHERITED_NAMES : ODD_WORDS);
  return text.replaceAll(WORD, (found) => (found === word ? name : found));
}

function jsonNodes(text, wanted) {
  const spans = [];
  const visit = (node) => {
    if (wanted(node)) spans.push([node.offset, node.offset + node.length]);
    node.children?.forEach(visit);
  };
  try {
    visit(parseTree(text));
  } catch {
    // An earlier mutation nested it too deeply, or left nothing.
  }
  return spans;
}

const isKey = (node) => node.parent?.type === "property" && node.parent.children[0] === node;
const jsonKeys = (text) => jsonNodes(text, isKey);
const jsonValues = (text) => jsonNodes(text, (node) => node.type !== "property" && !isKey(node));
const jsonItems = (text) => jsonNodes(text, (node) => node.parent?.type === "array");

function xmlElements(text) {
  const [spans, open] = [[], []];
  for (const { 0: tag, index } of text.matchAll(/<\/?[a-z][^<>]*>/gi)) {
    if (tag.endsWith("/>")) spans.push([index, index + tag.length]);
    else if (tag[1] !== "/") open.push(index);
    else if (open.length > 0) spans.push([open.pop(), index + tag.length]);
  }
  return spans;
}

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);

const BLIND = {
  "odd number": rewriting(NUMBER, (_number, dice) => dice.pick(ODD_NUMBERS)),
  "number off by one": rewriting(NUMBER, (number, dice) => Number(number) + dice.pick([-1, 1])),
  "odd word": rewriting(WORD, (_word, dice) => dice.pick(ODD_WORDS)),
  "other word": rewriting(WORD, (_word, _dice, other) => other()),
  "word renamed": renamed,
  punctuation: rewriting(
    /[^\p{L}\d]/gu,
    (mark, dice) => dice.pick(["", mark]) + dice.pick(["", ...PUNCTUATION]),
  ),
  "line dropped": rewriting(LINE, () => ""),
  "line repeated": rewriting(LINE, (line) => line + line),
  "line inserted": rewriting(LINE, (line, _dice, other) => other() + line),
  "line cut": rewriting(LINE, (line, dice) => `${line.slice(0, dice.below(line.length))}\n`),
};

const OF_JSON = {
  "value of another type": rewriting(jsonValues, (_value, dice) => dice.pick(ODD_JSON)),
  "value as an odd number": rewriting(jsonValues, (_value, dice) => dice.pick(ODD_NUMBERS)),
  "value from elsewhere": rewriting(jsonValues, (_value, _dice, other) => other()),
  "value nested": rewriting(jsonValues, (value, dice) =>
    dice.chance(0.5)
      ? nested("[", value, "]", dice.pick(DEPTHS))
      : nested('{"a":', value, "}", dice.pick(DEPTHS)),
  ),
  "key changed": rewriting(jsonKeys, (_key, dice, other) =>
    dice.chance(0.5) ? other() : JSON.stringify(dice.pick(ODD_WORDS)),
  ),
  "key added": rewriting(
    jsonKeys,
    (key, dice) => `"${dice.pick(INHERITED_NAMES)}":${dice.pick(ODD_JSON)},${key}`,
  ),
  "item repeated": rewriting(jsonItems, (item) => `${item},${item}`),
};

const OF_XML = {
  "element dropped": rewriting(xmlElements, () => ""),
  "element repeated": rewriting(xmlElements, (element) => element + element),
  "element from elsewhere": rewriting(xmlElements, (_element, _dice, other) => other()),
  "element nested": rewriting(xmlElements, (element, dice) => {
    const name = /[\w:]+/.exec(element)[0];
    return nested(`<${name}>`, element, `</${name}>`, dice.pick(DEPTHS));
  }),
  "attribute dropped": rewriting(/ [\w:.]+="[^"]*"/g, () => ""),
  "odd attribute": rewriting(/(?<==")[^"]*/g, (_value, dice) => dice.pick([...ODD_WORDS, ...ODD_NUMBERS])),
  "odd content": rewriting(/(?<=>)[^<>\n]+(?=<)/g, (_text, dice) =>
    dice.pick([...ODD_WORDS, ...ODD_NUMBERS]),
  ),
};

const stretched = (piece) => piece.repeat(Math.ceil(STRETCHED_CHARACTERS / (piece.length || 1)));

/** These look for work that grows faster than the file. */
export const STRETCHES = {
  "character stretched": rewriting(/[^]/g, (character, dice) => stretched(character) + dice.pick(["", "!"])),
  "digits stretched": rewriting(NUMBER, (_number, dice) => stretched("1") + dice.pick(["", "!"])),
  "punctuation stretched": rewriting(
    /^|[^\p{L}\d]/gu,
    (mark, dice) => mark + stretched(dice.pick(PUNCTUATION)),
  ),
  "blanks stretched": rewriting(/^|[^\p{L}\d]/gu, (mark, dice) => mark + stretched(dice.pick([" ", "\n"]))),
  "phrase stretched": rewriting(/[^\p{L}\d]?[\p{L}\d.]+[^\p{L}\d]{0,2}/gu, stretched),
  "line stretched": rewriting(LINE, stretched),
  "item stretched": rewriting(
    (text) => (text.startsWith("<") ? xmlElements(text) : jsonItems(text)),
    (item) => stretched(item.startsWith("<") ? item : `${item},`) + item,
  ),
};

export function textMutations(text, dice) {
  const structured = /^\s*\{/.test(text) ? OF_JSON : /^\s*</.test(text) ? OF_XML : BLIND;
  return dice.chance(0.6) ? structured : BLIND;
}
