/** Routings of whole volumes. A state scales one by the share that it carries, so states can share them. */
import { linkOf } from "../../graph/graph";
import type { State, Tunnel } from "../problem";
import { lostLinks, type Routes } from "./routes";

export interface Routing {
  /** Numbers in `Routes`, with the channels on each. */
  routes: Int32Array;
  channels: Float64Array;
  /** By link. */
  loads: Float64Array;
  /** The connections that it leaves out. */
  exempt?: ReadonlySet<number>;
}

/** Scales `flows`, by route, to whole volumes. A connection without a surviving flow takes its cheapest path. */
export function routingOf(routes: Routes, state: State, flows: Iterable<[number, number]>): Routing {
  const { connections, cost } = routes.problem;
  const lost = lostLinks(state);
  const carried = new Float64Array(connections.length);
  const kept: [number, number][] = [];
  const keep = (route: number, amount: number) => {
    kept.push([route, amount]);
    carried[routes.all[route].connection] += amount;
  };
  for (const [route, amount] of flows) {
    const { connection, path } = routes.all[route];
    if (!state.exempt?.has(connection) && !path.some((arc) => lost.includes(linkOf(arc))))
      keep(route, amount);
  }
  for (const route of routes.cheapest(state, cost, (connection) => carried[connection] === 0))
    keep(routes.numberOf(route), 1);

  const [numbers, channels] = [new Int32Array(kept.length), new Float64Array(kept.length)];
  const loads = new Float64Array(cost.length);
  kept.forEach(([route, amount], index) => {
    const { connection, path } = routes.all[route];
    numbers[index] = route;
    channels[index] = (amount / carried[connection]) * connections[connection].volume;
    for (const arc of path) loads[linkOf(arc)] += channels[index];
  });
  return { routes: numbers, channels, loads, exempt: state.exempt };
}

/** Whether it carries all that the state asks for, on links that the state leaves. */
export function suits({ loads, exempt }: Routing, state: State): boolean {
  if (state.degraded.some(({ link, availability }) => availability === 0 && loads[link] > 0)) return false;
  for (const connection of exempt ?? []) if (!state.exempt?.has(connection)) return false;
  return true;
}

/** The routing itself where it suits the state; otherwise with the broken connections moved. */
export function adapted(routes: Routes, routing: Routing, state: State): Routing {
  if (suits(routing, state)) return routing;
  const flows = Array.from(routing.routes, (route, at): [number, number] => [route, routing.channels[at]]);
  return routingOf(routes, state, flows);
}

export interface Carried {
  routing: Routing;
  share: number;
}

/** `inStates` follows the problem's states. */
export function tunnelsOf(routes: Routes, nominal: Carried, inStates: readonly Carried[]): Tunnel[] {
  const tunnels = new Map<number, Tunnel & { sizes: Map<number, number> }>();
  const open = (route: number, size: number) =>
    tunnels.set(route, { ...routes.all[route], nominal: size, sizes: new Map() }).get(route)!;
  nominal.routing.routes.forEach((route, at) => open(route, nominal.share * nominal.routing.channels[at]));
  const usedIn = new Int32Array(routes.all.length).fill(-1);
  inStates.forEach(({ routing, share }, state) => {
    const { exempt } = routes.problem.states[state];
    if (routing === nominal.routing && share === nominal.share && share > 0 && !exempt?.size) return;
    routing.routes.forEach((route, at) => {
      if (share === 0 || exempt?.has(routes.all[route].connection)) return;
      const [tunnel, size] = [tunnels.get(route) ?? open(route, 0), share * routing.channels[at]];
      usedIn[route] = state;
      if (size !== tunnel.nominal) tunnel.sizes.set(state, size);
    });
    for (const route of nominal.routing.routes)
      if (usedIn[route] !== state) tunnels.get(route)!.sizes.set(state, 0);
  });
  return [...tunnels.values()].sort((one, other) => one.connection - other.connection);
}
