/** Site, link and demand lists to draft items. The assembler checks each against the model's schema. */
import { parseTrafficUnit } from "../../model/typed-values";
import type { TrafficUnit } from "../../model/units";
import type { DraftDemand, DraftLink, DraftSite } from "../draft";
import type { CellReader } from "./cell-reader";
import { isPlaceholder } from "./grid";
import { columnOf } from "./mapping";
import { recordsOf, type TableRecord } from "./records";

export type Traffic = { value: number; unit?: TrafficUnit };

/** An item with the cells that name its risk groups. */
export type Grouped<Item> = { item: Item; groups?: string[] };

function itemOf<Item>({ values, place, attributes }: TableRecord): Grouped<Item> {
  const { riskGroups, duplex, unit: _unit, count: _count, ...fields } = values;
  const direction = duplex === undefined ? {} : { oneWay: !duplex };
  return {
    item: { ...direction, ...fields, attributes, place } as Item,
    groups: riskGroups as string[] | undefined,
  };
}

export function readSites(reader: CellReader): Grouped<DraftSite>[] {
  const { grid, mapping } = reader.table;
  return recordsOf(reader, "sites").map((record) => {
    const grouped = itemOf<DraftSite>(record);
    const site = grouped.item;
    for (const pair of [
      ["lat", "lon"],
      ["x", "y"],
    ] as const) {
      // Half of a position that was reported as unreadable needs no second problem.
      const isBad = (key: (typeof pair)[number]) =>
        site[key] === undefined && !isPlaceholder(record.row.cells[columnOf(mapping, key)]);
      if (pair.some(isBad)) for (const key of pair) delete site[key];
    }
    const { x, y, ...rest } = site;
    const isOpen = !grid.exact && x !== undefined && y !== undefined && columnOf(mapping, "lat") < 0;
    return isOpen ? { ...grouped, item: { ...rest, point: [x, y] } } : grouped;
  });
}

export function readLinks(reader: CellReader): Grouped<DraftLink>[] {
  return recordsOf(reader, "links").map(itemOf<DraftLink>);
}

/** A demand has a `unit` only where its own row states one. */
export function readDemands(reader: CellReader): DraftDemand[] {
  const { table, findings } = reader;
  const column = columnOf(table.mapping, "traffic");
  const records = recordsOf(reader, "demands");
  if (column < 0 && records.length > 0)
    findings.warn(
      `${table.grid.place} has no traffic column, so each demand is one channel. Set the import option "column" if it has one.`,
    );

  return records.map((record) => {
    const { row, values } = record;
    if (column >= 0 && isPlaceholder(row.cells[column]))
      reader.report(row, column, "give the demand's traffic, or 0");
    const traffic = (column < 0 ? { value: 1, unit: "channels" } : values.traffic) as Traffic | undefined;
    const count = (values.count as number | undefined) ?? 1;
    if (count < 0) reader.report(row, columnOf(table.mapping, "count"), "expected 0 or more");
    const demand = itemOf<DraftDemand>(record).item;
    // Excel stores 99.9% as 0.999.
    const target = demand.availabilityTargetPercent;
    const isShare = !table.grid.exact && target !== undefined && target > 0 && target <= 1;
    if (isShare)
      findings.warn(
        `Availability targets up to 1 in ${table.grid.place} were read as shares: 0.999 is 99.9%.`,
      );
    return {
      ...demand,
      availabilityTargetPercent: isShare ? Number((target * 100).toPrecision(12)) : target,
      traffic: traffic && traffic.value * Math.abs(count),
      unit: traffic?.unit ?? parseTrafficUnit(String(values.unit ?? "")),
    };
  });
}
