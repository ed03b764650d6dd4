import type { Pen } from "./pen";
import { attributesText, element, type Attributes } from "./svg";
import { escapeMarkup, estimateWidth, parseFont } from "./text";

const ANCHORS: Partial<Record<CanvasTextAlign, string>> = { center: "middle", right: "end" };
/** From each line of reference down to the baseline, in ems. Not every reader of SVG can work it out. */
const BASELINE_DROPS: Partial<Record<CanvasTextBaseline, number>> = { middle: 0.33, top: 0.8 };

const rounded = (value: number) => Math.round(value * 10) / 10;
const numbers = (...values: number[]) => values.map(rounded).join(" ");

/** Records what a painter draws, as SVG. Neighbouring shapes of one style share an element, which keeps it small. */
export class SvgPen implements Pen {
  fillStyle = "#000000";
  strokeStyle = "#000000";
  globalAlpha = 1;
  lineWidth = 1;
  lineCap: CanvasLineCap = "butt";
  lineJoin: CanvasLineJoin = "round";
  font = "12px sans-serif";
  textAlign: CanvasTextAlign = "left";
  textBaseline: CanvasTextBaseline = "alphabetic";
  private dash: number[] = [];
  private openClips = 0;
  private path = "";
  private readonly saved: (() => void)[] = [];
  private readonly parts: (string | { style: string; path: string })[] = [];

  markup(): string {
    const closed = this.parts.map((part) =>
      typeof part === "string" ? part : `<path${part.style} d="${part.path}"/>`,
    );
    return closed.join("") + "</g>".repeat(this.openClips);
  }

  save(): void {
    const { path: _path, ...state } = this as object as Record<string, unknown>;
    const { openClips } = this;
    this.saved.push(() => {
      this.parts.push("</g>".repeat(this.openClips - openClips));
      Object.assign(this, state);
    });
  }

  restore(): void {
    this.saved.pop()?.();
  }

  setLineDash(dash: number[]): void {
    this.dash = dash;
  }

  beginPath(): void {
    this.path = "";
  }

  moveTo(x: number, y: number): void {
    this.path += `M${numbers(x, y)}`;
  }

  lineTo(x: number, y: number): void {
    this.path += `${this.path ? "L" : "M"}${numbers(x, y)}`;
  }

  quadraticCurveTo(towardsX: number, towardsY: number, x: number, y: number): void {
    this.path += `Q${numbers(towardsX, towardsY, x, y)}`;
  }

  arc(x: number, y: number, radius: number): void {
    const r = rounded(radius);
    this.path += `M${numbers(x - r, y)}a${r} ${r} 0 0 1 ${2 * r} 0a${r} ${r} 0 0 1 ${-2 * r} 0Z`;
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.path += rectangle(x, y, width, height);
  }

  roundRect(x: number, y: number, width: number, height: number, r: number): void {
    const corner = (dx: number, dy: number) => `a${r} ${r} 0 0 1 ${dx * r} ${dy * r}`;
    const [across, down] = [width - 2 * r, height - 2 * r];
    this.path += `M${numbers(x + r, y)}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}Z`;
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    if (width > 0 && height > 0) this.add(rectangle(x, y, width, height), this.paint("fill"));
  }

  fill(rule?: CanvasFillRule): void {
    this.add(this.path, { ...this.paint("fill"), "fill-rule": rule });
  }

  stroke(): void {
    // A dash of no length is a dot on a canvas, and nothing in some readers of PDF.
    const dash = numbers(...this.dash.map((length) => Math.max(0.1, length)));
    this.add(this.path, {
      ...this.outline(),
      "stroke-linecap": this.lineCap,
      "stroke-dasharray": dash || undefined,
    });
  }

  clip(): void {
    // Named after its shape, so that pictures can share a page.
    const id = `clip-${this.path.replace(/[ .]/g, "_")}`;
    this.parts.push(
      element("clipPath", { id }, element("path", { d: this.path })),
      `<g clip-path="url(#${id})">`,
    );
    this.openClips++;
  }

  fillText(text: string, x: number, y: number): void {
    this.write(text, x, y, this.paint("fill"));
  }

  strokeText(text: string, x: number, y: number): void {
    this.write(text, x, y, this.outline());
  }

  measureText(text: string): { width: number } {
    return { width: estimateWidth(text, this.font) };
  }

  /** Colours are `#rrggbb` or `#rrggbbaa`; SVG 1.1 wants the opacity apart. */
  private paint(kind: "fill" | "stroke"): Attributes {
    const colour = kind === "fill" ? this.fillStyle : this.strokeStyle;
    const opacity = (this.globalAlpha * parseInt(colour.slice(7) || "ff", 16)) / 255;
    return { [kind]: colour.slice(0, 7), [`${kind}-opacity`]: opacity < 1 ? opacity.toFixed(2) : undefined };
  }

  private outline(): Attributes {
    return {
      fill: "none",
      ...this.paint("stroke"),
      "stroke-width": rounded(this.lineWidth),
      "stroke-linejoin": this.lineJoin,
    };
  }

  private add(path: string, attributes: Attributes): void {
    if (!path) return;
    const style = attributesText(attributes);
    const last = this.parts.at(-1);
    const addsUp = /opacity|evenodd/.test(style);
    if (typeof last === "object" && last.style === style && !addsUp) last.path += path;
    else this.parts.push({ style, path });
  }

  private write(text: string, x: number, y: number, paint: Attributes): void {
    const { size, isBold } = parseFont(this.font);
    const attributes = {
      x: rounded(x),
      y: rounded(y + size * (BASELINE_DROPS[this.textBaseline] ?? 0)),
      "font-size": size,
      "font-weight": isBold ? "bold" : undefined,
      "text-anchor": ANCHORS[this.textAlign],
    };
    this.parts.push(element("text", { ...attributes, ...paint }, escapeMarkup(text)));
  }
}

function rectangle(x: number, y: number, width: number, height: number): string {
  return `M${numbers(x, y)}h${rounded(width)}v${rounded(height)}h${-rounded(width)}Z`;
}
