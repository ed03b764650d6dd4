import { convergenceChart, hasCourse } from "../../model/convergence";
import type { Network } from "../../model/network";
import { networkOfRun, type Run } from "../../model/run";
import type { Chart, Table } from "../../model/view";
import { STUDIES } from "../../solvers/descriptions";
import type { DockTab } from "../workspace/Dock";
import { ChartView } from "./ChartView";
import { ResultTable } from "./ResultTable";
import { SpectrumView } from "./spectrum/SpectrumView";

const MIN_CHARTED_SECONDS = 0.5;

export function tableTab(table: Table, network: Network, prefix = "table"): DockTab {
  return {
    id: `${prefix}-${table.id}`,
    label: table.title,
    count: table.rows.length,
    content: <ResultTable table={table} network={network} />,
  };
}

export function tabsOfRun(run: Run): DockTab[] {
  const { view, plan, history, seconds, setup } = run.result;
  const network = networkOfRun(run);
  const convergence =
    !STUDIES.find(({ id }) => id === setup.study)?.isAnalysis &&
    seconds >= MIN_CHARTED_SECONDS &&
    hasCourse(history) &&
    convergenceChart(history, seconds);
  const chartTab = (chart: Chart): DockTab => ({
    id: `chart-${chart.id}`,
    label: chart.title,
    content:
      chart.kind === "spectrum" ? (
        <SpectrumView chart={chart} lightpaths={plan?.lightpaths ?? []} network={network} />
      ) : (
        <ChartView chart={chart} />
      ),
  });
  const [tables, charts] = [view.tables.map((table) => tableTab(table, network)), view.charts.map(chartTab)];
  // The leading chart comes early, so that it is in view however many tables there are.
  return [
    ...tables.slice(0, 1),
    ...charts.slice(0, 1),
    ...tables.slice(1),
    ...charts.slice(1),
    ...(convergence ? [chartTab(convergence)] : []),
  ];
}
