import type { EChartsCoreOption } from "echarts/core";
import { formatNumber } from "../model/units";
import type { BarChart, XyChart } from "../model/view";
import { FONT_FAMILY, PICTURE_FONT_FAMILY, type Scheme } from "./style";
import { printable } from "./text";

// Blue against orange first: the pair that every kind of colour vision tells apart.
export const PAPER_SERIES_COLOURS = [
  "#3b5bdb",
  "#e8590c",
  "#0ca678",
  "#9c36b5",
  "#868e96",
  "#1098ad",
  "#c2255c",
  "#74b816",
  "#f59f00",
  "#6b4226",
];

const LOOKS = {
  light: {
    text: "#5f6775",
    line: "#e2e5ea",
    series: PAPER_SERIES_COLOURS,
    remainder: "#dee2e6",
  },
  dark: {
    text: "#9aa1af",
    line: "#2d323d",
    series: [
      "#748ffc",
      "#ffa94d",
      "#38d9a9",
      "#da77f2",
      "#adb5bd",
      "#3bc9db",
      "#f06595",
      "#a9e34b",
      "#ffe066",
      "#c8a27c",
    ],
    remainder: "#3b414e",
  },
};

/** A colour for each series of the chart. */
export function seriesColours(chart: XyChart | BarChart, scheme: Scheme): string[] {
  const { series, remainder } = LOOKS[scheme];
  const count = chart.kind === "xy" ? chart.series.length : chart.seriesLabels.length;
  return Array.from({ length: count }, (_, index) =>
    chart.kind === "bar" && chart.lastIsRemainder && index === count - 1
      ? remainder
      : series[index % series.length],
  );
}

/** Labels often differ only at their ends. */
function shortenedInTheMiddle(label: string, most: number): string {
  const letters = Array.from(label);
  if (letters.length <= most) return label;
  return `${letters.slice(0, most / 2 - 1).join("")}…${letters.slice(-most / 2).join("")}`;
}

const LETTER_PX = 5.8;
const BARS_AT_ONCE = 100;
/** Up to this many bars on paper, where no tooltip can name one, each has its label. */
const MAX_NAMED_BARS = 50;

// Drawn on the canvas, so that names never become markup.
const TOOLTIP = {
  trigger: "axis",
  renderMode: "richText",
  confine: true,
  valueFormatter: (value: number) => formatNumber(value),
};

/** On `paper` nothing scrolls or answers the pointer, and the key is drawn apart, where it can take several lines. */
export function chartOption(chart: XyChart | BarChart, medium: Scheme | "paper"): EChartsCoreOption {
  const onPaper = medium === "paper";
  const look = LOOKS[onPaper ? "light" : medium];
  const text = { color: look.text, fontSize: 11 };
  const valueAxis = {
    type: "value",
    nameTextStyle: text,
    axisLine: { lineStyle: { color: look.line } },
    axisLabel: { ...text, hideOverlap: true, formatter: (value: number) => formatNumber(value, 3) },
    splitLine: { lineStyle: { color: look.line } },
  };
  const upright = { ...valueAxis, nameTextStyle: { ...text, align: "left" } };
  const shared = {
    animation: false,
    color: seriesColours(chart, onPaper ? "light" : medium),
    textStyle: { fontFamily: onPaper ? PICTURE_FONT_FAMILY : FONT_FAMILY },
    grid: {
      left: 12,
      right: 18,
      top: onPaper ? 10 : 26,
      bottom: 8,
      outerBoundsMode: "same",
      outerBoundsContain: "all",
    },
    // The corner holds the button that saves the chart.
    legend: {
      type: "scroll",
      top: 2,
      right: 36,
      pageTextStyle: text,
      show: !onPaper,
      textStyle: text,
      itemWidth: 16,
      itemHeight: 8,
    },
    ...(!onPaper && { tooltip: TOOLTIP }),
  };

  if (chart.kind === "xy") {
    const whole = chart.series.every(({ points }) => points.every(([, y]) => Number.isInteger(y)));
    return {
      ...shared,
      xAxis: {
        ...valueAxis,
        name: printable(chart.xLabel),
        nameLocation: "middle",
        nameGap: 22,
        splitLine: { show: false },
      },
      yAxis: {
        ...upright,
        name: printable(chart.yLabel),
        scale: true,
        splitNumber: 4,
        minInterval: whole ? 1 : 0,
        boundaryGap: ["5%", "5%"],
        // The margin must not take what is never negative below zero.
        min: ({ min, max }: { min: number; max: number }) => (min >= 0 && min < 0.1 * max ? 0 : null),
      },
      series: chart.series.map(({ label, style, isBound, points }) => ({
        name: printable(label),
        type: style === "points" ? "scatter" : "line",
        step: style === "step" && "end",
        showSymbol: points.length === 1,
        lineStyle: { width: 2, type: isBound ? "dashed" : "solid" },
        data: points,
      })),
    };
  }

  const namesAll = onPaper && chart.bars.length <= MAX_NAMED_BARS;
  const slant = onPaper && chart.bars.length > 24 ? 60 : 30;
  const barWidthPx = Math.min(150, (onPaper ? 430 : 700) / chart.bars.length);
  const longestWord = chart.bars
    .flatMap(({ label }) => label.split(" "))
    .reduce((most, word) => Math.max(most, word.length), 0);
  const scrolls = !onPaper && chart.bars.length > BARS_AT_ONCE;
  return {
    ...shared,
    grid: { ...shared.grid, bottom: scrolls ? 30 : 8 },
    legend: { ...shared.legend, show: !onPaper && chart.seriesLabels.length > 1 },
    xAxis: {
      type: "category",
      data: chart.bars.map((bar) => printable(bar.label)),
      axisLine: valueAxis.axisLine,
      axisLabel: {
        ...text,
        fontSize: 10,
        ...(longestWord * LETTER_PX > barWidthPx || chart.bars.length > (onPaper ? 6 : 12)
          ? {
              rotate: slant,
              interval: namesAll ? 0 : "auto",
              formatter: (label: string) => shortenedInTheMiddle(label, 28),
            }
          : {
              interval: 0,
              width: barWidthPx,
              overflow: "break",
              formatter: (label: string) => shortenedInTheMiddle(label, 48),
            }),
      },
    },
    yAxis: { ...upright, name: printable(chart.valueLabel), splitNumber: onPaper ? 5 : 3 },
    ...(scrolls && {
      dataZoom: [{ type: "slider", height: 14, bottom: 8, endValue: BARS_AT_ONCE - 1, showDetail: false }],
    }),
    series: chart.seriesLabels.map((name, index) => ({
      name: printable(name),
      type: "bar",
      stack: "total",
      barMaxWidth: 36,
      data: chart.bars.map((bar) => bar.values[index]),
    })),
  };
}
