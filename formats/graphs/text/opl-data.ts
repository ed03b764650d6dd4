/** An OPL data file with the sets NODESET, EDGESET of `<id, a, b>` and DEMAND of `<a, b, traffic>`. */
import { InputError } from "../../../model/errors";
import { type Draft, emptyDraft } from "../../draft";
import { type Findings, quoted } from "../../findings";
import type { InputFile } from "../../input/input-file";
import { statedNumber } from "../../input/stated-number";
import { setChannels, warnOfUnitlessLengths } from "./conventions";

const TOKEN = /\n|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|[<>=;]|[^\s<>=;,{}[\]"]+/g;

interface Statement {
  name: string;
  place: string;
  /** A bare value is a tuple of one. */
  tuples: { place: string; values: string[] }[];
}

export function readOplData(file: InputFile, findings: Findings): Draft {
  const draft = emptyDraft({ linkListing: "arcs-if-all-paired", inferDirection: true });
  for (const { name, tuples } of statementsOf(file)) {
    const kind = name.toUpperCase();
    for (const { place, values } of tuples) {
      const fits = (sizes: number[], shape: string) => {
        if (!sizes.includes(values.length))
          findings.problem(place, `expected ${shape} in ${name}, but found ${quoted(values.join(", "))}`);
        return sizes.includes(values.length);
      };
      const figure = (index: number, meaning: string) =>
        statedNumber(values[index], meaning, place, findings);
      if (kind === "NODESET") {
        if (fits([1], "a name")) draft.sites.push({ place, id: values[0] });
      } else if (kind === "EDGESET") {
        if (fits([3, 4], "<id, a, b> or <id, a, b, length>"))
          draft.links.push({
            place,
            id: values[0],
            a: values[1],
            b: values[2],
            lengthKm: figure(3, "length"),
          });
      } else if (kind === "DEMAND") {
        if (fits([3], "<a, b, traffic>"))
          draft.demands.push({ place, a: values[0], b: values[1], traffic: figure(2, "traffic") });
      } else if (kind === "NWAVELENGTH") setChannels(draft, values[0] ?? "", place, findings);
      else
        findings.warn(`Left out ${quoted(name)} of ${file.name}, which is not NODESET, EDGESET or DEMAND.`);
    }
  }
  warnOfUnitlessLengths(draft, file.name, findings);
  return draft;
}

function* statementsOf(file: InputFile): Generator<Statement> {
  let statement: Statement | undefined;
  let [line, inTuple] = [1, false];
  for (const [token] of file.text.matchAll(TOKEN)) {
    const place = file.placeOfLine(line);
    if (/^(?:\n|\/[/*])/.test(token)) line += token.split("\n").length - 1;
    else if (!statement) statement = { name: token, place, tuples: [] };
    else if (token === ";") {
      yield statement;
      [statement, inTuple] = [undefined, false];
    } else if (token === ">") inTuple = false;
    else if (token === "=") {
      if (statement.tuples.length > 0) break;
    } else {
      if (!inTuple) statement.tuples.push({ place, values: [] });
      if (token === "<") inTuple = true;
      else statement.tuples.at(-1)?.values.push(token.replaceAll('"', ""));
    }
  }
  if (statement)
    throw new InputError([
      {
        place: statement.place,
        message: `${quoted(statement.name)} has no closing ";"; the file may be cut short`,
      },
    ]);
}
