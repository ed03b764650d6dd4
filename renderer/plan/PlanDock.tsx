import { IconRoute } from "@tabler/icons-react";
import { useMemo } from "react";
import { tabsOfRun } from "../result/tabs";
import { useRuns } from "../runs/store";
import { Empty } from "../ui/Empty";
import { Dock } from "../workspace/Dock";

export function PlanDock() {
  const run = useRuns((state) => state.plan.run);
  const tabs = useMemo(() => (run ? tabsOfRun(run) : []), [run]);
  if (!run || tabs.length === 0)
    return (
      <Empty
        icon={IconRoute}
        title="No result open"
        advice="Start a plan in the panel at the right, or open an earlier run. Its tables and charts appear here."
      />
    );
  return <Dock key={run.id} tabs={tabs} />;
}
