import type { ExportFormat } from "../model/export-formats";
import type { ExportedTable } from "../model/messages";
import type { Network } from "../model/network";
import { runToJson, type RunResult } from "../model/run";

/** `warn` is told of whatever the format cannot hold. */
type Write = (network: Network, warn: (message: string) => void) => string | Uint8Array;

const WRITERS: Record<ExportFormat, () => Promise<Write>> = {
  json: async () => (await import("./network-json/write")).writeNetworkJson,
  xlsx: async () => (await import("./tables/write-workbook")).writeNetworkWorkbook,
  csv: async () => (await import("./tables/write-csv")).writeNetworkCsv,
  graphml: async () => (await import("./graphs/write-graphml")).writeGraphml,
  geojson: async () => (await import("./maps/write-geojson")).writeGeoJson,
  kml: async () => (await import("./maps/write-kml")).writeKml,
  sndlib: async () => (await import("./sndlib/write")).writeSndlib,
  gnpy: async () => (await import("./gnpy/write")).writeGnpyTopology,
};

export type Exportable =
  | { kind: "network"; network: Network; format: ExportFormat }
  | { kind: "table"; table: ExportedTable; format: "csv" | "xlsx" }
  | { kind: "run"; result: RunResult; id: number }
  | { kind: "template" };

export async function exportContent(
  what: Exportable,
  warn: (message: string) => void,
): Promise<string | Uint8Array> {
  if (what.kind === "network") {
    if (what.format !== "json" && what.network.sheetRows.length > 0)
      warn("Left out: the studies' own tables. The network JSON holds them, and each exports by itself.");
    return (await WRITERS[what.format]())(what.network, warn);
  }
  if (what.kind === "run") return `${JSON.stringify(runToJson(what.result, what.id), null, 2)}\n`;
  if (what.kind === "table" && what.format === "csv")
    return (await import("../model/csv")).writeCsv(what.table);
  const workbooks = await import("./tables/write-workbook");
  return what.kind === "table" ? workbooks.writeTableWorkbook(what.table) : workbooks.writeTemplateWorkbook();
}
