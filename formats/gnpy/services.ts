/** GNPy's service JSON: requests between transceivers, in bit/s and Hz. */
import { jsonAsText } from "../../model/json-values";
import { type Draft, emptyDraft } from "../draft";
import type { Findings } from "../findings";
import type { InputFile } from "../input/input-file";
import { statedNumber } from "../input/stated-number";
import { given, type GnpyDocument, listOf, objectOf, parseGnpyJson, textOf } from "./json";
import { transceiverSites } from "./names";
import { type Request, trafficOf } from "./requests";

export function readGnpyServices(file: InputFile, findings: Findings): Draft {
  const document = parseGnpyJson(file);
  const rivals = disjointRequests(document);
  const requests = document.list("path-request").flatMap(({ entry, place }): Request[] => {
    const [source, destination] = [textOf(entry.source), textOf(entry.destination)];
    if (!source || !destination) {
      findings.problem(place, `this request has no "${source ? "destination" : "source"}"`);
      return [];
    }
    const id = textOf(entry["request-id"]);
    const wanted = objectOf(objectOf(entry["path-constraints"])["te-bandwidth"]);
    const inGiga = (name: string) => {
      const value = statedNumber(given(wanted[name]), name, place, findings);
      return value && value / 1e9;
    };
    const hops = listOf(objectOf(entry["explicit-route-objects"])["route-object-include-exclude"]);
    return [
      {
        place,
        id,
        source,
        destination,
        gbps: inGiga("path_bandwidth"),
        bidirectional: jsonAsText(entry.bidirectional).toLowerCase() === "true",
        transceiver: textOf(wanted.trx_type),
        mode: textOf(wanted.trx_mode),
        spacingGhz: inGiga("spacing"),
        path: hops.flatMap((hop) => textOf(objectOf(objectOf(hop)["num-unnum-hop"])["node-id"]) ?? []),
        disjointFrom: rivals.get(id) ?? [],
      },
    ];
  });
  return emptyDraft({ ...trafficOf(requests, findings), translateEnds: transceiverSites });
}

/** As in the workbook, the first request of a group names the others. */
function disjointRequests(document: GnpyDocument): Map<string | undefined, string[]> {
  const rivals = new Map<string | undefined, string[]>();
  for (const { entry } of document.list("synchronization")) {
    const [first, ...others] = listOf(objectOf(entry.svec)["request-id-number"]).map(jsonAsText);
    if (!first) continue;
    const known = rivals.get(first) ?? [];
    for (const other of others) known.push(other);
    rivals.set(first, known);
  }
  return rivals;
}
