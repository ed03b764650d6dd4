/** Cuts a sheet into the tables that stand one below another in it. */
import { groupBy } from "../../model/group-by";
import { filledCells, type Grid, type Row, textOf } from "./grid";
import { headingsOf, holdsNumbers } from "./header";
import { recognisedCount } from "./mapping";

interface Section {
  name?: string;
  rows: Row[];
  header?: Row;
}

function titleOf(row: Row | undefined): string | undefined {
  const filled = row ? filledCells(row) : [];
  return filled.length === 1 ? textOf(filled[0]) : undefined;
}

/** Headings such as "A" or "Node 1" could be sites, so they count only below a title. */
function isHeader(row: Row, isTitled: boolean): boolean {
  if (holdsNumbers(row)) return false;
  return recognisedCount(headingsOf(row).filter((heading) => isTitled || !/(?:^|\W)\w$/.test(heading))) > 1;
}

/** A table starts at a title in square brackets, or at a new header after a blank row. */
export function splitSections(grid: Grid): Grid[] {
  const sections: Section[] = [{ rows: [] }];
  grid.rows.forEach((row, index) => {
    let section = sections[sections.length - 1];
    const name = /^\[([\p{L}\d ()-]+)\]$/u.exec(titleOf(row) ?? "")?.[1];
    if (name) return void sections.push({ name, rows: [] });

    const followsGap = (at: number) => at > 0 && grid.rows[at].number > grid.rows[at - 1].number + 1;
    const title = followsGap(index - 1) ? titleOf(grid.rows[index - 1]) : undefined;
    const mayStart = section.header ? followsGap(index) || title !== undefined : section.rows.length < 20;
    if (!grid.exact && mayStart && isHeader(row, title !== undefined || !section.header)) {
      const hasData = section.header && section.rows.at(title === undefined ? -1 : -2) !== section.header;
      if (hasData && row.cells.join() !== section.header?.cells.join()) {
        if (title !== undefined) section.rows.pop();
        sections.push((section = { name: title, rows: [] }));
      }
      section.header ??= row;
    }
    section.rows.push(row);
  });

  const tables = sections.filter(({ rows }, index) =>
    index === 0 && sections.length > 1 ? rows.some((row) => titleOf(row) === undefined) : rows.length > 0,
  );
  const byName = groupBy(tables, ({ name }) => name);
  return tables.map(({ name, rows }, index) => {
    if (tables.length === 1) return withoutMargin({ ...grid, name: name ?? grid.name, rows });
    const isUnique = name !== undefined && byName.get(name)?.length === 1;
    const id = `${grid.id}:${isUnique ? name : `table ${index + 1}`}`;
    return withoutMargin({ ...grid, id, name: name ?? titleOf(rows[0]) ?? `Table ${index + 1}`, rows });
  });
}

/** A title may stand to the left of the table; it is moved in. */
function withoutMargin(grid: Grid): Grid {
  const wide = grid.rows.filter((row) => titleOf(row) === undefined);
  const columnOffset = (wide.length > 0 ? wide : grid.rows).reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== null),
      ),
    Infinity,
  );
  if (columnOffset === 0) return grid;
  const rows = grid.rows.map((row) => {
    const cells = row.cells.slice(columnOffset);
    return { ...row, cells: cells.some((cell) => cell !== null) ? cells : filledCells(row) };
  });
  return { ...grid, rows, columnOffset };
}
