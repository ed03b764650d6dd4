import { groupBy } from "../../model/group-by";
import { InputError } from "../../model/errors";
import { builtLinks, type Link, type Network } from "../../model/network";
import type { ThinningConnection } from "../../model/thinning-plan";

const MAX_CHANNELS_PER_DEMAND = 1e9;

/** One-way links serve only where all traffic is one-way. */
export function usableLinks(network: Network): Link[] {
  const isAllOneWay = network.demands.every(({ oneWay, gbps }) => oneWay || gbps === 0);
  return builtLinks(network).filter(({ oneWay }) => isAllOneWay || !oneWay);
}

/** A tunnel over two-way links serves both directions, so opposite one-way demands share it. */
export function mergeDemands(network: Network, links: readonly Link[]): ThinningConnection[] {
  const isDirected = links.some(({ oneWay }) => oneWay);
  const pairs = groupBy(
    network.demands.filter(({ gbps }) => gbps > 0),
    ({ a, b }) => JSON.stringify(isDirected || a < b ? [a, b] : [b, a]),
  );
  return Array.from(pairs.values(), (demands) => {
    const [{ id, a, b }] = demands;
    const gbps = { duplex: 0, forward: 0, backward: 0 };
    for (const demand of demands)
      gbps[!demand.oneWay ? "duplex" : demand.a === a ? "forward" : "backward"] += demand.gbps;
    const channels = (gbps.duplex + Math.max(gbps.forward, gbps.backward)) / network.channelGbps;
    if (channels > MAX_CHANNELS_PER_DEMAND)
      throw new InputError(
        `Demand ${id} needs over a billion channels. Check the traffic unit (--unit) and the line rate.`,
      );
    return { a, b, demands: demands.map((demand) => demand.id), channels };
  });
}
