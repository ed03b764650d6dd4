import type { FileDraft } from "../draft";
import type { Assembly } from "./assembly";
import { overlaid } from "./catalogue";

export function addRiskGroups(assembly: Assembly, draft: FileDraft): void {
  const groups = draft.riskGroups.map((group) => {
    // Both directions of a fibre pair resolve to one link, hence the set.
    const members = (collection: "links" | "sites") => [
      ...new Set(
        group[collection].flatMap((member) => assembly[collection].resolve(member, group.place, draft) ?? []),
      ),
    ];
    return { ...group, links: members("links"), sites: members("sites") };
  });
  assembly.riskGroups.addAll(draft, groups, (known, next) =>
    known.name === next.name && sameMembers(known.links, next.links) && sameMembers(known.sites, next.sites)
      ? overlaid(known, next)
      : undefined,
  );
}

function sameMembers(first: readonly string[], second: readonly string[]): boolean {
  return first.length === second.length && new Set([...first, ...second]).size === first.length;
}
