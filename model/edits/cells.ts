/** Text typed or pasted into a field, read as that field's value. */
import type { z } from "zod";
import { InputError, type Problem, quoted } from "../errors";
import { cellOf, type Field } from "../fields";
import { ITEM_NOUNS } from "../integrity";
import { byId, endsLabel, itemLabel } from "../lookup";
import { looseKey, NameIndex } from "../name-index";
import { ITEM_SCHEMAS, type Collection, type Item, type Link, type Network } from "../network";
import {
  listedIn,
  parseFlag,
  parseLengthKm,
  parseNumber,
  parseProtection,
  parseTraffic,
  type DecimalMark,
} from "../typed-values";
import { counted, toGbps } from "../units";
import { without, type Edit } from "./edit";
import { putItems } from "./put";

export type AnyItem = Item<Collection>;
export type AnyField = Field<AnyItem>;

const siteIndexes = new WeakMap<object, NameIndex>();

/** By name, since that is what tables show; by id where no site has the name, or several do. */
export function readSite({ sites }: Network, text: string): string {
  if (!siteIndexes.has(sites)) siteIndexes.set(sites, new NameIndex(sites));
  const index = siteIndexes.get(sites)!;
  const matches = index.matches(text);
  if (matches.length === 1) return matches[0];
  if (byId(sites).has(text)) return text;
  if (matches.length > 1)
    throw new InputError(
      `several sites are called ${quoted(text)}; give an id instead: ${matches.slice(0, 5).join(", ")}`,
    );
  const nearest = index.nearest(text);
  throw new InputError(
    `there is no site ${quoted(text)}${nearest ? `; did you mean ${quoted(nearest)}?` : ""}`,
  );
}

const plainLinkLabel = (label: string) => looseKey(label).replace(/[–→]/g, "-");
const linkIndexes = new WeakMap<Network, Map<string, Link[]>>();

/** By name, by id in any case, and by their two ends either way round. */
function linksByLabel(network: Network): Map<string, Link[]> {
  let index = linkIndexes.get(network);
  if (index) return index;
  linkIndexes.set(network, (index = new Map<string, Link[]>()));
  for (const link of network.links) {
    const labels = [
      link.id,
      link.name ?? "",
      endsLabel(network, link),
      endsLabel(network, { a: link.b, b: link.a }),
    ];
    for (const label of new Set(labels.filter(Boolean).map(plainLinkLabel)))
      if (!index.get(label)?.push(link)) index.set(label, [link]);
  }
  return index;
}

export function readLink(network: Network, text: string): string {
  if (byId(network.links).has(text)) return text;
  const matches = linksByLabel(network).get(plainLinkLabel(text)) ?? [];
  if (matches.length === 1) return matches[0].id;
  throw new InputError(
    matches.length > 1
      ? `several links match ${quoted(text)}; give an id instead: ${matches
          .slice(0, 5)
          .map(({ id }) => id)
          .join(", ")}`
      : `there is no link ${quoted(text)}`,
  );
}

/** `decimal` settles 1,234 and 1.234; a number that can mean only one thing is read either way. */
function parsedWith<T>(
  parse: (text: string, decimal?: DecimalMark) => T | undefined,
  text: string,
  decimal: DecimalMark,
) {
  return parse(text) ?? parse(text, decimal);
}

export function readGbps(network: Network, text: string, decimal: DecimalMark = "."): number {
  const traffic = parsedWith(parseTraffic, text, decimal);
  if (!traffic) throw new InputError(`${quoted(text)} is not an amount of traffic, such as 100 or 1.2 Tb/s`);
  return toGbps(traffic.value, traffic.unit ?? "gbps", network.channelGbps);
}

function readValue(network: Network, field: AnyField, text: string, decimal: DecimalMark): unknown {
  const expect = <T>(value: T | undefined, expected: string): T => {
    if (value === undefined) throw new InputError(`${quoted(text)} is not ${expected}`);
    return value;
  };
  switch (field.kind) {
    case "site":
      return readSite(network, text);
    case "members": {
      const ids = listedIn(text).map((member) =>
        field.of === "sites" ? readSite(network, member) : readLink(network, member),
      );
      return ids.length > 0 ? [...new Set(ids)] : undefined;
    }
    case "flag":
      return expect(parseFlag(text), "Yes or No");
    case "choice": {
      const choices = Object.entries(field.choices!);
      const chosen = choices.find((spellings) =>
        spellings.some((spelling) => looseKey(spelling) === looseKey(text)),
      );
      const value = chosen?.[0] ?? (field.key === "protection" ? parseProtection(text) : undefined);
      return expect(value, `one of ${choices.map(([, label]) => label).join(", ")}`);
    }
    case "number":
      if (field.key === "gbps") return readGbps(network, text, decimal);
      if (field.key === "lengthKm")
        return expect(parsedWith(parseLengthKm, text, decimal), "a length, such as 120 or 75 mi");
      return expect(
        parsedWith(parseNumber, field.unit === "%" ? text.replace(/%$/, "") : text, decimal),
        "a number",
      );
    case "attribute":
      return String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;
    default:
      return text;
  }
}

export function explainIssue(issue: z.core.$ZodIssue, text: string): string {
  if (text === "") return "a value is needed";
  const shown = text.length > 60 ? quoted(text) : text;
  if (issue.code === "too_small")
    return `${shown} is too small; it must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}`;
  if (issue.code === "too_big") return `${shown} is too large; it must be at most ${issue.maximum}`;
  return `${shown} is not a whole number`;
}

/** What no longer holds once that field is set. */
const OUTDATED: Record<string, string[]> = {
  lengthKm: ["lengthEstimated"],
  a: ["route", "spans", "pinned"],
  b: ["route", "spans", "pinned"],
  protection: ["pinned"],
  lon: ["positionEstimated"],
  lat: ["positionEstimated"],
  x: ["positionEstimated"],
  y: ["positionEstimated"],
};

/** The item with one field set from text; empty text clears the field. Throws an `InputError` without a place. */
export function withCell(
  network: Network,
  collection: Collection,
  item: AnyItem,
  field: AnyField,
  typed: string,
  decimal: DecimalMark = ".",
): AnyItem {
  // Pasting back what was copied must not turn a default or an estimate into a stated value.
  if (typed === String(cellOf(field, item, network) ?? "") && typed !== "") return item;
  const text = typed.trim();
  const value = text === "" ? undefined : readValue(network, field, text, decimal);

  if (field.kind === "attribute") {
    const attributes = without(
      { ...item.attributes, [field.key]: value as string },
      ...(value === undefined ? [field.key] : []),
    );
    return Object.keys(attributes).length > 0 ? { ...item, attributes } : without(item, "attributes");
  }
  const shape: Record<string, z.ZodType> = ITEM_SCHEMAS[collection].shape;
  const parsed = shape[field.key].safeParse(value);
  if (!parsed.success) throw new InputError(explainIssue(parsed.error.issues[0], text));
  const changed = without<Record<string, unknown>>(item, field.key, ...(OUTDATED[field.key] ?? []));
  if (parsed.data !== undefined) changed[field.key] = parsed.data;
  return changed as AnyItem;
}

/** Faults that only show once all of an item's fields are set. */
export function faultOf(collection: Collection, item: AnyItem): string | undefined {
  const { a, b, lon, lat, x, y }: Record<string, unknown> = item;
  if (collection === "sites")
    return (lon === undefined) !== (lat === undefined) || (x === undefined) !== (y === undefined)
      ? "a position needs both its numbers"
      : undefined;
  if (collection === "riskGroups") return undefined;
  if (a === undefined || b === undefined) return "both From and To are needed";
  return a === b ? "From and To are the same site" : undefined;
}

/** Sets one field of several items. If any refuses the value, none changes. */
export function setField(
  network: Network,
  collection: Collection,
  items: readonly AnyItem[],
  field: AnyField,
  text: string,
): Edit {
  const problems: Problem[] = [];
  const changed = items.map((item) => {
    let updated: AnyItem;
    try {
      updated = withCell(network, collection, item, field, text);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError([{ place: field.label, message: error.message }])
        : error;
    }
    const fault = faultOf(collection, updated);
    if (fault)
      problems.push({
        place: `${ITEM_NOUNS[collection]} ${itemLabel(network, collection, item.id)}`,
        message: fault,
      });
    return updated;
  });
  if (problems.length > 0) throw new InputError(problems);
  const whose =
    items.length === 1
      ? itemLabel(network, collection, items[0].id)
      : counted(items.length, ITEM_NOUNS[collection]);
  return {
    label: `Set ${field.label.toLowerCase()} of ${whose}`,
    change: putItems(
      network,
      collection,
      changed.filter((item, index) => item !== items[index]),
    ),
  };
}
