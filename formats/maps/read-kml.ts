import { InputError } from "../../model/errors";
import { counted } from "../../model/units";
import type { Findings, WarningKind } from "../findings";
import { InputFile } from "../input/input-file";
import { child, children, childText, descendants, parseXml, type XmlElement } from "../input/xml";
import { isZip, unzipLimited } from "../input/zip";
import { GeometryError, positionFrom } from "./coordinates";
import { addFeature } from "./features";
import { decodeAttribute, typedValue } from "./kml-values";
import { emptyMapDraft, type MapDraft } from "./map-draft";
import { ownFieldKinds, ownSettings, parsedOrAsIs } from "./own-features";
import { MARK, type Properties } from "./properties";
import { collectShapes, type Shapes } from "./shapes";

const HTML_ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: " " };

const linkNotFollowed: WarningKind = (count, examples) =>
  `Did not follow ${counted(count, "link")} to other map files (${examples}). Import those files too.`;

/** KML, or every KML file in a KMZ archive. */
export function readKml(file: InputFile, findings: Findings): MapDraft {
  const parts = isZip(file.bytes) ? unpacked(file) : [file];
  const draft = emptyMapDraft();
  const isPacked = (path: string) =>
    parts.some(({ name }) => name === `${file.name}/${path.replace(/^\.\//, "")}`);
  const unfollowed: string[] = [];

  function readContainer(container: XmlElement, folders: string[], part: InputFile): void {
    for (const element of container.children) {
      const place = part.placeOfLine(element.line);
      if (element.name === "Placemark") {
        const shapes = collectShapes(place, findings, (found) => addGeometry(found, element, place));
        if (shapes)
          addFeature(draft, { properties: propertiesOf(element, folders), shapes, place }, findings);
      } else if (element.name === "Folder") {
        const name = childText(element, "name");
        readContainer(element, name ? [...folders, name] : folders, part);
      } else if (element.name === "Document") {
        const settings = dataOf(element).get(MARK);
        if (settings) draft.settings ??= ownSettings(parsedOrAsIs(settings), part.name, findings);
        readContainer(element, folders, part);
      } else if (element.name === "NetworkLink") {
        const [href] = descendants(element, "href");
        if (!href || !isPacked(href.text)) unfollowed.push(place);
      }
    }
  }

  for (const part of parts) {
    const root = parseXml(part);
    if (!["kml", "Document", "Folder"].includes(root.name))
      throw new InputError(`this is not KML: it begins with <${root.name}>, not <kml>`);
    readContainer(root, [], part);
    if (part !== file && part.guessedEncoding)
      findings.warn(`The text encoding had to be guessed: ${part.name} was read as ${part.guessedEncoding}.`);
  }
  if (unfollowed.length > 0 && draft.sites.length + draft.lines.length + draft.links.length === 0)
    throw new InputError("the file only links to other map files; save their content as KML and import that");
  for (const place of unfollowed) findings.warn(linkNotFollowed, place);
  return draft;
}

function unpacked(file: InputFile): InputFile[] {
  const entries = unzipLimited(file.bytes, (path) => /\.kml$/i.test(path) && !path.startsWith("__MACOSX/"));
  const parts = Object.entries(entries).map(
    ([path, bytes]) => new InputFile({ name: `${file.name}/${path}`, bytes }),
  );
  if (parts.length === 0) throw new InputError("the archive holds no KML file");
  return parts;
}

function addGeometry(shapes: Shapes, parent: XmlElement, place: string): void {
  for (const element of parent.children) {
    if (element.name === "MultiGeometry" || element.name === "MultiTrack")
      addGeometry(shapes, element, place);
    else if (element.name === "Polygon") shapes.areas++;
    else if (element.name === "LineString" || element.name === "LinearRing")
      shapes.lines.push(positionsOf(element, place));
    else if (element.name === "Track")
      shapes.lines.push(children(element, "coord").map(({ text }) => positionFrom(text.split(/\s+/), place)));
    else if (element.name === "Point")
      for (const point of positionsOf(element, place)) shapes.points.push(point);
  }
}

function positionsOf(geometry: XmlElement, place: string) {
  const text = childText(geometry, "coordinates") ?? "";
  const tuples = text.replaceAll(/\s+/g, " ").replaceAll(/ ?, ?/g, ",").split(" ").filter(Boolean);
  return tuples.map((tuple) => {
    const values = tuple.split(",");
    if (values.length > 3)
      throw new GeometryError(
        'write coordinates as "longitude,latitude" with decimal points, and spaces between',
      );
    return positionFrom(values, place);
  });
}

function dataOf(element: XmlElement): Map<string, string> {
  const extended = child(element, "ExtendedData");
  const data = new Map<string, string>();
  for (const entry of children(extended, "Data"))
    data.set(entry.attributes.name ?? "", child(entry, "value")?.rawText ?? "");
  for (const entry of extended ? descendants(extended, "SimpleData") : [])
    data.set(entry.attributes.name ?? "", entry.rawText);
  return data;
}

function propertiesOf(placemark: XmlElement, folders: readonly string[]): Properties {
  const data = dataOf(placemark);
  const name = child(placemark, "name");
  const ownKinds = ownFieldKinds(data);
  const properties: Properties = new Map();
  if (ownKinds) {
    for (const [key, text] of data)
      properties.set(key, Object.hasOwn(ownKinds, key) ? text : decodeAttribute(text));
    if (name && name.rawText !== data.get("id")) properties.set("name", name.rawText);
    return properties;
  }
  if (name?.text) properties.set("name", name.text);
  if (folders.length > 0) properties.set("folder", folders.join(" / "));
  properties.set("description", plainText(childText(placemark, "description") ?? ""));
  for (const [key, text] of data) {
    const isSecondName = key === "name" && name?.text && name.text !== text.trim();
    properties.set(isSecondName ? "name (data)" : key, typedValue(text.trim()));
  }
  return properties;
}

function plainText(html: string): string {
  return html
    .replaceAll(/<\/?[a-z!][^<>]*>/gi, " ")
    .replaceAll(/&(amp|lt|gt|quot|nbsp);/g, (_entity, name: string) => HTML_ENTITIES[name])
    .replaceAll(/\s+/g, " ")
    .trim();
}
