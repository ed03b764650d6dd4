/** A VERTICES section of `index name x y`, then an EDGES section of `a b length`, as the Stanford GraphBase prints. */
import { type Draft, emptyDraft } from "../../draft";
import { type Findings, quoted } from "../../findings";
import type { InputFile } from "../../input/input-file";
import { contentLines } from "../../input/lines";
import { statedNumber } from "../../input/stated-number";
import { warnOfUnitlessLengths } from "./conventions";

export function readVerticesAndEdges(file: InputFile, findings: Findings): Draft {
  const draft = emptyDraft({ linkListing: "arcs-if-all-paired" });
  let section: string | undefined;
  for (const { number, text } of contentLines(file.text)) {
    const place = file.placeOfLine(number);
    const heading = /^(VERTICES|EDGES)\b/i.exec(text)?.[1].toUpperCase();
    const words = text.split(/\s+/);
    const figure = (index: number, meaning: string) => statedNumber(words[index], meaning, place, findings);
    if (heading) section = heading;
    else if (!section) draft.settings ??= { name: text.replace(/^GRAPH\s+/i, "") };
    else if (section === "VERTICES" && [1, 2, 4].includes(words.length)) {
      const [[id, name], x, y] = [words, figure(2, "coordinate"), figure(3, "coordinate")];
      draft.sites.push({
        place,
        id,
        name: name === id ? undefined : name,
        point: x === undefined || y === undefined ? undefined : [x, y],
      });
    } else if (section === "EDGES" && [2, 3].includes(words.length))
      draft.links.push({ place, a: words[0], b: words[1], lengthKm: figure(2, "length") });
    else
      findings.problem(
        place,
        `expected "${section === "EDGES" ? "a b [length]" : "index [name [x y]]"}", but found ${quoted(text)}`,
      );
  }
  // A column of zeros only fills the place.
  if (draft.links.every((link) => !link.lengthKm)) for (const link of draft.links) delete link.lengthKm;
  warnOfUnitlessLengths(draft, file.name, findings);
  return draft;
}
