import { InputError } from "../../model/errors";
import type { Draft } from "../draft";
import type { Findings } from "../findings";
import type { InputFile } from "../input/input-file";
import { type GmlEntry, parseGml } from "./gml-parser";
import type { PropertyMap } from "./properties";
import { draftOfGraph, type GraphNode, type PropertyGraph } from "./property-graph";

export function readGml(file: InputFile, findings: Findings): Draft {
  const [entries, ...others] = listsOf(parseGml(file), "graph");
  if (!entries) throw new InputError('this is not a GML graph, which opens with "graph ["');
  if (others.length > 0) findings.warn(`${file.name} holds several graphs; only the first was read.`);
  const graph: PropertyGraph = { properties: propertiesOf(entries), nodes: [], edges: [] };
  const directed = take(graph.properties, "directed") === "1";
  take(graph.properties, "multigraph");

  for (const { key, value, line } of entries) {
    if (typeof value !== "object") continue;
    const [kind, place, properties] = [key.toLowerCase(), file.placeOfLine(line), propertiesOf(value)];
    const id = take(properties, "id");
    if (kind === "node") {
      if (id) graph.nodes.push({ place, id, properties, drawnAt: drawnAt(value) });
      else findings.problem(place, 'this node has no "id"');
    } else if (kind === "edge") {
      const [source, target] = [take(properties, "source"), take(properties, "target")];
      take(properties, "key");
      if (source && target) graph.edges.push({ place, id, source, target, directed, properties });
      else findings.problem(place, `this edge has no "${source ? "target" : "source"}"`);
    }
  }
  return draftOfGraph(graph, file.name, findings);
}

function listsOf(entries: readonly GmlEntry[], name: string): GmlEntry[][] {
  return entries.flatMap(({ key, value }) =>
    key.toLowerCase() === name && typeof value === "object" ? [value] : [],
  );
}

/** Nested lists hold styling and are left out. NetworkX writes a position as `pos` twice. */
function propertiesOf(entries: readonly GmlEntry[]): PropertyMap {
  const properties: PropertyMap = new Map();
  for (const { key, value } of entries)
    if (typeof value !== "object" && value !== "") properties.set(key, value);
  const [x, y] = entries.filter(({ key }) => key === "pos").map(({ value }) => value);
  if (typeof x === "number" && typeof y === "number") properties.set("x", x).set("y", y).delete("pos");
  return properties;
}

function take(properties: PropertyMap, name: string): string | undefined {
  const key = [...properties.keys()].find((candidate) => candidate.toLowerCase() === name) ?? name;
  const value = properties.get(key);
  properties.delete(key);
  return value?.toString();
}

function drawnAt(node: readonly GmlEntry[]): GraphNode["drawnAt"] {
  const graphics = propertiesOf(listsOf(node, "graphics")[0] ?? []);
  const [x, y] = [graphics.get("x"), graphics.get("y")];
  return typeof x === "number" && typeof y === "number" ? [x, y] : undefined;
}
