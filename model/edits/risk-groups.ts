import { byId } from "../lookup";
import { labelOf, type Network } from "../network";
import { idSource, type Edit } from "./edit";

export interface Members {
  links: Iterable<string>;
  sites: Iterable<string>;
}

export function createRiskGroup(network: Network, name: string, { links, sites }: Members): Edit {
  const group = { id: idSource(network, "riskGroups")(), name, links: [...links], sites: [...sites] };
  return { label: `Add risk group ${labelOf(group)}`, change: { riskGroups: { put: [group] } } };
}

export function changeMembers(
  network: Network,
  groupId: string,
  action: "add" | "remove",
  members: Members,
): Edit {
  const group = byId(network.riskGroups).get(groupId)!;
  const changed = (current: string[], given: Iterable<string>) => {
    const ids = new Set(given);
    return action === "add" ? [...new Set([...current, ...ids])] : current.filter((id) => !ids.has(id));
  };
  const put = [
    { ...group, links: changed(group.links, members.links), sites: changed(group.sites, members.sites) },
  ];
  const label = `${action === "add" ? "Add to" : "Remove from"} risk group ${labelOf(group)}`;
  return { label, change: { riskGroups: { put } } };
}
