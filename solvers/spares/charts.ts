import type { XyChart } from "../../model/view";
import type { SparesDetails } from "./details";

const MOST_POINTS = 400;

type Point = [moves: number, value: number];

function thinned(points: Point[]): Point[] {
  const stride = Math.ceil(points.length / MOST_POINTS);
  return points.filter((_, index) => index % stride === 0 || index === points.length - 1);
}

export function sparesCharts(
  { moves, furtherMoves }: SparesDetails,
  costBefore: number,
  measure: string,
  unit: string,
): XyChart[] {
  const savings = [...moves, ...furtherMoves].map(({ saving }, index): Point => [index + 1, saving]);
  if (savings.length === 0) return [];
  const costs: Point[] = [[0, costBefore]];
  for (const [count, saving] of savings) costs.push([count, Math.max(0, costs[count - 1][1] - saving)]);
  const seriesOf = (style: "line" | "points", shipped: Point[], further: Point[]) => [
    { label: "Shipped", style, points: thinned(shipped) },
    ...(furtherMoves.length > 0
      ? [{ label: "If more could be shipped", style, points: thinned(further) }]
      : []),
  ];
  return [
    {
      kind: "xy",
      id: "curve",
      title: `${measure} by units shipped`,
      xLabel: "Units shipped",
      yLabel: `${measure} (${unit})`,
      series: seriesOf("line", costs.slice(0, moves.length + 1), costs.slice(moves.length)),
    },
    {
      kind: "xy",
      id: "savings",
      title: "What each move saves",
      xLabel: "Move",
      yLabel: `Saving (${unit})`,
      series: seriesOf("points", savings.slice(0, moves.length), savings.slice(moves.length)),
    },
  ];
}
