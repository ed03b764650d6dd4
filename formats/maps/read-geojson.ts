import { InputError } from "../../model/errors";
import { jsonAsText } from "../../model/json-values";
import type { Findings } from "../findings";
import type { InputFile } from "../input/input-file";
import { isJsonObject, type JsonObject, linesOfListItems, parseJson } from "../input/json";
import { requireWgs84 } from "./coordinates";
import { addFeature } from "./features";
import { emptyMapDraft, type MapDraft } from "./map-draft";
import { ofdsDraft, type OfdsItem } from "./ofds";
import { ownSettings } from "./own-features";
import { flattened, MARK } from "./properties";
import { geoJsonShapes } from "./shapes";

interface Entry {
  id: unknown;
  geometry: unknown;
  properties: JsonObject;
  place: string;
}

/** Plain GeoJSON, or either file of the Open Fibre Data Standard's GeoJSON form. */
export function readGeoJson(file: InputFile, findings: Findings): MapDraft {
  const root = parseJson(file);
  const startLines = linesOfListItems(file).get("features") ?? [];
  const features = featuresOf(root);
  const header = isJsonObject(root) ? root : {};
  requireWgs84(header.crs, file.name);

  const entries = features.flatMap((feature, index): Entry[] => {
    const line = startLines[index] > 1 ? ` (line ${startLines[index]})` : "";
    const place = `${file.name}, feature ${index + 1}${line}`;
    if (!isJsonObject(feature)) {
      findings.problem(place, "a feature must be an object");
      return [];
    }
    const geometry = "coordinates" in feature || "geometries" in feature ? feature : feature.geometry;
    requireWgs84(feature.crs ?? (isJsonObject(geometry) ? geometry.crs : undefined), place);
    const properties = isJsonObject(feature.properties) ? feature.properties : {};
    return [{ id: feature.id, geometry, properties, place }];
  });
  if (entries.length > 0 && entries.every(isOfds)) return ofdsDraft(entries.map(ofdsItem), findings);

  const draft = emptyMapDraft();
  draft.settings = ownSettings(header[MARK], file.name, findings);
  for (const { id, geometry, properties, place } of entries) {
    const shapes = geoJsonShapes(geometry, place, findings);
    const statedId = jsonAsText(id).trim() || undefined;
    if (shapes)
      addFeature(draft, { id: statedId, properties: flattened(properties), shapes, place }, findings);
  }
  return draft;
}

function featuresOf(root: unknown): unknown[] {
  if (Array.isArray(root)) return root;
  if (isJsonObject(root) && Array.isArray(root.features)) {
    if ("spatialReference" in root || "geometryType" in root)
      throw new InputError("this is Esri JSON; export the layer as GeoJSON instead");
    return root.features;
  }
  if (isJsonObject(root) && ["geometry", "geometries", "coordinates"].some((key) => key in root))
    return [root];
  throw new InputError('this is not GeoJSON: it has no list of "features" and no geometry');
}

function isOfds({ properties: { network, start, featureType } }: Entry): boolean {
  return isJsonObject(network) || isJsonObject(start) || featureType === "node" || featureType === "span";
}

function ofdsItem({ geometry, properties, place }: Entry): OfdsItem {
  const { network, featureType, ...fields } = properties;
  const isLine = isJsonObject(geometry) && /line/i.test(jsonAsText(geometry.type));
  const isSpan = isLine || featureType === "span" || "start" in fields;
  return {
    kind: isSpan ? "span" : "node",
    fields: { ...fields, [isSpan ? "route" : "location"]: geometry },
    network: isJsonObject(network) ? network : {},
    place,
  };
}
