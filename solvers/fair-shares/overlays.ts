import { formatGbps, formatNumber } from "../../model/units";
import type { Overlay, OverlayValue } from "../../model/view";
import type { Bottleneck, FairSharesDetails } from "./details";
import type { HubData } from "./read";

const MOST_FRAMES = 30;
/** More tags would hide the map. */
const MOST_TAGGED = 20;

/** For each of the nested groups, the links with capacity that enter it. */
export function cutsOf({ links }: HubData, groups: readonly Bottleneck[]): OverlayValue[][] {
  const depthOf = new Map(groups.flatMap(({ sites }, depth) => sites.map((site) => [site, depth] as const)));
  const cuts = groups.map((): OverlayValue[] => []);
  for (const { link, gbps } of links) {
    const [a, b] = [link.a, link.b].map((site) => depthOf.get(site) ?? groups.length);
    if (gbps === 0 || (link.oneWay && a < b)) continue;
    for (let depth = Math.min(a, b); depth < Math.max(a, b); depth++)
      cuts[depth].push({
        id: link.id,
        value: depth + 1,
        text: `Full with ${formatGbps(gbps)}, into bottleneck ${depth + 1}`,
        direction: b < a ? "forward" : "backward",
      });
  }
  return cuts;
}

export function hubOverlays(data: HubData, details: FairSharesDetails, cuts: OverlayValue[][]): Overlay[] {
  const { shares, flows, overdrawn } = details;
  const groups = overdrawn ? [overdrawn] : details.bottlenecks;
  const hubs = (value: number) => data.hubs.map((id) => ({ id, value, text: "Hub", tag: "Hub" }));
  const behind = groups.map(({ sites }, depth) =>
    sites.map((id) => ({
      id,
      value: depth + 1,
      text: `Behind bottleneck ${depth + 1}`,
    })),
  );
  const outermost = groups.length + 1;
  const frames = cuts.slice(0, MOST_FRAMES).map((links, depth) => ({
    label: `Bottleneck ${depth + 1}: ${formatGbps(groups[depth].limit)}`,
    links,
    sites: [...hubs(outermost), ...behind.slice(0, depth + 1).flat()],
  }));
  const bottlenecks: Overlay = {
    id: "bottlenecks",
    title: "Bottlenecks",
    unit: "1 = tightest",
    min: 1,
    max: outermost,
    lowIsWorst: true,
    // A link in several cuts shows the tightest.
    links: [
      ...new Map(cuts.toReversed().flatMap((cut) => cut.map((link) => [link.id, link] as const))).values(),
    ],
    sites: [...hubs(outermost), ...behind.flat()],
    ...(frames.length > 1 && { frames }),
  };
  if (overdrawn) return [bottlenecks];
  const links = flows.map(({ link, gbps }): OverlayValue => ({
    id: link,
    value: Math.abs(gbps),
    text: formatGbps(Math.abs(gbps)),
    direction: gbps > 0 ? "forward" : "backward",
  }));
  const sites = shares.map(({ site, amount }) => ({
    id: site!,
    value: amount,
    text: `Gets ${formatGbps(amount)}`,
    ...(shares.length <= MOST_TAGGED && { tag: formatNumber(amount) }),
  }));
  const max = [...links, ...sites].reduce((most, { value }) => Math.max(most, value), 0) || 1;
  return [
    {
      id: "shares",
      title: "Shares and flow",
      unit: "Gb/s",
      min: 0,
      max,
      links,
      sites: [...hubs(0), ...sites],
    },
    ...(groups.length > 0 ? [bottlenecks] : []),
  ];
}
