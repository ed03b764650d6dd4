/** Random route limits for tiny networks, and exact answers under limits, priorities and fixed lightpaths. */
import { circuitsOf, type Demand, type Network } from "../../../model/network";
import type { Lightpath } from "../../../model/plan";
import { latencyMsOf } from "../../../model/units";
import { Random } from "../../random";
import { allRoutings, type Walk } from "../../testing/enumerate";
import { directionsOf } from "./exact";

export function withRandomLimits(network: Network, seed: number): Network {
  const random = new Random(seed);
  const maybe = (items: readonly { id: string }[]) =>
    random.next() < 0.2 ? [random.pick(items).id] : undefined;
  const demands = network.demands.map((demand) => ({
    ...demand,
    viaSites: maybe(network.sites),
    viaLinks: maybe(network.links),
    avoidSites: maybe(network.sites.filter(({ id }) => id !== demand.a)),
    avoidLinks: maybe(network.links),
    maxLatencyMs: random.next() < 0.4 ? 0.3 + 1.5 * random.next() : undefined,
  }));
  return { ...network, demands };
}

export function allowedRoutings(network: Network, demand: Demand): Walk[][] {
  const { viaSites = [], viaLinks = [], avoidSites = [], avoidLinks = [], maxLatencyMs = Infinity } = demand;
  const isAllowed = ({ sites, links }: Walk) =>
    !sites.some((id) => avoidSites.includes(id)) &&
    !links.some(({ id }) => avoidLinks.includes(id)) &&
    links.reduce((ms, link) => ms + latencyMsOf(link), 0) <= maxLatencyMs;
  const passes = ({ sites, links }: Walk) =>
    viaSites.every((id) => sites.includes(id)) &&
    viaLinks.every((id) => links.some((link) => link.id === id));
  return allRoutings(network, demand).filter((routes) => routes.every(isAllowed) && routes.some(passes));
}

/** The greatest total worth of circuits in the lowest `width` channels, around the lightpaths that stay. */
export function bestWorthByBruteForce(
  network: Network,
  width: number,
  worthOf: (demand: Demand) => number = () => 1,
  staying: readonly Lightpath[] = [],
  isUsable: (route: Walk) => boolean = () => true,
): number {
  const taken = new Set<string>();
  let given = 0;
  const circuits = network.demands.flatMap((demand) => {
    const routings = allowedRoutings(network, demand).filter((routes) => routes.every(isUsable));
    const cellsOf = (route: Walk, channel: number) =>
      directionsOf(route, demand).map((way) => `${way} ${channel}`);
    const own = staying.filter((lightpath) => lightpath.demand === demand.id);
    for (const { links, channel } of own) {
      const route = routings.flat().find((walk) => walk.links.map(({ id }) => id).join() === links.join());
      for (const cell of cellsOf(route!, channel)) taken.add(cell);
    }
    const held = own.filter(({ role }) => role === "working").length;
    given += held * worthOf(demand);
    const onChannels = (route: Walk) =>
      Array.from(
        { length: Math.min(width, ...route.links.map(({ channels }) => channels ?? width)) },
        (_, channel) => cellsOf(route, channel),
      );
    const choices = routings.flatMap(([one, other]) =>
      other
        ? onChannels(one).flatMap((first) => onChannels(other).map((second) => [...first, ...second]))
        : onChannels(one),
    );
    const count = choices.length > 0 ? circuitsOf(demand, network) - held : 0;
    return Array.from({ length: count }, () => ({ choices, worth: worthOf(demand) }));
  });

  let best = 0;
  const search = (next: number, worth: number, left: number) => {
    best = Math.max(best, worth);
    if (next === circuits.length) return;
    const circuit = circuits[next];
    for (const cells of circuit.choices) {
      if (worth + left <= best) return;
      if (cells.some((cell) => taken.has(cell))) continue;
      for (const cell of cells) taken.add(cell);
      search(next + 1, worth + circuit.worth, left - circuit.worth);
      for (const cell of cells) taken.delete(cell);
    }
    search(next + 1, worth, left - circuit.worth);
  };
  search(
    0,
    given,
    circuits.reduce((sum, { worth }) => sum + worth, 0),
  );
  return best;
}
