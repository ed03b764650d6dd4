import { builtLinks, labelOf, type Link, type Network } from "../../model/network";

const MAX_LISTED = 4;

export function siteLabeller(network: Network): (id: string) => string {
  const labels = new Map(network.sites.map((site) => [site.id, labelOf(site)]));
  return (id) => labels.get(id) ?? id;
}

/** "Lyon – Paris", with the link's own name or id where that alone would be ambiguous. */
export function linkLabeller(network: Network): (link: Link) => string {
  const site = siteLabeller(network);
  const endsOf = ({ a, b }: Link) => JSON.stringify([site(a), site(b)].sort());
  const parallel = new Map<string, number>();
  for (const link of builtLinks(network)) parallel.set(endsOf(link), (parallel.get(endsOf(link)) ?? 0) + 1);
  const labels = new Map(
    builtLinks(network).map((link) => {
      const ends = `${site(link.a)} ${link.oneWay ? "→" : "–"} ${site(link.b)}`;
      return [link.id, parallel.get(endsOf(link)) === 1 ? ends : `${ends} (${labelOf(link)})`];
    }),
  );
  return ({ id }) => labels.get(id) ?? id;
}

/** "A, B and C"; a long list ends with "and 5 more". */
export function listOf(items: readonly string[]): string {
  const shown =
    items.length > MAX_LISTED + 1
      ? [...items.slice(0, MAX_LISTED), `${items.length - MAX_LISTED} more`]
      : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}
