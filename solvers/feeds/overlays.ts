import { counted, formatNumber } from "../../model/units";
import type { Overlay, OverlayValue } from "../../model/view";
import { formatCost } from "../cost-unit";
import type { Facts } from "./facts";

const channelsText = (count: number) => counted(count, "channel");
const largest = (values: readonly OverlayValue[]) =>
  values.reduce((most, { value }) => Math.max(most, value), 0) || 1;

export function feedOverlays(facts: Facts): Overlay[] {
  const { loads, sources, supplies, short, nextCosts, costUnit, label } = facts;
  const links = loads.map(({ link, from, to, channels, spare }): OverlayValue => ({
    id: link.id,
    value: channels,
    text: `${formatNumber(channels, 0)} of ${channelsText(spare)}, ${label(from)} to ${label(to)}`,
    direction: from === link.a ? "forward" : "backward",
  }));
  const sites = sources.map(({ site }, source) => ({
    id: site,
    value: supplies[source],
    text: `Supplies ${channelsText(supplies[source])}`,
    tag: `DC ${formatNumber(supplies[source], 0)}`,
  }));
  const overlays: Overlay[] = [
    {
      id: "feeds",
      title: "Feeds",
      unit: "channels",
      min: 0,
      max: largest([...links, ...sites]),
      links,
      sites,
    },
  ];
  if (short.size > 0) overlays.unshift(bottleneckOverlay(facts));
  const costs = [...nextCosts].map(([id, value]) => ({
    id,
    value,
    text: `One more channel costs ${formatCost(value, costUnit.perChannel)}`,
  }));
  if (costs.length > 0)
    overlays.push({
      id: "next-cost",
      title: "Cost of one more channel",
      unit: costUnit.perChannel,
      min: 0,
      max: largest(costs),
      links: [],
      sites: costs,
    });
  return overlays;
}

function bottleneckOverlay({ short, sinks, sources, cutLinks, spare }: Facts): Overlay {
  const needs = new Map(sinks.map(({ site, channels }) => [site, channels]));
  const isSource = new Set(sources.map(({ site }) => site));
  const sites = [...short].map((id) => ({
    id,
    value: needs.get(id) ?? 0,
    text: `Inside the bottleneck; needs ${channelsText(needs.get(id) ?? 0)}`,
    ...(isSource.has(id) && { tag: "At cap" }),
  }));
  const links = cutLinks.map((link): OverlayValue => ({
    id: link.id,
    value: spare(link),
    text: `Full, with ${channelsText(spare(link))}`,
    tag: "Full",
    direction: short.has(link.b) ? "forward" : "backward",
  }));
  return {
    id: "bottleneck",
    title: "Bottleneck",
    unit: "channels",
    min: 0,
    max: largest([...sites, ...links]),
    links,
    sites,
  };
}
