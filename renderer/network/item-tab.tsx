import type { Collection, Network } from "../../model/network";
import type { DockTab } from "../workspace/Dock";
import { ItemTable } from "./ItemTable";
import { COLLECTION_TITLES } from "./titles";

export function itemTab(network: Network, collection: Collection): DockTab {
  return {
    id: collection,
    label: COLLECTION_TITLES[collection],
    count: network[collection].length,
    content: <ItemTable collection={collection} />,
  };
}
