/** One route in one transceiver mode, with the regenerators that it needs. */
import type { Segment } from "../../model/flex-plan";
import type { Mode, Reach } from "../optics/reach";
import type { Request, Route, Topology } from "../rwa/problem";

export interface Leg {
  route: Route;
  mode: Mode;
  /** By segment: the hops from the source to its end. */
  ends: number[];
  /** Of its transceivers and regenerators. */
  price: number;
}

/** Each regenerator stands as far on as it can, which needs the fewest. Null if the mode cannot get through. */
export function legOf(
  route: Route,
  mode: Mode,
  request: Request,
  topology: Topology,
  reach: Reach,
): Leg | null {
  const { head } = topology.graph;
  const links = topology.fibres.linksOf(route, request.duplex);
  const ends: number[] = [];
  let site = request.source;
  let [strain, sinceLastChance, lastChance] = [0, 0, -1];
  for (let hop = 0; hop < links.length; hop++) {
    const link = links[hop];
    strain += mode.strain[link];
    sinceLastChance += mode.strain[link];
    if (strain > 1) {
      if (lastChance < 0 || sinceLastChance > 1) return null;
      ends.push(lastChance);
      [strain, lastChance] = [sinceLastChance, -1];
    }
    site = head[2 * link] === site ? head[2 * link + 1] : head[2 * link];
    if (reach.mayRegenerate[site]) [sinceLastChance, lastChance] = [0, hop + 1];
  }
  const price = 2 * mode.price + ends.length * reach.regeneratorPrice(mode);
  ends.push(links.length);
  return { route, mode, ends, price };
}

export function legsOf(
  route: Route,
  modes: readonly Mode[],
  request: Request,
  topology: Topology,
  reach: Reach,
): Leg[] {
  return modes.flatMap((mode) => legOf(route, mode, request, topology, reach) ?? []);
}

/** `Infinity` if there is no leg. */
export function fewestRegenerators(legs: readonly Leg[]): number {
  return legs.reduce((fewest, { ends }) => Math.min(fewest, ends.length - 1), Infinity);
}

export function segmentsOf(
  { route, mode, ends }: Leg,
  firstSlots: readonly number[],
  request: Request,
  { fibres, links }: Topology,
  slots = mode.slots,
): Segment[] {
  const ids = fibres.linksOf(route, request.duplex).map((link) => links[link].id);
  return ends.map((end, index) => ({
    links: ids.slice(ends[index - 1] ?? 0, end),
    mode: mode.name,
    firstSlot: firstSlots[index],
    slots,
  }));
}
