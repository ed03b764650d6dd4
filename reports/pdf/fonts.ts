/** Inter, as in the window. It has Latin, Greek, Cyrillic, arrows and the usual signs of mathematics. */
import regularAddress from "@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf?inline";
import boldAddress from "@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf?inline";
import { create, type Font } from "fontkit";

function load(dataAddress: string) {
  const bytes = Buffer.from(dataAddress.slice(dataAddress.indexOf(",") + 1), "base64");
  // Contextual alternates would turn a typed "->" or "2x4" into other signs, and text in SVG cannot switch them off.
  // Under another name, the feature is never asked for.
  for (let at = bytes.indexOf("calt"); at >= 0; at = bytes.indexOf("calt", at)) bytes.write("calx", at);
  return { bytes, font: create(bytes) as Font, advances: new Map<string, number>() };
}

export const FACES = { normal: load(regularAddress), bold: load(boldAddress) };

export function hasGlyph(character: string): boolean {
  return FACES.normal.font.hasGlyphForCodePoint(character.codePointAt(0)!);
}

/** Without kerning, which nearly always narrows. */
export function widthOf(text: string, fontSize: number, weight: keyof typeof FACES = "normal"): number {
  const { font, advances } = FACES[weight];
  let width = 0;
  for (const character of text) {
    if (!advances.has(character))
      advances.set(character, font.glyphForCodePoint(character.codePointAt(0)!).advanceWidth);
    width += advances.get(character)!;
  }
  return (width * fontSize) / font.unitsPerEm;
}
