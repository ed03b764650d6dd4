/** Kept apart from the readers, so that a file dialog can list the extensions without loading them. */
export const EXTENSIONS = {
  networkJson: ["json"],
  sndlibNative: ["txt"],
  benchmarkNetwork: ["net"],
  benchmarkTraffic: ["trf"],
  edgeList: ["txt"],
  delimited: ["csv", "tsv", "txt"],
  workbook: ["xlsx", "xls", "xlsm"],
  keywordList: ["rwa", "topo"],
  oplData: ["dat"],
  xml: ["xml"],
  graphml: ["graphml"],
  gml: ["gml"],
  net2plan: ["n2p"],
  geoJson: ["geojson"],
  kml: ["kml", "kmz"],
} satisfies Record<string, string[]>;

/** Lower case, without the dot. */
export const IMPORT_EXTENSIONS: string[] = [...new Set(Object.values(EXTENSIONS).flat())];
