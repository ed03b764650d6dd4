import { estimateLengthKm, greatCircleKm, isGeographic, lonLatOf } from "../../model/geo";
import type { Finding } from "../../model/health";
import { byId } from "../../model/lookup";
import type { Link, Network, Site } from "../../model/network";
import { formatNumber } from "../../model/units";
import { findingOf } from "./finding";

/** Positions are often a town's centre rather than the building. */
const POSITION_SLACK_KM = 5;
const MOST_PLAUSIBLE_DETOUR = 3;
const OUTLIER_FACTOR = 8;

function lengthRemark(network: Network, link: Link): string | undefined {
  const { lengthKm } = link;
  if (lengthKm === 0) return "0 km";
  if (lengthKm === undefined || link.lengthEstimated) return undefined;
  const sites = byId(network.sites);
  const straightKm = estimateLengthKm(sites.get(link.a)!, sites.get(link.b)!, 1);
  if (straightKm === undefined) return undefined;
  const isShort = lengthKm < 0.95 * straightKm - POSITION_SLACK_KM;
  const isLong = !link.route && lengthKm > MOST_PLAUSIBLE_DETOUR * (straightKm + POSITION_SLACK_KM);
  return isShort || isLong
    ? `${formatNumber(lengthKm)} km, but the sites are ${formatNumber(straightKm)} km apart`
    : undefined;
}

const quantile = (values: number[], share: number) =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];

function positionRemarks(sites: readonly Site[]): { id: string; remark: string }[] {
  const real = sites.filter((site) => lonLatOf(site) && !site.positionEstimated);
  if (real.length === 0) return [];
  const centre: [number, number] = [
    quantile(
      real.map((site) => site.lon!),
      0.5,
    ),
    quantile(
      real.map((site) => site.lat!),
      0.5,
    ),
  ];
  const distances = real.map((site) => greatCircleKm(centre, lonLatOf(site)!));
  const farKm =
    real.length < 4 ? Infinity : OUTLIER_FACTOR * Math.max(POSITION_SLACK_KM, quantile(distances, 0.75));
  return real.flatMap(({ id, lon, lat }, index) => {
    if (lon === 0 && lat === 0) return { id, remark: "at 0°, 0°" };
    if (distances[index] <= farKm) return [];
    const looksSwapped = Math.abs(lon!) <= 90 && greatCircleKm(centre, [lat!, lon!]) < farKm / 4;
    return {
      id,
      remark: looksSwapped
        ? "latitude and longitude look swapped"
        : `${formatNumber(distances[index], 0)} km from the rest`,
    };
  });
}

export function geographyFindings(network: Network): Finding[] {
  const { sites, links } = network;
  const oddLinks = links.flatMap((link) => {
    const remark = lengthRemark(network, link);
    return remark ? { id: link.id, remark } : [];
  });
  const isUnplaced = (site: Site) => site.positionEstimated || (site.lon ?? site.x) === undefined;
  return [
    ...findingOf(
      network,
      "links",
      links.filter((link) => link.lengthKm === undefined),
      {
        id: "no-length",
        severity: "warning",
        title: "Links with no length",
        advice:
          "They count as one hop and add no latency. Give lengths, or real coordinates for their sites.",
      },
    ),
    ...findingOf(network, "links", oddLinks, {
      id: "odd-length",
      severity: "warning",
      title: "Suspicious lengths",
      advice: "Check the unit of the length, and the positions of the two sites.",
    }),
    ...findingOf(network, "sites", sites.filter(isUnplaced), {
      id: "no-position",
      severity: isGeographic(network) ? "warning" : "note",
      title: "Sites with no known position",
      advice: "They were placed for display only. Move them, or type their coordinates.",
    }),
    ...findingOf(network, "sites", positionRemarks(sites), {
      id: "odd-position",
      severity: "warning",
      title: "Suspicious positions",
      advice: "Check the signs and the order of latitude and longitude.",
    }),
  ];
}
