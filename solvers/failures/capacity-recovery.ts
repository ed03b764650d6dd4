/** One failure of a capacity plan: what breaks, and where the plan's own rule, then restoration, can put it. */
import type { CapacityPlan } from "../../model/capacity-plan";
import { linkOf, reverseOf, type Path } from "../graph/graph";
import { ShortestPathTree } from "../graph/shortest-paths";
import { sidesOf, travelled, type PlacedCycle, type PlacedFlow } from "./capacity-flows";
import type { Damage } from "./damage";
import type { Topology } from "./topology";

/** Below the rounding of the linear programs that made the plan. */
export const CRUMB = 1e-5;

export interface Piece {
  path: Path;
  channels: number;
}

/** The channels still to be had on each arc, link or cycle; a taken amount is gone for the rest of the failure. */
export class Room {
  private readonly taken = new Map<object, Map<number, number>>();

  constructor(
    /** By arc. */
    readonly free: Float64Array,
    private readonly damage: Damage,
  ) {}

  isUp(path: Path): boolean {
    return path.every((arc) => this.damage.percent[linkOf(arc)] > 0);
  }

  /** As much of `wanted` as the links have free. */
  take(arcs: Path, wanted: number): number {
    const amount = this.isUp(arcs)
      ? Math.max(
          0,
          arcs.reduce((least, arc) => Math.min(least, this.free[arc]), wanted),
        )
      : 0;
    for (const arc of arcs) this.free[arc] -= amount;
    return amount;
  }

  /** As much of `wanted` as is left of something set aside, such as a cycle, that holds `size` on each arc. */
  takeFrom(holder: object, size: number, arcs: Path, wanted: number): number {
    const used = this.taken.get(holder) ?? new Map<number, number>();
    this.taken.set(holder, used);
    const leftOn = (arc: number) => (size * this.damage.percent[linkOf(arc)]) / 100 - (used.get(arc) ?? 0);
    const amount = Math.max(
      0,
      arcs.reduce((least, arc) => Math.min(least, leftOn(arc)), wanted),
    );
    for (const arc of arcs) {
      used.set(arc, (used.get(arc) ?? 0) + amount);
      this.free[arc] -= amount;
    }
    return amount;
  }
}

export interface Means {
  topology: Topology;
  rule: CapacityPlan["rule"];
  cycles: readonly PlacedCycle[];
  /** By connection. */
  surplus: readonly PlacedFlow[][];
  /** The covered failures that hold a damaged link: an exact match first. */
  matching: readonly number[];
  damage: Damage;
  room: Room;
}

function drawOn(sources: readonly { path: Path; take(wanted: number): number }[], channels: number): Piece[] {
  let left = channels;
  const pieces: Piece[] = [];
  for (let at = 0; at < sources.length && left > CRUMB; at++) {
    const amount = sources[at].take(left);
    left -= amount;
    if (amount > 0) pieces.push({ path: sources[at].path, channels: amount });
  }
  return pieces;
}

/** By the cycles of a plan, then by arc: the ways round its link, the shortest first. */
const detours = new WeakMap<Means["cycles"], Map<number, { cycle: PlacedCycle; path: Path }[]>>();
const MAX_ARCS_REMEMBERED = 64;

function detoursOf(arc: number, { topology: { graph }, rule, cycles }: Means) {
  let known = detours.get(cycles);
  if (!known || known.size > MAX_ARCS_REMEMBERED) detours.set(cycles, (known = new Map()));
  const found =
    known.get(arc) ??
    cycles
      .filter((cycle) => rule === "p-cycle" || cycle.arcs.some((own) => linkOf(own) === linkOf(arc)))
      .flatMap((cycle) =>
        sidesOf(cycle, graph.head[reverseOf(arc)], graph.head[arc]).map((path) => ({ cycle, path })),
      )
      .filter(({ path }) => !path.includes(arc))
      .sort((one, other) => one.path.length - other.path.length);
  known.set(arc, found);
  return found;
}

/** Each damaged link in turn is bridged by the cycles; the rest of the route stays as it is. */
function aroundLinks(flow: PlacedFlow, channels: number, means: Means): Piece[] {
  const { rule, damage, room } = means;
  const bridgesOf = (arc: number) =>
    detoursOf(arc, means)
      .filter(({ cycle, path }) => rule !== "directed-cycle" || cycle.arcs.includes(travelled(flow, path)[0]))
      .map(({ cycle, path }) => ({
        path,
        take: (wanted: number) => room.takeFrom(cycle, cycle.copies, travelled(flow, path), wanted),
      }));

  let pieces: Piece[] = [{ path: [], channels }];
  for (const arc of flow.path) {
    if (damage.percent[linkOf(arc)] >= 100) {
      pieces = pieces.filter((piece) => piece.channels > CRUMB);
      for (const { path } of pieces) path.push(arc);
      continue;
    }
    const bridges = bridgesOf(arc);
    pieces = pieces.flatMap((piece) =>
      drawOn(bridges, piece.channels).map(({ path, channels }) => ({
        path: [...piece.path, ...path],
        channels,
      })),
    );
  }
  return pieces;
}

export function byProtection(flow: PlacedFlow, channels: number, means: Means): Piece[] {
  const { rule, room, cycles, matching, topology } = means;
  const both = (path: Path) => travelled(flow, path);
  switch (rule) {
    case "none":
    case "rerouting":
      return [];
    case "dedicated":
      return drawOn(
        flow.backups.map(({ path }) => ({
          path,
          take: (wanted) => room.takeFrom(flow, flow.channels, both(path), wanted),
        })),
        channels,
      );
    case "diversity":
      return drawOn(
        means.surplus[flow.connection].map((spare) => ({
          path: spare.path,
          take: (wanted) => room.takeFrom(spare, spare.channels, both(spare.path), wanted),
        })),
        channels,
      );
    case "backup": {
      const planned = [
        ...matching.map((failure) => flow.backups.find(({ failures }) => failures?.includes(failure))),
        flow.backups.find(({ failures }) => !failures),
      ];
      return drawOn(
        [...new Set(planned)].flatMap((backup) =>
          backup ? { path: backup.path, take: (wanted: number) => room.take(both(backup.path), wanted) } : [],
        ),
        channels,
      );
    }
    case "fipp-cycle": {
      const [from, to] = [reverseOf(flow.path[0]), flow.path.at(-1)!].map((arc) => topology.graph.head[arc]);
      const sides = cycles
        .filter(({ protects }) => protects.has(flow.connection))
        .flatMap((cycle) =>
          sidesOf(cycle, from, to).map((path) => ({
            path,
            take: (wanted: number) => room.takeFrom(cycle, cycle.copies, both(path), wanted),
          })),
        );
      return drawOn(sides, channels);
    }
    default:
      return aroundLinks(flow, channels, means);
  }
}

/** On the shortest routes that still have free channels. */
export function byRestoration(
  flow: PlacedFlow,
  channels: number,
  { topology: { graph, links }, room }: Means,
): Piece[] {
  const tree = new ShortestPathTree(graph);
  const pieces: Piece[] = [];
  for (let left = channels; left > CRUMB;) {
    const isOpen = (arc: number) =>
      room.isUp([arc]) &&
      !links[linkOf(arc)].oneWay &&
      travelled(flow, [arc]).every((own) => room.free[own] > CRUMB);
    const weights = room.free.map((_, arc) =>
      isOpen(arc) ? (links[linkOf(arc)].lengthKm ?? 0) + 1e-6 : Infinity,
    );
    const path = tree.between(graph.head[reverseOf(flow.path[0])], graph.head[flow.path.at(-1)!], weights);
    if (!path) break;
    pieces.push({ path, channels: room.take(travelled(flow, path), left) });
    left -= pieces.at(-1)!.channels;
  }
  return pieces;
}
