/** What differs in the inputs of two sides: options, settings, items and the studies' own tables. */
import { SETTING_KEYS } from "../../model/change";
import { shownCell } from "../../model/edits/sheet-cells";
import { cellOf, fieldsOf, storedValue } from "../../model/fields";
import { ITEM_NOUNS } from "../../model/integrity";
import { byId, itemLabel } from "../../model/lookup";
import { COLLECTIONS, type Collection, type Item, type Network } from "../../model/network";
import { shownRows, type Sheet } from "../../model/sheet";
import { capitalised } from "../../model/units";
import { columnHeading, type Cell, type Focus, type Row } from "../../model/view";
import type { Subject } from "./subject";

const isSame = (one: unknown, other: unknown) =>
  one === other || JSON.stringify(one) === JSON.stringify(other);
function row(what: string, property: string, before: Cell, after: Cell, focus?: Focus): Row {
  return { cells: [what, property, before, after], focus };
}

export function inputChanges(first: Subject, other: Subject): Row[] {
  const [before, after] = [new Map(first.setup), new Map(other.setup)];
  return [
    ...[...before].flatMap(([label, value]) =>
      after.has(label) && after.get(label) !== value ? [row("Run", label, value, after.get(label)!)] : [],
    ),
    ...SETTING_KEYS.filter(
      (key) => key !== "name" && key !== "notes" && first.network[key] !== other.network[key],
    ).map((key) =>
      row(
        "Settings",
        capitalised(key.replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`)),
        first.network[key],
        other.network[key],
      ),
    ),
    ...COLLECTIONS.flatMap((collection) => itemChanges(collection, first.network, other.network)),
    ...first.sheets
      .filter((sheet) => other.sheets.includes(sheet))
      .flatMap((sheet) => sheetChanges(sheet, first.network, other.network)),
  ];
}

function itemChanges(collection: Collection, before: Network, after: Network): Row[] {
  const [earlier, later] = [before, after].map((network) => byId<Item<Collection>>(network[collection]));
  const fields = [
    ...new Map(
      [before, after]
        .flatMap((network) => fieldsOf(network, collection))
        .map((field) => [`${field.kind} ${field.key}`, field]),
    ).values(),
  ];
  return [...new Set([...earlier.keys(), ...later.keys()])].flatMap((id) => {
    const [was, is] = [earlier.get(id), later.get(id)];
    if (isSame(was, is)) return [];
    const what = `${capitalised(ITEM_NOUNS[collection])} ${itemLabel(is ? after : before, collection, id)}`;
    const focus = { [collection]: [id] };
    if (!was || !is) return [row(what, "Present", was ? "Yes" : "No", is ? "Yes" : "No", focus)];
    const rows = fields
      .filter((field) => !isSame(storedValue(field, was), storedValue(field, is)))
      .map((field) =>
        row(what, columnHeading(field), cellOf(field, was, before), cellOf(field, is, after), focus),
      );
    // These have no column in the tables.
    const unlisted = ["route", "spans", "pinned"].filter(
      (key) => !isSame(Reflect.get(was, key), Reflect.get(is, key)),
    );
    return [...rows, ...unlisted.map((key) => row(what, capitalised(key), null, "Changed", focus))];
  });
}

function sheetChanges(sheet: Sheet, before: Network, after: Network): Row[] {
  const [earlier, later] = [before, after].map(
    (network) =>
      new Map(
        shownRows(network, sheet).map(({ id, cells }) => [
          id,
          Object.entries(sheet.columns)
            .flatMap(([key, column]) => shownCell(network, column, cells[key]) ?? [])
            .join(", "),
        ]),
      ),
  );
  return [...new Set([...earlier.keys(), ...later.keys()])].flatMap((id) =>
    earlier.get(id) === later.get(id)
      ? []
      : [row(sheet.title, capitalised(sheet.noun), earlier.get(id) ?? null, later.get(id) ?? null)],
  );
}
