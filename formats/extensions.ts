/** Kept apart from the readers, so that a file dialog can list the extensions without loading them. */
export const EXTENSIONS = {
  networkJson: ["json"],
  sndlibNative: ["txt"],
  benchmarkNetwork: ["net"],
  benchmarkTraffic: ["trf"],
  edgeList: ["txt"],
} satisfies Record<string, string[]>;

/** Lower case, without the dot. */
export const IMPORT_EXTENSIONS: string[] = [...new Set(Object.values(EXTENSIONS).flat())];
