import { isGeographic, polylineKm, withEstimatedLength } from "../../model/geo";
import { indexById, type Network, type Site } from "../../model/network";
import { counted } from "../../model/units";
import type { Findings, WarningKind } from "../findings";

const lengthMissing: WarningKind = (count, examples) =>
  `No length is known for ${counted(count, "link")} (${examples}). Such a link sets no reach limit and adds no latency.`;

/** Fills in missing lengths, and renews estimates where the import moved a site. Stated lengths stay. */
export function withLengths(network: Network, base: Network, findings: Findings): Network {
  const [sites, before] = [indexById(network.sites), indexById(base.sites)];
  const hasMoved = ({ id, lon, lat }: Site) =>
    before.has(id) && (before.get(id)?.lon !== lon || before.get(id)?.lat !== lat);
  const untouched = new Set(base.links);
  const someLengthsKnown = isGeographic(network) || network.links.some((link) => link.lengthKm !== undefined);
  const lengthEstimated: WarningKind = (count) =>
    `Estimated the length of ${counted(count, "link")} as the straight-line distance times the route factor ` +
    `(${network.routeFactor}). Cables usually run further; the factor is a project setting.`;

  const links = network.links.map((link) => {
    const [a, b] = [sites.get(link.a), sites.get(link.b)];
    if (!a || !b) return link;
    const isSettled = link.lengthKm !== undefined || untouched.has(link);
    if (isSettled && !hasMoved(a) && !hasMoved(b)) return link;
    if (link.lengthKm === undefined && link.route && link.route.length > 1)
      return { ...link, lengthKm: Math.round(polylineKm(link.route) * 1000) / 1000 };
    const updated = withEstimatedLength(link, a, b, network.routeFactor);
    if (updated.lengthEstimated) findings.warn(lengthEstimated);
    else if (updated.lengthKm === undefined && someLengthsKnown) findings.warn(lengthMissing, link.id);
    return updated;
  });
  return { ...network, links };
}
