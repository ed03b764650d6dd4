import { circuitsOf, type Demand, type Network } from "../../model/network";
import type { Blocked, BlockReason, Lightpath, Plan } from "../../model/plan";
import { Budget } from "../budget";
import { CHANNEL_UNSOUGHT, isUntried } from "../untried";
import { Placer } from "./placer";
import type { Placement } from "./route-search";
import { seekRoutes } from "./seek-routes";
import { linkIdsOf, pathOf, topologyOf, type Topology } from "./topology";

/** The plan, and its changes in circuits. */
export interface Refit {
  plan: Plan;
  dropped: number;
  placed: number;
  unplaced: number;
}

type Circuit = Partial<Record<Lightpath["role"], Lightpath>>;

/**
 * Fits a plan to a network that may have been edited or grown. Circuits that are still valid stay where they are,
 * those that it tried and blocked stay blocked, and missing ones take the quickest free routes, by priority.
 */
export function refit(network: Network, old: Plan, shouldStop: () => boolean = () => false): Refit {
  const topology = topologyOf(network, old);
  const channelsUsed = old.lightpaths.reduce((most, { channel }) => Math.max(most, channel + 1), 0);
  const asked = network.demands.reduce((sum, demand) => sum + circuitsOf(demand, network), 0);
  const placer = new Placer(topology, channelsUsed + 2 * asked);
  const [oldCircuits, oldBlocked] = [circuitsByDemand(old), new Map<string, Blocked[]>()];
  for (const entry of old.blocked.filter((entry) => !isUntried(entry)))
    oldBlocked.set(entry.demand, [...(oldBlocked.get(entry.demand) ?? []), entry]);
  const counts = {
    dropped: old.lightpaths.filter(({ role }) => role === "working").length,
    placed: 0,
    unplaced: 0,
  };

  const states = network.demands.map((demand) => {
    const state = {
      demand,
      missing: circuitsOf(demand, network),
      lit: [] as Placement[][],
      blocked: [] as Blocked[],
    };
    for (const circuit of oldCircuits.get(demand.id)?.values() ?? []) {
      const lightpaths = state.missing > 0 && lightpathsOf(topology, demand, circuit);
      if (!lightpaths || !placer.keep(demand, lightpaths)) continue;
      state.lit.push(lightpaths);
      state.missing--;
      counts.dropped--;
    }
    for (const entry of oldBlocked.get(demand.id) ?? []) {
      const circuits = Math.min(entry.circuits, state.missing);
      if (circuits > 0) state.blocked.push({ ...entry, circuits });
      state.missing -= circuits;
    }
    return state;
  });

  // The placer finds no route through given sites or links, unless it is shown one.
  const unguided = states
    .filter(({ demand, missing, lit }) => missing > 0 && lit.length === 0 && hasVias(demand))
    .map(({ demand }) => demand);
  const sought = seekRoutes(topology, old, unguided, new Budget({ shouldStop, secondsLeft: () => Infinity }));
  function place(demand: Demand, like?: Placement[]): Placement[] | BlockReason {
    const routes = sought.get(demand.id);
    if (typeof routes === "string") return routes;
    return placer.place(demand, like ?? routes?.map((path) => ({ path, channel: 0 })));
  }

  for (const state of states.toSorted(
    (one, other) => (other.demand.priority ?? 0) - (one.demand.priority ?? 0),
  ))
    for (const { demand } = state; state.missing > 0; state.missing--) {
      const found = shouldStop() ? null : place(demand, state.lit.at(0));
      if (!Array.isArray(found)) {
        const why = found ? { reason: found } : ({ reason: "not-placed", detail: CHANNEL_UNSOUGHT } as const);
        state.blocked.push({ demand: demand.id, circuits: state.missing, ...why });
        counts.unplaced += state.missing;
        break;
      }
      state.lit.push(found);
      counts.placed++;
    }

  const lightpaths = states.flatMap(({ demand, lit }) =>
    lit.flatMap((placements, circuit) =>
      placements.map(({ path, channel }, rank): Lightpath => ({
        demand: demand.id,
        circuit,
        role: rank === 0 ? "working" : "protection",
        links: linkIdsOf(topology, path),
        channel,
      })),
    ),
  );
  return { plan: { ...old, lightpaths, blocked: states.flatMap(({ blocked }) => blocked) }, ...counts };
}

function hasVias({ viaSites = [], viaLinks = [] }: Demand): boolean {
  return viaSites.length + viaLinks.length > 0;
}

function circuitsByDemand({ lightpaths }: Plan): Map<string, Map<number, Circuit>> {
  const byDemand = new Map<string, Map<number, Circuit>>();
  for (const lightpath of lightpaths) {
    const circuits = byDemand.get(lightpath.demand) ?? new Map<number, Circuit>();
    circuits.set(lightpath.circuit, { ...circuits.get(lightpath.circuit), [lightpath.role]: lightpath });
    byDemand.set(lightpath.demand, circuits);
  }
  return byDemand;
}

/** Those that the demand's class now calls for; null if one is missing or its route is gone. */
function lightpathsOf(
  topology: Topology,
  demand: Demand,
  { working, protection }: Circuit,
): Placement[] | null {
  const placements: Placement[] = [];
  for (const lightpath of demand.protection === "none" ? [working] : [working, protection]) {
    const path = lightpath && pathOf(topology, demand, lightpath.links);
    if (!path) return null;
    placements.push({ path, channel: lightpath.channel });
  }
  return placements;
}
