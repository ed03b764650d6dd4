import { BarChart as Bars, LineChart, ScatterChart } from "echarts/charts";
import {
  DataZoomSliderComponent,
  GridComponent,
  LegendComponent,
  TooltipComponent,
} from "echarts/components";
import { init, use as register, type ECElementEvent, type EChartsType } from "echarts/core";
import { CanvasRenderer } from "echarts/renderers";
import { useEffect, useRef } from "react";
import type { BarChart, XyChart } from "../../model/view";
import { useScheme } from "../app/theme";
import { replayFailure } from "../failures/replay";
import { select } from "../selection/store";
import { chartOption } from "../../drawing/chart-option";

register([
  Bars,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  TooltipComponent,
  DataZoomSliderComponent,
  CanvasRenderer,
]);

/** Fills its positioned parent. */
export function ChartView({ chart }: { chart: XyChart | BarChart }) {
  const container = useRef<HTMLDivElement>(null);
  const instance = useRef<EChartsType>(null);
  const scheme = useScheme();

  useEffect(() => {
    const drawn = init(container.current);
    const observer = new ResizeObserver(() => drawn.resize());
    observer.observe(container.current!);
    instance.current = drawn;
    return () => {
      observer.disconnect();
      drawn.dispose();
    };
  }, []);

  useEffect(() => {
    const drawn = instance.current!;
    drawn.setOption(chartOption(chart, scheme), { notMerge: true });
    drawn.off("click");
    drawn.on("click", ({ dataIndex }: ECElementEvent) => {
      const focus = chart.kind === "bar" && chart.bars[dataIndex].focus;
      if (focus && focus.replay) replayFailure(focus.replay);
      else if (focus) select(focus);
    });
  }, [chart, scheme]);

  return (
    <div
      ref={container}
      role="img"
      aria-label={`${chart.title} chart`}
      style={{ position: "absolute", inset: 0 }}
    />
  );
}
