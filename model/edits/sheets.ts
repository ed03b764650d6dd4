/** Edits of the studies' sheets. */
import { InputError } from "../errors";
import { byId } from "../lookup";
import type { Network, SheetRow } from "../network";
import { emptinessMark, shownRows, type Sheet } from "../sheet";
import { counted } from "../units";
import type { Edit } from "./edit";
import { keysOfHeadings, readRows, type Cells } from "./sheet-cells";

export interface Chosen {
  sites: readonly string[];
  links: readonly string[];
}

const storedRows = (network: Network, sheet: Sheet) =>
  network.sheetRows.filter((row) => row.sheet === sheet.id);

/** Makes these the sheet's rows. Defaults that stood in for them are stored too, since they are among `rows`. */
function withRows(network: Network, sheet: Sheet, label: string, rows: readonly SheetRow[]): Edit {
  const [stored, kept] = [byId(network.sheetRows), new Set(rows.map(({ id }) => id))];
  const remove = storedRows(network, sheet).flatMap(({ id }) => (kept.has(id) ? [] : [id]));
  return { label, change: { sheetRows: { remove, put: rows.filter((row) => stored.get(row.id) !== row) } } };
}

function newRows(network: Network, sheet: Sheet, added: readonly Cells[]): SheetRow[] {
  const taken = new Set([...network.sheetRows, ...shownRows(network, sheet)].map(({ id }) => id));
  let number = 0;
  return added.map((cells) => {
    while (taken.has(`${sheet.id}-${++number}`));
    return { id: `${sheet.id}-${number}`, sheet: sheet.id, cells };
  });
}

export function addSheetRows(network: Network, sheet: Sheet, added: readonly Cells[]): Edit {
  const rows = [...shownRows(network, sheet), ...newRows(network, sheet, added)];
  return withRows(network, sheet, `Add ${counted(added.length, sheet.noun)}`, rows);
}

/** With none, the sheet's defaults return. */
export function replaceSheetRows(
  network: Network,
  sheet: Sheet,
  label: string,
  rows: readonly Cells[],
): Edit {
  return withRows(network, sheet, label, newRows(network, sheet, rows));
}

export function removeSheetRows(network: Network, sheet: Sheet, ids: ReadonlySet<string>): Edit {
  const rows = shownRows(network, sheet).filter(({ id }) => !ids.has(id));
  const kept = rows.length === 0 && sheet.defaultRows ? [emptinessMark(sheet.id)] : rows;
  return withRows(network, sheet, `Delete ${counted(ids.size, sheet.noun)}`, kept);
}

function changeRows(
  network: Network,
  sheet: Sheet,
  ids: ReadonlySet<string>,
  label: string,
  change: (cells: Cells) => Cells,
): Edit {
  const rows = shownRows(network, sheet).map((row) =>
    ids.has(row.id) ? { ...row, cells: change(row.cells) } : row,
  );
  return withRows(network, sheet, `Set ${label.toLowerCase()} of ${counted(ids.size, sheet.noun)}`, rows);
}

export function setSheetCells(
  network: Network,
  sheet: Sheet,
  ids: ReadonlySet<string>,
  key: string,
  text: string,
) {
  const typed = [{ place: sheet.title, cells: [text] }];
  const change = (cells: Cells) => readRows(network, sheet, [key], typed, [cells])[0];
  return changeRows(network, sheet, ids, sheet.columns[key].label, change);
}

/** Under a row of headings, cells become new rows. Otherwise they overwrite the target, and the rest are added. */
export function pasteIntoSheet(
  network: Network,
  sheet: Sheet,
  pasted: readonly (readonly string[])[],
  target: { ids: readonly string[]; keys: readonly string[] },
): Edit {
  const texts = pasted
    .map((cells, index) => ({ place: `Pasted row ${index + 1}`, cells }))
    .filter(({ cells }) => cells.some((text) => text.trim() !== ""));
  if (texts.length === 0) throw new InputError("The clipboard holds no cells.");
  const headed = keysOfHeadings(sheet, texts[0].cells);
  if (headed.filter(Boolean).length >= Math.max(Math.min(2, headed.length), headed.length / 2))
    return addSheetRows(network, sheet, readRows(network, sheet, headed, texts.slice(1)));

  const shown = shownRows(network, sheet);
  const overwritten = target.ids.slice(0, texts.length).map((id) => byId(shown).get(id)!);
  const before = overwritten.map(({ cells }) => cells);
  const read = readRows(network, sheet, target.keys, texts, before);
  const changed = new Map(overwritten.map((row, index) => [row, { ...row, cells: read[index] }]));
  const rows = [
    ...shown.map((row) => changed.get(row) ?? row),
    ...newRows(network, sheet, read.slice(before.length)),
  ];
  return withRows(network, sheet, `Paste ${counted(texts.length, sheet.noun)}`, rows);
}

/** The columns that hold sites or links. */
export function memberColumns(sheet: Sheet) {
  return Object.entries(sheet.columns).flatMap(([key, { kind, label }]) =>
    /^(site|link)s?$/.test(kind)
      ? [
          {
            key,
            label,
            of: kind.startsWith("site") ? ("sites" as const) : ("links" as const),
            isList: kind.endsWith("s"),
          },
        ]
      : [],
  );
}

/** Rows for what is chosen on the map: one row that lists it all, or one for each site or link. */
export function cellsForChosen(sheet: Sheet, chosen: Chosen): Cells[] {
  const columns = memberColumns(sheet).filter(({ of }) => chosen[of].length > 0);
  const [first] = columns;
  if (!first) return [];
  if (first.isList) return [{ [first.key]: [...chosen[first.of]] }];
  // Two sites chosen for a row with two ends are those ends.
  const ends = columns.filter(({ of, isList }) => of === first.of && !isList);
  if (ends.length > 1 && ends.length === chosen[first.of].length)
    return [Object.fromEntries(ends.map(({ key, of }, index) => [key, chosen[of][index]]))];
  return chosen[first.of].map((id) => ({ [first.key]: id }));
}

export function setSheetMembers(
  network: Network,
  sheet: Sheet,
  ids: ReadonlySet<string>,
  key: string,
  chosen: Chosen,
) {
  const { of, isList, label } = memberColumns(sheet).find((column) => column.key === key)!;
  if (!isList && chosen[of].length !== 1)
    throw new InputError(`Select one of the ${of} on the map for "${label}".`);
  const cell = isList ? [...chosen[of]] : chosen[of][0];
  return changeRows(network, sheet, ids, label, (cells) => ({ ...cells, [key]: cell }));
}
