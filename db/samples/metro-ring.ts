import { withEstimatedLengths } from "../../model/geo";
import { makeNetwork, type Network } from "../../model/network";
import { type City, INVENTED_NOTE, linkOf, pairsOf, ROUTE_FACTOR, siteOf } from "./cities";

/** Clockwise round the Rhine-Ruhr area. */
const CITIES: City[] = [
  ["DUI", "Duisburg", 6.762, 51.434, 5],
  ["BOT", "Bottrop", 6.929, 51.524, 2],
  ["GEL", "Gelsenkirchen", 7.086, 51.518, 3],
  ["REC", "Recklinghausen", 7.198, 51.614, 2],
  ["DOR", "Dortmund", 7.466, 51.514, 7],
  ["HAG", "Hagen", 7.463, 51.367, 2],
  ["WUP", "Wuppertal", 7.151, 51.256, 4],
  ["SOL", "Solingen", 7.083, 51.171, 2],
  ["DUS", "Düsseldorf", 6.773, 51.228, 9],
  ["KRE", "Krefeld", 6.585, 51.339, 2],
];

/** Older systems, which push some traffic the long way round. */
const CHANNELS: Record<string, number> = { "WUP-SOL": 32, "DUI-BOT": 24 };

export function metroRing(): Network {
  return withEstimatedLengths(
    makeNetwork({
      name: "Metro ring (invented)",
      notes: INVENTED_NOTE,
      routeFactor: ROUTE_FACTOR,
      defaultChannels: 40,
      channelSpacingGhz: 100,
      firstChannelThz: 192.1,
      sites: CITIES.map(siteOf),
      links: CITIES.map(([id], at) => linkOf(`${id}-${CITIES[(at + 1) % CITIES.length][0]}`)).map((link) =>
        link.id in CHANNELS ? { ...link, channels: CHANNELS[link.id] } : link,
      ),
      demands: pairsOf(CITIES).map(([[a, , , , weightA], [b, , , , weightB]], index) => ({
        id: `D${index + 1}`,
        a,
        b,
        gbps: 100 * Math.max(1, Math.round((weightA * weightB) / 7)),
      })),
    }),
  );
}
