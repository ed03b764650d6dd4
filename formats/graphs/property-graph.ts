/** What GraphML, GML and node-link JSON have in common: nodes and edges with freely named properties. */
import { type Settings, settingsSchema } from "../../model/network";
import { type Draft, type DraftLink, type DraftSite, emptyDraft } from "../draft";
import type { Findings } from "../findings";
import { LINK_FIELDS, type PropertyMap, SITE_FIELDS, splitProperties } from "./properties";
import { withTrustedLengths } from "./stated-lengths";

export interface GraphNode {
  place: string;
  id: string;
  properties: PropertyMap;
  /** Where an editor drew it, with y downwards. */
  drawnAt?: [number, number];
}

export interface GraphEdge {
  place: string;
  id?: string;
  source: string;
  target: string;
  directed: boolean;
  properties: PropertyMap;
}

export interface PropertyGraph {
  properties: PropertyMap;
  nodes: GraphNode[];
  edges: GraphEdge[];
}

/** A graph with this property set to true uses the model's fields as they are, so nothing is second-guessed. */
export const OWN_FIELDS_MARK = "spanwise";

export function draftOfGraph(graph: PropertyGraph, fileName: string, findings: Findings): Draft {
  const isOwn = graph.properties.get(OWN_FIELDS_MARK) === true;
  const stated = graph.nodes.map((node) => siteOf(node, isOwn, findings));
  const sites = isOwn ? stated : withPoints(stated);
  const drawn = sites.every((site) => site.lon === undefined && site.x === undefined && !site.point);
  const lengthNames = new Set<string>();
  const listed = withoutEdgeKeys(graph.edges.map((edge) => linkOf(edge, lengthNames, findings)));
  const links = withTrustedLengths(listed, sites, lengthNames, fileName, findings);
  return emptyDraft({
    sites: drawn ? sites.map((site, index) => ({ ...site, point: graph.nodes[index].drawnAt })) : sites,
    ...withDirections(links, graph.edges, fileName, findings),
    pointsAreDrawing: drawn,
    pixelsRunDownwards: drawn,
    linksImplySites: true,
    exact: isOwn,
    settings: settingsOf(graph.properties, isOwn),
  });
}

function siteOf({ id, place, properties }: GraphNode, isOwn: boolean, findings: Findings): DraftSite {
  const { fields, attributes } = splitProperties(properties, SITE_FIELDS, place, findings);
  const site: DraftSite = { ...fields, id, place, attributes };
  if (isOwn) return site;
  // The Topology Zoo's conventions.
  if (site.name === "None") delete site.name;
  if (properties.get("hyperedge") === 1) site.role ??= "junction";
  if (properties.get("Internal") === 0) site.role ??= "external";
  return site;
}

/** A bare x and y may be degrees. */
function withPoints(sites: DraftSite[]): DraftSite[] {
  if (sites.some((site) => site.lon !== undefined)) return sites;
  return sites.map((site) => {
    const { x, y, ...rest } = site;
    return x === undefined || y === undefined ? site : { ...rest, point: [x, y] };
  });
}

function linkOf(
  { id, place, source, target, properties }: GraphEdge,
  lengthNames: Set<string>,
  findings: Findings,
): DraftLink {
  const { fields, attributes, names } = splitProperties(properties, LINK_FIELDS, place, findings);
  if (names.lengthKm) lengthNames.add(names.lengthKm);
  return { ...fields, id, place, a: source, b: target, attributes };
}

/** NetworkX writes 0, 1, … as the ids of the edges between each pair of nodes, which identify nothing. */
function withoutEdgeKeys(links: DraftLink[]): DraftLink[] {
  if (links.filter(({ id }) => id === "0").length < 2) return links;
  return links.map((link) => ({ ...link, id: undefined }));
}

/** Editors draw arrows by default, so a directed graph with no edge opposite another is not meant as one. */
function withDirections(
  links: DraftLink[],
  edges: readonly GraphEdge[],
  fileName: string,
  findings: Findings,
): Pick<Draft, "links" | "linkListing"> {
  if (!edges.some((edge) => edge.directed)) return { links };
  if (!edges.every((edge) => edge.directed))
    return { links: links.map((link, index) => (edges[index].directed ? { ...link, oneWay: true } : link)) };
  const listed = new Set(links.map(({ a, b }) => `${a}\0${b}`));
  if (links.some(({ a, b }) => a !== b && listed.has(`${b}\0${a}`))) return { links, linkListing: "arcs" };
  findings.warn(
    `${fileName} is a directed graph in which no edge has an opposite, so each edge was read as a fibre pair.`,
  );
  return { links };
}

function settingsOf(properties: PropertyMap, isOwn: boolean): Partial<Settings> {
  if (isOwn) {
    const valid = Object.entries(settingsSchema.shape).filter(
      ([key, schema]) => properties.has(key) && schema.safeParse(properties.get(key)).success,
    );
    return Object.fromEntries(valid.map(([key]) => [key, properties.get(key)]));
  }
  const entries = [...properties].filter(([, value]) => value !== "");
  const name = entries.find(([key]) => /^(?:name|label)$/i.test(key));
  const notes = entries.filter((entry) => entry !== name).map(([key, value]) => `${key}: ${value}`);
  return { ...(name && { name: String(name[1]) }), notes: notes.join("\n") };
}
