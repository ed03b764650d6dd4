import { distance } from "fastest-levenshtein";

/** Each suggestion scans every name, and a file with more unknown names than this has another cause. */
const MAX_SUGGESTIONS = 100;

/** The same for spellings that differ only in case, spacing, invisible characters or Unicode form. */
export function looseKey(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll(/[\s\p{Cf}]+/gu, "");
}

/** Finds items by name. */
export class NameIndex {
  private readonly byName = new Map<string, string[]>();
  private readonly byLooseKey = new Map<string, string[]>();
  private readonly spellings = new Map<string, string>();
  private readonly suggestions = new Map<string, string | undefined>();

  constructor(items: readonly { id: string; name?: string }[]) {
    for (const { id, name } of items) {
      if (name) append(this.byName, name, id);
      for (const spelling of name ? [id, name] : [id]) {
        const key = looseKey(spelling);
        append(this.byLooseKey, key, id);
        this.spellings.set(key, spelling);
      }
    }
  }

  /** The ids of the items with exactly this name or, failing that, loosely this id or name. */
  matches(reference: string): readonly string[] {
    return this.byName.get(reference) ?? this.byLooseKey.get(looseKey(reference)) ?? [];
  }

  /** The id or name that the reference may be a misspelling of. A wrong number is no misspelling. */
  nearest(reference: string): string | undefined {
    const key = looseKey(reference);
    if (this.suggestions.has(key)) return this.suggestions.get(key);
    if (this.suggestions.size >= MAX_SUGGESTIONS || /^-?\d*$/.test(key) || key.length > 200) return undefined;
    let nearest: string | undefined;
    let least = Math.min(key.length, Math.floor(key.length / 2) + 1);
    for (const [candidate, spelling] of this.spellings) {
      if (Math.abs(candidate.length - key.length) >= least) continue;
      const edits = distance(key, candidate);
      if (edits < least) [nearest, least] = [spelling, edits];
    }
    this.suggestions.set(key, nearest);
    return nearest;
  }
}

function append(index: Map<string, string[]>, key: string, id: string): void {
  const ids = index.get(key);
  if (!ids) index.set(key, [id]);
  else if (ids.at(-1) !== id) ids.push(id);
}
