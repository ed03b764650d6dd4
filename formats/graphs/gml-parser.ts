/** The Graph Modelling Language: nested lists of `key value`. */
import { InputError } from "../../model/errors";
import { wholeCharacters } from "../../model/json-values";
import { quoted } from "../findings";
import type { InputFile } from "../input/input-file";
import { plainNumber } from "../input/lines";
import { MAX_NESTING } from "../limits";

export interface GmlEntry {
  key: string;
  value: string | number | GmlEntry[];
  line: number;
}

const TOKEN = /\n|#[^\n]*|"[^"]*"?|[[\]]|[^\s[\]"]+/g;
const ENTITIES = new Map(
  Object.entries({
    amp: "&",
    lt: "<",
    gt: ">",
    quot: '"',
    apos: "'",
    szlig: "ß",
    oslash: "ø",
    Oslash: "Ø",
    aelig: "æ",
    AElig: "Æ",
  }),
);
const ACCENTS = new Map(
  Object.entries({
    grave: "\u0300",
    acute: "\u0301",
    circ: "\u0302",
    tilde: "\u0303",
    uml: "\u0308",
    ring: "\u030A",
    cedil: "\u0327",
  }),
);

export function parseGml(file: InputFile): GmlEntry[] {
  const top: GmlEntry[] = [];
  const open: (GmlEntry & { value: GmlEntry[] })[] = [];
  let pending: { key: string; line: number } | undefined;
  let line = 1;
  const invalid = (at: number, cause: string) =>
    new InputError([{ place: file.placeOfLine(at), message: `this is not valid GML: ${cause}` }]);

  for (const [token] of file.text.matchAll(TOKEN)) {
    if (token === "\n") line++;
    else if (token.startsWith("#")) continue;
    else if (!pending) {
      if (/^[\p{L}_]/u.test(token)) pending = { key: token, line };
      else if (token !== "]" || !open.pop())
        throw invalid(line, `expected a key, but found ${quoted(token)}`);
    } else {
      const siblings = open.at(-1)?.value ?? top;
      if (token === "]") throw invalid(pending.line, `${quoted(pending.key)} has no value`);
      if (token === "[") {
        const list = { ...pending, value: [] };
        siblings.push(list);
        if (open.push(list) > MAX_NESTING)
          throw invalid(line, `it is nested deeper than the limit of ${MAX_NESTING} levels`);
      } else if (token.startsWith('"')) {
        if (token.length < 2 || !token.endsWith('"')) throw invalid(line, "a quotation mark is not closed");
        siblings.push({ ...pending, value: wholeCharacters(decoded(token.slice(1, -1))) });
        line += token.split("\n").length - 1;
      } else siblings.push({ ...pending, value: exactNumber(token) ?? token });
      pending = undefined;
    }
  }
  const unfinished = pending ?? open.at(-1);
  if (unfinished)
    throw invalid(unfinished.line, `${quoted(unfinished.key)} is not finished; the file may be cut short`);
  return top;
}

/** Ids too long for a double stay text. */
function exactNumber(token: string): number | undefined {
  return /^\d{16,}$/.test(token) ? undefined : plainNumber(token);
}

/** GML spells other characters as in HTML. Any other "&" stands for itself. */
function decoded(text: string): string {
  return text.replaceAll(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,8});/gi, (entity, name: string) => {
    if (name.startsWith("#")) {
      const code = Number(`0${name.slice(1)}`);
      return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
    }
    const accent = ACCENTS.get(name.slice(1));
    return ENTITIES.get(name) ?? (accent ? (name[0] + accent).normalize() : entity);
  });
}
