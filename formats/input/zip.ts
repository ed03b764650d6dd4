/** Zip archives, refused before they can fill the memory. */
import { Unzip, type UnzipFileInfo, UnzipInflate, unzipSync } from "fflate";
import { InputError } from "../../model/errors";
import { counted } from "../../model/units";
import { MAX_UNZIPPED_MEGABYTES, MAX_ZIP_ENTRIES } from "../limits";

const MAX_BYTES = MAX_UNZIPPED_MEGABYTES * 2 ** 20;
const TOO_LARGE = `unpacked, the file is larger than the limit of ${MAX_UNZIPPED_MEGABYTES} MB`;
const DAMAGED = "the file is damaged or incomplete; save or copy it again";
const CHUNK_BYTES = 8192;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** The wanted entries by path. Throws an `InputError` for an archive that is damaged or beyond the limits. */
export function unzipLimited(
  bytes: Uint8Array,
  wanted: (path: string) => boolean = () => true,
): Record<string, Uint8Array> {
  try {
    refuseUnderstatedSizes(bytes, declaredSizes(bytes), wanted);
    return unzipSync(bytes, { filter: ({ name }) => wanted(name) });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
}

function declaredSizes(bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  let [entries, total] = [0, 0];
  const filter = ({ name, originalSize }: UnzipFileInfo) => {
    if (++entries > MAX_ZIP_ENTRIES)
      throw new InputError(`the file has more than the limit of ${counted(MAX_ZIP_ENTRIES, "part")}`);
    if ((total += originalSize) > MAX_BYTES) throw new InputError(TOO_LARGE);
    sizes.set(name, originalSize);
    return false;
  };
  unzipSync(bytes, { filter });
  return sizes;
}

/** The directory can lie, so this unpacks a little at a time and stops at the first entry to outgrow it. */
function refuseUnderstatedSizes(
  bytes: Uint8Array,
  declared: ReadonlyMap<string, number>,
  wanted: (path: string) => boolean,
): void {
  let understated = false;
  const stream = new Unzip((entry) => {
    let left = declared.get(entry.name);
    if (left === undefined || !wanted(entry.name)) return;
    entry.ondata = (_error, chunk) => (understated ||= (left = (left ?? 0) - (chunk?.length ?? 0)) < 0);
    entry.start();
  });
  stream.register(UnzipInflate);
  for (let start = 0; start < bytes.length && !understated; start += CHUNK_BYTES)
    stream.push(bytes.subarray(start, start + CHUNK_BYTES));
  if (understated) throw new InputError("the file unpacks to more than it declares, so it was not read");
}
