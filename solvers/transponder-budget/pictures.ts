import type { Settings } from "../../model/network";
import { counted, formatGbps } from "../../model/units";
import type { Chart, Overlay, Series, XyChart } from "../../model/view";
import type { BudgetDetails, RegionResult } from "./details";
import { playerOf } from "./game";
import type { Region } from "./read";
import { monotoneEnvelope, type Point } from "./search/ledger";

/** A region's design runs, between the bounds that they imply. */
export function regionChart(
  settings: Settings,
  region: Region,
  result: RegionResult,
  index: number,
): XyChart {
  const { name, least, most } = region;
  const points = new Array<Point | undefined>(most - least + 1).fill(undefined);
  for (const { pairs, unserved, bound } of result.evaluations)
    points[pairs - least] = { value: unserved, bound };
  const { lower, upper } = monotoneEnvelope(points, playerOf(region, settings));
  const corners = (values: Float64Array) =>
    [...values].flatMap((value, items): Series["points"] =>
      value - values[items - 1] === values[items + 1] - value ? [] : [[least + items, value]],
    );
  return {
    kind: "xy",
    id: `region-${index + 1}`,
    title: `${name}, by pairs`,
    xLabel: "Transponder pairs",
    yLabel: "Unserved (Gb/s)",
    series: [
      {
        label: "Design runs",
        style: "points",
        points: result.evaluations.map(({ pairs, unserved }) => [pairs, unserved]),
      },
      { label: "At most", style: "line", points: corners(upper) },
      { label: "At least", style: "line", isBound: true, points: corners(lower) },
    ],
  };
}

export function budgetCharts(
  settings: Settings,
  regions: readonly Region[],
  { regions: results, progress }: BudgetDetails,
): Chart[] {
  const busiest = [...regions.keys()].sort((one, other) => regions[other].gbps - regions[one].gbps);
  return [
    {
      kind: "bar",
      id: "served",
      title: "Traffic by region",
      valueLabel: "Gb/s",
      seriesLabels: ["Served", "Unserved"],
      bars: regions.map(({ name, sites, gbps }, index) => ({
        label: name,
        values: [gbps - results[index].unserved, results[index].unserved],
        focus: { sites },
      })),
    },
    {
      kind: "xy",
      id: "progress",
      title: "Gap by run",
      xLabel: "Design runs",
      yLabel: "Unserved (Gb/s)",
      series: [
        { label: "Best split", style: "step", points: progress.map(({ runs, upper }) => [runs, upper]) },
        {
          label: "Lower bound",
          style: "step",
          isBound: true,
          points: progress.map(({ runs, lower }) => [runs, lower]),
        },
      ],
    },
    // Every region has this chart in its row of the split.
    ...busiest
      .filter((index) => regions[index].gbps > 0 && regions[index].most > regions[index].least)
      .slice(0, 1)
      .map((index) => regionChart(settings, regions[index], results[index], index)),
  ];
}

export function budgetOverlays(regions: readonly Region[], results: readonly RegionResult[]): Overlay[] {
  const shares = regions.map(({ name, sites, links, gbps }, index) => {
    const { pairs, unserved } = results[index];
    const value = gbps > 0 ? (100 * unserved) / gbps : 0;
    const text = `${name}: ${counted(pairs, "pair")}, ${formatGbps(unserved)} of ${formatGbps(gbps)} unserved`;
    return {
      sites: sites.map((id, rank) => ({
        id,
        value,
        text,
        ...(rank === 0 && { tag: counted(pairs, "pair") }),
      })),
      links: links.map(({ id }) => ({ id, value, text })),
    };
  });
  const lit = new Map<string, number>();
  const light = (link: string, channels: number) => lit.set(link, (lit.get(link) ?? 0) + channels);
  for (const { design } of results) {
    for (const { link, pairs } of design?.shared ?? []) light(link, pairs);
    for (const { links, expressPairs } of design?.flows ?? [])
      for (const link of links) light(link, expressPairs);
  }
  return [
    {
      id: "unserved",
      title: "Traffic unserved",
      unit: "%",
      min: 0,
      max: 100,
      links: shares.flatMap(({ links }) => links),
      sites: shares.flatMap(({ sites }) => sites),
    },
    {
      id: "lit",
      title: "Channels lit",
      unit: "channels",
      min: 0,
      max: [...lit.values()].reduce((most, channels) => Math.max(most, channels), 1),
      links: [...lit].map(([id, value]) => ({
        id,
        value,
        text: counted(value, "channel"),
        tag: String(value),
      })),
    },
  ];
}
