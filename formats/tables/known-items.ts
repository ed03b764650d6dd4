/** The sites and links of the project and of every file, for tables that refer to a link by its two ends. */
import type { Network } from "../../model/network";
import { looseKey, NameIndex } from "../../model/name-index";
import type { Draft, DraftLink } from "../draft";

type AnyLink = Omit<DraftLink, "place">;

export class KnownItems {
  private readonly sites: NameIndex;
  private readonly links: AnyLink[];
  private readonly linkNames: NameIndex;
  private readonly byEnds = new Map<string, AnyLink[]>();

  constructor(drafts: readonly Draft[], base: Network | undefined) {
    const sources = base ? [base, ...drafts] : drafts;
    const named = (items: readonly { id?: string; name?: string }[]) =>
      new NameIndex(items.map(({ id, name }) => ({ id: id ?? name ?? "", name })));
    this.sites = named(sources.flatMap((source): { id?: string; name?: string }[] => source.sites));
    this.links = sources.flatMap((source): AnyLink[] => source.links);
    numberLinks(this.links);
    this.linkNames = named(this.links);
    for (const link of this.links) {
      const key = this.pairKey(link);
      const parallel = this.byEnds.get(key);
      if (parallel) parallel.push(link);
      else this.byEnds.set(key, [link]);
    }
  }

  /** The same for both orders, and whether a site is given by id or by name. */
  pairKey({ a, b }: { a: string; b: string }): string {
    return [a, b]
      .map((end) => looseKey(this.sites.matches(end)[0] ?? end))
      .sort()
      .join("\0");
  }

  isSite(reference: string): boolean {
    return this.sites.matches(reference).length > 0;
  }

  isLink(reference: string): boolean {
    return this.linkNames.matches(reference).length > 0;
  }

  linksBetween(a: string, b: string): AnyLink[] {
    return this.byEnds.get(this.pairKey({ a, b })) ?? [];
  }
}

/** Links without an id get the ones that the assembler would give them, so that a group can name them. */
function numberLinks(links: readonly AnyLink[]): void {
  const taken = new Set(links.map(({ id }) => id));
  let number = 0;
  for (const link of links.filter(({ id }) => id === undefined)) {
    do link.id = `L${++number}`;
    while (taken.has(link.id));
  }
}
