/** SNDlib's records: from a line of the native form, or from their figures in either form. */
import type { Attributes } from "../../model/network";
import type { DraftDemand, DraftLink, DraftSite } from "../draft";
import { type Findings, quoted } from "../findings";
import { statedNumber } from "../input/stated-number";

const NODE = /^([^\s()]+)(?:\s*\(\s*(?:([^\s()]+?),?\s+([^\s()]+)\s*)?\))?$/;
const BETWEEN_NODES = /^([^\s()]+)\s*\(\s*([^\s()]+)\s+([^\s()]+)\s*\)([^()]*)(?:\(([^()]*)\))?$/;
export const LINK_FIGURES = [
  "preinstalled capacity",
  "preinstalled capacity cost",
  "routing cost",
  "setup cost",
];

export type Ends = Pick<DraftLink, "place" | "id" | "a" | "b">;

/** A bad line still yields its site, so that the links to it raise no further problems. */
export function readNode(text: string, place: string, findings: Findings): DraftSite {
  const match = NODE.exec(text);
  if (!match) {
    findings.problem(place, `expected "name ( longitude latitude )", but found ${quoted(text)}`);
    return { place, id: text.split(/[\s(]/)[0] || undefined };
  }
  const [, id, x, y] = match;
  if (x === undefined) return { place, id };
  return {
    place,
    id,
    point: [number(x, "longitude", place, findings), number(y, "latitude", place, findings)],
  };
}

export function readLink(text: string, place: string, findings: Findings): DraftLink[] {
  const [, id, a, b, figureText, moduleText] = BETWEEN_NODES.exec(text) ?? [];
  const [figures, modules] = [words(figureText), words(moduleText)];
  if (!id || ![0, LINK_FIGURES.length].includes(figures.length) || modules.length % 2 !== 0) {
    const shape =
      "id ( source target ) capacity capacity_cost routing_cost setup_cost ( module_capacity module_cost … )";
    findings.problem(place, `expected "${shape}", but found ${quoted(text)}`);
    return [];
  }
  return [linkOf({ place, id, a, b }, figures, modules, findings)];
}

/** SNDlib's costs are per module or per unit of flow, not per channel, so they stay attributes. */
export function linkOf(record: Ends, figures: string[], modules: string[], findings: Findings): DraftLink {
  const { place } = record;
  const attributes: Attributes = {};
  figures.forEach((word, index) => {
    const value = number(word, LINK_FIGURES[index], place, findings);
    if (value !== 0) attributes[LINK_FIGURES[index]] = value;
  });
  const values = modules.map((word, index) =>
    number(word, index % 2 ? "module cost" : "module capacity", place, findings),
  );
  if (values.length > 0) {
    attributes["module capacities"] = values.filter((_, index) => index % 2 === 0).join(" ");
    attributes["module costs"] = values.filter((_, index) => index % 2 === 1).join(" ");
  }
  return { ...record, attributes: unlessEmpty(attributes) };
}

export function readDemand(text: string, place: string, findings: Findings): DraftDemand[] {
  const [, id, a, b, figureText, surplus] = BETWEEN_NODES.exec(text) ?? [];
  const figures = words(figureText);
  if (figures.length !== 3 || surplus !== undefined) {
    findings.problem(
      place,
      `expected "id ( source target ) routing_unit value max_path_length", but found ${quoted(text)}`,
    );
    return [];
  }
  return [demandOf({ place, id, a, b }, figures, findings)];
}

/** `figures` are the routing unit, the value and the maximum path length. */
export function demandOf(record: Ends, figures: string[], findings: Findings): DraftDemand {
  const { place } = record;
  const attributes: Attributes = {};
  const routingUnit = number(figures[0], "routing unit", place, findings);
  const traffic = number(figures[1], "demand value", place, findings);
  if (traffic < 0) findings.problem(place, `the demand value ${quoted(figures[1])} is negative`);
  if (routingUnit !== 1) attributes["routing unit"] = routingUnit;
  if (figures[2].toUpperCase() !== "UNLIMITED") {
    attributes["max path length"] = number(figures[2], "maximum path length", place, findings);
    findings.warn(
      "Limits on the number of hops were kept as a demand attribute; planning does not apply them.",
    );
  }
  return { ...record, traffic: Math.max(0, traffic), attributes: unlessEmpty(attributes) };
}

function number(word: string, meaning: string, place: string, findings: Findings): number {
  return statedNumber(word, meaning, place, findings) ?? 0;
}

function words(text = ""): string[] {
  return text.split(/\s+/).filter(Boolean);
}

function unlessEmpty(attributes: Attributes): Attributes | undefined {
  return Object.keys(attributes).length > 0 ? attributes : undefined;
}
