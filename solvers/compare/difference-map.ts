/** Overlays of one side less the first. */
import { SLOT_GHZ } from "../../model/flex-plan";
import type { Plan } from "../../model/plan";
import { formatNumber } from "../../model/units";
import type { Overlay, OverlayValue } from "../../model/view";
import { differenceOf } from "./figures";
import type { Subject } from "./subject";

type Values = Map<string, number>;

function channelsByLink({ lightpaths, capacity, thinning }: Plan): Values {
  const channels: Values = new Map();
  const add = (link: string, count: number) => channels.set(link, (channels.get(link) ?? 0) + count);
  for (const { links } of lightpaths) for (const link of links) add(link, 1);
  for (const { link, working, spare } of capacity?.links ?? []) add(link, working + spare);
  for (const { link, channels: count } of thinning?.links ?? []) add(link, count);
  return channels;
}

function gigahertzByLink(plan: Plan, channelGhz: number): Values {
  const used: Values = new Map([...channelsByLink(plan)].map(([link, count]) => [link, count * channelGhz]));
  for (const { links, slots } of plan.flex?.carriers.flatMap(({ segments }) => segments) ?? [])
    for (const link of links) used.set(link, (used.get(link) ?? 0) + slots * SLOT_GHZ);
  return used;
}

const valuesOf = (values: readonly OverlayValue[] = []): Values =>
  new Map(values.map(({ id, value }) => [id, value]));

function differences(before: Values, after: Values, unit: string): OverlayValue[] {
  return [...new Set([...before.keys(), ...after.keys()])].map((id) => {
    const [was, is] = [before.get(id) ?? 0, after.get(id) ?? 0];
    return {
      id,
      value: differenceOf(was, is)!,
      text: `${formatNumber(was)} → ${formatNumber(is)} ${unit}`.trim(),
    };
  });
}

function overlayOf(
  id: string,
  title: string,
  unit: string,
  links: OverlayValue[],
  sites?: OverlayValue[],
): Overlay {
  const most =
    [...links, ...(sites ?? [])].reduce((largest, { value }) => Math.max(largest, Math.abs(value)), 0) || 1;
  return { id, title, unit, min: -most, max: most, diverging: true, links, sites };
}

/** The spectrum that two plans use, then whatever both sides colour the map by. */
export function differenceOverlays(first: Subject, other: Subject, suffix: string): Overlay[] {
  const overlays: Overlay[] = [];
  if (first.plan && other.plan) {
    const unit = (first.plan.flex ?? other.plan.flex) ? "GHz" : "channels";
    const [before, after] = [first, other].map(({ plan, network }) =>
      unit === "GHz" ? gigahertzByLink(plan!, network.channelSpacingGhz) : channelsByLink(plan!),
    );
    const links = differences(before, after, unit);
    if (links.length > 0)
      overlays.push(overlayOf(`channels${suffix}`, `Change in use${suffix}`, unit, links));
  }
  for (const before of first.view.overlays) {
    const { id, title, unit, lowIsWorst } = before;
    const after = other.view.overlays.find((overlay) => overlay.title === title && overlay.unit === unit);
    // Where low is worst, an item with no value is the best, so it cannot count as 0.
    if (!after || lowIsWorst) continue;
    const links = differences(valuesOf(before.links), valuesOf(after.links), unit);
    const sites = before.sites && differences(valuesOf(before.sites), valuesOf(after.sites), unit);
    overlays.push(
      overlayOf(`own ${id}${suffix}`, `Change in ${title.toLowerCase()}${suffix}`, unit, links, sites),
    );
  }
  return overlays;
}
