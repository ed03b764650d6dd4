/** A row for each lightpath or segment, with a chart along its route. */
import { itemLabel, siteLabel } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import type { Column, Series, Table, XyChart } from "../../../model/view";
import type { Optics } from "../quality";
import type { RouteSignal, SignalDetails } from "./details";

/** Over all charts, which are stored with the run. Beyond it, charts skip spans evenly. */
const MOST_POINTS = 200_000;

export const numeric = (label: string, unit: string | undefined, digits: number): Column => ({
  label,
  kind: "number",
  unit,
  digits,
});
export const text = (label: string): Column => ({ label, kind: "text" });

export function lightpathTable(
  network: Network,
  optics: Optics,
  { grid, segments, signals }: SignalDetails,
): Table {
  const isSplit = segments.some(({ parts }) => parts > 1);
  const worstFirst = segments.toSorted((x, y) => {
    const [one, other] = [signals[x.signal], signals[y.signal]];
    return Number(one.reaches) - Number(other.reaches) || (one.marginDb ?? 1000) - (other.marginDb ?? 1000);
  });
  const labels = new Map(network.sites.map(({ id }) => [id, siteLabel(network, id)]));
  const pointsEach = Math.max(4, Math.floor(MOST_POINTS / signals.length));
  return {
    id: "signals",
    title: "Lightpaths",
    columns: [
      text("Demand"),
      text("Lights up"),
      numeric("Margin", "dB", 2),
      text("Mode"),
      numeric("GSNR", "dB", 1),
      numeric("OSNR", "dB", 1),
      numeric("Length", "km", 0),
      numeric("Dispersion", "ps/nm", 0),
      numeric("Latency", "ms", 2),
      numeric(grid === "flex" ? "Carrier" : "Circuit", undefined, 0),
      text("Role"),
      ...(isSplit ? [text("Segment")] : []),
      text("Route"),
    ],
    rows: worstFirst.map(({ demand, number, role, part, parts, signal }) => {
      const { links, sites, mode, km, reaches, marginDb, gsnrDb, osnrDb, dispersionPsPerNm, latencyMs } =
        signals[signal];
      const measured = (value: number) => (km > 0 ? value : null);
      return {
        cells: [
          itemLabel(network, "demands", demand),
          km === 0 ? "Unknown" : reaches ? "Yes" : "No",
          marginDb,
          mode,
          ...[gsnrDb, osnrDb, km, dispersionPsPerNm].map(measured),
          latencyMs || null,
          number + 1,
          role === "working" ? "Working" : "Protection",
          ...(isSplit ? [`${part + 1} of ${parts}`] : []),
          sites.map((site) => labels.get(site) ?? site).join(" – "),
        ],
        focus: { demands: [demand], routes: [{ role, links }] },
        ...(km > 0 && { chart: signal }),
      };
    }),
    rowCharts: signals.map((signal, index) =>
      routeChart(network, optics, grid, signal, `route-${index}`, pointsEach),
    ),
    empty: "The plan has no lightpaths.",
  };
}

export function routeChart(
  network: Network,
  optics: Optics,
  grid: SignalDetails["grid"],
  { links, sites, mode, km }: RouteSignal,
  id: string,
  mostPoints = Infinity,
): XyChart {
  const signal = (
    grid === "flex"
      ? optics.flexSignal(mode)
      : optics.fixedGridSignals.find((each) => each.mode.name === mode)
  )!;
  const shown = optics.profile(links, sites, signal, mostPoints);
  const rounded = (value: number) => Math.round(100 * value) / 100;
  const line = (label: string, key: "osnrDb" | "gsnrDb"): Series => ({
    label,
    style: "line",
    points: shown.map((point) => [rounded(point.km), rounded(point[key])]),
  });
  const series = [line("GSNR", "gsnrDb"), line("OSNR", "osnrDb")];
  const neededDb = optics.neededDb(signal.mode);
  if (neededDb !== null)
    series.push({
      label: "Needed",
      style: "line",
      isBound: true,
      points: [
        [0, neededDb],
        [rounded(km), neededDb],
      ],
    });
  const [from, to] = [sites[0], sites[sites.length - 1]].map((site) => siteLabel(network, site));
  return {
    kind: "xy",
    id,
    title: `${from} to ${to}, ${mode}`,
    xLabel: "Distance (km)",
    yLabel: "dB in 0.1 nm",
    series,
  };
}
