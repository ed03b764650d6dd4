const PROLOGUE_PART = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE(?:[^>[]*\[[^]*?\]\s*>|[^>]*>))/iy;
const START_TAG = /\s*<(?:[\w.-]+:)?([\w.-]+)/y;

/** The name of the root element, without its prefix, for recognising a file without loading the parser. */
export function xmlRootName(head: string): string | undefined {
  START_TAG.lastIndex = PROLOGUE_PART.lastIndex = 0;
  while (PROLOGUE_PART.test(head)) START_TAG.lastIndex = PROLOGUE_PART.lastIndex;
  return START_TAG.exec(head)?.[1];
}
