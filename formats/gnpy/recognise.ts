/** Tells GNPy's files apart, without loading their readers. */
import type { InputFile } from "../input/input-file";
import { opensJsonObject } from "../input/json-start";
import { sheetNamesOf } from "../input/workbook";
import { isZip, unzipLimited } from "../input/zip";

const RESPONSE = "a response, which holds the results of a run";
const OTHER_FILES: [pattern: RegExp, kind: string][] = [
  [/"response"\s*:\s*\[[^]*"response-id"/, RESPONSE],
  [/"(?:nf_fit_coeff|nf_ripple|gain_ripple)"\s*:/, "the configuration of one amplifier"],
  [/"(?:raman_params|nli_params)"\s*:/, "a set of simulation parameters"],
];

export function isGnpyTopology(file: InputFile): boolean {
  return (
    opensJsonObject(file) &&
    /"elements"\s*:\s*\[/.test(file.text) &&
    /"(?:uid|from_node)"\s*:/.test(file.head)
  );
}

export function isGnpyEquipment(file: InputFile): boolean {
  return (
    opensJsonObject(file) &&
    /"(?:Edfa|Fiber|Transceiver|SI|Span|Roadm)"\s*:\s*\[|"gnpy-eqpt-config:/.test(file.head) &&
    !isGnpyTopology(file)
  );
}

export function isGnpyServices(file: InputFile): boolean {
  return opensJsonObject(file) && /"path-request"\s*:/.test(file.text);
}

/** What the file is, if it is one of GNPy's that holds no network. */
export function otherGnpyFile(file: InputFile): string | undefined {
  if (/^"?response-id"?[,;]/.test(file.head)) return RESPONSE;
  if (/^=> it can be modified in eqpt_config|^\S*List of disjunctions/m.test(file.head))
    return "the printed output of a run";
  return opensJsonObject(file) ? OTHER_FILES.find(([pattern]) => pattern.test(file.head))?.[1] : undefined;
}

/** Many workbooks have sheets called Nodes and Links, so GNPy's own column names must be there too. */
export function isGnpyWorkbook(file: InputFile): boolean {
  const sheets = sheetNamesOf(file).map((name) => name.trim().toLowerCase());
  const hasTopology = sheets.includes("nodes") && sheets.includes("links");
  if (!hasTopology && !sheets.includes("service")) return false;
  const text = cellTextOf(file);
  return (hasTopology ? [/city/i, /node z/i, /fiber type|lineic att/i] : [/trx type/i]).every((word) =>
    word.test(text),
  );
}

/** Good enough to look for Latin words in; dropping the zeros turns UTF-16 into the same letters. */
function cellTextOf({ bytes }: InputFile): string {
  const parts = isZip(bytes)
    ? Object.values(unzipLimited(bytes, (path) => /sharedStrings|worksheets\//i.test(path)))
    : [bytes];
  return parts.map((part) => new TextDecoder("latin1").decode(part).replaceAll("\0", "")).join();
}
