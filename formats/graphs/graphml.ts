import { InputError } from "../../model/errors";
import type { Draft } from "../draft";
import { type Findings, quoted } from "../findings";
import type { InputFile } from "../input/input-file";
import { plainNumber } from "../input/lines";
import { child, children, childText, descendants, parseXml, type XmlElement } from "../input/xml";
import { booleanOf, type PropertyMap, type PropertyValue } from "./properties";
import { draftOfGraph, type GraphNode, OWN_FIELDS_MARK, type PropertyGraph } from "./property-graph";

interface Key {
  /** None for an editor's own data, such as yEd's shapes. */
  name?: string;
  type: string;
  domain: string;
  fallback?: XmlElement;
}

export function readGraphml(file: InputFile, findings: Findings): Draft {
  const root = parseXml(file);
  const [top, ...others] = root.name === "graphml" ? children(root, "graph") : [];
  if (!top) throw new InputError("this is not GraphML, which has a <graph> inside <graphml>");
  if (others.length > 0) findings.warn(`${file.name} holds several graphs; only the first was read.`);
  const keys = keysOf(root);
  const defaults = [...keys.values()].filter((key) => key.fallback);
  // Spaces around a value are layout, except in our own files.
  const keepsSpaces = [...keys.values()].some((key) => key.name === OWN_FIELDS_MARK);

  const propertiesOf = (owner: XmlElement): PropertyMap => {
    const properties: PropertyMap = new Map();
    const set = ({ name, type }: Key, data?: XmlElement) => {
      if (name && data?.children.length === 0 && (keepsSpaces || data.text))
        properties.set(name, typed(keepsSpaces ? data.rawText : data.text, type));
    };
    for (const key of defaults) if (key.domain === owner.name || key.domain === "all") set(key, key.fallback);
    for (const data of children(owner, "data")) {
      const { key = "" } = data.attributes;
      set(keys.get(key) ?? { name: key, type: "string", domain: "all" }, data);
    }
    return properties;
  };
  const required = (element: XmlElement, name: string) => {
    const value = element.attributes[name];
    if (!value)
      findings.problem(file.placeOfLine(element.line), `this <${element.name}> has no ${quoted(name)}`);
    return value;
  };

  const graph: PropertyGraph = { properties: propertiesOf(top), nodes: [], edges: [] };
  for (const level of [top, ...descendants(top, "graph")]) {
    for (const element of level.children) {
      const place = file.placeOfLine(element.line);
      if (element.name === "hyperedge")
        findings.problem(place, "a <hyperedge> is not a link; join its nodes with edges");
      else if (element.name === "node" && child(element, "graph"))
        findings.warn(`The groups in ${file.name} were left out; the nodes inside them are sites.`);
      else if (element.name === "node") {
        const [id, properties] = [required(element, "id"), propertiesOf(element)];
        if (String(properties.get("id")) === id) properties.delete("id");
        if (id) graph.nodes.push(withYedShape({ place, id, properties }, element));
      } else if (element.name === "edge") {
        const [source, target] = [required(element, "source"), required(element, "target")];
        const properties = propertiesOf(element);
        const id = properties.get("id")?.toString() || element.attributes.id || undefined;
        for (const name of ["id", "key"]) properties.delete(name);
        const directed =
          booleanOf(element.attributes.directed ?? "") ?? level.attributes.edgedefault === "directed";
        if (source && target) graph.edges.push({ place, id, source, target, directed, properties });
      }
    }
  }
  return draftOfGraph(graph, file.name, findings);
}

function keysOf(root: XmlElement): Map<string | undefined, Key> {
  return new Map(
    children(root, "key").map((key) => {
      const { id, "attr.name": name, "attr.type": type = "string", for: domain = "all" } = key.attributes;
      const fallback = child(key, "default");
      return [
        id,
        { name: name ?? ("yfiles.type" in key.attributes ? undefined : id), type, domain, fallback },
      ];
    }),
  );
}

/** A value that is not of its declared type stays text, and is reported if a field needs it. */
function typed(text: string, type: string): PropertyValue {
  if (type === "string") return text;
  return (type === "boolean" ? booleanOf(text.trim()) : plainNumber(text.trim())) ?? text;
}

function withYedShape(node: GraphNode, element: XmlElement): GraphNode {
  const shape = children(element, "data").find((data) => data.children.length > 0)?.children[0];
  const label = childText(shape, "NodeLabel");
  if (label && !node.properties.has("label")) node.properties.set("label", label);
  const [x, y] = ["x", "y"].map((axis) => plainNumber(child(shape, "Geometry")?.attributes[axis] ?? ""));
  return x === undefined || y === undefined ? node : { ...node, drawnAt: [x, y] };
}
