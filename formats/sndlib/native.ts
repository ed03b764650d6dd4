/** SNDlib's native format: bracketed sections with one record per line. */
import { type Draft, emptyDraft } from "../draft";
import { type Findings, quoted } from "../findings";
import type { InputFile } from "../input/input-file";
import { contentLines } from "../input/lines";
import { refuseUnlessNetwork, warnOfAdmissiblePaths, withMeta } from "./meta";
import { readDemand, readLink, readNode } from "./records";

const SECTION_START = /^(META|NODES|LINKS|DEMANDS|ADMISSIBLE_PATHS)\s*\(\s*(\))?$/i;

export function readSndlibNative(file: InputFile, findings: Findings): Draft {
  refuseOtherTypes(file);
  const draft = emptyDraft();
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
      if (text !== ")") warnOfAdmissiblePaths(file.name, findings);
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

  return withMeta(draft, meta, file.name, findings);
}

function refuseOtherTypes(file: InputFile): void {
  const type = /^[ \t]*\?SNDlib.*?type:\s*(\w+)/im.exec(file.head)?.[1].toLowerCase() ?? "network";
  refuseUnlessNetwork(type, 'whose first line says "type: network"');
}
