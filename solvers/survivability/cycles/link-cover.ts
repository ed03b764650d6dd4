/** Greedy rounding and covering, which turn any start into a valid p-cycle or ring design. */
import { cycleKey } from "../../graph/cycles";
import { linkOf } from "../../graph/graph";
import { loadsOf, type Copies, type CycleProblem, type Design, type Route } from "./design";
import { coverOf, distinctCycles, sumOver, type Cycle } from "./space";

export const NOISE = 1e-7;

/** Gives each connection exactly its channels: rounds down, then serves the largest remainders. */
export function roundRoutes({ connections, whole }: CycleProblem, routes: readonly Route[]): Route[] {
  const down = (channels: number) => (whole ? Math.floor(channels + NOISE) : channels);
  const missing = connections.map(({ channels }) => channels);
  for (const { connection, channels } of routes) missing[connection] -= down(channels);
  const rounded = [...routes]
    .sort((one, other) => other.channels - down(other.channels) - (one.channels - down(one.channels)))
    .map((route) => {
      const added = Math.min(1, missing[route.connection]);
      missing[route.connection] -= added;
      return { ...route, channels: down(route.channels) + added };
    });
  const rest = connections.map(({ route }, connection) => ({
    connection,
    path: route,
    channels: missing[connection],
  }));
  return [...rounded, ...rest].filter(({ channels }) => channels > 0);
}

/** Adds the cycles of `pool` that protect the most missing channels for their cost, then drops needless copies. */
export function coverLoads(
  problem: CycleProblem,
  { routes, cycles }: Design,
  pool: readonly Cycle[],
): Design {
  const { space, straddling, whole, protectable, capacities } = problem;
  const [down, up] = whole ? [(n: number) => Math.floor(n + NOISE), Math.ceil] : [Number, Number];
  const entryOf = (cycle: Cycle) => ({
    cycle,
    copies: 0,
    cost: sumOver(cycle, space.costs),
    cover: coverOf(space.graph, cycle, straddling),
  });
  const used = loadsOf(problem, { routes });
  const missing = used.map((load, link) => (protectable[link] ? load : -Infinity));
  const add = (entry: ReturnType<typeof entryOf>, copies: number) => {
    entry.copies += copies;
    for (const [link, channels] of entry.cover) missing[link] -= copies * channels;
    for (const arc of entry.cycle) used[linkOf(arc)] += copies;
  };
  const entries = distinctCycles([...cycles.map(({ cycle }) => cycle), ...pool]).map(entryOf);
  const byKey = new Map(entries.map((entry) => [cycleKey(entry.cycle), entry]));
  for (const { cycle, copies } of cycles) add(byKey.get(cycleKey(cycle))!, down(copies));

  for (let useful = entries; ;) {
    useful = useful.filter(({ cover }) => cover.some(([link]) => missing[link] > NOISE));
    if (useful.length === 0) break;
    const fitting = useful.filter(({ cycle }) =>
      cycle.every((arc) => used[linkOf(arc)] + 1 <= capacities[linkOf(arc)]),
    );
    let [best, bestScore] = [useful[0], -1];
    for (const entry of fitting.length > 0 ? fitting : useful) {
      let gain = 0;
      for (const [link, channels] of entry.cover) gain += Math.min(channels, Math.max(0, missing[link]));
      if (gain / entry.cost > bestScore) [best, bestScore] = [entry, gain / entry.cost];
    }
    const needs = best.cover.flatMap(([link, channels]) =>
      missing[link] > NOISE ? missing[link] / channels : [],
    );
    add(best, up(Math.min(...needs)));
  }

  const chosen = entries.filter(({ copies }) => copies > 0).sort((one, other) => other.cost - one.cost);
  for (const entry of chosen) {
    const needless = Math.min(
      entry.copies,
      ...entry.cover.map(([link, channels]) => -missing[link] / channels),
    );
    add(entry, -Math.max(0, down(needless)));
  }
  return {
    routes,
    cycles: chosen.filter(({ copies }) => copies > 0).map(({ cycle, copies }): Copies => ({ cycle, copies })),
  };
}
