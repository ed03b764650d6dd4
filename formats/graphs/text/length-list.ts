/** The number of nodes, then `a b length` for each link. */
import { type Draft, emptyDraft } from "../../draft";
import { type Findings, quoted } from "../../findings";
import type { InputFile } from "../../input/input-file";
import { contentLines } from "../../input/lines";
import { statedNumber } from "../../input/stated-number";
import { numberedSites } from "../../numbered-sites";
import { warnOfUnitlessLengths } from "./conventions";

export function readLengthList(file: InputFile, findings: Findings): Draft {
  const [header, ...rows] = contentLines(file.text);
  const count = Number(header.text);
  const draft = emptyDraft({ linkListing: "arcs-if-all-paired" });
  for (const { number, text } of rows) {
    const place = file.placeOfLine(number);
    const [, a, b, length] = /^(\d+)\s+(\d+)\s+(\S+)$/.exec(text) ?? [];
    if (length === undefined)
      findings.problem(place, `expected two node numbers and a length, but found ${quoted(text)}`);
    else
      draft.links.push({
        place,
        a: String(Number(a)),
        b: String(Number(b)),
        lengthKm: statedNumber(length, "length", place, findings),
      });
  }
  const uses = (node: number) => draft.links.some(({ a, b }) => a === String(node) || b === String(node));
  const first = uses(count) && !uses(0) ? 1 : 0;
  draft.sites = numberedSites(count, first, file.name);
  warnOfUnitlessLengths(draft, file.name, findings);
  return draft;
}
