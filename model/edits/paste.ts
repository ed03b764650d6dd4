import { InputError, type Problem, quoted } from "../errors";
import { fieldsOf } from "../fields";
import { isGeographic } from "../geo";
import { ITEM_NOUNS } from "../integrity";
import { findItem } from "../lookup";
import { looseKey } from "../name-index";
import type { Collection, Network, Site } from "../network";
import { decimalMarkOf } from "../typed-values";
import { counted } from "../units";
import { columnHeading } from "../view";
import { faultOf, withCell, type AnyField, type AnyItem } from "./cells";
import { idSource, type Edit } from "./edit";
import { putItems } from "./put";

/** Where cells without headings land: the table's fields and items from the focused cell onwards. */
export interface PasteTarget {
  fields: readonly AnyField[];
  items: readonly AnyItem[];
}

/** The first row as fields, if it is a row of headings. Unknown ones become attributes, blank ones are skipped. */
function readHeadings(network: Network, collection: Collection, row: readonly string[]) {
  const fields = fieldsOf(network, collection);
  const known = row.map((text) =>
    fields.find((field) =>
      [field.label, columnHeading(field), field.key].some((name) => looseKey(name) === looseKey(text)),
    ),
  );
  // One match alone may be data: a site can be called "Y".
  if (known.filter(Boolean).length < Math.max(2, row.length / 2)) return undefined;
  return row.map((text, index): AnyField | undefined => {
    const key = text.trim();
    return known[index] ?? (key === "" ? undefined : { key, label: key, kind: "attribute" });
  });
}

function blankItem(network: Network, collection: Collection, id: string): AnyItem {
  if (collection === "demands")
    return { id, gbps: network.channelGbps, oneWay: false, protection: "none" } as AnyItem;
  return collection === "riskGroups" ? { id, links: [], sites: [] } : { id };
}

/** New sites without a position stand in a row beside the network, marked as estimated, until they are moved. */
function placeBeside(network: Network, sites: Site[]): Site[] {
  const [across, up] = isGeographic(network) ? (["lon", "lat"] as const) : (["x", "y"] as const);
  const placed = [...network.sites, ...sites].filter((site) => site[across] !== undefined);
  const range = (axis: typeof across | typeof up) =>
    placed.length === 0
      ? [0, 10]
      : [Math.min, Math.max].map((pick) =>
          placed.reduce((end, site) => pick(end, site[axis]!), placed[0][axis]!),
        );
  const [[left, right], [bottom]] = [range(across), range(up)];
  const width = right - left || 1;
  const below = up === "lat" ? Math.max(-85, bottom - width / 10) : bottom - width / 10;
  const unplaced = sites.filter((site) => site[across] === undefined);
  const spots = new Map(
    unplaced.map((site, index) => [site, left + (width * (index + 0.5)) / unplaced.length]),
  );
  return sites.map((site) => {
    const spot = spots.get(site);
    if (spot === undefined) return site;
    return {
      ...site,
      [across]: across === "lon" ? Math.min(180, spot) : spot,
      [up]: below,
      positionEstimated: true,
    };
  });
}

/**
 * With a row of headings, rows update the items whose ID they give and add the others. Without, cells overwrite
 * from the focused one onwards, and rows beyond the last are added. Any problem refuses the whole paste.
 */
export function pasteCells(
  network: Network,
  collection: Collection,
  cells: readonly string[][],
  target: PasteTarget,
): Edit {
  if (cells.length === 0) throw new InputError("The clipboard holds no cells.");
  const headings = readHeadings(network, collection, cells[0]);
  const fields = headings ?? target.fields;
  const idColumn = fields.findIndex((field) => field?.key === "id" && field.readOnly);
  const rows = cells.slice(headings ? 1 : 0);
  const idOf = (row: readonly string[]) => row[idColumn]?.trim() ?? "";
  const nextId = idSource(network, collection, new Set(rows.map(idOf)));
  const decimal = decimalMarkOf(rows);
  const problems: Problem[] = [];
  const pasted = new Map<string, AnyItem>();

  rows.forEach((row, index) => {
    const place = `Pasted row ${index + (headings ? 2 : 1)}`;
    const id = idOf(row);
    // An ID says which item is meant, wherever the row lands.
    const existing = id ? findItem(network, collection, id) : headings ? undefined : target.items.at(index);
    if (!existing && row.every((text) => text.trim() === "")) return;
    if (pasted.has(id)) return void problems.push({ place, message: `the ID ${quoted(id)} is pasted twice` });
    if (row.slice(fields.length).some((text) => text.trim() !== ""))
      return void problems.push({
        place,
        message: `it has ${counted(row.length, "cell")}, but there is room for ${fields.length}`,
      });

    let item = existing ?? blankItem(network, collection, id || nextId());
    const problemsBefore = problems.length;
    row.forEach((text, column) => {
      const field = fields[column];
      if (!field || field.readOnly) return;
      try {
        item = withCell(network, collection, item, field, text, decimal);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push({ place: `${place}, ${field.label}`, message: error.message });
      }
    });
    const fault = problems.length === problemsBefore && faultOf(collection, item);
    if (fault) problems.push({ place, message: fault });
    pasted.set(item.id, item);
  });
  if (problems.length > 0) throw new InputError(problems);

  const changed = [...pasted.values()].filter((item) => item !== findItem(network, collection, item.id));
  return {
    label: `Paste ${counted(pasted.size, ITEM_NOUNS[collection])}`,
    change: putItems(network, collection, collection === "sites" ? placeBeside(network, changed) : changed),
  };
}
