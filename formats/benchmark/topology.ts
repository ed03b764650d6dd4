import { type Draft, emptyDraft } from "../draft";
import type { Findings } from "../findings";
import type { InputFile } from "../input/input-file";
import { numberedSites } from "../numbered-sites";
import { readCountedList } from "./counted-list";

/** A `.net` file: node and arc counts, then one directed arc per line. */
export function readArcList(file: InputFile, findings: Findings): Draft {
  return { ...readTopology(file, findings, "arc"), linkListing: "arcs" };
}

/** Node and edge counts, then one undirected edge per line. */
export function readEdgeList(file: InputFile, findings: Findings): Draft {
  return { ...readTopology(file, findings, "edge"), linkListing: "arcs-if-all-paired" };
}

function readTopology(file: InputFile, findings: Findings, noun: string): Draft {
  const {
    counts: [nodes],
    rows,
  } = readCountedList(file, findings, ["node", noun], true);
  if (rows.some(({ weight }) => weight !== undefined))
    findings.warn(`${file.name} states no unit for its third column, which was read as length in km.`);

  const draft = emptyDraft({ sites: numberedSites(nodes, 0, file.name) });
  for (const { place, a, b, weight } of rows) {
    const unknown = [a, b].find((node) => Number(node) >= nodes);
    if (unknown === undefined) draft.links.push({ place, a, b, lengthKm: weight });
    else findings.problem(place, `there is no node ${unknown}; the nodes count from 0 to ${nodes - 1}`);
  }
  return draft;
}
