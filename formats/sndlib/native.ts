/** SNDlib's native format: bracketed sections with one record per line. */
import { InputError } from "../../model/errors";
import { type Draft, emptyDraft } from "../draft";
import { type Findings, quoted } from "../findings";
import type { InputFile } from "../input/input-file";
import { contentLines } from "../input/lines";
import { factsFromMeta } from "./meta";
import { readDemand, readLink, readNode } from "./records";

const SECTION_START = /^(META|NODES|LINKS|DEMANDS|ADMISSIBLE_PATHS)\s*\(\s*(\))?$/i;

export function readSndlibNative(file: InputFile, findings: Findings): Draft {
  refuseOtherTypes(file);
  const draft = emptyDraft({
    linkListing: "arcs-if-all-paired",
    inferDirection: true,
    pixelsRunDownwards: true,
  });
  const meta = new Map<string, string>();
  let open: { name: string; place: string; depth: number } | undefined;
  const reportUnclosed = () => {
    if (open)
      findings.problem(open.place, `the ${open.name} section has no closing ")"; the file may be cut short`);
  };

  for (const { number, text } of contentLines(file.text)) {
    const place = file.placeOfLine(number);
    const start = SECTION_START.exec(text);
    if (start) {
      reportUnclosed();
      open = start[2] ? undefined : { name: start[1].toUpperCase(), place, depth: 1 };
    } else if (!open) {
      if (!/^\?SNDlib/i.test(text))
        findings.problem(place, `expected a section such as "NODES (", but found ${quoted(text)}`);
    } else if (open.name === "ADMISSIBLE_PATHS") {
      open.depth += text.split("(").length - text.split(")").length;
      if (text !== ")")
        findings.warn(`The admissible paths in ${file.name} were left out: Spanwise chooses routes itself.`);
      if (open.depth <= 0) open = undefined;
    } else if (text === ")") open = undefined;
    else if (open.name === "META") {
      const [key, ...value] = text.split("=");
      meta.set(key.trim().toLowerCase(), value.join("=").trim());
    } else if (open.name === "NODES") draft.sites.push(readNode(text, place, findings));
    else if (open.name === "LINKS") draft.links.push(...readLink(text, place, findings));
    else draft.demands.push(...readDemand(text, place, findings));
  }
  reportUnclosed();

  const facts = factsFromMeta(meta);
  const unit = meta.get("unit");
  if (unit && !facts.trafficUnit)
    findings.warn(`${file.name} gives its traffic in ${quoted(unit)}, which is not a known unit.`);
  return { ...draft, ...facts };
}

function refuseOtherTypes(file: InputFile): void {
  const type = /^[ \t]*\?SNDlib.*?type:\s*(\w+)/im.exec(file.head)?.[1].toLowerCase() ?? "network";
  if (type === "network") return;
  const content =
    type === "model" ? "it holds planning rules, but no sites, links or traffic" : "it holds no network";
  throw new InputError(
    `this is an SNDlib ${type} file: ${content}. Import the file whose first line says "type: network"`,
  );
}
