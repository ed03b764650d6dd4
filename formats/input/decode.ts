/** Bytes to text, for every reader. */
import { guessEncoding, isSupported, WESTERN } from "./code-page";

export interface DecodedText {
  /** Without byte-order marks; lines end in "\n". */
  text: string;
  /** Set where the bytes do not tell the encoding. */
  guessedEncoding?: string;
}

const SAMPLE_BYTES = 4096;

/** `encoding` is for bytes that do not tell their own, so one choice can serve a mix of files. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const { text, guessedEncoding } = decode(bytes, encoding);
  // Ctrl-Z and NULs are padding that old Windows tools leave at the end.
  let end = text.length;
  while (end > 0 && "\0\u001a".includes(text[end - 1])) end--;
  return {
    text: text
      .slice(0, end)
      .replaceAll(/^\uFEFF+/gm, "")
      .replaceAll(/\r\r\n|\r\n?/g, "\n"),
    guessedEncoding,
  };
}

function decode(bytes: Uint8Array, encoding?: string): DecodedText {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return { text: decodeAs(utf16, bytes) };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    if (encoding) return { text: decodeAs(encoding, bytes) };
    const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(decodeAs(WESTERN, bytes.subarray(0, 200)))?.[1];
    if (declared && !/^utf/i.test(declared) && isSupported(declared))
      return { text: decodeAs(declared, bytes) };
    const guessedEncoding = guessEncoding(bytes);
    return { text: decodeAs(guessedEncoding, bytes), guessedEncoding };
  }
}

/** By its mark, or by the zero that every digit and Latin letter has on one side. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 8) return undefined;
  if (odd > 4 * even) return "utf-16le";
  return even > 4 * odd ? "utf-16be" : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Streaming avoids a shortcut in some Node versions that reads windows-1252 as Latin-1, losing "€" and "œ".
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
