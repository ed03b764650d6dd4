export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

/** The trimmed lines that are neither blank nor comments. A comment runs from a "#" that starts a word. */
export function* contentLines(text: string): Generator<Line, undefined> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    const line = text.slice(start, end);
    const comment = line.search(/(?:^|\s)#/);
    const content = (comment < 0 ? line : line.slice(0, comment)).trim();
    if (content) yield { number, text: content };
    start = end + 1;
  }
}

/** A number with a decimal point and no grouping; unlike `Number`, not "", "0x10" or "Infinity". */
export function plainNumber(word: string): number | undefined {
  const value = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(word) ? Number(word) : NaN;
  return Number.isFinite(value) ? value : undefined;
}
