/** Enough of the binary .xls format to name its sheets without loading SheetJS. */

const MAGIC = [0xd0, 0xcf, 0x11, 0xe0];
const BOUND_SHEET = 0x85;
const MAX_NAME_LENGTH = 31;

export function isOle(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, index) => bytes[index] === byte);
}

/** Finds the first run of BoundSheet8 records ([MS-XLS] 2.4.28), whose length fields must agree with each other. */
export function oleSheetNames(bytes: Uint8Array): string[] {
  const names: string[] = [];
  for (let at = bytes.indexOf(BOUND_SHEET); at >= 0;) {
    const [size, length, isWide] = [bytes[at + 2], bytes[at + 10], bytes[at + 11]];
    const isRecord =
      bytes[at] === BOUND_SHEET &&
      bytes[at + 1] === 0 &&
      bytes[at + 3] === 0 &&
      length > 0 &&
      length <= MAX_NAME_LENGTH &&
      isWide <= 1 &&
      size === 8 + length * (isWide + 1);
    if (isRecord) {
      names.push(
        new TextDecoder(isWide ? "utf-16le" : "latin1").decode(bytes.subarray(at + 12, at + 4 + size)),
      );
      at += 4 + size;
    } else if (names.length > 0) break;
    else at = bytes.indexOf(BOUND_SHEET, at + 1);
  }
  return names;
}
