import { type Network, settingsSchema } from "../../model/network";
import { element, escapeXml, writeXml, type XmlNode } from "../xml-writer";
import { encodeAttribute } from "./kml-values";
import { type OwnFeature, ownFeatures } from "./own-features";
import { MARK } from "./properties";

/** As KML spells them: opacity, blue, green, red. */
const COLOURS = { built: "ffb27200", candidate: "ff009fe6" };

export function writeKml(network: Network, warn: (message: string) => void): string {
  const { sites, links } = ownFeatures(network, "KML", warn);
  const folder = (name: string, features: OwnFeature[]) =>
    element("Folder", {}, [element("name", {}, name), ...features.map(placemark)]);
  const document = element("Document", {}, [
    element("name", {}, network.name),
    ...Object.entries(COLOURS).map(([id, colour]) => style(id, colour)),
    element("ExtendedData", {}, [data(MARK, JSON.stringify(settingsSchema.parse(network)))]),
    folder("Sites", sites),
    folder("Links", links),
  ]);
  return writeXml(element("kml", { xmlns: "http://www.opengis.net/kml/2.2" }, [document]), warn);
}

/** A default balloon would show names and data as HTML, so ours shows only the escaped description. */
function style(id: string, colour: string): XmlNode {
  return element("Style", { id }, [
    element("LineStyle", {}, [element("color", {}, colour), element("width", {}, 3)]),
    element("BalloonStyle", {}, [element("text", {}, "$[description]")]),
  ]);
}

function data(name: string, value: string): XmlNode {
  return element("Data", { name }, [element("value", {}, value)]);
}

function placemark({ fields, attributes, positions }: OwnFeature): XmlNode {
  const name = fields.get("name");
  // An unnamed item is labelled with its id, so a real name that equals the id is stated again as data.
  const isNameInData = name === fields.get("id");
  const rows = [...fields, ...attributes]
    .filter(([key]) => key !== MARK)
    .map(([key, value]) => `<tr><th>${escapeXml(key)}</th><td>${escapeXml(String(value))}</td></tr>`);
  return element("Placemark", {}, [
    element("name", {}, name ?? fields.get("id")),
    element("Snippet", { maxLines: 0 }),
    element("description", {}, `<table>${rows.join("")}</table>`),
    element("styleUrl", {}, fields.get("candidate") ? "#candidate" : "#built"),
    element("ExtendedData", {}, [
      ...[...fields]
        .filter(([key]) => key !== "name" || isNameInData)
        .map(([key, value]) => data(key, String(value))),
      ...[...attributes].map(([key, value]) => data(key, encodeAttribute(value))),
    ]),
    geometry(positions),
  ]);
}

function geometry(positions: OwnFeature["positions"]): XmlNode | undefined {
  if (positions.length === 0) return undefined;
  const coordinates = element("coordinates", {}, positions.map((position) => position.join(",")).join(" "));
  if (positions.length === 1) return element("Point", {}, [coordinates]);
  return element("LineString", {}, [element("tessellate", {}, 1), coordinates]);
}
