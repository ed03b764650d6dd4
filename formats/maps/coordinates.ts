/** Positions must be WGS 84 longitude and latitude; nothing is reprojected. */
import { InputError } from "../../model/errors";
import { inDegrees, type LonLat } from "../../model/geo";
import { jsonAsText } from "../../model/json-values";
import { quoted } from "../findings";
import { isJsonObject } from "../input/json";
import { plainNumber } from "../input/lines";

const REMEDY = "export the map again in WGS 84 (EPSG:4326)";
const WGS_84 = /CRS:?84|EPSG\D{1,40}(?:[\d.]{1,20}[:/])?(?:4326|4979)$|^WGS ?84$|^4326$/i;
const LARGEST_PLAUSIBLE_DEGREES = 1000;

/** A fault in one feature's geometry. The rest of the file can still be read. */
export class GeometryError extends Error {}

export function requireWgs84(crs: unknown, place: string): void {
  if (crs === undefined || crs === null) return;
  const fields = isJsonObject(crs) ? (isJsonObject(crs.properties) ? crs.properties : crs) : { name: crs };
  const stated = [fields.name, fields.code, fields.uri, fields.href].filter(Boolean).map(jsonAsText);
  if (stated.length === 0 || stated.some((name) => WGS_84.test(name.trim()))) return;
  throw new InputError([{ place, message: `the coordinate system is ${quoted(stated[0])}; ${REMEDY}` }]);
}

/** A third value is the altitude, and is dropped. */
export function positionFrom(value: unknown, place: string): LonLat {
  const [lon, lat] = Array.isArray(value) && value.length <= 4 ? value.map(numberFrom) : [];
  if (!Number.isFinite(lon) || !Number.isFinite(lat))
    throw new GeometryError(
      `${quoted(JSON.stringify(value ?? null).replaceAll('"', ""))} is not a longitude and a latitude`,
    );
  if (inDegrees([lon, lat])) return [lon, lat];
  // Every feature would repeat this one, so it ends the file.
  if (Math.max(Math.abs(lon), Math.abs(lat)) > LARGEST_PLAUSIBLE_DEGREES)
    throw new InputError([
      { place, message: `${lon}, ${lat} are projected coordinates, not longitude and latitude; ${REMEDY}` },
    ]);
  throw new GeometryError(
    `${lon}, ${lat} is not on Earth: longitude (-180 to 180) comes first, then latitude (-90 to 90)`,
  );
}

function numberFrom(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" ? (plainNumber(value.trim()) ?? NaN) : NaN;
}
