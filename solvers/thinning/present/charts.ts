import type { Network } from "../../../model/network";
import type { ThinningPlan } from "../../../model/thinning-plan";
import { formatGbps, formatNumber } from "../../../model/units";
import type { BarChart, Overlay, XyChart } from "../../../model/view";
import type { Compared, ThinningDetails } from "../details";
import { labelOfVariant, settledRerouting } from "./wording";

const MOST_BARS = 20;

export function costChart(details: ThinningDetails, cost: number): BarChart {
  const { unprotectedCost, globalRerouting, comparison } = details;
  const settled = settledRerouting(details);
  const yardstick = {
    label: settled === undefined ? "Global rerouting, at least" : "Global rerouting",
    values: [settled ?? globalRerouting?.bound ?? 0],
  };
  const own = comparison
    ? comparison.flatMap((row) =>
        row.cost === undefined ? [] : { label: labelOfVariant(row), values: [row.cost] },
      )
    : [...(globalRerouting ? [yardstick] : []), { label: labelOfVariant(details), values: [cost] }];
  return {
    kind: "bar",
    id: "cost",
    title: "Cost",
    valueLabel: "Cost",
    seriesLabels: ["Cost"],
    bars: [{ label: "Unprotected", values: [unprotectedCost] }, ...own],
  };
}

export function complexityChart(comparison: readonly Compared[]): XyChart {
  return {
    kind: "xy",
    id: "complexity",
    title: "Cost against complexity",
    xLabel: "Numbers that the head ends hold",
    yLabel: "Cost",
    series: comparison.flatMap((row) =>
      row.cost === undefined
        ? []
        : {
            label: labelOfVariant(row),
            style: "points" as const,
            points: [[row.numbers!, row.cost] as [number, number]],
          },
    ),
  };
}

export function promiseChart({ states, normalShare = 1 }: ThinningPlan): BarChart {
  const hardest = states.toSorted((one, other) => one.owed - other.owed).slice(0, MOST_BARS);
  return {
    kind: "bar",
    id: "promise",
    title: "Hardest states",
    valueLabel: "Traffic promised (%)",
    seriesLabels: ["Promised"],
    bars: [
      ...hardest.map(({ name, owed, degraded }) => ({
        label: name,
        values: [100 * owed],
        focus: { links: degraded.map(({ link }) => link) },
      })),
      { label: "Normal", values: [100 * normalShare] },
    ],
  };
}

export function capacityOverlay({ channelGbps }: Network, { links }: ThinningPlan): Overlay {
  return {
    id: "capacity",
    title: "Capacity",
    unit: "Gb/s",
    min: 0,
    max: channelGbps * (links.reduce((most, { channels }) => Math.max(most, channels), 0) || 1),
    links: links.map(({ link, channels }) => ({
      id: link,
      value: channels * channelGbps,
      text: `${formatGbps(channels * channelGbps)}, or ${formatNumber(channels)} channels`,
    })),
  };
}
