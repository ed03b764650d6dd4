/** Net2Plan's `.n2p` in all its generations: the nodes, the fibre layer with its demands, and the risk groups. */
import { InputError } from "../../model/errors";
import type { Site } from "../../model/network";
import { RATE_PREFIXES } from "../../model/typed-values";
import { counted, type TrafficUnit } from "../../model/units";
import {
  type Draft,
  type DraftDemand,
  type DraftLink,
  type DraftRiskGroup,
  type DraftSite,
  emptyDraft,
} from "../draft";
import { type Findings, quoted } from "../findings";
import type { InputFile } from "../input/input-file";
import { children, parseXml, type XmlElement } from "../input/xml";
import { withoutPlaceholderPoints } from "../placeholder-points";
import { type Entry, entriesOf } from "./entry";
import { type Design, designOf } from "./generations";

const HOURS_PER_YEAR = 8760;

export function readNet2Plan(file: InputFile, findings: Findings): Draft {
  const root = parseXml(file);
  if (root.name !== "network")
    throw new InputError(
      `this is not a Net2Plan design, whose root element is <network>, not <${root.name}>`,
    );
  const design = designOf(root, file.name, findings);
  const entries = (elements: readonly XmlElement[]) => entriesOf(elements, file, findings);
  const nodes = entries(design.nodes);
  const virtual = new Set(nodes.filter(isVirtual).map((node) => node.id));
  if (virtual.size > 0)
    findings.warn(
      `Left out ${counted(virtual.size, "virtual node")} of ${file.name}, with any links and demands that end there.`,
    );
  const isReal = ({ a, b }: { a: string; b: string }) => !virtual.has(a) && !virtual.has(b);

  const sites = withoutPlaceholderPoints(nodes.filter((node) => !virtual.has(node.id)).map(siteOf));
  const listed = entries(design.links).flatMap(linkOf);
  const links = listed.filter(isReal);
  const backedUp = demandsWithBackups(design);
  const demands = entries(design.demands)
    .flatMap((demand) => demandOf(demand, backedUp.has(demand.id)))
    .filter(isReal);
  const elsewhere = new Set([
    ...design.otherLinkIds,
    ...listed.filter((link) => !isReal(link)).map((link) => link.id),
  ]);
  const riskGroups = entries(design.riskGroups).map((group) => riskGroupOf(group, elsewhere, virtual));
  if (design.routes.length > 0)
    findings.warn(
      `The routes in ${file.name} were left out: Spanwise chooses routes itself. A demand with a backup has link protection.`,
    );

  const { name, description } = root.attributes;
  const draft = emptyDraft({
    demands,
    trafficUnit: trafficUnitOf(design.trafficUnit, file.name, findings),
    settings: { ...(name && { name }), ...(description && { notes: description }) },
  });
  if (links.length > 0 || demands.length === 0)
    return { ...draft, sites, links, riskGroups, linkListing: "arcs" };
  return {
    ...draft,
    standInSites: sites,
    translateEnds: (known) => matchNodes(sites, known, file.name, findings),
  };
}

function isVirtual({ element }: Entry): boolean {
  return (
    children(element, "tag").some((tag) => tag.attributes.value?.endsWith("INDICATIONVIRTUAL")) ||
    /^ANYCAST(?:ORIGIN|DESTINATION)\b/.test(element.attributes.name ?? "")
  );
}

function siteOf(node: Entry): DraftSite {
  const [x, y] = [node.number("xCoord"), node.number("yCoord")];
  return {
    ...node.identity(),
    point: x === undefined || y === undefined ? undefined : [x, y],
    attributes: node.attributes({ population: node.number("population"), timezone: node.number("timezone") }),
  };
}

/** Capacity has no fixed unit: wavelengths, slots or Gb/s. So it stays an attribute. */
function linkOf(link: Entry): DraftLink[] {
  const [a, b] = [link.required("originNodeId"), link.required("destinationNodeId")];
  if (!a || !b) return [];
  const opposite = link.element.attributes.bidirectionalPairId ?? "-1";
  return [
    {
      ...link.identity(),
      a,
      b,
      lengthKm: link.number("lengthInKm", "linkLengthInKm"),
      pairKey: opposite === "-1" ? undefined : [link.id, opposite].sort().join(),
      attributes: link.attributes({ capacity: link.number("capacity", "linkCapacityInErlangs") }),
    },
  ];
}

function demandOf(demand: Entry, hasBackup: boolean): DraftDemand[] {
  const [a, b] = [demand.required("ingressNodeId"), demand.required("egressNodeId")];
  if (!a || !b || !demand.required("offeredTraffic", "offeredTrafficInErlangs")) return [];
  const latencyMs = demand.number("maximumAcceptableE2EWorstCaseLatencyInMs") ?? 0;
  return [
    {
      ...demand.identity(),
      a,
      b,
      traffic: demand.number("offeredTraffic", "offeredTrafficInErlangs"),
      oneWay: true,
      protection: hasBackup ? "link" : "none",
      maxLatencyMs: latencyMs > 0 && latencyMs < Number.MAX_VALUE ? latencyMs : undefined,
      attributes: demand.attributes(),
    },
  ];
}

function demandsWithBackups({ routes }: Design): Set<string | undefined> {
  const hasBackup = ({ attributes, children }: XmlElement) =>
    (attributes.backupRoutes ?? attributes.backupSegmentList)?.trim() ||
    children.some(({ name }) => name.startsWith("protectionSegment"));
  return new Set(routes.filter(hasBackup).map((route) => route.attributes.demandId));
}

function riskGroupOf(
  group: Entry,
  linksLeftOut: ReadonlySet<string | undefined>,
  nodesLeftOut: ReadonlySet<string>,
): DraftRiskGroup {
  const members = (kind: string) => [
    ...(group.element.attributes[`${kind}s`]?.match(/\S+/g) ?? []),
    ...group.element.children
      .filter(({ name }) => name === kind || name === `${kind}Entry`)
      .flatMap(({ attributes }) => attributes[`${kind}Id`] ?? attributes.id ?? []),
  ];
  const hoursToFail = group.number("meanTimeToFailInHours", "mttf");
  return {
    ...group.identity(),
    links: members("link").filter((id) => !linksLeftOut.has(id)),
    sites: members("node").filter((id) => !nodesLeftOut.has(id)),
    failuresPerYear: hoursToFail ? HOURS_PER_YEAR / hoursToFail : undefined,
    repairHours: group.number("meanTimeToRepairInHours", "mttr"),
    attributes: group.attributes(),
  };
}

function trafficUnitOf(
  name: string | undefined,
  fileName: string,
  findings: Findings,
): TrafficUnit | undefined {
  if (!name?.trim()) return undefined;
  const prefix = /^([kmgt]?)b(?:ps|(?:it)?s?\/s)$/i.exec(name.trim())?.[1].toLowerCase();
  if (prefix !== undefined) return RATE_PREFIXES[prefix];
  if (/^(?:channel|wavelength|lightpath)s?$/i.test(name.trim())) return "channels";
  findings.warn(`${fileName} gives its traffic in ${quoted(name)}, which is not a known unit.`);
  return undefined;
}

/** A traffic file's nodes are the sites of the same names or else, as in Net2Plan, those in the same order. */
function matchNodes(
  nodes: readonly DraftSite[],
  sites: readonly Site[],
  fileName: string,
  findings: Findings,
) {
  const labels = new Set(sites.flatMap(({ id, name }) => [id, name ?? id]));
  const distinct = new Set(nodes.map((node) => node.name)).size === nodes.length;
  const byName =
    nodes.length !== sites.length || (distinct && nodes.every(({ name }) => name && labels.has(name)));
  const idOfName = new Map(sites.map(({ id, name }) => [name, id]));
  const unique = idOfName.size === sites.length;
  if (!byName && nodes.some(({ name }, index) => name !== sites[index].name))
    findings.warn(
      `The nodes of ${fileName} have other names than the sites, so they were matched in their order.`,
    );
  const targets = new Map(
    nodes.map(({ id, name }, index) => [
      id,
      byName ? (unique && name && idOfName.get(name)) || name : sites[index].id,
    ]),
  );
  return (end: string) => targets.get(end) ?? `node ${end}`;
}
