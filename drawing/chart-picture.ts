import { BarChart as Bars, LineChart, ScatterChart } from "echarts/charts";
import { GridComponent, LegendComponent } from "echarts/components";
import { init, use as register } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { formatNumber } from "../model/units";
import type { BarChart, XyChart } from "../model/view";
import { chartOption, seriesColours } from "./chart-option";
import { keyItem, layOutKey, SWATCH, type KeyEntry } from "./key";
import { pictureOf, type Picture } from "./svg";

register([Bars, LineChart, ScatterChart, GridComponent, LegendComponent, SVGRenderer]);

/** More would be thinner than a printed line. */
const MAX_BARS = 300;

export function pictureOfChart(chart: XyChart | BarChart, width: number, height: number): Picture {
  const shown = chart.kind === "bar" ? { ...chart, bars: chart.bars.slice(0, MAX_BARS) } : chart;
  const drawn = init(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    drawn.setOption(chartOption(shown, "paper"));
    const content = drawn
      .renderToSVGString()
      .replace(/^<svg[^>]*>|<\/svg>$/g, "")
      // Styles for the pointer, which would reach the rest of a page.
      .replace(/<style[^>]*>[^]*?<\/style>/g, "");
    const key = layOutKey(keyEntries(chart).map(keyItem), width, height);
    return pictureOf(width, key.bottom, content + key.markup);
  } finally {
    drawn.dispose();
  }
}

function keyEntries(chart: XyChart | BarChart): KeyEntry[] {
  const colours = seriesColours(chart, "light");
  if (chart.kind === "xy") {
    return chart.series.map(({ label, style, isBound }, index) => {
      const shape =
        style === "points"
          ? { d: "M13 6h0.1", strokeWidth: 9 }
          : { d: "M2 6H24", strokeDasharray: isBound ? "5 4" : undefined };
      return { label, shapes: [{ ...shape, stroke: colours[index] }] };
    });
  }
  const stacked = chart.seriesLabels.length > 1 ? chart.seriesLabels : [];
  const remark = { label: `The first ${MAX_BARS} of ${formatNumber(chart.bars.length)} bars.`, shapes: [] };
  return [
    ...stacked.map((label, index) => ({ label, shapes: [{ d: SWATCH, fill: colours[index] }] })),
    ...(chart.bars.length > MAX_BARS ? [remark] : []),
  ];
}
