export const EXPORT_FORMATS = {
  json: { label: "Network JSON", extension: "json", help: "Everything; imports back unchanged" },
  xlsx: { label: "Excel workbook", extension: "xlsx", help: "Everything; imports back unchanged" },
  csv: { label: "CSV", extension: "csv", help: "Everything, in one file; imports back unchanged" },
  graphml: { label: "GraphML", extension: "graphml", help: "For graph tools" },
  geojson: { label: "GeoJSON", extension: "geojson", help: "For GIS tools" },
  kml: { label: "KML", extension: "kml", help: "For map viewers" },
  sndlib: { label: "SNDlib native", extension: "txt", help: "Sites, links and demands" },
  gnpy: { label: "GNPy topology", extension: "json", help: "ROADMs and spans" },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const EXPORT_FORMAT_IDS = Object.keys(EXPORT_FORMATS) as ExportFormat[];

/** Where two formats share an extension, the first listed. */
export function formatOfPath(path: string): ExportFormat | undefined {
  return EXPORT_FORMAT_IDS.find((id) => path.toLowerCase().endsWith(`.${EXPORT_FORMATS[id].extension}`));
}
