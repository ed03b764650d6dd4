import type { Change } from "../change";
import { ITEM_NOUNS } from "../integrity";
import { itemLabel } from "../lookup";
import { COLLECTIONS, type Collection, type Network, type RiskGroup } from "../network";
import { isConstrained, withoutReferences } from "../route-constraints";
import { counted } from "../units";
import type { Edit } from "./edit";

export type Chosen = Partial<Record<Collection, Iterable<string>>>;

export interface Removal extends Edit {
  /** What goes although it was not chosen. */
  alsoRemoved: Record<Collection, string[]>;
  /** Risk groups that stay, with fewer members. */
  shrunkGroups: string[];
  /** Demands that stay, but lose pins or route constraints. */
  loosenedDemands: string[];
}

/** "Lyon" for one item, otherwise "2 sites, 1 link". */
export function describeItems(network: Network, items: Record<Collection, ReadonlySet<string>>): string {
  const present = COLLECTIONS.filter((collection) => items[collection].size > 0);
  const [first] = present;
  if (present.length === 1 && items[first].size === 1)
    return `${ITEM_NOUNS[first]} ${itemLabel(network, first, [...items[first]][0])}`;
  return present.map((collection) => counted(items[collection].size, ITEM_NOUNS[collection])).join(", ");
}

/** A site takes its links and demands with it, and a risk group goes with its last member. */
export function removeItems(network: Network, chosen: Chosen): Removal {
  const gone = {
    sites: new Set(chosen.sites),
    links: new Set(chosen.links),
    demands: new Set(chosen.demands),
    riskGroups: new Set(chosen.riskGroups),
  };
  const label = `Delete ${describeItems(network, gone)}`;
  const alsoRemoved: Removal["alsoRemoved"] = { sites: [], links: [], demands: [], riskGroups: [] };
  const takeAlong = (collection: Collection, id: string) => {
    if (gone[collection].has(id)) return;
    gone[collection].add(id);
    alsoRemoved[collection].push(id);
  };

  for (const collection of gone.sites.size > 0 ? (["links", "demands"] as const) : [])
    for (const { id, a, b } of network[collection])
      if (gone.sites.has(a) || gone.sites.has(b)) takeAlong(collection, id);

  const shrunk: RiskGroup[] = [];
  for (const group of network.riskGroups) {
    const links = group.links.filter((id) => !gone.links.has(id));
    const sites = group.sites.filter((id) => !gone.sites.has(id));
    const kept = links.length + sites.length;
    if (gone.riskGroups.has(group.id) || kept === group.links.length + group.sites.length) continue;
    if (kept === 0) takeAlong("riskGroups", group.id);
    else shrunk.push({ ...group, links, sites });
  }

  const change: Change = {};
  for (const collection of COLLECTIONS)
    if (gone[collection].size > 0) change[collection] = { remove: [...gone[collection]] };
  if (shrunk.length > 0) change.riskGroups = { ...change.riskGroups, put: shrunk };
  const constrained = gone.sites.size + gone.links.size > 0 ? network.demands.filter(isConstrained) : [];
  const loosened = constrained.flatMap((demand) => {
    const kept = gone.demands.has(demand.id) ? demand : withoutReferences(demand, gone);
    return kept === demand ? [] : kept;
  });
  if (loosened.length > 0) change.demands = { ...change.demands, put: loosened };
  return {
    label,
    change,
    loosenedDemands: loosened.map(({ id }) => id),
    alsoRemoved,
    shrunkGroups: shrunk.map(({ id }) => id),
  };
}
