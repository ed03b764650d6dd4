import { InputError } from "../errors";
import { byId } from "../lookup";
import type { Demand, Network } from "../network";
import type { Lightpath } from "../plan";
import { withList, withoutPins } from "../route-constraints";
import { counted } from "../units";
import type { Edit } from "./edit";

export type CircuitId = Pick<Lightpath, "demand" | "circuit">;

function changeEach(
  network: Network,
  circuits: readonly CircuitId[],
  change: (demand: Demand, numbers: Set<number>) => Demand,
) {
  const numbers = new Map<string, Set<number>>();
  for (const { demand, circuit } of circuits)
    numbers.set(demand, (numbers.get(demand) ?? new Set<number>()).add(circuit));
  const put = [...numbers].map(([id, chosen]) => {
    const demand = byId(network.demands).get(id);
    if (!demand) throw new InputError(`Demand ${id} is no longer in the network.`);
    return change(demand, chosen);
  });
  const count = [...numbers.values()].reduce((sum, chosen) => sum + chosen.size, 0);
  return { what: counted(count, "circuit"), change: { demands: { put } } };
}

/** Pins those circuits as they are in `lightpaths`, working and protection together. */
export function pinCircuits(
  network: Network,
  circuits: readonly CircuitId[],
  lightpaths: readonly Lightpath[],
): Edit {
  const ofDemand = new Map<string, Lightpath[]>(circuits.map(({ demand }) => [demand, []]));
  for (const lightpath of lightpaths) ofDemand.get(lightpath.demand)?.push(lightpath);
  const { what, change } = changeEach(network, circuits, (demand, numbers) => {
    const pins = ofDemand
      .get(demand.id)!
      .filter(({ circuit }) => numbers.has(circuit))
      .map(({ circuit, role, links, channel }) => ({ circuit, role, links, channel }));
    return withList(demand, "pinned", [
      ...(demand.pinned ?? []).filter(({ circuit }) => !numbers.has(circuit)),
      ...pins,
    ]);
  });
  return { label: `Pin ${what}`, change };
}

export function unpinCircuits(network: Network, circuits: readonly CircuitId[]): Edit {
  const { what, change } = changeEach(network, circuits, (demand, numbers) =>
    withoutPins(demand, ({ circuit }) => numbers.has(circuit)),
  );
  return { label: `Unpin ${what}`, change };
}
