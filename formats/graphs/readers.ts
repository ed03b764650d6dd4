/** The formats of other planning tools, graph libraries and research data sets. */
import { InputError } from "../../model/errors";
import { EXTENSIONS } from "../extensions";
import {
  isGnpyEquipment,
  isGnpyServices,
  isGnpyTopology,
  isGnpyWorkbook,
  otherGnpyFile,
} from "../gnpy/recognise";
import type { InputFile } from "../input/input-file";
import { opensJsonObject } from "../input/json-start";
import { contentLines } from "../input/lines";
import { xmlRootName } from "../input/xml-root";
import type { Read, Reader } from "../readers";

const isSndlibXml = ({ head }: InputFile) =>
  xmlRootName(head) !== undefined &&
  /xmlns[^=]{0,30}=\s*["']http:\/\/sndlib\.zib\.de|<(?:\w+:)?networkStructure\b/.test(head);

const readTopologyOrRefuse: Read = async (file, findings) => {
  if (isGnpyTopology(file)) return (await import("../gnpy/topology")).readGnpyTopology(file, findings);
  throw new InputError(
    `this GNPy file is ${otherGnpyFile(file)}; it holds no network. Import GNPy's topology or service file`,
  );
};

function isKeywordList({ head }: InputFile): boolean {
  const [first] = contentLines(head);
  return (
    /^(?:node|tag|wavelengths?) +[^\s,;]+(?:$|\s+[(\d-])/i.test(first?.text) &&
    /^[ \t]*(?:edge|link)[ \t]/im.test(head)
  );
}

/** A list of requests opens with one count too, but has no third column. */
function isLengthList({ head, extension }: InputFile): boolean {
  const [count, first] = contentLines(head);
  return (
    !["trf", "net"].includes(extension) && /^\d+$/.test(count?.text) && /^\d+\s+\d+\s+\S+$/.test(first?.text)
  );
}

export const GRAPH_READERS: readonly Reader[] = [
  {
    format: "SNDlib XML",
    extensions: EXTENSIONS.xml,
    recognises: isSndlibXml,
    load: async () => (await import("../sndlib/xml")).readSndlibXml,
  },
  {
    format: "GraphML",
    extensions: EXTENSIONS.graphml,
    recognises: ({ head }) => xmlRootName(head) === "graphml",
    load: async () => (await import("./graphml")).readGraphml,
  },
  {
    format: "Net2Plan",
    extensions: EXTENSIONS.net2plan,
    recognises: ({ head }) =>
      xmlRootName(head) === "network" && /<physicalTopology\b|\sxCoord\s*=/.test(head),
    load: async () => (await import("../net2plan/read")).readNet2Plan,
  },
  {
    format: "GNPy equipment",
    extensions: EXTENSIONS.networkJson,
    recognises: isGnpyEquipment,
    load: async () => (await import("../gnpy/equipment")).readGnpyEquipment,
  },
  {
    format: "GNPy topology",
    extensions: EXTENSIONS.networkJson,
    recognises: (file) => isGnpyTopology(file) || otherGnpyFile(file) !== undefined,
    load: async () => readTopologyOrRefuse,
  },
  {
    format: "GNPy services",
    extensions: EXTENSIONS.networkJson,
    recognises: isGnpyServices,
    load: async () => (await import("../gnpy/services")).readGnpyServices,
  },
  {
    format: "GNPy workbook",
    extensions: [],
    recognises: isGnpyWorkbook,
    load: async () => (await import("../gnpy/workbook")).readGnpyWorkbook,
  },
  {
    format: "Node-link JSON",
    extensions: EXTENSIONS.networkJson,
    recognises: (file) =>
      opensJsonObject(file) &&
      /"nodes"\s*:\s*\[\s*[^\s\]]/.test(file.text) &&
      /"(?:links|edges)"\s*:\s*\[/.test(file.text),
    load: async () => (await import("./node-link")).readNodeLink,
  },
  {
    format: "GML",
    extensions: EXTENSIONS.gml,
    recognises: ({ head }) => /^[ \t]*graph\s*\[/im.test(head),
    load: async () => (await import("./gml")).readGml,
  },
  {
    format: "Keyword list",
    extensions: EXTENSIONS.keywordList,
    recognises: isKeywordList,
    load: async () => (await import("./text/keyword-list")).readKeywordList,
  },
  {
    format: "Vertex and edge list",
    extensions: EXTENSIONS.edgeList,
    recognises: ({ head }) => /^VERTICES\b[^,;\n]*$/im.test(head) && /^EDGES\b[^,;\n]*$/im.test(head),
    load: async () => (await import("./text/vertices-edges")).readVerticesAndEdges,
  },
  {
    format: "OPL data",
    extensions: [],
    recognises: ({ head }) => /\bNODESET\s*=/i.test(head),
    load: async () => (await import("./text/opl-data")).readOplData,
  },
  {
    format: "Length list",
    extensions: EXTENSIONS.edgeList,
    recognises: isLengthList,
    load: async () => (await import("./text/length-list")).readLengthList,
  },
];
