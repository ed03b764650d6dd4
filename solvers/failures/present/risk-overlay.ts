import { byId } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import { formatGbps } from "../../../model/units";
import type { Overlay, OverlayValue } from "../../../model/view";
import type { Sweep } from "../description";
import type { SweptFailure } from "../details";

const TEXTS: Record<Sweep, string> = {
  links: "lost if it is cut",
  sites: "lost if it fails",
  risks: "lost if its worst risk group fails",
  "link-pairs": "lost on average if it and one other link are cut",
};

/** Pairs are averaged: the worst link is in a pair with every other, so their worst losses would all look alike. */
export function riskOverlay(network: Network, sweep: Sweep, failures: readonly SweptFailure[]): Overlay {
  const valuesOf = (kind: "links" | "sites"): OverlayValue[] => {
    if (sweep !== "risks" && (sweep === "sites") !== (kind === "sites")) return [];
    const tallies = new Map<string, { worst: number; sum: number; count: number }>();
    for (const { failed, lostGbps } of failures)
      for (const id of sweep === "risks" ? byId(network.riskGroups).get(failed[0])![kind] : failed) {
        const { worst, sum, count } = tallies.get(id) ?? { worst: 0, sum: 0, count: 0 };
        tallies.set(id, { worst: Math.max(worst, lostGbps), sum: sum + lostGbps, count: count + 1 });
      }
    return [...tallies].map(([id, { worst, sum, count }]) => {
      const value = sweep === "link-pairs" ? sum / count : worst;
      return { id, value, text: `${formatGbps(value)} ${TEXTS[sweep]}` };
    });
  };
  const [links, sites] = [valuesOf("links"), valuesOf("sites")];
  const max =
    [...links, ...sites].reduce((most, { value }) => Math.max(most, value), 0) || network.channelGbps;
  return { id: "risk", title: "Traffic at risk", unit: "Gb/s", min: 0, max, links, sites };
}
