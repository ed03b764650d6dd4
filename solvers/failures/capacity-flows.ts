/** A capacity plan on a numbered network. Whatever the network no longer has room for is left out. */
import type { CapacityPlan, Flow } from "../../model/capacity-plan";
import { reverseOf, type Path } from "../graph/graph";
import { pathOf, type Topology } from "./topology";

export interface PlacedFlow {
  connection: number;
  path: Path;
  channels: number;
  direction?: Flow["direction"];
  surplus: boolean;
  backups: { path: Path; failures?: number[] }[];
}

export interface PlacedCycle {
  arcs: Path;
  /** `sites[i]` is the site that `arcs[i]` leaves. */
  sites: number[];
  copies: number;
  protects: Map<number, number>;
}

export function placeFlows(
  topology: Topology,
  { connections }: CapacityPlan,
  flows: readonly Flow[],
): PlacedFlow[] {
  return flows.flatMap(({ connection, links, channels, direction, surplus = false, backups = [] }) => {
    const path = pathOf(topology, connections[connection], links);
    const placed = backups.flatMap(({ links, failures }) => {
      const backup = pathOf(topology, connections[connection], links);
      return backup ? { path: backup, failures } : [];
    });
    return path ? { connection, path, channels, direction, surplus, backups: placed } : [];
  });
}

export function placeCycles(topology: Topology, { cycles }: CapacityPlan): PlacedCycle[] {
  return cycles.flatMap(({ start, links, copies, protects = [] }) => {
    const arcs = pathOf(topology, { a: start, b: start }, links);
    if (!arcs) return [];
    const sites = arcs.map((arc) => topology.graph.head[reverseOf(arc)]);
    return {
      arcs,
      sites,
      copies,
      protects: new Map(protects.map(({ connection, channels }) => [connection, channels])),
    };
  });
}

export const reversed = (path: Path): Path => path.map(reverseOf).reverse();

/** The two ways round a cycle from one site to another: with its direction, then against it. None if it misses either. */
export function sidesOf({ arcs, sites }: PlacedCycle, from: number, to: number): Path[] {
  const [start, end] = [sites.indexOf(from), sites.indexOf(to)];
  if (start < 0 || end < 0) return [];
  const along = (first: number, last: number) =>
    first < last ? arcs.slice(first, last) : [...arcs.slice(first), ...arcs.slice(0, last)];
  return [along(start, end), reversed(along(end, start))];
}

/** The arcs that a flow loads along a path that leads from its connection's first site to the second. */
export function travelled({ direction }: PlacedFlow, path: Path): Path {
  return direction === "forward"
    ? path
    : direction === "backward"
      ? reversed(path)
      : [...path, ...reversed(path)];
}
