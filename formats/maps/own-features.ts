/** Sites and links as the features that Spanwise writes, and back. */
import { InputError } from "../../model/errors";
import { type LonLat, lonLatOf } from "../../model/geo";
import { jsonIn } from "../../model/json-values";
import {
  indexById,
  type Link,
  type Network,
  type Settings,
  settingsSchema,
  type Site,
} from "../../model/network";
import { parseFlag, parseNumber } from "../../model/typed-values";
import { counted } from "../../model/units";
import { ATTRIBUTE_PREFIX, attributeNameOf } from "../attribute-prefix";
import type { Draft, DraftLink, DraftSite } from "../draft";
import type { Findings } from "../findings";
import {
  type FieldKinds,
  LINK_FIELDS,
  MARK,
  MARKS,
  type Properties,
  SITE_FIELDS,
  type Value,
} from "./properties";
import { stitched } from "./route";
import type { Shapes } from "./shapes";

/** A key "sites" would have the file recognised as network JSON. */
const RESERVED_KEYS = [MARK, "sites"];

export interface OwnFeature {
  fields: Properties;
  /** Under keys that no field has. */
  attributes: Properties;
  /** One for a site, more for a link, none for an item with no place on the map. */
  positions: LonLat[];
}

export function ownFeatures(
  network: Network,
  format: string,
  warn: (message: string) => void,
): { sites: OwnFeature[]; links: OwnFeature[] } {
  if (!network.sites.some((site) => lonLatOf(site) && !site.positionEstimated))
    throw new InputError(
      `${format} needs real coordinates, and no site has any. ` +
        "Give the sites a longitude and latitude, or export GraphML or network JSON instead.",
    );
  const leftOut = [
    ...(network.demands.length > 0 ? [counted(network.demands.length, "demand")] : []),
    ...(network.riskGroups.length > 0 ? [counted(network.riskGroups.length, "risk group")] : []),
  ];
  if (leftOut.length > 0) warn(`${format} holds sites and links only; left out ${leftOut.join(" and ")}.`);
  const unsure = network.sites.filter((site) => !lonLatOf(site) || site.positionEstimated).length;
  if (unsure > 0)
    warn(`No real position is known for ${counted(unsure, "site")}; a map shows an estimate or nothing.`);

  const byId = indexById(network.sites);
  const placeOf = (id: string) => {
    const position = lonLatOf(byId.get(id) ?? { id });
    return position ? [position] : [];
  };
  return {
    sites: network.sites.map((site) => feature(MARKS.site, site, SITE_FIELDS, placeOf(site.id))),
    links: network.links.map((link) => {
      if (link.route && link.route.length > 1) return feature(MARKS.link, link, LINK_FIELDS, link.route);
      const ends = [...placeOf(link.a), ...placeOf(link.b)];
      return feature(MARKS.linkWithoutRoute, link, LINK_FIELDS, ends.length === 2 ? ends : []);
    }),
  };
}

function feature(mark: string, item: Site | Link, kinds: FieldKinds, positions: LonLat[]): OwnFeature {
  const fields: Properties = new Map();
  for (const [key, kind] of Object.entries(kinds)) {
    const value = (item as Record<string, unknown>)[key];
    if (value !== undefined) fields.set(key, kind === "json" ? JSON.stringify(value) : (value as Value));
  }
  fields.set(MARK, mark);
  const isTaken = (key: string) =>
    Object.hasOwn(kinds, key) || RESERVED_KEYS.includes(key) || key.startsWith(ATTRIBUTE_PREFIX);
  const attributes = Object.entries(item.attributes ?? {}).map(
    ([key, value]) => [isTaken(key) ? ATTRIBUTE_PREFIX + key : key, value] as const,
  );
  return { fields, attributes: new Map(attributes), positions };
}

/** The fields of the feature, if Spanwise wrote it. */
export function ownFieldKinds(properties: Properties): FieldKinds | undefined {
  const mark = String(properties.get(MARK)).trim();
  if (mark === MARKS.site) return SITE_FIELDS;
  return mark === MARKS.link || mark === MARKS.linkWithoutRoute ? LINK_FIELDS : undefined;
}

/** A value of the wrong type is passed on as it is, for the assembler to report. */
export function addOwnFeature(
  draft: Draft,
  { properties, shapes, place }: { properties: Properties; shapes: Shapes; place: string },
  kinds: FieldKinds,
  findings: Findings,
): void {
  const item: Record<string, unknown> = { place };
  const attributes: [string, Value][] = [];
  for (const [key, value] of properties) {
    if (Object.hasOwn(kinds, key)) item[key] = fieldValue(value, kinds[key]);
    else if (key !== MARK) attributes.push([attributeNameOf(key), value]);
  }
  if (attributes.length > 0) item.attributes = Object.fromEntries(attributes);

  if (kinds === SITE_FIELDS) {
    if (shapes.points.length > 0) [item.lon, item.lat] = shapes.points[0];
    draft.sites.push(item as DraftSite);
  } else if (item.a === undefined || item.b === undefined) {
    findings.problem(place, `the link lacks "a" or "b"; give both, or remove "${MARK}" to have it snapped`);
  } else {
    const route = stitched(shapes.lines);
    // A straight link that has gained a bend was given its route in a map editor.
    if (route.length > (String(properties.get(MARK)).trim() === MARKS.link ? 1 : 2)) item.route = route;
    draft.links.push(item as DraftLink);
  }
}

function fieldValue(value: Value, kind: FieldKinds[string]): unknown {
  const text = String(value);
  if (kind === "text") return text;
  if (text.trim() === "") return undefined;
  if (kind === "flag") return parseFlag(text) ?? value;
  if (kind === "json") return parsedOrAsIs(text);
  return typeof value === "number" ? value : (parseNumber(text, ".") ?? value);
}

export function parsedOrAsIs(text: string): unknown {
  return jsonIn(text) ?? text;
}

/** The project settings that an exported file carries under `MARK`. */
export function ownSettings(value: unknown, place: string, findings: Findings): Settings | undefined {
  if (value === undefined) return undefined;
  const { data } = settingsSchema.safeParse(value);
  if (!data) findings.warn(`The project settings in ${place} are damaged, so the defaults are used.`);
  return data;
}
