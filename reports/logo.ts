/** Image decoders crash, hang or draw rubbish on a damaged file, so a logo is checked before any sees it. */
import { crc32, inflateSync } from "node:zlib";
import { InputError } from "../model/errors";

const MAX_PIXELS = 16e6;
const PNG_SIGNATURE = "89504e470d0a1a0a";
const SAMPLES_BY_COLOUR_TYPE: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** The first column and row of each pass, and its steps across and down. */
const INTERLACED_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function checkLogo(dataAddress: string): void {
  const base64 = /^data:image\/(?:png|jpeg);base64,([\w+/]+=*)$/.exec(dataAddress)?.[1];
  const bytes = Buffer.from(base64 ?? "", "base64");
  let isWhole = false;
  try {
    isWhole = bytes.toString("hex", 0, 8) === PNG_SIGNATURE ? isWholePng(bytes) : isWholeJpeg(bytes);
  } catch (error) {
    // Any other error is a read past the end, or data that does not inflate.
    if (error instanceof InputError) throw error;
  }
  if (!isWhole)
    throw new InputError("The logo is damaged, or is not a PNG or JPEG image. Choose another, or remove it.");
}

function isWholePng(bytes: Buffer): boolean {
  const data: Buffer[] = [];
  for (let at = 8, type = ""; type !== "IEND";) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end)) return false;
    type = bytes.toString("latin1", at + 4, at + 8);
    if (type === "IDAT") data.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  if (width * height > MAX_PIXELS)
    throw new InputError(
      `The logo is ${width} × ${height} pixels. Choose one of at most ${MAX_PIXELS / 1e6} million pixels.`,
    );
  const bitsPerPixel = bytes[24] * SAMPLES_BY_COLOUR_TYPE[bytes[25]];
  const rows = inflateSync(Buffer.concat(data), { maxOutputLength: 9 * MAX_PIXELS });
  let at = 0;
  for (const [left, top, across, down] of bytes[28] ? INTERLACED_PASSES : [[0, 0, 1, 1]]) {
    const columns = Math.ceil((width - left) / across);
    for (let row = top; row < height && columns > 0; row += down) {
      // Each row begins with the number of one of five filters.
      if (rows.readUInt8(at) > 4) return false;
      at += 1 + Math.ceil((columns * bitsPerPixel) / 8);
    }
  }
  return at > 0 && at === rows.length;
}

/** Its segments lead through a frame with a size to a scan, which has an end. */
function isWholeJpeg(bytes: Buffer): boolean {
  if (bytes.readUInt16BE(0) !== 0xffd8) return false;
  let hasFrame = false;
  for (let at = 2; bytes[at] === 0xff; at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2)) {
    const marker = bytes[at + 1];
    if (marker >= 0xc0 && marker <= 0xc2)
      hasFrame = bytes.readUInt16BE(at + 5) * bytes.readUInt16BE(at + 7) > 0;
    if (marker === 0xda) return hasFrame && bytes.includes("ffd9", at, "hex");
  }
  return false;
}
