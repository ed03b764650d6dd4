/** XML as a tree of elements, for every reader. No entity is ever defined and nothing outside the file is read. */
import { SaxesParser } from "saxes";
import { InputError } from "../../model/errors";
import { quoted } from "../findings";
import { MAX_NESTING } from "../limits";
import type { InputFile } from "./input-file";

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  /** By their names as written, prefix included. */
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  /** The element's own text and CDATA, trimmed. */
  text: string;
  /** The same untrimmed, for values in which spaces count. Empty where there are children. */
  rawText: string;
  /** Where its start tag begins, from 1. */
  line: number;
}

export function parseXml(file: InputFile): XmlElement {
  // Blank lines above the declaration are not XML, but pasting leaves them.
  const source = file.text.trimStart();
  const skippedLines = file.text.slice(0, file.text.length - source.length).split("\n").length - 1;
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  let tagLine = 1;
  const refuse = (message: string, line = parser.line): never => {
    throw new InputError([{ place: file.placeOfLine(line + skippedLines), message }]);
  };
  const addText = (text: string) => {
    if (open.length > 0) open[open.length - 1].rawText += text;
  };

  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY"))
      refuse("the DOCTYPE defines entities, which Spanwise does not expand; write their text in place");
  });
  // A name that ends its line is reported once the line break has been read.
  parser.on("opentagstart", () => (tagLine = parser.column === 0 ? parser.line - 1 : parser.line));
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length >= MAX_NESTING)
      refuse(`the XML is nested deeper than the limit of ${MAX_NESTING} levels`);
    const element: XmlElement = {
      name: name.slice(name.indexOf(":") + 1),
      attributes,
      children: [],
      text: "",
      rawText: "",
      line: tagLine + skippedLines,
    };
    open.at(-1)?.children.push(element);
    open.push(element);
    root ??= element;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  let closed: XmlElement | undefined;
  parser.on("closetag", () => {
    closed = open.pop();
    if (!closed) return;
    closed.text = closed.rawText.trim();
    if (closed.children.length > 0) closed.rawText = "";
  });
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, "").replace(/\.$/, "");
    const ampersand = /entity|unclosed tag|unexpected end/.test(cause) ? strayAmpersand(source) : undefined;
    if (ampersand)
      refuse(`this is not valid XML: in ${quoted(ampersand.text)}, write "&" as "&amp;"`, ampersand.line);
    if (cause === "unexpected close tag" && closed)
      refuse(`this is not valid XML: <${closed.name}> of line ${closed.line} is not closed`);
    const hint = /unclosed tag|unexpected end/.test(cause) ? "; the file may be cut short" : "";
    refuse(`this is not valid XML: ${cause}${hint}`);
  });
  parser.write(source).close();
  return root ?? refuse("this is not valid XML: it has no element");
}

/** The parser reads from a bare "&" to the next ";", however far, so its own position says little. */
function strayAmpersand(source: string): { line: number; text: string } | undefined {
  const pattern =
    /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g;
  for (const { 0: found, index } of source.matchAll(pattern)) {
    if (found !== "&") continue;
    const lines = source.slice(0, index).split("\n");
    const text = lines[lines.length - 1].slice(-20) + source.slice(index, index + 20).split("\n")[0];
    return { line: lines.length, text: text.trim() };
  }
  return undefined;
}

export function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((element) => element.name === name);
}

export function children(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((element) => element.name === name) ?? [];
}

/** The text of the first child of that name, unless it is missing or empty. */
export function childText(parent: XmlElement | undefined, name: string): string | undefined {
  return child(parent, name)?.text || undefined;
}

/** The elements of that name at any depth, in document order. */
export function* descendants(parent: XmlElement, name: string): Generator<XmlElement> {
  for (const element of parent.children) {
    if (element.name === name) yield element;
    if (element.children.length > 0) yield* descendants(element, name);
  }
}
