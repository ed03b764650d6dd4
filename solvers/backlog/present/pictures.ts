/** Storage curves, and the map over time. */
import { groupBy } from "../../../model/group-by";
import { siteLabel } from "../../../model/lookup";
import { formatGbps, formatNumber } from "../../../model/units";
import type { Overlay, OverlayValue, Series, XyChart } from "../../../model/view";
import { holdingRate, storedBySite, totalsBy } from "../costs";
import type { Move, Phase } from "../details";
import { TB_PER_GBPS_HOUR } from "../sheets";
import { linkTariff } from "../tariffs";
import type { Facts } from "./facts";

const MOST_CURVES = 8;

/** The largest few, and the rest as one. */
function curvesOf<Key>(
  phases: Phase[],
  amounts: Map<Key, number>[],
  labelOf: (key: Key) => string,
): Series[] {
  const peaks = new Map<Key, number>();
  for (const [key, tb] of amounts.flatMap((totals) => [...totals]))
    peaks.set(key, Math.max(peaks.get(key) ?? 0, tb));
  const keys = [...peaks.keys()].sort((one, other) => peaks.get(other)! - peaks.get(one)!);
  const curve = (label: string, members: Key[]): Series => ({
    label,
    style: "line",
    points: phases.map(({ end }, step) => [
      end,
      members.reduce((sum, key) => sum + (amounts[step].get(key) ?? 0), 0),
    ]),
  });
  const shown = keys.length > MOST_CURVES ? MOST_CURVES - 1 : keys.length;
  const curves = keys.slice(0, shown).map((key) => curve(labelOf(key), [key]));
  return shown < keys.length ? [...curves, curve("All others", keys.slice(shown))] : curves;
}

export function backlogCharts({ backlog, phases: all }: Facts): XyChart[] {
  const phases = all.slice(0, all.findLastIndex(({ stored }) => stored.length > 0) + 2);
  if (phases.length < 2) return [];
  const chart = (id: string, title: string, yLabel: string, series: Series[]): XyChart => ({
    kind: "xy",
    id,
    title,
    xLabel: "Hours",
    yLabel,
    series,
  });
  const byTransfer = phases.map(({ stored }) => totalsBy(stored, ({ transfer }) => transfer));
  return [
    chart(
      "by-transfer",
      "Data by transfer",
      "Waiting (TB)",
      curvesOf(phases, byTransfer, (index) => backlog.transfers[index].label),
    ),
    chart(
      "by-site",
      "Data by site",
      "Stored (TB)",
      curvesOf(phases, phases.map(storedBySite), (site) => siteLabel(backlog.network, site)),
    ),
    chart("holding-rate", "Cost per hour", `Waiting and storage (${backlog.network.currency} per hour)`, [
      {
        label: "All transfers",
        style: "line",
        points: phases.map((phase) => [phase.end, holdingRate(backlog, phase)]),
      },
    ]),
  ];
}

/** By link: the TB of its busier direction, and its arrows. */
function loadsOf(moves: readonly Move[]) {
  return [...groupBy(moves, ({ link }) => link)].map(([id, own]) => {
    const totals = totalsBy(own, ({ forward }) => forward);
    const direction: OverlayValue["direction"] =
      totals.size === 2 ? "both" : totals.has(true) ? "forward" : "backward";
    return { id, tb: Math.max(...totals.values()), direction, own };
  });
}

export function backlogOverlays({ backlog, phases, bottleneck, negligible }: Facts): Overlay[] {
  const tbText = (tb: number) => `${formatNumber(tb)} TB`;
  const counts = ({ tb }: { tb: number }) => tb > negligible;
  const frames = phases.flatMap(({ start, end, moves }, step) => {
    if (start === end) return [];
    const links = loadsOf(moves.filter(counts)).map(({ id, tb, direction, own }) => {
      const [rate, { limit }] = [tb / (end - start), linkTariff(backlog, id, start)];
      const names = [...new Set(own.map(({ transfer }) => backlog.transfers[transfer].label))].join(", ");
      const text = `${formatGbps(rate / TB_PER_GBPS_HOUR)} of ${formatGbps(limit / TB_PER_GBPS_HOUR)}: ${names}`;
      return { id, value: Math.min(100, (100 * rate) / limit), text, direction };
    });
    const [before, after] = [phases[step - 1], phases[step]].map(({ stored }) =>
      totalsBy(stored.filter(counts), ({ site }) => site),
    );
    const sites = [...new Set([...before.keys(), ...after.keys()])].map((id) => {
      const [first, last] = [before.get(id) ?? 0, after.get(id) ?? 0];
      const tag = tbText(first) === tbText(last) ? tbText(last) : `${formatNumber(first)} → ${tbText(last)}`;
      return {
        id,
        value: (100 * Math.max(first, last)) / backlog.totalTb,
        text: `Stores ${tbText(first)} at first, and ${tbText(last)} at the end`,
        tag,
      };
    });
    return [{ label: `Hour ${formatNumber(start)} to ${formatNumber(end)}`, links, sites }];
  });
  const totals = loadsOf(phases.flatMap(({ moves }) => moves.filter(counts)));
  const overlays: Overlay[] = [
    {
      id: "over-time",
      title: "Link use over time",
      unit: "%",
      min: 0,
      max: 100,
      links: frames[0].links,
      sites: frames[0].sites,
      frames,
    },
    {
      id: "sent",
      title: "Data sent in all",
      unit: "TB",
      min: 0,
      max: totals.reduce((most, { tb }) => Math.max(most, tb), 0) || 1,
      links: totals.map(({ id, tb, direction }) => ({ id, value: tb, text: tbText(tb), direction })),
    },
  ];
  if (!bottleneck) return overlays;
  const mark = (text: string, tag: string) => (id: string) => ({ id, value: 1, text, tag });
  const stuck = backlog.transfers.filter(
    ({ penalty }, index) =>
      penalty === undefined && phases.some(({ dropped }) => dropped[index] > negligible),
  );
  const origins = [...new Set(stuck.map(({ from }) => from))].filter((id) => !bottleneck.sites.includes(id));
  const links = bottleneck.links.map(mark("Its rate limits what gets through", "Full"));
  const sites = [
    ...bottleneck.sites.map(mark("Its storage is full", "Full")),
    ...origins.map(mark("Data is left behind here", "Left")),
  ];
  return [
    {
      id: "bottleneck",
      title: "Bottleneck",
      unit: "",
      kinds: [{ value: 1, label: "Part of the bottleneck" }],
      min: 0,
      max: 1,
      links,
      sites,
    },
    ...overlays,
  ];
}
