import { useNetwork } from "../app/project";
import { itemTab } from "../network/item-tab";
import { Dock } from "../workspace/Dock";
import { TrafficMatrix } from "./TrafficMatrix";

export function TrafficDock() {
  return (
    <Dock
      tabs={[itemTab(useNetwork(), "demands"), { id: "matrix", label: "Matrix", content: <TrafficMatrix /> }]}
    />
  );
}
