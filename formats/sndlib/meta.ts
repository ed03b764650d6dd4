/** What the native and the XML form share beyond their records. */
import { InputError } from "../../model/errors";
import { RATE_PREFIXES } from "../../model/typed-values";
import type { Draft } from "../draft";
import { type Findings, quoted } from "../findings";

const DISOWNED_POSITIONS =
  /\b(?:coordinates|positions)\b[^,.;]{0,40}\b(?:arbitrar|random|artificial|fictitious|schematic|pixel)|\b(?:arbitrary|random|artificial|fictitious|schematic|pixel) (?:node )?(?:coordinates|positions)/i;

/** SNDlib keeps direction in a separate model file, so an export says it in its origin. */
export const DIRECTED_DEMANDS = "demands are directed";

/** The draft with SNDlib's conventions and what the META entries say. All of those are kept as notes. */
export function withMeta(
  draft: Draft,
  meta: ReadonlyMap<string, string>,
  fileName: string,
  findings: Findings,
): Draft {
  const notes = [...meta].map(([key, value]) => `${key}: ${value}`).join("\n");
  const unit = meta.get("unit");
  const prefix = /^([KMGT]?)BITS?PERSEC$/.exec(unit?.toUpperCase() ?? "")?.[1];
  if (unit && prefix === undefined)
    findings.warn(`${fileName} gives its traffic in ${quoted(unit)}, which is not a known unit.`);
  const directed = notes.includes(DIRECTED_DEMANDS);
  return {
    ...draft,
    demands: directed ? draft.demands.map((demand) => ({ ...demand, oneWay: true })) : draft.demands,
    linkListing: "arcs-if-all-paired",
    inferDirection: !directed,
    pixelsRunDownwards: true,
    trafficUnit: prefix === undefined ? undefined : RATE_PREFIXES[prefix.toLowerCase()],
    pointsAreDrawing: draft.pointsAreDrawing || DISOWNED_POSITIONS.test(notes),
    settings: notes ? { notes } : {},
  };
}

export function warnOfAdmissiblePaths(fileName: string, findings: Findings): void {
  findings.warn(`The admissible paths in ${fileName} were left out: Spanwise chooses routes itself.`);
}

/** `networkFile` says how to tell the right file. */
export function refuseUnlessNetwork(type: string, networkFile: string): void {
  if (type === "network") return;
  const content =
    type === "model" ? "it holds planning rules, but no sites, links or traffic" : "it holds no network";
  throw new InputError(`this is an SNDlib ${type} file: ${content}. Import the file ${networkFile}`);
}
