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
import { chartOption } from "../../drawing/chart-option";
import { pictureOfChart } from "../../drawing/chart-picture";
import type { BarChart, XyChart } from "../../model/view";
import { useScheme } from "../app/theme";
import { replayFailure } from "../failures/replay";
import { SavePictureMenu } from "../pictures/SavePictureMenu";
import { select } from "../selection/store";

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

/** The dock is too flat a shape for a slide or a page. */
const SAVED_SIZE = { width: 900, height: 450 };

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
    <>
      <div
        ref={container}
        role="img"
        aria-label={`${chart.title} chart`}
        style={{ position: "absolute", inset: 0 }}
      />
      <SavePictureMenu
        label="Save the chart as a picture"
        name={chart.title}
        draw={() => pictureOfChart(chart, SAVED_SIZE.width, SAVED_SIZE.height)}
        pos="absolute"
        top={2}
        right={6}
      />
    </>
  );
}
