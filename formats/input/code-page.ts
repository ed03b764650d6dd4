import { analyse } from "chardet";

const SAMPLE_BYTES = 65_536;
const LATIN = /^(?:windows-125[02478]|ISO-8859-9)$/;
export const WESTERN = "windows-1252";
/** chardet's usual score for a few accents is noise; another code page must beat Western by this much. */
const CONVINCING_LEAD = 15;
/** chardet names the ISO sibling unless it sees a byte that only the Windows page has. */
const WINDOWS_SIBLINGS: Record<string, string> = { "ISO-8859-1": WESTERN, "ISO-8859-2": "windows-1250" };

/** For bytes that are not valid UTF-8, though they may be UTF-8 with a few stray bytes. */
export function guessEncoding(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 100);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const asUtf8 = new TextDecoder().decode(sample).match(/\P{ASCII}/gu) ?? [];
  if (asUtf8.filter((character) => character === "\uFFFD").length <= asUtf8.length / 4) return "utf-8";

  // Latin accents stand alone. Other scripts come in runs, which chardet only tells apart without the markup around them.
  const characters = Array.from(sample, (byte) => String.fromCharCode(byte)).join("");
  const runs = (characters.match(/(?:[\x80-\xff][@-~]?){3,}/g) ?? []).filter((run) =>
    /[\x80-\xff]{3}|[\x81-\x83].[\x81-\x83]/.test(run),
  );
  const highBytes = (text: string) => text.match(/[\x80-\xff]/g)?.length ?? 0;
  const words = runs.join(" ");
  if (highBytes(words) > highBytes(characters) / 2) {
    const best = codePages(Uint8Array.from(words, (character) => character.charCodeAt(0))).find(
      ({ name }) => !LATIN.test(name),
    );
    if (best) return best.name;
  }
  const matches = codePages(sample);
  const western = matches.find(({ name }) => name === WESTERN)?.confidence ?? 0;
  return matches.find(({ confidence }) => confidence >= western + CONVINCING_LEAD)?.name ?? WESTERN;
}

/** The likeliest first. */
function codePages(sample: Uint8Array): { name: string; confidence: number }[] {
  return analyse(sample)
    .map(({ name, confidence }) => ({ name: WINDOWS_SIBLINGS[name] ?? name, confidence }))
    .filter(({ name }) => !/^(utf|ascii)/i.test(name) && isSupported(name));
}

export function isSupported(encoding: string): boolean {
  try {
    return Boolean(new TextDecoder(encoding));
  } catch {
    return false;
  }
}
