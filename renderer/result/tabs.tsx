import { convergenceChart, hasCourse } from "../../model/convergence";
import type { Network } from "../../model/network";
import { networkOfRun, type Run } from "../../model/run";
import type { Table } from "../../model/view";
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
  const [firstTable, ...otherTables] = view.tables.map((table) => tableTab(table, network));
  const [firstChart, ...otherCharts] = [...view.charts, ...(convergence ? [convergence] : [])].map(
    (chart) => ({
      id: `chart-${chart.id}`,
      label: chart.title,
      content:
        chart.kind === "spectrum" ? (
          <SpectrumView chart={chart} lightpaths={plan?.lightpaths ?? []} network={network} />
        ) : (
          <ChartView chart={chart} />
        ),
    }),
  );
  // The leading chart comes early, so that it is in view however many tables there are.
  const leading = view.charts.length > 0 ? [firstChart, ...otherTables] : [...otherTables, firstChart];
  return [firstTable, ...leading, ...otherCharts].filter(Boolean);
}
