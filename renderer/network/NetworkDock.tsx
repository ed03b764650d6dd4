import { COLLECTIONS } from "../../model/network";
import { useNetwork } from "../app/project";
import { Dock } from "../workspace/Dock";
import { itemTab } from "./item-tab";

export function NetworkDock() {
  const network = useNetwork();
  return <Dock tabs={COLLECTIONS.map((collection) => itemTab(network, collection))} />;
}
