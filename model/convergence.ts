import type { TimedProgress } from "./study";
import type { Series, XyChart } from "./view";

/** A method that goes straight to its answer has nothing to chart. */
export function hasCourse(history: readonly TimedProgress[]): boolean {
  return history.filter(({ objective, bound }) => (objective ?? bound) !== undefined).length > 1;
}

/** Result against bound over time, each drawn on to `untilSeconds`. Nothing, if neither was ever reported. */
export function convergenceChart(
  history: readonly TimedProgress[],
  untilSeconds: number,
): XyChart | undefined {
  const end = Math.max(untilSeconds, history.at(-1)?.seconds ?? 0);
  function pointsOf(key: "objective" | "bound"): Series["points"] {
    const points = history.flatMap(({ seconds, [key]: value }): Series["points"] =>
      typeof value === "number" && Number.isFinite(value) ? [[seconds, value]] : [],
    );
    const last = points.at(-1);
    return last && last[0] < end ? [...points, [end, last[1]]] : points;
  }
  const series: Series[] = [
    { label: "Best plan", style: "step", points: pointsOf("objective") },
    { label: "Proven bound", style: "step", isBound: true, points: pointsOf("bound") },
  ];
  if (series.every(({ points }) => points.length === 0)) return undefined;
  const yLabel = history.findLast((point) => point.measure)?.measure ?? "Result";
  return { kind: "xy", id: "convergence", title: "Convergence", xLabel: "Time (s)", yLabel, series };
}
