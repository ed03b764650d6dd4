/** Node-link JSON, as NetworkX, D3, graphology and TopoHub write it. */
import { InputError } from "../../model/errors";
import { jsonAsText } from "../../model/json-values";
import type { Draft, DraftDemand } from "../draft";
import { type Findings, quoted } from "../findings";
import type { InputFile } from "../input/input-file";
import { isJsonObject, type JsonObject, linesOfListItems, parseJson } from "../input/json";
import { statedNumber } from "../input/stated-number";
import { booleanOf, looseName, type PropertyMap } from "./properties";
import { draftOfGraph, type GraphNode, type PropertyGraph } from "./property-graph";

const END_NAMES = [
  ["source", "target"],
  ["from", "to"],
  ["a", "b"],
  ["src", "dst"],
  ["source", "destination"],
];
const TRAFFIC_NAMES = ["gbps", "traffic", "demand", "value", "volume", "amount"];

export function readNodeLink(file: InputFile, findings: Findings): Draft {
  const document = parseJson(file);
  if (!isJsonObject(document) || !Array.isArray(document.nodes))
    throw new InputError('expected a JSON object with a list of "nodes" and a list of "links" or "edges"');
  const lines = linesOfListItems(file);
  const facts = { ...document, ...(isJsonObject(document.graph) ? document.graph : {}) };
  const placeOf = (list: string, index: number) => {
    const line = lines.get(list)?.[index];
    return `${line ? file.placeOfLine(line) : file.name}, entry ${index + 1} of "${list}"`;
  };
  const connections = (list: string) => {
    const entries = facts[list] ?? [];
    if (!Array.isArray(entries)) throw new InputError(`"${list}" must be a list`);
    return entries.flatMap((entry, index) => connectionOf(entry, placeOf(list, index), findings));
  };

  const directed =
    booleanOf(jsonAsText(document.directed)) ??
    (isJsonObject(document.options) && document.options.type === "directed");
  const plainFacts = Object.entries(facts).filter(
    ([key, value]) => typeof value !== "object" && !/^(?:directed|multigraph)$/.test(key),
  );
  const graph: PropertyGraph = {
    properties: propertiesOf(Object.fromEntries(plainFacts)),
    nodes: document.nodes.map((node, index) => nodeOf(node, index, placeOf("nodes", index))),
    edges: connections("edges" in document ? "edges" : "links").map((edge) => ({ ...edge, directed })),
  };
  const draft = draftOfGraph(graph, file.name, findings);
  const demands = isJsonObject(facts.demands)
    ? matrixDemands(facts.demands, file.name, findings)
    : listedDemands(connections("demands"), file.name, findings);
  return { ...draft, demands, inferDirection: true };
}

/** Lists and objects are kept as JSON text. graphology and Cytoscape hold properties one level down. */
function propertiesOf(entry: JsonObject): PropertyMap {
  const properties: PropertyMap = new Map();
  for (const [key, value] of Object.entries(entry)) {
    const nested = /^(?:attributes|data)$/.test(key) && isJsonObject(value);
    for (const [name, item] of nested ? Object.entries(value) : [[key, value] as const]) {
      if (typeof item === "string" || typeof item === "number" || typeof item === "boolean")
        properties.set(name, item);
      else if (item !== null) properties.set(name, JSON.stringify(item));
    }
  }
  return properties;
}

function take(properties: PropertyMap, name: string): string | undefined {
  const value = properties.get(name);
  properties.delete(name);
  return value?.toString() || undefined;
}

/** A node without an id is known by its place in the list, from 0, or by its name. */
function nodeOf(entry: unknown, index: number, place: string): GraphNode {
  const { pos, ...fields }: JsonObject = isJsonObject(entry) ? entry : { name: entry };
  const properties = propertiesOf(
    Array.isArray(pos) ? { x: pos[0], y: pos[1], ...fields } : { pos: pos ?? null, ...fields },
  );
  return { place, id: take(properties, "id") ?? take(properties, "key") ?? String(index), properties };
}

type Connection = { place: string; id?: string; source: string; target: string; properties: PropertyMap };

function connectionOf(entry: unknown, place: string, findings: Findings): Connection[] {
  const properties = propertiesOf(isJsonObject(entry) ? entry : {});
  const names = END_NAMES.find((pair) => pair.every((name) => properties.has(name))) ?? [];
  const [source, target] = names.map((name) => take(properties, name));
  properties.delete("key");
  if (source && target) return [{ place, id: take(properties, "id"), source, target, properties }];
  findings.problem(place, 'expected an object with a "source" and a "target"');
  return [];
}

function matrixDemands(matrix: JsonObject, fileName: string, findings: Findings): DraftDemand[] {
  return Object.entries(matrix).flatMap(([a, row]) => {
    if (!isJsonObject(row)) {
      findings.problem(
        `${fileName}, demands from ${quoted(a)}`,
        "expected an object that gives the traffic to each node",
      );
      return [];
    }
    return Object.entries(row).flatMap(([b, value]) => {
      const place = `${fileName}, demand from ${quoted(a)} to ${quoted(b)}`;
      const traffic = statedNumber(value, "traffic", place, findings);
      return traffic === undefined ? [] : [{ place, a, b, traffic }];
    });
  });
}

function listedDemands(entries: readonly Connection[], fileName: string, findings: Findings): DraftDemand[] {
  const first = [...(entries[0]?.properties ?? [])];
  let field = TRAFFIC_NAMES.flatMap((wanted) => first.filter(([name]) => looseName(name) === wanted)).at(
    0,
  )?.[0];
  if (field === undefined) {
    field = first.find(([, value]) => typeof value === "number")?.[0];
    if (field)
      findings.warn(
        `The traffic in ${fileName} was taken from ${quoted(field)}, the first number of each demand.`,
      );
  }
  const unit = field && looseName(field) === "gbps" ? "gbps" : undefined;
  return entries.map(({ place, id, source, target, properties }) => {
    const value = field === undefined ? undefined : take(properties, field);
    if (field && value === undefined) findings.problem(place, `${quoted(field)} is missing`);
    const attributes = properties.size > 0 ? Object.fromEntries(properties) : undefined;
    return {
      place,
      id,
      a: source,
      b: target,
      traffic: statedNumber(value, "traffic", place, findings),
      unit,
      attributes,
    };
  });
}
