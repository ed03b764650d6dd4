/** Seeded networks, and the same question put to HiGHS, for tests and the benchmark. */
import { costOf, makeNetwork, type Network } from "../../../model/network";
import { makeRows } from "../../../model/sheet";
import type { Random } from "../../random";
import type { MultiflowProblem } from "../arc-program";
import { TERMINALS_SHEET } from "../sheets";
import { groupCountOf } from "../terminals";
import type { Limits } from "./read";
import { SWITCHES_SHEET } from "./sheets";

export interface Shape {
  sites: number;
  links: number;
  terminals: number;
  /** The most that a switch or a link has free, and that a link costs. */
  capacity: number;
  cost: number;
  /** With groups, ports, costless links, and switches that are full or have no limit. */
  isAwkward?: boolean;
}

/** A ring with chords, or part of a ring where the links are few. */
export function randomNetwork(random: Random, shape: Shape): Network {
  const ids = Array.from({ length: shape.sites }, (_, site) => `S${site}`);
  const upTo = (most: number) => (shape.isAwkward ? random.below(most + 1) : 1 + random.below(most));
  const sometimes = () => Boolean(shape.isAwkward) && random.below(4) === 0;
  const links = Array.from({ length: shape.links }, (_, link) => ({
    id: `L${link}`,
    a: ids[link % ids.length],
    b: ids[(link + 1 + (link < ids.length ? 0 : random.below(ids.length - 1))) % ids.length],
    cost: upTo(shape.cost),
    channels: 1 + random.below(2 * shape.capacity),
  }));
  const order = random.shuffle([...ids]);
  const terminals = order.slice(0, shape.terminals).map((site, rank) => ({
    site,
    ...(rank > 0 && sometimes() && { group: "metro" }),
    ...(sometimes() && { ports: upTo(shape.capacity) }),
  }));
  const switches = order.map((site, rank): Record<string, string | number> =>
    rank < shape.terminals !== sometimes() ? { site } : { site, capacity: upTo(shape.capacity) },
  );
  const sheetRows = [...makeRows(TERMINALS_SHEET.id, terminals), ...makeRows(SWITCHES_SHEET.id, switches)];
  return makeNetwork({ sites: ids.map((id) => ({ id })), links, sheetRows });
}

/** Links and ports keep their limits on edges here, so it shares nothing with the node model. */
export function asLinearProgram({ terminals, links, switches }: Limits, price?: number): MultiflowProblem {
  const nodeOf = new Map([...switches.keys()].map((site, node) => [site, node]));
  const groups = Array.from({ length: groupCountOf(terminals) }, (_, group) => switches.size + group);
  return {
    nodeCount: switches.size + groups.length,
    terminals: groups,
    nodeCapacities: [...switches.values()],
    price,
    edges: [
      ...links.map(({ link, spare }) => ({
        a: nodeOf.get(link.a)!,
        b: nodeOf.get(link.b)!,
        capacity: spare,
        cost: costOf(link),
      })),
      ...terminals.map(({ site, group, ports }) => ({
        a: groups[group],
        b: nodeOf.get(site)!,
        capacity: ports,
        cost: 0,
      })),
    ],
  };
}
