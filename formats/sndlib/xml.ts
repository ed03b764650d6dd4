/** SNDlib's XML form. Figures at their default are left out of it. */
import { InputError } from "../../model/errors";
import { type Draft, type DraftSite, emptyDraft } from "../draft";
import type { Findings } from "../findings";
import type { InputFile } from "../input/input-file";
import { statedNumber } from "../input/stated-number";
import { child, children, childText, parseXml, type XmlElement } from "../input/xml";
import { refuseUnlessNetwork, warnOfAdmissiblePaths, withMeta } from "./meta";
import { demandOf, type Ends, linkOf } from "./records";

export function readSndlibXml(file: InputFile, findings: Findings): Draft {
  const root = parseXml(file);
  if (/^(?:model|solution)$/.test(root.name))
    refuseUnlessNetwork(root.name, "whose root element is <network>");
  const structure = child(root, "networkStructure");
  if (!structure && !child(root, "demands"))
    throw new InputError(
      `this XML, with the root element <${root.name}>, is not SNDlib, GraphML, Net2Plan or KML`,
    );
  const nodes = child(structure, "nodes");
  const draft = emptyDraft({
    sites: children(nodes, "node").map((node) => siteOf(node, file.placeOfLine(node.line), findings)),
    pointsAreDrawing: nodes?.attributes.coordinatesType?.trim().toLowerCase() === "pixel",
  });

  const required = (parent: XmlElement, name: string) => {
    const text = childText(parent, name);
    if (text === undefined)
      findings.problem(file.placeOfLine(parent.line), `this <${parent.name}> has no <${name}>`);
    return text;
  };
  const endsOf = (record: XmlElement): Ends | undefined => {
    const [a, b] = [required(record, "source"), required(record, "target")];
    const id = record.attributes.id?.trim() || undefined;
    return a && b ? { place: file.placeOfLine(record.line), id, a, b } : undefined;
  };

  for (const link of children(child(structure, "links"), "link")) {
    const ends = endsOf(link);
    const installed = child(link, "preInstalledModule");
    const figures = [
      childText(installed, "capacity"),
      childText(installed, "cost"),
      childText(link, "routingCost"),
      childText(link, "setupCost"),
    ].map((figure) => figure ?? "0");
    const modules = children(child(link, "additionalModules"), "addModule").flatMap((module) =>
      ["capacity", "cost"].map((name) => required(module, name) ?? "0"),
    );
    if (ends) draft.links.push(linkOf(ends, figures, modules, findings));
  }
  for (const demand of children(child(root, "demands"), "demand")) {
    const ends = endsOf(demand);
    const figures = [
      childText(demand, "routingUnit") ?? "1",
      required(demand, "demandValue") ?? "0",
      childText(demand, "maxPathLength") ?? "UNLIMITED",
    ];
    if (ends) draft.demands.push(demandOf(ends, figures, findings));
    if (child(demand, "admissiblePaths")?.children.length) warnOfAdmissiblePaths(file.name, findings);
  }
  const meta = new Map(child(root, "meta")?.children.map(({ name, text }) => [name, text]));
  return withMeta(draft, meta, file.name, findings);
}

function siteOf(node: XmlElement, place: string, findings: Findings): DraftSite {
  const id = node.attributes.id?.trim() || undefined;
  if (!id) findings.problem(place, "this <node> has no id");
  const texts = ["x", "y"].map((axis) => childText(child(node, "coordinates"), axis));
  if (texts.filter(Boolean).length === 1) findings.problem(place, "give both <x> and <y>, or neither");
  const [x, y] = texts.map((text) => statedNumber(text, "coordinate", place, findings));
  return { place, id, point: x === undefined || y === undefined ? undefined : [x, y] };
}
