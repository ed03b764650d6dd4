/** Fits a table's columns to the page. Widths are in points and include the padding. */

export interface ColumnNeed {
  /** Below this, words and numbers would break. */
  least: number;
  /** Beyond this, nothing is gained. */
  most: number;
}

export interface ColumnGroup {
  columns: number[];
  widths: number[];
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Columns that do not fit go into further groups, each led by the first column. No `least` may exceed half of `room`. */
export function groupColumns(needs: ColumnNeed[], room: number): ColumnGroup[] {
  const groups = [[0]];
  for (let column = 1; column < needs.length; column++) {
    const group = groups[groups.length - 1];
    if (sum([...group, column].map((index) => needs[index].least)) <= room) group.push(column);
    else groups.push([0, column]);
  }
  return groups.map((columns) => ({
    columns,
    widths: share(
      columns.map((index) => needs[index]),
      room,
    ),
  }));
}

/** Evenly, so that columns which want little stop wrapping before one that wants much takes the rest. */
function share(needs: ColumnNeed[], room: number): number[] {
  const widths = needs.map(({ least }) => least);
  let spare = room - sum(widths);
  const wants = needs
    .map(({ least, most }, index) => ({ index, more: most - least }))
    .sort((a, b) => a.more - b.more);
  wants.forEach(({ index, more }, served) => {
    const given = Math.min(more, spare / (wants.length - served));
    widths[index] += given;
    spare -= given;
  });
  return widths.map((width) => width + spare / widths.length);
}
