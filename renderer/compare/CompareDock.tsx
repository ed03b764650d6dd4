import { IconColumns } from "@tabler/icons-react";
import { tableTab } from "../result/tabs";
import { Empty } from "../ui/Empty";
import { Dock } from "../workspace/Dock";
import { useCompare } from "./store";

export function CompareDock() {
  const comparison = useCompare((state) => state.comparison);
  if (!comparison)
    return (
      <Empty
        icon={IconColumns}
        title="Nothing compared yet"
        advice="Tick two runs or scenarios in the panel at the right."
      />
    );
  const { view, network } = comparison;
  return <Dock key={view.sentence} tabs={view.tables.map((table) => tableTab(table, network))} />;
}
