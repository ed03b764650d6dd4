/** GNPy's topology JSON: elements and one-way connections. A link is the walk from one ROADM to the next. */
import { ROADM } from "../../model/equipment";
import { groupBy } from "../../model/group-by";
import { counted } from "../../model/units";
import { type Draft, type DraftSite, emptyDraft } from "../draft";
import { type Findings, quoted, type WarningKind } from "../findings";
import type { InputFile } from "../input/input-file";
import { statedNumber } from "../input/stated-number";
import { withoutPlaceholderPoints } from "../placeholder-points";
import { type Element, elementOf } from "./elements";
import { given, type GnpyDocument, parseGnpyJson, textOf } from "./json";
import { arcsOf, type LinePart } from "./line";
import { siteIdOf, TRANSCEIVERS } from "./names";

interface Walk {
  from: Element;
  to: Element;
  place: string;
  parts: LinePart[];
}

const strayElements: WarningKind = (count, examples) =>
  `Left out ${counted(count, "element")} that no ROADM or transceiver leads to (${examples}).`;

export function readGnpyTopology(file: InputFile, findings: Findings): Draft {
  const document = parseGnpyJson(file);
  const elements = new Map<string, Element>();
  for (const element of document
    .list("elements")
    .flatMap(({ entry, place }) => elementOf(entry, place, findings))) {
    if (elements.has(element.uid))
      findings.problem(element.place, "this uid is used twice; give each element its own");
    else elements.set(element.uid, element);
  }
  const walks = walksOf([...elements.values()], successorsOf(document, elements, findings), findings);

  // A transceiver that reaches a ROADM without fibre is at that ROADM's site. Any other is a site itself.
  const isAddDrop = ({ from, to, parts }: Walk) =>
    from.kind !== to.kind && parts.every((part) => part.kind !== "fibre");
  const homes = new Map<Element, Element>();
  for (const { from, to } of walks.filter(isAddDrop)) {
    const [transceiver, roadm] = from.kind === "roadm" ? [to, from] : [from, to];
    if (!homes.has(transceiver)) homes.set(transceiver, roadm);
  }
  const hosts = [...elements.values()].filter((element) => element.kind !== "line" && !homes.has(element));
  const ids = siteIdsOf(hosts);
  const idOf = (element: Element) => ids.get(homes.get(element) ?? element) ?? element.uid;
  const lines = walks
    .filter((walk) => !isAddDrop(walk))
    .map(({ from, to, ...line }) => ({ ...line, a: idOf(from), b: idOf(to) }));

  const sites = new Map(hosts.map((host) => [host, siteOf(host, idOf(host), findings)]));
  for (const [roadm, housed] of groupBy([...homes], ([, home]) => home)) {
    const site = sites.get(roadm);
    const uids = housed.map(([{ uid }]) => uid).filter((uid) => siteIdOf(uid) !== site?.id);
    if (site && uids.length > 0) site.attributes = { [TRANSCEIVERS]: uids.join(" | ") };
  }
  const taken = new Set(ids.values());
  const name = textOf(document.fields.network_name);
  return emptyDraft({
    sites: withoutPlaceholderPoints(
      [...sites.values()].map((site) => (taken.has(site.name ?? "") ? { ...site, name: undefined } : site)),
    ),
    links: arcsOf(lines),
    linkListing: "arcs",
    settings: name ? { name } : {},
  });
}

function successorsOf(document: GnpyDocument, elements: ReadonlyMap<string, Element>, findings: Findings) {
  const successors = new Map<Element, Set<Element>>();
  for (const { entry, place } of document.list("connections")) {
    const [from, to] = ["from_node", "to_node"].map((end) => {
      const uid = textOf(entry[end]);
      const element = elements.get(uid ?? "");
      if (!element)
        findings.problem(
          place,
          uid ? `"${end}" is ${quoted(uid)}, which is no element's uid` : `"${end}" is missing`,
        );
      return element;
    });
    if (from && to) successors.set(from, (successors.get(from) ?? new Set<Element>()).add(to));
  }
  return successors;
}

function walksOf(
  elements: readonly Element[],
  successors: ReadonlyMap<Element, Set<Element>>,
  findings: Findings,
): Walk[] {
  const visited = new Set<Element>();
  const walk = (from: Element, first: Element): Walk[] => {
    const parts: LinePart[] = [];
    let at = first;
    while (at.part) {
      const next = successors.get(at) ?? new Set<Element>();
      if (visited.has(at) || next.size !== 1) {
        const cause = visited.has(at)
          ? "several connections lead to it"
          : `${counted(next.size, "connection")} leave it`;
        findings.problem(
          at.place,
          `${cause}; a fibre, amplifier or splice needs one connection in and one out`,
        );
        return [];
      }
      visited.add(at);
      parts.push(at.part);
      [at] = next;
    }
    return [{ from, to: at, parts, place: first.place }];
  };
  const walks = elements
    .filter((element) => element.kind !== "line")
    .flatMap((from) => [...(successors.get(from) ?? [])].flatMap((first) => walk(from, first)));
  for (const element of elements)
    if (element.part && !visited.has(element)) findings.warn(strayElements, element.uid);
  return walks;
}

/** A uid loses its "roadm " or "trx ", unless two would then be the same. */
function siteIdsOf(hosts: readonly Element[]): Map<Element, string> {
  const isClear = new Set(hosts.map(({ uid }) => siteIdOf(uid))).size === hosts.length;
  return new Map(hosts.map((host) => [host, isClear ? siteIdOf(host.uid) : host.uid]));
}

function siteOf({ place, location, kind }: Element, id: string, findings: Findings): DraftSite {
  const [lon, lat] = ["longitude", "latitude"].map((name) =>
    statedNumber(given(location[name]), name, place, findings),
  );
  return {
    place,
    id,
    name: textOf(location.city),
    region: textOf(location.region),
    point: lon === undefined || lat === undefined ? undefined : [lon, lat],
    attributes: kind === "roadm" ? undefined : { [ROADM]: "none" },
  };
}
