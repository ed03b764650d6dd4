/** The registry of formats. To add one, write its `read` and list it here or with its family, and in `extensions.ts`. */
import type { ImportOptions } from "../model/import";
import { benchmarkKind } from "./benchmark/recognise";
import type { Draft } from "./draft";
import { EXTENSIONS } from "./extensions";
import type { Findings } from "./findings";
import { GRAPH_READERS } from "./graphs/readers";
import type { InputFile } from "./input/input-file";
import { MAP_READERS } from "./maps/readers";
import { TABLE_READERS } from "./tables/readers";

/**
 * Reports a bad item to `findings` and reads on; throws `InputError` where the rest of the file cannot be read.
 * Units, directions, references and positions are the assembler's business.
 */
export type Read = (file: InputFile, findings: Findings, options: ImportOptions) => Draft | Promise<Draft>;

export interface Reader {
  /** The format's name, as the planner sees it. */
  format: string;
  extensions: readonly string[];
  /** A quick look at the content. */
  recognises(file: InputFile): boolean;
  load(): Promise<Read>;
}

/** The first to recognise a file reads it, so specific formats stand before general ones. */
const READERS: readonly Reader[] = [
  {
    format: "Spanwise network JSON",
    extensions: EXTENSIONS.networkJson,
    recognises: ({ head }) =>
      /^\s*\{/.test(head) &&
      /"spanwise-network"|"sites"\s*:/.test(head) &&
      !/"type"\s*:\s*"FeatureCollection"/.test(head.slice(0, 2000)),
    load: async () => (await import("./network-json/read")).readNetworkJson,
  },
  ...MAP_READERS,
  ...GRAPH_READERS,
  {
    format: "SNDlib native",
    extensions: EXTENSIONS.sndlibNative,
    recognises: ({ head }) => /^[ \t]*(?:\?SNDlib\s+native|(?:NODES|LINKS|DEMANDS)\s*\([ \t]*$)/im.test(head),
    load: async () => (await import("./sndlib/native")).readSndlibNative,
  },
  {
    format: "RWA benchmark network",
    extensions: EXTENSIONS.benchmarkNetwork,
    recognises: (file) => benchmarkKind(file) === "arcs",
    load: async () => (await import("./benchmark/topology")).readArcList,
  },
  {
    format: "RWA benchmark traffic",
    extensions: EXTENSIONS.benchmarkTraffic,
    recognises: (file) => benchmarkKind(file) === "requests",
    load: async () => (await import("./benchmark/traffic")).readRequests,
  },
  {
    format: "Edge list",
    extensions: EXTENSIONS.edgeList,
    recognises: (file) => benchmarkKind(file) === "edges",
    load: async () => (await import("./benchmark/topology")).readEdgeList,
  },
  ...TABLE_READERS,
];

export const FORMAT_NAMES = READERS.map((reader) => reader.format);

/** By content; failing that, by an extension that only one format has, whose reader then says what is wrong. */
export function readerFor(file: InputFile): Reader | undefined {
  const byExtension = READERS.filter((reader) => reader.extensions.includes(file.extension));
  // Any JSON reader can name a syntax error, and the first also says what our own format looks like.
  const isDecisive = byExtension.length === 1 || file.extension === "json";
  return READERS.find((reader) => reader.recognises(file)) ?? (isDecisive ? byExtension[0] : undefined);
}
