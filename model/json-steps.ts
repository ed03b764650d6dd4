/** `JSON.stringify` and `JSON.parse` on UTF-8 bytes, a slice at a time, for values that would take them seconds. */
import type { Steps } from "./steps";

const ITEMS_PER_SLICE = 250;
const BYTES_PER_SLICE = 1 << 18;
/** Long lists lie no deeper than this in any network or result. */
const MAX_DEPTH = 6;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from(
  '"\\,:[]{}',
  (character) => character.charCodeAt(0),
);

/** The same text as `JSON.stringify` gives for plain data. */
export function* stringifyInSteps(value: object): Steps<Uint8Array<ArrayBuffer>> {
  const [encoder, chunks] = [new TextEncoder(), [] as Uint8Array[]];
  let text = "";
  for (const piece of piecesOf(value, 0)) {
    text += piece;
    if (text.length < BYTES_PER_SLICE) continue;
    chunks.push(encoder.encode(text));
    text = "";
    yield;
  }
  chunks.push(encoder.encode(text));
  return yield* joinInSteps(chunks);
}

function* joinInSteps(chunks: readonly Uint8Array[]): Steps<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
    yield;
  }
  return bytes;
}

function* piecesOf(value: unknown, depth: number): Generator<string> {
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) {
    yield JSON.stringify(value) ?? "null";
  } else if (!Array.isArray(value)) {
    yield "{";
    const entries = Object.entries(value).filter(([, field]) => field !== undefined);
    for (const [index, [key, field]] of entries.entries()) {
      yield `${index > 0 ? "," : ""}${JSON.stringify(key)}:`;
      yield* piecesOf(field, depth + 1);
    }
    yield "}";
  } else {
    const isLong = value.length > ITEMS_PER_SLICE;
    yield "[";
    for (let index = 0; index < value.length; index += isLong ? ITEMS_PER_SLICE : 1) {
      if (index > 0) yield ",";
      if (isLong) yield JSON.stringify(value.slice(index, index + ITEMS_PER_SLICE)).slice(1, -1);
      else yield* piecesOf(value[index], depth + 1);
    }
    yield "]";
  }
}

/** Reads what `JSON.stringify` wrote without indenting. Throws a SyntaxError at broken text. */
export function* parseInSteps(bytes: Uint8Array, bytesPerSlice = BYTES_PER_SLICE): Steps<unknown> {
  const decoder = new TextDecoder();
  const textOf = (from: number, to: number) => decoder.decode(bytes.subarray(from, to));
  const isContainer = (at: number) => bytes[at] === OPEN_LIST || bytes[at] === OPEN_OBJECT;
  if (bytes.length <= bytesPerSlice || !isContainer(0)) return JSON.parse(textOf(0, bytes.length));
  let at = 0;

  /** Parses as many members together as fit a slice, and goes down into one that does not fit alone. */
  function* container(): Steps<object> {
    const isList = bytes[at++] === OPEN_LIST;
    const members: unknown[] = [];
    do {
      let end = lastMemberEnd(bytes, at, at + bytesPerSlice);
      const valueAt = end >= 0 || isList ? at : stringEnd(bytes, at) + 2;
      if (end < 0 && isContainer(valueAt) && (isList || bytes[valueAt - 1] === COLON)) {
        const key = isList ? undefined : JSON.parse(textOf(at, valueAt - 1));
        at = valueAt;
        const value = yield* container();
        members.push(isList ? value : [key, value]);
        end = at;
      } else {
        // A long text is read whole.
        for (let reach = 2 * bytesPerSlice; end < 0; reach *= 2) end = lastMemberEnd(bytes, at, at + reach);
        const text = textOf(at, end);
        for (const member of isList ? JSON.parse(`[${text}]`) : Object.entries(JSON.parse(`{${text}}`)))
          members.push(member);
      }
      at = end + 1;
      yield;
    } while (bytes[at - 1] === COMMA);
    if (bytes[at - 1] !== (isList ? CLOSE_LIST : CLOSE_OBJECT)) throw brokenAt(at - 1);
    return isList ? members : Object.fromEntries(members as [string, unknown][]);
  }

  const value = yield* container();
  if (at < bytes.length) throw brokenAt(at);
  return value;
}

/** The closing bracket or else the last comma before `limit`, of the container that `from` lies in; -1 if neither. */
function lastMemberEnd(bytes: Uint8Array, from: number, limit: number): number {
  let [depth, end] = [0, -1];
  for (let at = from; at < limit; at++) {
    if (at >= bytes.length) throw brokenAt(at);
    const byte = bytes[at];
    if (byte === QUOTE) at = stringEnd(bytes, at);
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if ((byte === CLOSE_LIST || byte === CLOSE_OBJECT) && depth-- === 0) return at;
    else if (byte === COMMA && depth === 0) end = at;
  }
  return end;
}

function stringEnd(bytes: Uint8Array, opening: number): number {
  let at = opening + 1;
  while (at < bytes.length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
  return at;
}

const brokenAt = (at: number) => new SyntaxError(`The JSON is broken at byte ${at}.`);
