import { withEstimatedLengths } from "../../../model/geo";
import { makeNetwork, type Network } from "../../../model/network";
import { type City, INVENTED_NOTE, linkOf, pairsOf, ROUTE_FACTOR, siteOf } from "../cities";
import { BACKLOG_ROWS } from "./backlog";
import { DELIVERY_ROWS } from "./delivery";
import { DIRECTION_ROWS } from "./direction";
import { FAIR_SHARE_ROWS } from "./fair-shares";
import { FEED_ROWS } from "./feeds";
import { HEADROOM_ROWS } from "./headroom";
import { HOMING_ROWS } from "./homing";
import { SWITCH_ROWS } from "./switch-headroom";
import { UPGRADE_ROWS } from "./upgrades";
import { SPARE_ROWS } from "./spares";
import { BUDGET_ROWS } from "./budget";

const REGIONS: Record<string, City[]> = {
  West: [
    ["AMS", "Amsterdam", 4.904, 52.368, 25],
    ["RTM", "Rotterdam", 4.478, 51.924, 18],
    ["HAG", "The Hague", 4.301, 52.071, 11],
    ["UTR", "Utrecht", 5.121, 52.091, 9],
    ["ALK", "Alkmaar", 4.748, 52.632, 3],
  ],
  North: [
    ["GRQ", "Groningen", 6.567, 53.219, 4],
    ["LWR", "Leeuwarden", 5.8, 53.201, 2],
    ["EMM", "Emmen", 6.907, 52.786, 2],
    ["ZWO", "Zwolle", 6.083, 52.517, 3],
  ],
  East: [
    ["ARN", "Arnhem", 5.899, 51.985, 7],
    ["ENS", "Enschede", 6.894, 52.222, 4],
    ["APD", "Apeldoorn", 5.97, 52.211, 3],
  ],
  South: [
    ["EIN", "Eindhoven", 5.47, 51.442, 8],
    ["BRD", "Breda", 4.768, 51.572, 6],
    ["VEN", "Venlo", 6.172, 51.37, 2],
    ["MST", "Maastricht", 5.691, 50.851, 5],
  ],
};

const DATA_CENTRES = ["AMS", "RTM", "GRQ", "EIN"];
const HUBS = ["UTR", "ZWO", "ARN"];

const LINKS = `AMS-HAG HAG-RTM RTM-UTR AMS-UTR AMS-ALK AMS-ZWO ALK-LWR LWR-GRQ LWR-ZWO GRQ-EMM GRQ-ZWO EMM-ZWO EMM-ENS
  ZWO-APD APD-ENS APD-UTR APD-ARN ENS-ARN UTR-ARN UTR-EIN ARN-EIN ARN-VEN VEN-EIN VEN-MST MST-EIN EIN-BRD BRD-RTM`;

/** The sample with data for the studies of feeds, homes, upgrades, budgets and shares. */
export function regionalOperator(): Network {
  const roleOf = (id: string) =>
    DATA_CENTRES.includes(id) ? "Data centre" : HUBS.includes(id) ? "Hub" : "Access";
  return withEstimatedLengths(
    makeNetwork({
      name: "Regional operator (invented)",
      notes: INVENTED_NOTE,
      routeFactor: ROUTE_FACTOR,
      defaultChannels: 40,
      channelSpacingGhz: 100,
      firstChannelThz: 192.1,
      sites: Object.entries(REGIONS).flatMap(([region, cities]) =>
        cities.map((city) => ({ ...siteOf(city), region, role: roleOf(city[0]) })),
      ),
      links: LINKS.split(/\s+/).map(linkOf),
      demands: pairsOf(Object.values(REGIONS).flat())
        .map(([[a, , , , weightA], [b, , , , weightB]]) => ({
          a,
          b,
          gbps: 10 * Math.round((weightA * weightB) / 8),
        }))
        .filter(({ gbps }) => gbps >= 20)
        .map((demand, index) => ({ id: `D${index + 1}`, ...demand })),
      sheetRows: [
        ...FEED_ROWS,
        ...FAIR_SHARE_ROWS,
        ...BUDGET_ROWS,
        ...SPARE_ROWS,
        ...HEADROOM_ROWS,
        ...SWITCH_ROWS,
        ...DIRECTION_ROWS,
        ...HOMING_ROWS,
        ...UPGRADE_ROWS,
        ...DELIVERY_ROWS,
        ...BACKLOG_ROWS,
      ],
    }),
  );
}
