/** Research files (`.rwa`, `.topo`) in which each line opens with NODE, EDGE or LINK, or REQUEST or DEMAND. */
import { type Draft, emptyDraft } from "../../draft";
import { type Findings, quoted } from "../../findings";
import type { InputFile } from "../../input/input-file";
import { contentLines } from "../../input/lines";
import { statedNumber } from "../../input/stated-number";
import { setChannels, warnOfUnitlessLengths } from "./conventions";

const LABELLED_LINK = /^(\S+) source (\S+) (?:dest|target) (\S+)(?: length (\S+))?$/i;

export function readKeywordList(file: InputFile, findings: Findings): Draft {
  const draft = emptyDraft({
    linkListing: "arcs-if-all-paired",
    inferDirection: true,
    linksImplySites: true,
  });
  for (const { number, text } of contentLines(file.text)) {
    const place = file.placeOfLine(number);
    const [first = "", ...words] = text.match(/[^\s()]+/g) ?? [];
    const keyword = first.toUpperCase();
    const figure = (word: string | undefined, meaning: string) =>
      statedNumber(word, meaning, place, findings);
    const linkWords = LABELLED_LINK.exec(words.join(" "))?.slice(1) ?? words;

    if (keyword === "NODE" && [1, 3].includes(words.length)) {
      const [x, y] = words.slice(1).map((word) => figure(word, "coordinate"));
      draft.sites.push({
        place,
        id: words[0],
        point: x === undefined || y === undefined ? undefined : [x, y],
      });
    } else if (/^(?:EDGE|LINK)$/.test(keyword) && [3, 4].includes(linkWords.length)) {
      const [id, a, b, length] = linkWords;
      draft.links.push({ place, id, a, b, lengthKm: figure(length, "length") });
    } else if (/^(?:REQUEST|DEMAND)$/.test(keyword) && words.length === 3)
      draft.demands.push({ place, a: words[0], b: words[1], traffic: figure(words[2], "traffic") });
    else if (/^WAVELENGTHS?$/.test(keyword) && words.length === 1)
      setChannels(draft, words[0], place, findings);
    else if (keyword !== "TAG")
      findings.problem(
        place,
        `expected "NODE id [x y]", "EDGE id a b [length]" or "REQUEST a b traffic", but found ${quoted(text)}`,
      );
  }
  warnOfUnitlessLengths(draft, file.name, findings);
  return draft;
}
