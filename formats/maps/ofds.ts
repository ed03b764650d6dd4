/** Nodes and spans of the Open Fibre Data Standard, whichever of its forms they come in. */
import { polylineKm } from "../../model/geo";
import { jsonAsText } from "../../model/json-values";
import { parseFlag } from "../../model/typed-values";
import { counted } from "../../model/units";
import type { DraftSite } from "../draft";
import type { Findings, WarningKind } from "../findings";
import { isJsonObject, type JsonObject } from "../input/json";
import { emptyMapDraft, type LineEnd, type MapDraft, type MapLine } from "./map-draft";
import { attributesFrom, defined, flattened, takeText } from "./properties";
import { stitched } from "./route";
import { geoJsonShapes } from "./shapes";
import { takeStatedKm } from "./stated-length";

/** A node or span in the standard's JSON form. Nested fields may already be flat: "address/region". */
export interface OfdsItem {
  kind: "node" | "span";
  fields: JsonObject;
  network: { id?: unknown; name?: unknown };
  place: string;
}

const NOT_IN_SERVICE = /^(?:proposed|planned|under ?construction|decommissioned)$/i;

const madeCandidate: WarningKind = (count, examples) =>
  `${counted(count, "span")} not in service became candidate links, which studies ignore until built (${examples}).`;

export function ofdsDraft(items: readonly OfdsItem[], findings: Findings): MapDraft {
  const keyOf = ({ network }: OfdsItem) => jsonAsText(network.id ?? network.name);
  const networkCount = new Set(items.map(keyOf).filter(Boolean)).size;
  if (networkCount > 1)
    findings.warn(
      `Read ${counted(networkCount, "network")} as one; each id begins with that of its network.`,
    );

  const draft = emptyMapDraft();
  const name = items[0]?.network.name;
  if (networkCount <= 1 && typeof name === "string" && name.trim()) draft.settings = { name: name.trim() };
  for (const item of items) {
    // An id is unique only within its network.
    const scoped: Scope = (id) => (id !== undefined && networkCount > 1 ? `${keyOf(item)}/${id}` : id);
    const fields = networkCount > 1 ? { ...item.fields, network: item.network.name } : item.fields;
    if (item.kind === "node") draft.sites.push(siteFrom(fields, item.place, scoped, findings));
    else draft.lines.push(lineFrom(fields, item.place, scoped, findings));
  }
  return draft;
}

type Scope = (id: string | undefined) => string | undefined;

function siteFrom(
  { location, ...fields }: JsonObject,
  place: string,
  scoped: Scope,
  findings: Findings,
): DraftSite {
  const properties = flattened(fields);
  const [lon, lat] = geoJsonShapes(location, place, findings)?.points[0] ?? [];
  return defined({
    id: scoped(takeText(properties, "id")),
    name: takeText(properties, "name"),
    role: takeText(properties, "type"),
    region: takeText(properties, "address/region"),
    attributes: attributesFrom(properties),
    lon,
    lat,
    place,
  });
}

function lineFrom(
  { route: geometry, start, end, ...fields }: JsonObject,
  place: string,
  scoped: Scope,
  findings: Findings,
): MapLine {
  const properties = flattened(fields);
  const shapes = geoJsonShapes(geometry, place, findings);
  const route = stitched(shapes?.lines ?? []);
  const [a, b] = [start, end].map((node): LineEnd | undefined => {
    const site = isJsonObject(node) ? siteFrom(node, place, scoped, findings) : undefined;
    const reference = site ? (site.id ?? site.name) : scoped(jsonAsText(node).trim() || undefined);
    return reference === undefined ? undefined : { reference, site };
  });
  if (shapes && route.length === 0 && !(a && b))
    findings.problem(place, 'the span needs a "start" and an "end", or a "route"');

  const candidate = NOT_IN_SERVICE.test(String(properties.get("status")).trim());
  if (candidate) findings.warn(madeCandidate, place);
  const isDirected = parseFlag(takeText(properties, "directed") ?? "");
  return defined<MapLine>({
    id: scoped(takeText(properties, "id")),
    name: takeText(properties, "name"),
    lengthKm: takeStatedKm(
      properties,
      { key: "fibreLength", unit: "km" },
      polylineKm(route),
      place,
      findings,
    ),
    oneWay: (a && b && isDirected) || undefined,
    candidate: candidate || undefined,
    medium: properties.get("transmissionMedium") === "microwave" ? "microwave" : undefined,
    attributes: attributesFrom(properties),
    ends: a && b && [a, b],
    route,
    place,
  });
}
