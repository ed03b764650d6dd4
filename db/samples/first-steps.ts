import { withEstimatedLengths } from "../../model/geo";
import { makeNetwork, type Network } from "../../model/network";
import { type City, INVENTED_NOTE, linkOf, pairsOf, ROUTE_FACTOR, siteOf } from "./cities";

const CITIES: City[] = [
  ["MAD", "Madrid", -3.704, 40.417, 68],
  ["BCN", "Barcelona", 2.173, 41.385, 56],
  ["LIS", "Lisbon", -9.139, 38.722, 29],
  ["VLC", "Valencia", -0.376, 39.47, 18],
  ["OPO", "Porto", -8.611, 41.15, 17],
  ["SEV", "Seville", -5.984, 37.389, 15],
  ["BIO", "Bilbao", -2.935, 43.263, 10],
  ["ZAZ", "Zaragoza", -0.889, 41.649, 8],
  ["GRA", "Granada", -3.599, 37.177, 6],
];

const LINKS = `MAD-BIO MAD-ZAZ MAD-VLC MAD-SEV MAD-LIS MAD-OPO BIO-ZAZ
  ZAZ-BCN BCN-VLC VLC-GRA GRA-SEV SEV-LIS LIS-OPO OPO-BIO`;

export function firstSteps(): Network {
  return withEstimatedLengths(
    makeNetwork({
      name: "First steps (invented)",
      notes: INVENTED_NOTE,
      routeFactor: ROUTE_FACTOR,
      defaultChannels: 16,
      channelSpacingGhz: 100,
      firstChannelThz: 192.1,
      sites: CITIES.map(siteOf),
      links: LINKS.split(/\s+/).map(linkOf),
      demands: pairsOf(CITIES).map(([[a, , , , weightA], [b, , , , weightB]], index) => ({
        id: `D${index + 1}`,
        a,
        b,
        gbps: 100 * Math.max(1, Math.round(Math.sqrt(weightA * weightB) / 14)),
      })),
    }),
  );
}
