/** Finds the parts of a design, which unversioned files and versions 3 to 6 keep in different places. */
import { counted } from "../../model/units";
import { type Findings, quoted } from "../findings";
import { child, children, descendants, type XmlElement } from "../input/xml";

const NEWEST_VERSION = 6;

export interface Design {
  nodes: XmlElement[];
  /** Links, demands and routes are those of the fibre layer. */
  links: XmlElement[];
  demands: XmlElement[];
  routes: XmlElement[];
  riskGroups: XmlElement[];
  otherLinkIds: (string | undefined)[];
  trafficUnit?: string;
}

export function designOf(root: XmlElement, fileName: string, findings: Findings): Design {
  const riskGroups = [...descendants(root, "srg")];
  const topology = child(root, "physicalTopology");
  if (topology)
    return {
      nodes: children(topology, "node"),
      links: children(topology, "link"),
      demands: children(child(root, "demandSet"), "demandEntry"),
      routes: children(child(root, "routingInfo"), "route"),
      riskGroups,
      otherLinkIds: [],
    };

  if (Number(root.attributes.version) > NEWEST_VERSION)
    findings.warn(`${fileName} is of a newer Net2Plan version than ${NEWEST_VERSION}, and was read as that.`);
  const layers = children(root, "layer");
  const fibre = fibreLayer(root, layers);
  const others = layers.filter((layer) => layer !== fibre);
  for (const layer of others)
    findings.warn(
      `Left out the layer ${labelOf(layer)} of ${fileName}, with ${counted(children(layer, "link").length, "link")} and ` +
        `${counted(children(layer, "demand").length, "demand")}: the fibres are those of ${labelOf(fibre)}.`,
    );
  const multicast = children(fibre, "multicastDemand").length;
  if (multicast > 0)
    findings.warn(
      `Left out ${counted(multicast, "multicast demand")} of ${fileName}: a demand joins two sites.`,
    );
  return {
    nodes: children(root, "node"),
    links: children(fibre, "link"),
    demands: children(fibre, "demand"),
    routes: fibre ? [...descendants(fibre, "route")] : [],
    riskGroups,
    // Version 3 numbers the links of each layer from 0, so an id may be in use in both.
    otherLinkIds: without(linkIdsOf(others), linkIdsOf(fibre ? [fibre] : [])),
    trafficUnit: fibre?.attributes.demandTrafficUnitsName,
  };
}

/** A layer whose links are carried by another's demands is not fibre. Among the rest, the name decides, then the order. */
function fibreLayer(root: XmlElement, layers: readonly XmlElement[]): XmlElement | undefined {
  const carried = new Set(
    children(root, "layerCouplingDemand").map(({ attributes }) => attributes.upperLayerLinkId),
  );
  const lowest = layers.filter((layer) => {
    const ids = linkIdsOf([layer]);
    return ids.length > 0 && !ids.some((id) => carried.has(id));
  });
  const candidates = lowest.length > 0 ? lowest : layers;
  return (
    candidates.find(({ attributes }) => /wdm|optic|fib(?:re|er)|physical/i.test(attributes.name ?? "")) ??
    candidates[0]
  );
}

function linkIdsOf(layers: readonly XmlElement[]): (string | undefined)[] {
  return layers.flatMap((layer) => children(layer, "link").map((link) => link.attributes.id));
}

function without<Value>(values: readonly Value[], removed: readonly Value[]): Value[] {
  const gone = new Set(removed);
  return values.filter((value) => !gone.has(value));
}

function labelOf(layer: XmlElement | undefined): string {
  return quoted(layer?.attributes.name || layer?.attributes.id || "");
}
