import { InputError } from "../model/errors";
import type { ImportOptions, ImportResult, SourceFile } from "../model/import";
import { COLLECTIONS, type Network } from "../model/network";
import { ITEM_NOUNS } from "../model/integrity";
import { counted } from "../model/units";
import { assemble } from "./assemble/assemble";
import type { FileDraft } from "./draft";
import { Findings, type WarningKind } from "./findings";
import { InputFile } from "./input/input-file";
import { MAX_FILE_MEGABYTES, MAX_ITEMS } from "./limits";
import { connectLines } from "./maps/connect";
import { FORMAT_NAMES, readerFor } from "./readers";

const encodingGuessed: WarningKind = (_count, files) =>
  `The text encoding had to be guessed: ${files}. If names look wrong, save the file as UTF-8 and import it again.`;

/**
 * Reads files, in any order, into one network: a new one, or a copy of `base` with the files merged in.
 * Throws an `InputError` that lists every problem.
 */
export async function importNetwork(
  files: SourceFile[],
  options: ImportOptions,
  base?: Network,
): Promise<ImportResult> {
  if (files.length === 0) throw new InputError("Choose at least one file to import.");
  const findings = new Findings();
  const drafts: (FileDraft & { format: string })[] = [];
  for (const source of files) {
    try {
      drafts.push(await readFile(new InputFile(source), findings, options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { place, message } of error.problems) findings.problem(place ?? source.name, message);
    }
  }
  // With a whole file missing, every reference into it would be reported too.
  if (drafts.length < files.length) findings.throwIfProblems();
  refuseOversized(drafts);

  const { network, applied } = await assemble(
    connectLines(drafts, options, findings, base),
    options,
    findings,
    base,
  );
  return {
    network,
    applied,
    warnings: findings.warnings(),
    files: drafts.map(({ fileName, format }) => ({ name: fileName, format })),
  };
}

async function readFile(file: InputFile, findings: Findings, options: ImportOptions) {
  if (file.bytes.length > MAX_FILE_MEGABYTES * 2 ** 20)
    throw new InputError(`the file is larger than the limit of ${MAX_FILE_MEGABYTES} MB`);
  if (file.bytes.length < 1024 && file.text.trim() === "") throw new InputError("the file is empty");
  const reader = readerFor(file);
  if (!reader) throw new InputError(`this is not a format that Spanwise reads (${FORMAT_NAMES.join(", ")})`);
  const read = await reader.load();
  const draft = await read(file, findings, options);
  if (file.guessedEncoding)
    findings.warn(encodingGuessed, `${file.name} was read as ${file.guessedEncoding}`);
  return {
    ...draft,
    settings: { name: file.stem, ...draft.settings },
    fileName: file.name,
    format: reader.format,
  };
}

function refuseOversized(drafts: readonly FileDraft[]): void {
  for (const collection of COLLECTIONS) {
    const count = drafts.reduce((sum, draft) => sum + draft[collection].length, 0);
    const [limit, noun] = [MAX_ITEMS[collection], ITEM_NOUNS[collection]];
    if (count > limit)
      throw new InputError(`The files hold ${counted(count, noun)}; the limit is ${counted(limit, noun)}.`);
  }
}
