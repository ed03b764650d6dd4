import { formatNumber } from "../../../model/units";
import type { Overlay, OverlayValue } from "../../../model/view";
import type { Answer } from "./answer";
import type { Load } from "./traffic";

const AT_CAP = "DC at cap";

const shown = (channels: number) => formatNumber(channels, 2);

/** A link that is used both ways adds them up. */
function linkValues(loads: readonly Load[], valueOf: (load: Load) => number): OverlayValue[] {
  const values = new Map<string, OverlayValue>();
  for (const load of loads) {
    const { link: id, forward, sent, gain, capacity } = load;
    const text = `${shown(sent)} of ${capacity} channels sent, ${shown(sent * gain)} received`;
    const other = values.get(id);
    values.set(
      id,
      other
        ? { id, value: other.value + valueOf(load), text: `${other.text}; back, ${text}`, direction: "both" }
        : { id, value: valueOf(load), text, direction: forward ? "forward" : "backward" },
    );
  }
  return [...values.values()];
}

function overlayOf(id: string, title: string, links: OverlayValue[], sites: OverlayValue[] = []): Overlay {
  const max = [...links, ...sites].reduce((most, { value }) => Math.max(most, value), 0) || 1;
  return { id, title, unit: "channels", min: 0, max, links, sites };
}

export function overlaysOf(answer: Answer): Overlay[] {
  const { problem, loads, supplied, short, isShort, isBottleneck, isCapped } = answer;
  const sources = problem.sources.map(({ site }) => {
    const at = problem.siteIndex.get(site)!;
    const text = `Sends ${shown(supplied[at])} channels${isCapped(at) ? ", held back by a cap" : ""}`;
    return { id: site, value: supplied[at], text, tag: isCapped(at) ? AT_CAP : "DC" };
  });
  const sentOf = ({ sent }: Load) => sent;
  const overlays = [overlayOf("sent", "Traffic sent", linkValues(loads, sentOf), sources)];
  const lossy = loads.filter(({ gain }) => gain < 1);
  if (lossy.length > 0) {
    const lost = linkValues(lossy, ({ sent, gain }) => sent * (1 - gain));
    overlays.push(overlayOf("lost", "Traffic lost", lost));
  }
  if (!isShort) return overlays;
  const marks = new Map(sources.filter(({ tag }) => tag === AT_CAP).map((source) => [source.id, source]));
  problem.sites.forEach((id, at) => {
    const value = short[at];
    if (value > 0)
      marks.set(id, { id, value, text: `${shown(value)} channels short`, tag: `−${formatNumber(value)}` });
  });
  const full = linkValues(loads.filter(isBottleneck), sentOf);
  return [overlayOf("bottleneck", "Bottleneck", full, [...marks.values()]), ...overlays];
}
