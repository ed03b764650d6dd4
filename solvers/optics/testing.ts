import type { Network, SheetCell } from "../../model/network";
import { makeRows } from "../../model/sheet";

/** The network with these rows, by sheet id. */
export function withSheets(network: Network, sheets: Record<string, Record<string, SheetCell>[]>): Network {
  return { ...network, sheetRows: Object.entries(sheets).flatMap(([id, rows]) => makeRows(id, rows)) };
}
