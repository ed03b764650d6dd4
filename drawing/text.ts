/** Text where there is no browser to measure or escape it. */

const UNPRINTABLE = /[^\P{Cc}\t\n]|\p{Cs}|[\uFFFE\uFFFF]/gu;

/** Control characters have no shape, and XML forbids them: each is written as its code, such as `\u0007`. */
export function printable(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Safe in HTML and XML, as content and between double quotes. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Widths in Inter, in ems. The first match counts. */
const WIDTHS: [RegExp, number][] = [
  [/\p{Mn}/u, 0],
  [/[ iIjl.,:;'’|!·іїι]/, 0.28],
  [/[frt()[\]/›]/, 0.38],
  [/[-1]/, 0.46],
  [/[mwжмфшщыюωψ]/, 0.86],
  [/[MW@%→…ЖМФШЩЫЮ]/, 0.98],
  [/\p{Lu}/u, 0.7],
  [/[ -\u052f\u1e00-\u22ff]/, 0.6],
];

/** An estimate, a little on the wide side. `font` is as in CSS, with its size in pixels. */
export function estimateWidth(text: string, font: string): number {
  let ems = 0;
  for (const character of printable(text)) ems += WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 1;
  const { size, isBold } = parseFont(font);
  return ems * size * (isBold ? 1.04 : 1);
}

export function parseFont(font: string): { size: number; isBold: boolean } {
  return { size: Number(/([\d.]+)px/.exec(font)?.[1] ?? 12), isBold: /\b(bold|[6-9]\d0) /.test(font) };
}

/** With an ellipsis, if it has to be cut to fit. */
export function shortenedTo(width: number, text: string, measure: (text: string) => number): string {
  if (measure(text) <= width) return text;
  const kept = Array.from(text).slice(0, 200);
  while (kept.length > 1 && measure(`${kept.join("")}…`) > width) kept.pop();
  return `${kept.join("")}…`;
}
