/**
 * Messages between processes, made cheap to carry. Copying a hundred thousand objects would hold up both ends, so
 * long lists travel as JSON bytes, which are written and read in steps.
 */
import { InputError } from "./errors";
import { parseInSteps, stringifyInSteps } from "./json-steps";
import { nextTask, paced } from "./steps";

const MIN_PACKED_LENGTH = 1000;
/** Long lists lie no deeper than this in any message. */
const MAX_DEPTH = 8;

/** Stands in a message for the value whose JSON it holds. */
export interface Packed {
  json: Uint8Array;
  isGzipped?: boolean;
  /** For JSON from a project file: what to tell the planner if it cannot be read. */
  ifDamaged?: string;
  /** It stands for this field of the value alone. */
  field?: string;
  /** For the fields that did not exist when it was stored. */
  defaults?: object;
}

/** A value any part of which may be packed. */
export type Parcel<Value> =
  Value | Packed | (Value extends object ? { [Key in keyof Value]: Parcel<Value[Key]> } : never);

export function isPacked(value: object): value is Packed {
  return "json" in value && ArrayBuffer.isView(value.json);
}

const isLongList = (value: object) => Array.isArray(value) && value.length >= MIN_PACKED_LENGTH;

const asJson = async (list: object): Promise<Packed> => ({ json: await paced(stringifyInSteps(list)) });

export function pack<Value>(value: Parcel<Value>, packList = asJson): Promise<Parcel<Value>> {
  return replacing(value, isLongList, packList);
}

export function unpack<Value>(parcel: Parcel<Value>): Promise<Value> {
  return replacing(parcel, isPacked, (packed) => open(packed as Packed));
}

async function open({ json, isGzipped, ifDamaged, field, defaults }: Packed): Promise<unknown> {
  try {
    const value = (await paced(parseInSteps(isGzipped ? await gunzip(json) : json))) as Record<
      string,
      unknown
    >;
    return field !== undefined ? value[field] : defaults ? { ...defaults, ...value } : value;
  } catch (error) {
    throw ifDamaged === undefined ? error : new InputError(ifDamaged);
  }
}

/** The stream inflates a whole piece in one task, so it is fed small ones. */
const GZIP_BYTES_PER_STEP = 1 << 17;

async function gunzip(gzipped: Uint8Array): Promise<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // The last four bytes state the length, and the stream fails if they are wrong.
  const bytes = new Uint8Array(
    new DataView(gzipped.buffer, gzipped.byteOffset).getUint32(gzipped.length - 4, true),
  );
  async function feed() {
    for (let at = 0; at < gzipped.length; at += GZIP_BYTES_PER_STEP) {
      await writer.write(gzipped.slice(at, at + GZIP_BYTES_PER_STEP));
      await nextTask();
    }
    await writer.close();
  }
  async function drain() {
    for (let at = 0, read = await reader.read(); !read.done; read = await reader.read()) {
      bytes.set(read.value, at);
      at += read.value.length;
    }
  }
  await Promise.all([feed(), drain()]);
  return bytes;
}

/** The value with its chosen parts replaced; the same value if it has none. */
async function replacing<Result>(
  value: unknown,
  isChosen: (part: object) => boolean,
  replace: (part: object) => Promise<unknown>,
): Promise<Result> {
  const replacements = new Map<object, unknown>();
  const rebuilt = (part: unknown, depth: number, visit: (chosen: object) => unknown): unknown => {
    if (typeof part !== "object" || part === null || depth > MAX_DEPTH || ArrayBuffer.isView(part))
      return part;
    if (isChosen(part)) return visit(part);
    if (isLongList(part)) return part;
    let copy = part;
    for (const [key, before] of Object.entries(part)) {
      const after = rebuilt(before, depth + 1, visit);
      if (Object.is(after, before)) continue;
      if (copy === part) copy = Array.isArray(part) ? [...part] : { ...part };
      Object.defineProperty(copy, key, { value: after });
    }
    return copy;
  };
  rebuilt(value, 0, (part) => (replacements.set(part, null), part));
  if (replacements.size === 0) return value as Result;
  for (const part of replacements.keys()) replacements.set(part, await replace(part));
  // What the caller does with a large value is a task of its own.
  await nextTask();
  return rebuilt(value, 0, (part) => replacements.get(part)) as Result;
}
