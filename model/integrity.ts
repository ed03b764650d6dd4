import type { Problem } from "./errors";
import { COLLECTIONS, type Collection, type Network } from "./network";
import { CONSTRAINT_LISTS, isConstrained } from "./route-constraints";

export const ITEM_NOUNS: Record<Collection, string> = {
  sites: "site",
  links: "link",
  demands: "demand",
  riskGroups: "risk group",
};

/** What the schema cannot see: repeated ids, dangling references, loops and half-given positions. */
export function integrityProblems(network: Network): Problem[] {
  const problems: Problem[] = [];
  const report = (collection: Collection, id: string, message: string) =>
    problems.push({ place: `${ITEM_NOUNS[collection]} ${id}`, message });

  const [siteIds, linkIds] = COLLECTIONS.map((collection) => {
    const ids = new Set<string>();
    for (const { id } of network[collection]) {
      if (ids.has(id)) report(collection, id, "this id is used twice; give each its own");
      ids.add(id);
    }
    return ids;
  });

  if (new Set(network.sheetRows.map(({ id }) => id)).size < network.sheetRows.length)
    problems.push({ place: "sheetRows", message: "two rows have the same id; give each its own" });

  for (const site of network.sites) {
    if ((site.lon === undefined) !== (site.lat === undefined))
      report("sites", site.id, "give both longitude and latitude, or neither");
    if ((site.x === undefined) !== (site.y === undefined))
      report("sites", site.id, "give both x and y, or neither");
  }
  for (const collection of ["links", "demands"] as const) {
    for (const { id, a, b } of network[collection]) {
      if (!siteIds.has(a)) report(collection, id, `there is no site "${a}"`);
      if (!siteIds.has(b)) report(collection, id, `there is no site "${b}"`);
      if (a === b) report(collection, id, `both ends are "${a}"; choose two different sites`);
    }
  }
  for (const demand of network.demands.filter(isConstrained)) {
    const lists = [
      ...CONSTRAINT_LISTS.map(({ key, of }) => [demand[key] ?? [], of] as const),
      [demand.pinned?.flatMap((pin) => pin.links) ?? [], "links"] as const,
    ];
    for (const [ids, of] of lists)
      for (const id of ids)
        if (!(of === "sites" ? siteIds : linkIds).has(id))
          report("demands", demand.id, `there is no ${ITEM_NOUNS[of]} "${id}"`);
  }
  for (const group of network.riskGroups) {
    for (const [members, known, noun] of [
      [group.links, linkIds, "link"],
      [group.sites, siteIds, "site"],
    ] as const) {
      for (const member of members)
        if (!known.has(member)) report("riskGroups", group.id, `there is no ${noun} "${member}"`);
      if (new Set(members).size < members.length) report("riskGroups", group.id, `a ${noun} is listed twice`);
    }
  }
  return problems;
}
