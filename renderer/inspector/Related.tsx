import { useMemo } from "react";
import type { Collection, Network, RiskGroup } from "../../model/network";
import type { ItemProps } from "./ItemFacts";
import { ItemList } from "./ItemList";

const idsOf = (items: readonly { id: string }[]) => items.map(({ id }) => id);

function relatedTo(
  network: Network,
  collection: Collection,
  item: ItemProps["item"],
): [Collection, string[]][] {
  if (collection === "riskGroups") {
    const { links, sites } = item as RiskGroup;
    return [
      ["links", links],
      ["sites", sites],
    ];
  }
  if (collection === "demands") return [];
  const groups = idsOf(network.riskGroups.filter((group) => group[collection].includes(item.id)));
  if (collection === "links") return [["riskGroups", groups]];
  const endsHere = ({ a, b }: { a: string; b: string }) => a === item.id || b === item.id;
  return [
    ["links", idsOf(network.links.filter(endsHere))],
    ["demands", idsOf(network.demands.filter(endsHere))],
    ["riskGroups", groups],
  ];
}

export function Related({ network, collection, item }: ItemProps) {
  const lists = useMemo(() => relatedTo(network, collection, item), [network, collection, item]);
  return lists.map(([name, ids]) => <ItemList key={name} network={network} collection={name} ids={ids} />);
}
