import { EXTENSIONS } from "../extensions";
import type { InputFile } from "../input/input-file";
import { isWorkbook, sheetNamesOf } from "../input/workbook";
import { xmlRootName } from "../input/xml-root";
import { isZip } from "../input/zip";
import type { Reader } from "../readers";

const GEO_JSON =
  /"type"\s*:\s*"(?:Feature|FeatureCollection|GeometryCollection)"|^\s*\{\s*"features"\s*:\s*\[/;
const BARE_GEOMETRY = /^\s*\{\s*"type"\s*:\s*"(?:Multi)?(?:Point|LineString)"/;

function isJson(file: InputFile): boolean {
  return !isWorkbook(file) && /^\s*(?:[{[]|\/[/*])/.test(file.head);
}

function isOfdsJson(file: InputFile): boolean {
  if (!isJson(file)) return false;
  if (/"networks"\s*:\s*\[/.test(file.head)) return /"(?:nodes|spans)"\s*:/.test(file.text);
  return [/"spans"\s*:\s*\[/, /"nodes"\s*:\s*\[/, /"start"\s*:/].every((key) => key.test(file.text));
}

function isOfdsWorkbook(file: InputFile): boolean {
  const names = sheetNamesOf(file).map((name) => name.trim().toLowerCase());
  return names.includes("networks") && names.includes("spans");
}

/** The standard's forms claim no extension, since theirs belong to more general formats. */
export const MAP_READERS: readonly Reader[] = [
  {
    format: "KML",
    extensions: EXTENSIONS.kml,
    recognises: (file) =>
      isZip(file.bytes) ? EXTENSIONS.kml.includes(file.extension) : xmlRootName(file.head) === "kml",
    load: async () => (await import("./read-kml")).readKml,
  },
  {
    format: "GeoJSON",
    extensions: EXTENSIONS.geoJson,
    recognises: (file) => isJson(file) && (GEO_JSON.test(file.head) || BARE_GEOMETRY.test(file.head)),
    load: async () => (await import("./read-geojson")).readGeoJson,
  },
  {
    format: "Open Fibre Data Standard JSON",
    extensions: [],
    recognises: isOfdsJson,
    load: async () => (await import("./read-ofds-json")).readOfdsJson,
  },
  {
    format: "Open Fibre Data Standard workbook",
    extensions: [],
    recognises: isOfdsWorkbook,
    load: async () => (await import("./read-ofds-workbook")).readOfdsWorkbook,
  },
];
