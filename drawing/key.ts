/** The key under a picture. */
import { element, type Attributes } from "./svg";
import { escapeMarkup, estimateWidth, shortenedTo } from "./text";

export interface KeyShape {
  d: string;
  fill?: string;
  stroke?: string;
  strokeWidth?: number;
  strokeDasharray?: string;
}

export interface KeyEntry {
  label: string;
  /** Within `SYMBOL_SIZE`. None for a remark. */
  shapes: KeyShape[];
}

export const SYMBOL_SIZE = { width: 26, height: 12 };
export const SWATCH = "M14 0h12v12h-12Z";
export const SYMBOL_STROKE_WIDTH = 1.8;

/** Something that takes up `width` pixels of a line of the key. */
export interface KeyItem {
  width: number;
  markup: string;
}

const LINE_HEIGHT = 20;
const GAP = 18;
const MARGIN = 8;

export function keyText(text: string, x: number, { isBold = false, maxWidth = 600 } = {}): KeyItem {
  const measure = (words: string) => estimateWidth(words, `${isBold ? "bold " : ""}11px`);
  const shown = shortenedTo(maxWidth, text, measure);
  const attributes: Attributes = {
    x,
    y: 10,
    "font-size": 11,
    "font-weight": isBold ? "bold" : undefined,
    fill: "#3d4452",
  };
  return { width: Math.ceil(x + measure(shown)), markup: element("text", attributes, escapeMarkup(shown)) };
}

export function keyItem({ label, shapes }: KeyEntry): KeyItem {
  const symbol = shapes.map(
    ({ d, fill = "none", stroke, strokeWidth = SYMBOL_STROKE_WIDTH, strokeDasharray }) =>
      element("path", {
        d,
        fill,
        stroke,
        "stroke-width": strokeWidth,
        "stroke-linecap": "round",
        "stroke-dasharray": strokeDasharray,
      }),
  );
  const text = keyText(label, shapes.length > 0 ? SYMBOL_SIZE.width + 5 : 0);
  return { ...text, markup: symbol.join("") + text.markup };
}

/** Sets the items in as many lines as they need, below `top`. */
export function layOutKey(items: KeyItem[], width: number, top: number): { markup: string; bottom: number } {
  let [x, y, markup] = [MARGIN, top + MARGIN, ""];
  for (const item of items) {
    if (x > MARGIN && x + item.width > width - MARGIN) [x, y] = [MARGIN, y + LINE_HEIGHT];
    markup += element("g", { transform: `translate(${x} ${y})` }, item.markup);
    x += item.width + GAP;
  }
  return { markup, bottom: items.length > 0 ? y + LINE_HEIGHT : top };
}
