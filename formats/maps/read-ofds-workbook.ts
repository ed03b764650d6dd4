/** The standard's spreadsheet form: headers are paths such as "spans/0/start", and "id" is the network's. */
import { looseKey } from "../../model/name-index";
import type { Findings } from "../findings";
import type { InputFile } from "../input/input-file";
import type { JsonObject } from "../input/json";
import { readWorkbook, type Sheet } from "../input/workbook";
import { requireWgs84 } from "./coordinates";
import type { MapDraft } from "./map-draft";
import { ofdsDraft, type OfdsItem } from "./ofds";

const idKey = (id: unknown) => looseKey(String(id));

export async function readOfdsWorkbook(file: InputFile, findings: Findings): Promise<MapDraft> {
  const sheets = await readWorkbook(file);
  const recordsIn = (name: string, prefix: string) => {
    const sheet = sheets.find((candidate) => candidate.name.trim().toLowerCase() === name);
    return sheet ? recordsOf(sheet, prefix, `${file.name}, sheet ${sheet.name}`, findings) : [];
  };
  const names = new Map<string, unknown>();
  for (const { fields, place } of recordsIn("networks", "")) {
    requireWgs84({ name: fields["crs/name"], uri: fields["crs/uri"] }, place);
    names.set(idKey(fields.id), fields.name);
  }

  const items = (["node", "span"] as const).flatMap((kind) =>
    recordsIn(`${kind}s`, `${kind}s/0/`).map(({ fields, networkId, place }): OfdsItem => {
      const key = kind === "node" ? "location" : "route";
      const {
        [`${key}/type`]: _type,
        [`${key}/coordinates`]: packed,
        [key]: text = packed,
        ...rest
      } = fields;
      const geometry = text === undefined ? undefined : geometryFrom(String(text), kind);
      const network = { id: networkId, name: names.get(idKey(networkId)) };
      return { kind, fields: { ...rest, [key]: geometry }, network, place };
    }),
  );
  return ofdsDraft(items, findings);
}

function recordsOf({ rows }: Sheet, prefix: string, within: string, findings: Findings) {
  const headerIndex = rows.findIndex((row) => row.some((cell) => String(cell).trim() === `${prefix}id`));
  if (headerIndex < 0) {
    if (prefix && rows.some((row) => row.length > 0))
      findings.problem(within, `no column is headed "${prefix}id", as the Open Fibre Data Standard requires`);
    return [];
  }
  const headers = rows[headerIndex].map((cell) => String(cell ?? "").trim());
  return rows.flatMap((row, index) => {
    // The standard's template explains its columns in rows that begin with "#".
    if (index <= headerIndex || String(row[0]).startsWith("#")) return [];
    const fields: JsonObject = Object.fromEntries(
      headers.flatMap((header, column) =>
        header.startsWith(prefix) && String(row[column] ?? "").trim() !== ""
          ? [[header.slice(prefix.length), row[column]]]
          : [],
      ),
    );
    if (Object.keys(fields).length === 0) return [];
    return [{ fields, networkId: row[headers.indexOf("id")], place: `${within}, row ${index + 1}` }];
  });
}

/** From "lon;lat", "lon,lat;lon,lat" or well-known text such as "LINESTRING (lon lat, lon lat)". */
function geometryFrom(text: string, kind: OfdsItem["kind"]): JsonObject {
  const parts = text.match(/\([^()]*\)/g)?.map((part) =>
    part
      .slice(1, -1)
      .split(",")
      .map((position) => position.trim().split(/\s+/)),
  );
  if (kind === "node")
    return { type: "Point", coordinates: parts?.[0][0] ?? text.split(text.includes(";") ? ";" : ",") };
  const packed = text.split(";").filter((position) => position.trim() !== "");
  return { type: "MultiLineString", coordinates: parts ?? [packed.map((position) => position.split(","))] };
}
