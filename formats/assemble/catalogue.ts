import type { z } from "zod";
import { ITEM_NOUNS } from "../../model/integrity";
import { type Attributes, type Collection, ID_PREFIXES, ITEM_SCHEMAS } from "../../model/network";
import { counted } from "../../model/units";
import type { FileDraft } from "../draft";
import { type Findings, quoted, type WarningKind } from "../findings";
import { describeIssue } from "../schema-issues";
import { NameIndex } from "../../model/name-index";

const idRepeated: WarningKind = (count, examples) =>
  `${counted(count, "item")} had an id that was already in use and got a new one (${examples}). ` +
  "A reference to an id that a file repeats means its first use.";
const itemUpdated: WarningKind = (count, examples) =>
  `${counted(count, "item")} already in the network took the values given again for the same id (${examples}).`;

type Entry = { id: string; name?: string; attributes?: Attributes };
type Drafted<Item> = Omit<Item, "id"> & { id?: string; place: string };

/** One collection of the network: it checks items, keeps their ids unique and resolves references to them. */
export class Catalogue<Item extends Entry> {
  private readonly byId: Map<string, Item>;
  /** For each file, the id under which each of its own ids was stored. */
  private readonly localIds = new Map<FileDraft, Map<string, string>>();
  private readonly lastSuffix = new Map<string, number>();
  private names?: NameIndex;

  constructor(
    private readonly collection: Collection,
    existing: readonly Item[],
    private readonly findings: Findings,
  ) {
    this.byId = new Map(existing.map((item) => [item.id, item]));
  }

  get size(): number {
    return this.byId.size;
  }

  items(): Item[] {
    return [...this.byId.values()];
  }

  /**
   * Adds a file's items. Where the project or another file has the id already, `merge` may return
   * the two as one item; otherwise the newcomer gets a new id.
   */
  addAll(
    draft: FileDraft,
    items: readonly Drafted<Item>[],
    merge?: (known: Item, next: Item) => Item | undefined,
  ): void {
    const noun = ITEM_NOUNS[this.collection];
    const local = this.localIdsOf(draft);
    const stated = new Set(items.map((item) => item.id));
    const added = new Set<string>();
    for (const { place, ...fields } of items) {
      const statedId = fields.id;
      const repeated = statedId !== undefined && added.has(statedId);
      const id = statedId === undefined ? this.freshId(ID_PREFIXES[this.collection], 0, stated) : statedId;
      let item = this.checked({ ...fields, id }, place);
      const known = this.byId.get(id);
      const merged = known && !repeated ? merge?.(known, item) : undefined;
      if (merged) {
        item = merged;
        this.findings.warn(itemUpdated, `${noun} ${id}`);
      } else if (known) {
        item = { ...item, id: this.freshId(`${id}-`, 1, stated) };
        if (repeated && draft.exact)
          this.findings.problem(place, `the id ${quoted(id)} is used twice; give each ${noun} its own`);
        else this.findings.warn(idRepeated, `${noun} ${id} is now ${item.id}`);
      }
      this.byId.set(item.id, item);
      added.add(id);
      if (statedId !== undefined && !repeated) local.set(statedId, item.id);
    }
    this.names = undefined;
  }

  /** Lets a file refer to the item that it calls `target` by a second id. */
  alias(draft: FileDraft, id: string, target: string): void {
    const local = this.localIdsOf(draft);
    if (!local.has(id)) local.set(id, local.get(target) ?? target);
  }

  /** The ids that a reference could mean: the file's own id, any id, a name, then either loosely. */
  matches(reference: string, draft: FileDraft): readonly string[] {
    const id = this.localIds.get(draft)?.get(reference) ?? reference;
    return this.byId.has(id) ? [id] : this.nameIndex().matches(reference);
  }

  /** The one id that a reference means; otherwise it reports why there is none. */
  resolve(reference: string, place: string, draft: FileDraft): string | undefined {
    const ids = this.matches(reference, draft);
    if (ids.length === 1) return ids[0];
    const noun = ITEM_NOUNS[this.collection];
    if (ids.length > 1) {
      const some = ids.slice(0, 5).map(quoted).join(", ");
      this.findings.problem(
        place,
        `${quoted(reference)} could mean ${counted(ids.length, noun)}; use an id, such as ${some}`,
      );
    } else {
      const nearest = this.nameIndex().nearest(reference);
      const hint = nearest === undefined ? "" : `; did you mean ${quoted(nearest)}?`;
      this.findings.problem(place, `there is no ${noun} ${quoted(reference)}${hint}`);
    }
    return undefined;
  }

  private nameIndex(): NameIndex {
    return (this.names ??= new NameIndex(this.items()));
  }

  private localIdsOf(draft: FileDraft): Map<string, string> {
    const local = this.localIds.get(draft) ?? new Map<string, string>();
    this.localIds.set(draft, local);
    return local;
  }

  /** Avoids the ids that the file states further down, so that those keep theirs. */
  private freshId(prefix: string, after: number, stated: ReadonlySet<string | undefined>): string {
    let suffix = this.lastSuffix.get(prefix) ?? after;
    do suffix++;
    while (this.byId.has(prefix + suffix) || stated.has(prefix + suffix));
    this.lastSuffix.set(prefix, suffix);
    return prefix + suffix;
  }

  /** Without those of the `fields` that are invalid, which are reported. For fields that are used before `addAll`. */
  withValid<Given extends { place: string }>(item: Given, fields: readonly (keyof Given & string)[]): Given {
    const shape: Record<string, z.ZodType> = ITEM_SCHEMAS[this.collection].shape;
    let valid = item;
    for (const field of fields) {
      const issues =
        item[field] === undefined ? undefined : shape[field].safeParse(item[field]).error?.issues;
      if (!issues) continue;
      for (const issue of issues)
        this.findings.problem(item.place, describeIssue({ ...issue, path: [field, ...issue.path] }, item));
      valid = { ...valid, [field]: undefined };
    }
    return valid;
  }

  /** An invalid item is reported but kept, so that references to it raise no further problems. */
  private checked(fields: object, place: string): Item {
    const given = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
    const result = ITEM_SCHEMAS[this.collection].safeParse(given);
    for (const issue of result.error?.issues ?? []) this.findings.problem(place, describeIssue(issue, given));
    return (result.data ?? given) as Item;
  }
}

/** `known` with the fields and attributes that `next` gives. */
export function overlaid<Item extends Entry>(known: Item, next: Item): Item {
  const attributes = known.attributes && next.attributes && { ...known.attributes, ...next.attributes };
  return { ...known, ...next, ...(attributes && { attributes }) };
}
