/** Features of GeoJSON and KML alike: points become sites, and lines wait for `connectLines`. */
import { polylineKm } from "../../model/geo";
import type { LengthUnit } from "../../model/typed-values";
import { counted } from "../../model/units";
import type { Findings, WarningKind } from "../findings";
import type { MapDraft, MapLine } from "./map-draft";
import { addOwnFeature, ownFieldKinds } from "./own-features";
import { attributesFrom, defined, keyFinder, type Properties, takeText } from "./properties";
import { stitched } from "./route";
import type { Shapes } from "./shapes";
import { takeStatedKm } from "./stated-length";

export interface Feature {
  place: string;
  properties: Properties;
  shapes: Shapes;
  /** An id that stands beside the properties. It is often a mere row number, so any other id comes first. */
  id?: string;
}

const END_WORDS = ["from to", "source target", "source destination", "src dst", "start end", "a b", "a z"];
const END_FORMS = ["#id", "#", "#node", "#site", "node#", "site#", "#end", "#name"];
const END_KEYS = END_FORMS.flatMap((form) =>
  END_WORDS.map((pair) => pair.split(" ").map((word) => form.replace("#", word))),
);
const LENGTH_KEYS = (
  [
    ["km", "km"],
    ["m", "m"],
    ["mi", "mi"],
    ["miles", "mi"],
    ["", "km"],
  ] as const
).flatMap(([suffix, unit]): [string, LengthUnit][] =>
  ["length", "fibrelength", "fiberlength", "distance"].map((word) => [word + suffix, unit]),
);

const shapeless: WarningKind = (count, examples) =>
  `Left out ${counted(count, "feature")} with no point or line (${examples}).`;

export function addFeature(draft: MapDraft, feature: Feature, findings: Findings): void {
  const ownKinds = ownFieldKinds(feature.properties);
  if (ownKinds) return addOwnFeature(draft, feature, ownKinds, findings);
  const { points, lines, areas } = feature.shapes;
  if (points.length > 0) addSites(draft, feature);
  if (lines.length > 0 || (points.length + areas === 0 && endKeysOf(feature.properties)))
    addLines(draft, feature, findings);
  else if (points.length + areas === 0) findings.warn(shapeless, feature.place);
}

function addSites(draft: MapDraft, { place, shapes, ...feature }: Feature): void {
  const properties = new Map(feature.properties);
  const find = keyFinder(properties);
  const take = (...keys: string[]) => takeText(properties, find(...keys));
  const site = {
    id: take("id", "siteid", "nodeid", "sitecode", "code") ?? feature.id,
    name: take("name", "sitename", "nodename", "label", "title", "site", "node"),
    region: take("region"),
    role: take("role"),
    attributes: attributesFrom(properties),
  };
  for (const [lon, lat] of shapes.points) draft.sites.push(defined({ ...site, lon, lat, place }));
}

function endKeysOf(properties: Properties): (string | undefined)[] | undefined {
  const find = keyFinder(properties);
  return END_KEYS.find(([a, b]) => find(a) !== undefined && find(b) !== undefined)?.map((key) => find(key));
}

function addLines(draft: MapDraft, { place, shapes, ...feature }: Feature, findings: Findings): void {
  const properties = new Map(feature.properties);
  const find = keyFinder(properties);
  const take = (...keys: string[]) => takeText(properties, find(...keys));
  const [a, b] = endKeysOf(properties)?.map((key) => takeText(properties, key)) ?? [];
  const ends: MapLine["ends"] = a && b ? [{ reference: a }, { reference: b }] : undefined;
  const routes = ends ? [stitched(shapes.lines)] : shapes.lines;
  const routeKm = routes.reduce((sum, route) => sum + polylineKm(route), 0);

  const [length] = LENGTH_KEYS.flatMap(([plain, unit]) => {
    const key = find(plain);
    return key === undefined ? [] : [{ key, unit }];
  });
  const statedKm = length && takeStatedKm(properties, length, routeKm, place, findings);
  const channelsKey = find("channels", "wavelengths");
  const isCount = channelsKey !== undefined && /^\s*\d+\s*$/.test(String(properties.get(channelsKey)));
  const line = {
    id: take("id", "linkid", "spanid") ?? feature.id,
    name: take("name", "linkname", "label", "title"),
    channels: isCount ? Number(takeText(properties, channelsKey)) : undefined,
    attributes: attributesFrom(properties),
  };
  for (const route of routes) {
    const share = routeKm > 0 ? polylineKm(route) / routeKm : 1 / routes.length;
    draft.lines.push(defined({ ...line, lengthKm: statedKm && statedKm * share, ends, route, place }));
  }
}
