/** JSON that users wrote, which may hold any value where text or a number belongs. */

export const MAX_NESTING = 100;

/** An escape can spell half of a character, which no file or project can hold. */
export function wholeCharacters(text: string): string {
  return text.replaceAll(/\p{Cs}/gu, "\uFFFD");
}

/** JSON text in which each escape of half a character spells U+FFFD instead. */
export function withWholeEscapes(json: string): string {
  if (!/\\ud[89a-f]/i.test(json)) return json;
  return json.replaceAll(
    /\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|(\\ud[89a-f][\da-f]{2})|\\\\/gi,
    (escape, half) => (half ? "\\ufffd" : escape),
  );
}

function isNestedBeyond(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isNestedBeyond(inner, levels - 1));
}

/** The value that a cell or property spells in JSON; nothing if it spells none, or one nested absurdly deep. */
export function jsonIn(text: string): unknown {
  try {
    const value: unknown = JSON.parse(withWholeEscapes(text));
    return isNestedBeyond(value, MAX_NESTING) ? undefined : value;
  } catch {
    return undefined;
  }
}

/** Null is empty, and an object is its JSON: `String` says "[object Object]", or throws if a key is "toString". */
export function jsonAsText(value: unknown): string {
  if (Array.isArray(value)) return value.map(jsonAsText).join();
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
}
