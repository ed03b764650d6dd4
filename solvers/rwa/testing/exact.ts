/** Exact answers for tiny networks, from enumerated routes. */
import { circuitsOf, type Demand, type Network } from "../../../model/network";
import { withProgram } from "../../lp/program";
import { inlineControl } from "../../testing/control";
import { allRoutings, type Walk } from "../../testing/enumerate";

export const directionsOf = ({ links, sites }: Walk, demand: Demand) =>
  links.flatMap(({ id, a, b }, hop) =>
    (demand.oneWay ? [sites[hop]] : [a, b]).map((from) => `${id} ${from}`),
  );

/** The most circuits that fit in the lowest `width` channels, by trying everything. */
export function mostCircuitsByBruteForce(network: Network, width: number): number {
  const circuits = network.demands.flatMap((demand) => {
    const onChannels = (route: Walk) =>
      Array.from(
        { length: Math.min(width, ...route.links.map(({ channels }) => channels ?? width)) },
        (_, channel) => directionsOf(route, demand).map((direction) => `${direction} ${channel}`),
      );
    const choices = allRoutings(network, demand).flatMap(([one, other]) =>
      other
        ? onChannels(one).flatMap((first) => onChannels(other).map((second) => [...first, ...second]))
        : onChannels(one),
    );
    return choices.length > 0 ? Array.from({ length: circuitsOf(demand, network) }, () => choices) : [];
  });
  const taken = new Set<string>();
  let best = 0;
  const search = (next: number, placed: number) => {
    best = Math.max(best, placed);
    for (const cells of circuits[next] ?? []) {
      if (placed + circuits.length - next <= best) return;
      if (cells.some((cell) => taken.has(cell))) continue;
      for (const cell of cells) taken.add(cell);
      search(next + 1, placed + 1);
      for (const cell of cells) taken.delete(cell);
    }
    if (next < circuits.length) search(next + 1, placed);
  };
  search(0, 0);
  return best;
}

export function routableCircuits(network: Network): number {
  return network.demands
    .filter((demand) => allRoutings(network, demand).length > 0)
    .reduce((sum, demand) => sum + circuitsOf(demand, network), 0);
}

/** The same without whole circuits or channel continuity: a linear program over all routings. */
export function mostCircuitsRelaxed(network: Network, width: number): Promise<number> {
  const directions = network.links.flatMap(({ id, a, b, channels }) =>
    [a, b].map((from) => ({ name: `${id} ${from}`, upper: Math.min(width, channels ?? width) })),
  );
  const rowOf = new Map(directions.map(({ name }, row) => [name, row]));
  return withProgram("maximize", (program) => {
    program.addRows(directions);
    for (const demand of network.demands) {
      const row = program.addRows([{ upper: circuitsOf(demand, network) }]);
      program.addColumns(
        allRoutings(network, demand).map((routes) => {
          const indices = [
            row,
            ...routes.flatMap((route) => directionsOf(route, demand).map((name) => rowOf.get(name)!)),
          ];
          return { cost: 1, indices, values: indices.map(() => 1) };
        }),
      );
    }
    program.solve(inlineControl());
    return program.solution()?.objective ?? 0;
  });
}
