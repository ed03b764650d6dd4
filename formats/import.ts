import { InputError } from "../model/errors";
import type { ImportOptions, ImportProblem, ImportResult, SourceFile, TablePreview } from "../model/import";
import { COLLECTIONS, type Network } from "../model/network";
import { ITEM_NOUNS } from "../model/integrity";
import { counted } from "../model/units";
import { assemble } from "./assemble/assemble";
import type { FileDraft } from "./draft";
import { Findings, quoted, type WarningKind } from "./findings";
import { isSupported } from "./input/code-page";
import { InputFile } from "./input/input-file";
import { MAX_FILE_MEGABYTES, MAX_ITEMS } from "./limits";
import { connectLines } from "./maps/connect";
import { FORMAT_NAMES, readerFor } from "./readers";

const encodingGuessed: WarningKind = (_count, files) =>
  `The text encoding had to be guessed: ${files}. If names look wrong, set the import option "encoding" or save the file as UTF-8.`;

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
  if (options.encoding && !isSupported(options.encoding))
    throw new InputError(
      `${quoted(options.encoding)} is not a text encoding; try one such as windows-1252 or shift_jis.`,
    );
  const findings = new Findings();
  const drafts: (FileDraft & { format: string })[] = [];
  for (const source of files) {
    try {
      drafts.push(await readFile(new InputFile(source, options.encoding), findings, options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { place, message } of error.problems) findings.problem(place ?? source.name, message);
    }
  }

  let tables: TablePreview[] | undefined;
  try {
    if (drafts.some((draft) => "grids" in draft))
      tables = (await import("./tables/drafts")).fillTableDrafts(drafts, options, findings, base);
    // With a whole file or table missing, every reference into it would be reported too.
    if (
      drafts.length < files.length ||
      (findings.problemCount > 0 && tables?.some(({ incomplete }) => incomplete))
    )
      findings.throwIfProblems();
    refuseOversized(drafts);

    const kept = base && withoutReplacedTraffic(base, drafts, options, findings);
    const connected = connectLines(drafts, options, findings, kept);
    const { network, applied } = await assemble(connected, options, findings, kept);
    return {
      network,
      applied: { ...applied, snapKm: connected.find(({ snapKm }) => snapKm !== undefined)?.snapKm },
      tables,
      warnings: findings.warnings(),
      files: drafts.map(({ fileName, format }) => ({ name: fileName, format })),
    };
  } catch (error) {
    if (!tables || !(error instanceof InputError)) throw error;
    const [first, ...rest] = error.problems;
    const withTables: ImportProblem = { ...first, tables };
    throw new InputError([withTables, ...rest]);
  }
}

/** Files without traffic replace none: emptying the project's would be a surprise. */
function withoutReplacedTraffic(
  base: Network,
  drafts: readonly FileDraft[],
  options: ImportOptions,
  findings: Findings,
): Network {
  if (options.traffic !== "replace") return base;
  if (drafts.some(({ demands }) => demands.length > 0)) return { ...base, demands: [] };
  findings.warn("The files hold no traffic, so the project keeps its own.");
  return base;
}

async function readFile(file: InputFile, findings: Findings, options: ImportOptions) {
  if (file.bytes.length > MAX_FILE_MEGABYTES * 2 ** 20)
    throw new InputError(`the file is larger than the limit of ${MAX_FILE_MEGABYTES} MB`);
  if (file.bytes.length < 1024 && !file.isPacked && file.text.trim() === "")
    throw new InputError("the file is empty");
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
