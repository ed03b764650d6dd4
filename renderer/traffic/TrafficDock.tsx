import { useNetwork } from "../app/project";
import { itemTab } from "../network/item-tab";
import { Dock } from "../workspace/Dock";

export function TrafficDock() {
  return <Dock tabs={[itemTab(useNetwork(), "demands")]} />;
}
