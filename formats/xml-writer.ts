/** Writes indented XML in which users' text stays text. */

export interface XmlNode {
  name: string;
  attributes: Record<string, string | number | boolean | undefined>;
  content: string | readonly XmlNode[];
}

const UNWRITABLE = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const NAMED: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Undefined attributes and children are left out. */
export function element(
  name: string,
  attributes: XmlNode["attributes"] = {},
  content: string | number | boolean | readonly (XmlNode | undefined)[] = [],
): XmlNode {
  return {
    name,
    attributes,
    content: typeof content === "object" ? content.filter((node) => node !== undefined) : String(content),
  };
}

/** The text with U+FFFD for each character that XML 1.0 cannot hold, even escaped: most control codes. */
export function xmlSafe(text: string): string {
  return text.replaceAll(UNWRITABLE, "\uFFFD");
}

/** For text and attribute values alike. Tabs and line breaks are escaped because parsers normalise bare ones. */
export function escapeXml(text: string): string {
  return xmlSafe(text).replaceAll(
    /[&<>"\t\n\r\u0085\u2028\uFEFF]/g,
    (character) => NAMED[character] ?? `&#${character.charCodeAt(0)};`,
  );
}

/** The whole document, to be saved as UTF-8. */
export function writeXml(root: XmlNode, warn?: (message: string) => void): string {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  let replaced = false;
  const escaped = (text: string) => {
    replaced ||= xmlSafe(text) !== text;
    return escapeXml(text);
  };
  const write = ({ name, attributes, content }: XmlNode, indent: string) => {
    let start = `${indent}<${name}`;
    for (const [key, value] of Object.entries(attributes))
      if (value !== undefined) start += ` ${key}="${escaped(String(value))}"`;
    if (content.length === 0) lines.push(`${start}/>`);
    else if (typeof content === "string") lines.push(`${start}>${escaped(content)}</${name}>`);
    else {
      lines.push(`${start}>`);
      for (const node of content) write(node, `${indent}  `);
      lines.push(`${indent}</${name}>`);
    }
  };
  write(root, "");
  if (replaced) warn?.("Control characters, which XML cannot hold, were written as \uFFFD.");
  return `${lines.join("\n")}\n`;
}
