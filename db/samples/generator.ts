/** Seeded, realistic networks of any size, in O(n log n). */
import { InputError } from "../../model/errors";
import { withEstimatedLengths } from "../../model/geo";
import { makeNetwork, type Network, type RiskGroup } from "../../model/network";
import { type Random, seededRandom } from "../../model/random";
import { counted, formatNumber } from "../../model/units";
import { ROUTE_FACTOR } from "./cities";
import { type Edge, meshOf } from "./generated-mesh";
import { scatterTowns, type Town } from "./generated-towns";
import { gravityTraffic } from "./generated-traffic";

export interface GeneratorOptions {
  sites: number;
  /** By default 1.6 per site. Raised to what it takes to leave no bridge; at most what a planar mesh holds. */
  links?: number;
  /** By default three per site, and no more than `circuits`. */
  demands?: number;
  /** Over all demands, each of which has at least one. By default 1.5 per demand. */
  circuits?: number;
  seed: number;
}

const DUCT_SHARE_OF_SITES = 0.08;

export function generateNetwork(options: GeneratorOptions): Network {
  const { sites, seed } = options;
  requireCount("sites", sites, 3, 200_000);
  const links = options.links ?? Math.round(1.6 * sites);
  const demands =
    options.demands ?? Math.min(3 * sites, (sites * (sites - 1)) / 2, options.circuits ?? Infinity);
  const circuits = options.circuits ?? Math.round(1.5 * demands);
  requireCount("links", links, sites, 3 * sites);
  requireCount("demands", demands, 0, 2_000_000);
  requireCount("circuits", circuits, demands, 1000 * demands);

  const random = seededRandom(seed);
  const towns = scatterTowns(sites, random);
  const edges = meshOf(towns, links);
  const settings = makeNetwork({
    name: `Generated network of ${counted(sites, "site")} (invented)`,
    notes: `Sites, links, ducts and traffic are invented, from seed ${seed}.`,
    routeFactor: ROUTE_FACTOR,
  });
  return withEstimatedLengths({
    ...settings,
    sites: towns.map(({ lon, lat, region }, index) => ({ id: siteId(index), lon, lat, region })),
    links: edges.map(([a, b], index) => ({ id: linkId(index), a: siteId(a), b: siteId(b) })),
    demands: gravityTraffic(towns, edges, demands, circuits, random).map((flow, index) => ({
      id: `D${index + 1}`,
      a: siteId(flow.a),
      b: siteId(flow.b),
      gbps: flow.circuits * settings.channelGbps,
      oneWay: false,
      protection: "none",
    })),
    riskGroups: ducts(towns, edges, random),
  });
}

const siteId = (index: number) => `S${index + 1}`;
const linkId = (index: number) => `L${index + 1}`;

function requireCount(noun: string, count: number, least: number, most: number): void {
  if (Number.isInteger(count) && count >= least && count <= most) return;
  throw new InputError(
    `Cannot generate ${count} ${noun}: choose a whole number from ${formatNumber(least)} to ${formatNumber(most)}.`,
  );
}

/** At some junctions, the two links that leave in the most similar direction share a duct. */
function ducts(towns: readonly Town[], edges: readonly Edge[], random: Random): RiskGroup[] {
  const exits = towns.map((): { link: number; bearing: number }[] => []);
  edges.forEach(([a, b], link) => {
    exits[a].push({ link, bearing: Math.atan2(towns[b].y - towns[a].y, towns[b].x - towns[a].x) });
    exits[b].push({ link, bearing: Math.atan2(towns[a].y - towns[b].y, towns[a].x - towns[b].x) });
  });
  const groups: RiskGroup[] = [];
  exits.forEach((around, site) => {
    if (around.length < 3 || random() >= DUCT_SHARE_OF_SITES) return;
    around.sort((first, second) => first.bearing - second.bearing);
    const next = (index: number) => around[(index + 1) % around.length];
    const alignment = around.map(({ bearing }, index) => Math.cos(next(index).bearing - bearing));
    const closest = alignment.indexOf(Math.max(...alignment));
    const links = [linkId(around[closest].link), linkId(next(closest).link)];
    groups.push({ id: `R${groups.length + 1}`, name: `Duct at ${siteId(site)}`, links, sites: [] });
  });
  return groups;
}
