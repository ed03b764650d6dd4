import { PICTURE_FONT_FAMILY } from "./style";
import { escapeMarkup } from "./text";

/** A whole SVG document, whose text is in `<text>` elements. */
export interface Picture {
  svg: string;
  width: number;
  height: number;
}

export type Attributes = Record<string, string | number | undefined>;

export function attributesText(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeMarkup(String(value))}"`))
    .join("");
}

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content = ""): string {
  return `<${name}${attributesText(attributes)}${content ? `>${content}</${name}>` : "/>"}`;
}

export function pictureOf(width: number, height: number, content: string): Picture {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": PICTURE_FONT_FAMILY,
  };
  const paper = element("rect", { width, height, fill: "#ffffff" });
  return { svg: element("svg", attributes, paper + content), width, height };
}
