/** Mutations of a file: of its bytes, its text, the parts of an archive or the cells of a workbook. */
import { read, utils, write } from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import { isOle } from "../../input/ole";
import { isZip } from "../../input/zip";
import { STRETCHES, textMutations } from "./mutate-text";
import { ODD_NUMBERS, ODD_WORDS } from "./odd-values";

const SHARE_STRETCHED = 0.03;
const ODD_COUNTS = [0, 1, 0xff, 0xffff, 0x7fffffff, 0xfffffffe, 0xffffffff];

/** With a fixed date, so that a case is the same bytes every time. */
export const zipped = (parts) => zipSync(parts, { mtime: "2020-01-01", level: 1 });

/** Binary formats are mostly padding, so this prefers a place beside a byte that is in use. */
function placeIn(bytes, dice) {
  const places = Array.from({ length: 8 }, () => dice.below(bytes.length));
  return places.find((place) => bytes[place] !== 0 && bytes[place] !== 0xff) ?? places[0];
}

const editing = (edit) => (bytes, dice) => {
  const copy = Buffer.from(bytes);
  return copy.length < 8 ? copy : (edit(copy, placeIn(copy, dice), dice) ?? copy);
};

const OF_BYTES = {
  "bit flipped": editing((bytes, at, dice) => void (bytes[at] ^= 1 << dice.below(8))),
  "byte replaced": editing((bytes, at, dice) => void (bytes[at] = dice.below(256))),
  "count overwritten": editing(
    (bytes, at, dice) => void bytes.writeUInt32LE(dice.pick(ODD_COUNTS), Math.min(at, bytes.length - 4)),
  ),
  "bytes dropped": editing((bytes, at, dice) =>
    Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + dice.below(16))]),
  ),
  "cut short": editing((bytes, at) => bytes.subarray(0, at)),
};

function applyOne(mutations, input, dice, steps) {
  const [name, mutation] = dice.pick(Object.entries(mutations));
  steps.push(name);
  return mutation(input, dice);
}

function withMutatedText(bytes, dice, steps) {
  const text = Buffer.from(bytes).toString();
  const mutations =
    steps.length === 0 && dice.chance(SHARE_STRETCHED) ? STRETCHES : textMutations(text, dice);
  return Buffer.from(applyOne(mutations, text, dice, steps));
}

function withMutatedPart(bytes, dice, steps) {
  const parts = unzipSync(bytes);
  const paths = Object.keys(parts);
  const content = paths.filter((path) => /sheet\d|sharedStrings|workbook\.xml$|\.kml$/.test(path));
  const path = dice.pick(dice.chance(0.8) ? content : paths) ?? paths[0];
  if (path === undefined) return bytes;
  if (dice.chance(0.05)) delete parts[path];
  else parts[path] = withMutatedText(parts[path], dice, steps);
  steps.push(`in ${path}`);
  return zipped(parts);
}

function withMutatedCell(bytes, dice, steps) {
  const book = read(bytes);
  const sheet = book.Sheets[dice.pick(book.SheetNames)];
  const addresses = Object.keys(sheet).filter((key) => !key.startsWith("!"));
  const values = [ODD_WORDS, ODD_NUMBERS.map(Number), [true, sheet[dice.pick(addresses)]?.v]];
  const origin = dice.pick(addresses) ?? "A1";
  utils.sheet_add_aoa(sheet, [[dice.pick(dice.pick(values))]], { origin });
  steps.push(`odd cell ${origin}`);
  return write(book, { type: "buffer", bookType: isOle(bytes) ? "biff8" : "xlsx" });
}

/** One to three mutations, and their names. */
export function mutated({ name, bytes }, dice) {
  const steps = [];
  const isWorkbook = /\.xlsx?$/.test(name);
  if (isWorkbook && dice.chance(0.4)) return { bytes: withMutatedCell(bytes, dice, steps), steps };
  const mutate = isZip(bytes) ? withMutatedPart : withMutatedText;
  for (let left = dice.pick([1, 1, 2, 3]); left > 0; left--) {
    if (isOle(bytes) || dice.chance(0.1)) return { bytes: applyOne(OF_BYTES, bytes, dice, steps), steps };
    bytes = mutate(bytes, dice, steps);
    if (steps.some((step) => step in STRETCHES || step.endsWith("nested"))) break;
  }
  return { bytes, steps };
}
