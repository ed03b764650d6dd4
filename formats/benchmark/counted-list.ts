/** The shape that the benchmark files share: a line of counts, then one pair of node numbers per line. */
import { InputError } from "../../model/errors";
import { counted } from "../../model/units";
import { type Findings, quoted } from "../findings";
import type { InputFile } from "../input/input-file";
import { contentLines, plainNumber } from "../input/lines";

export interface Row {
  place: string;
  a: string;
  b: string;
  weight?: number;
}

/** `nouns` name the counts on the first line; the last one counts the rows. */
export function readCountedList(
  file: InputFile,
  findings: Findings,
  nouns: readonly string[],
  weighted: boolean,
): { counts: number[]; rows: Row[] } {
  const lines = contentLines(file.text);
  const header = lines.next().value ?? { number: 1, text: "" };
  const words = header.text.split(/\s+/);
  if (words.length !== nouns.length || !words.every(isWhole)) {
    const expected = nouns.map((noun) => `the number of ${noun}s`).join(" and ");
    throw new InputError([
      {
        place: file.placeOfLine(header.number),
        message: `expected ${expected}, but found ${quoted(header.text)}`,
      },
    ]);
  }

  const rows: Row[] = [];
  let listed = 0;
  for (const { number, text } of lines) {
    listed++;
    const place = file.placeOfLine(number);
    const [a, b = "", third, ...surplus] = text.split(/\s+/);
    const weight = weighted && third !== undefined ? plainNumber(third) : undefined;
    if (isWhole(a) && isWhole(b) && surplus.length === 0 && (third === undefined || weight !== undefined))
      rows.push({ place, a: String(Number(a)), b: String(Number(b)), weight });
    else
      findings.problem(
        place,
        `expected two node numbers${weighted ? " and perhaps a length" : ""}, but found ${quoted(text)}`,
      );
  }

  const counts = words.map(Number);
  const [announced, noun] = [counts[counts.length - 1], nouns[nouns.length - 1]];
  if (listed !== announced)
    findings.problem(
      file.placeOfLine(header.number),
      `this line announces ${counted(announced, noun)}, but the file lists ${listed}; correct the count or complete the file`,
    );
  return { counts, rows };
}

function isWhole(word: string): boolean {
  return /^\d{1,15}$/.test(word);
}
