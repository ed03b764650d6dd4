/** The routes that traffic takes after a failure, as the failure engine replays them. */
import type { Network } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import { seededRandom, randomIndex } from "../../../model/random";
import { linkOf } from "../../graph/graph";
import { FailureEngine } from "../../failures/replay";

/** Fewer where there is much traffic, since a replay takes time for each route that it breaks. */
function mostReplayed({ demands }: Network): number {
  return Math.max(20, Math.min(400, Math.round(600_000 / demands.length)));
}

/** Over the covered failures, or an even spread of them if they are many. */
export function longestBackup(network: Network, plan: Plan): { links: number; km: number } {
  const engine = new FailureEngine(network, plan);
  const { failures } = plan.capacity!;
  const longest = { links: 0, km: 0 };
  for (let index = 0; index < failures.length; index += Math.ceil(failures.length / mostReplayed(network)))
    for (const { route } of engine.replay(failures[index], "protection").impacts) {
      if (!route) continue;
      longest.links = Math.max(longest.links, route.length);
      longest.km = Math.max(
        longest.km,
        route.reduce((km, arc) => km + (engine.topology.links[linkOf(arc)].lengthKm ?? 0), 0),
      );
    }
  return longest;
}

/** The mean share of the traffic lost, over all pairs of links or the same sample of them for every plan. */
export function doubleCutLossPercent(network: Network, plan: Plan): number {
  const engine = new FailureEngine(network, plan);
  const ids = engine.topology.links.map(({ id }) => id);
  const random = seededRandom(1);
  const drawn = () => {
    const first = randomIndex(random, ids.length);
    return [ids[first], ids[(first + 1 + randomIndex(random, ids.length - 1)) % ids.length]];
  };
  const pairs =
    (ids.length * (ids.length - 1)) / 2 <= mostReplayed(network)
      ? ids.flatMap((one, index) => ids.slice(index + 1).map((other) => [one, other]))
      : Array.from({ length: mostReplayed(network) }, drawn);
  const lost = pairs.reduce((sum, links) => sum + engine.replay({ links }, "protection").gbps.lost, 0);
  return (100 * lost) / (pairs.length * engine.carriedGbps.reduce((sum, gbps) => sum + gbps, 0)) || 0;
}
