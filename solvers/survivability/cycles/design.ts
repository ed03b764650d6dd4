/** The numbered problem of the cycle schemes, and their answer. */
import { linkOf, type Path } from "../../graph/graph";
import { sumOver, type Cycle, type CycleSpace } from "./space";

export interface Connection {
  a: number;
  b: number;
  channels: number;
  /** The working route where routing is fixed, and the first one tried where it is joint. */
  route: Path;
}

export interface CycleProblem {
  space: CycleSpace;
  connections: readonly Connection[];
  /** False for rings. */
  straddling: boolean;
  joint: boolean;
  whole: boolean;
  /** By link: the most working and spare channels together. */
  capacities: Float64Array;
  /** By link: whether any allowed cycle protects it. */
  protectable: readonly boolean[];
}

export interface Route {
  connection: number;
  path: Path;
  channels: number;
}

export interface Copies {
  cycle: Cycle;
  copies: number;
  /** Of a FIPP cycle: the channels of each connection that one copy protects. */
  protects?: { connection: number; channels: number }[];
}

export interface Design {
  routes: Route[];
  cycles: Copies[];
}

export function fixedRoutes({ connections }: CycleProblem): Route[] {
  return connections.map(({ route, channels }, connection) => ({ connection, path: route, channels }));
}

export function loadsOf(
  { space }: CycleProblem,
  { routes = [], cycles = [] }: Partial<Design>,
): Float64Array {
  const loads = new Float64Array(space.graph.linkCount);
  for (const { path, channels } of routes) for (const arc of path) loads[linkOf(arc)] += channels;
  for (const { cycle, copies } of cycles) for (const arc of cycle) loads[linkOf(arc)] += copies;
  return loads;
}

export function costOf({ space }: CycleProblem, { routes = [], cycles = [] }: Partial<Design>): number {
  return (
    routes.reduce((sum, { path, channels }) => sum + channels * sumOver(path, space.costs), 0) +
    cycles.reduce((sum, { cycle, copies }) => sum + copies * sumOver(cycle, space.costs), 0)
  );
}

export function fits(problem: CycleProblem, design: Design): boolean {
  return loadsOf(problem, design).every((load, link) => load <= problem.capacities[link] + 1e-7);
}
