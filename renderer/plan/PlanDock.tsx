import { IconRoute } from "@tabler/icons-react";
import { useMemo } from "react";
import { convergenceChart } from "../../model/convergence";
import type { Run } from "../../model/run";
import { ChartView } from "../result/ChartView";
import { ResultTable } from "../result/ResultTable";
import { SpectrumView } from "../result/spectrum/SpectrumView";
import { Empty } from "../ui/Empty";
import { Dock, type DockTab } from "../workspace/Dock";
import { usePlan } from "./store";

function tabsOf({ result, network }: Run): DockTab[] {
  const { view, plan, history, seconds } = result;
  const convergence = convergenceChart(history, seconds);
  return [
    ...view.tables.map((table) => ({
      id: `table-${table.id}`,
      label: table.title,
      count: table.rows.length,
      content: <ResultTable table={table} network={network} />,
    })),
    ...[...view.charts, ...(convergence ? [convergence] : [])].map((chart) => ({
      id: `chart-${chart.id}`,
      label: chart.title,
      content:
        chart.kind === "spectrum" ? (
          <SpectrumView chart={chart} lightpaths={plan?.lightpaths ?? []} network={network} />
        ) : (
          <ChartView chart={chart} />
        ),
    })),
  ];
}

export function PlanDock() {
  const run = usePlan((state) => state.run);
  const tabs = useMemo(() => (run ? tabsOf(run) : []), [run]);
  if (!run || tabs.length === 0) {
    return (
      <Empty
        icon={IconRoute}
        title="No result open"
        advice="Start a plan in the panel at the right, or open an earlier run. Its tables and charts appear here."
      />
    );
  }
  return <Dock key={run.id} tabs={tabs} />;
}
