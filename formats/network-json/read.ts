import { z } from "zod";
import { InputError } from "../../model/errors";
import { ITEM_NOUNS } from "../../model/integrity";
import { jsonAsText } from "../../model/json-values";
import {
  type Collection,
  COLLECTIONS,
  demandSchema,
  linkSchema,
  LISTS,
  type SheetRow,
  sheetRowSchema,
  riskGroupSchema,
  type Settings,
  settingsSchema,
  siteSchema,
} from "../../model/network";
import type { Draft } from "../draft";
import type { Findings, WarningKind } from "../findings";
import type { InputFile } from "../input/input-file";
import { isJsonObject, type JsonObject, linesOfListItems, parseJson } from "../input/json";
import { describeIssue } from "../schema-issues";
import { normalisedFields } from "./fields";
import { FORMAT, VERSION } from "./header";

const documentSchema = settingsSchema.extend({
  format: z.unknown(),
  version: z.unknown(),
  ...Object.fromEntries(LISTS.map((collection) => [collection, z.unknown()])),
});
const POSITIONS = [
  ["lon", "lat"],
  ["x", "y"],
];
const statedDemandSchema = demandSchema.partial({ gbps: true });

const keptAsAttributes: WarningKind = (_count, fields) =>
  `Fields that Spanwise does not know were kept as attributes: ${fields}.`;
const keptAsNotes: WarningKind = (_count, fields) =>
  `Top-level fields that Spanwise does not know were kept in the notes: ${fields}.`;

export function readNetworkJson(file: InputFile, findings: Findings): Draft {
  const parsed = parseJson(file);
  if (!isJsonObject(parsed))
    throw new InputError('expected a JSON object with "sites", "links" and "demands"');
  const lines = linesOfListItems(file);
  const { known: document, unknown } = normalisedFields(parsed, documentSchema.shape);
  checkHeader(document, unknown);
  const unknownFields = new Set<string>();

  function items<Schema extends z.ZodObject>(collection: Collection, schema: Schema) {
    const list = document[collection] ?? [];
    if (!Array.isArray(list)) throw new InputError(`"${collection}" must be a list`);
    const noun = ITEM_NOUNS[collection];
    return list.flatMap((entry: unknown, index) => {
      const line = lines.get(collection)?.[index];
      const { known, unknown } = normalisedFields(isJsonObject(entry) ? entry : {}, schema.shape);
      const label = typeof known.id === "string" && known.id ? known.id : `number ${index + 1}`;
      const place = `${line ? file.placeOfLine(line) : file.name}, ${noun} ${label}`;
      if (!isJsonObject(entry)) {
        findings.problem(place, 'expected an object such as { "id": … }');
        return [];
      }
      for (const key of Object.keys(unknown)) unknownFields.add(`"${key}" of ${noun}s`);
      if (Object.keys(unknown).length > 0) known.attributes = { ...unknown, ...(known.attributes as object) };
      const item = validPart(known, schema, place, findings);
      return item ? [{ ...item, place }] : [];
    });
  }

  const draft: Draft = {
    settings: statedSettings(document, unknown, file, findings),
    sites: items("sites", siteSchema),
    links: items("links", linkSchema),
    demands: items("demands", statedDemandSchema).map(({ gbps, ...demand }) => ({
      ...demand,
      traffic: gbps,
    })),
    riskGroups: items("riskGroups", riskGroupSchema),
    sheetRows: sheetRowsOf(document.sheetRows ?? [], file, findings),
    trafficUnit: "gbps",
    exact: true,
  };
  for (const field of unknownFields) findings.warn(keptAsAttributes, field);
  return draft;
}

function sheetRowsOf(list: unknown, file: InputFile, findings: Findings): SheetRow[] {
  if (!Array.isArray(list)) throw new InputError('"sheetRows" must be a list');
  const ids = new Set<string>();
  return list.flatMap((entry: unknown, index) => {
    const place = `${file.name}, sheet row number ${index + 1}`;
    const row = validPart(isJsonObject(entry) ? entry : {}, sheetRowSchema, place, findings);
    if (!row) return [];
    if (ids.has(row.id)) findings.problem(place, "this id is used twice; give each its own");
    ids.add(row.id);
    return [row];
  });
}

function checkHeader(document: JsonObject, unknown: JsonObject): void {
  const { format, version = VERSION } = document;
  const isOurs =
    format === undefined
      ? !("nodes" in unknown) && COLLECTIONS.some((name) => name in document)
      : format === FORMAT;
  if (!isOurs)
    throw new InputError(
      `this JSON is not a Spanwise network, which has "format": "${FORMAT}" and a list of "sites"`,
    );
  const number = Number(jsonAsText(version));
  if (number > VERSION)
    throw new InputError(
      `the file is version ${number} of the network JSON, and this Spanwise reads version ${VERSION}; update Spanwise`,
    );
  if (number !== VERSION)
    throw new InputError(`"version" is ${JSON.stringify(version)}; it must be ${VERSION}`);
}

function statedSettings(
  document: JsonObject,
  unknown: JsonObject,
  file: InputFile,
  findings: Findings,
): Partial<Settings> {
  const valid = validPart(document, settingsSchema, file.name, findings) ?? {};
  const settings: Partial<Settings> = Object.fromEntries(
    Object.entries(valid).filter(([key]) => key in document),
  );
  for (const [key, value] of Object.entries(unknown)) {
    findings.warn(keptAsNotes, `"${key}"`);
    settings.notes = `${settings.notes ? `${settings.notes}\n` : ""}${key}: ${String(value)}`;
  }
  return settings;
}

/** Reports the bad fields and goes on without them, so that the item's references are still checked. */
function validPart<Schema extends z.ZodObject>(
  fields: JsonObject,
  schema: Schema,
  place: string,
  findings: Findings,
): z.output<Schema> | undefined {
  const result = schema.safeParse(fields);
  if (result.success) return result.data;
  const rest = { ...fields };
  for (const issue of result.error.issues) {
    findings.problem(place, describeIssue(issue, fields));
    const field = String(issue.path[0]);
    for (const name of POSITIONS.find((pair) => pair.includes(field)) ?? [field]) delete rest[name];
  }
  return schema.safeParse(rest).data;
}
