/** Path protection in numbers. A *cell* is one link in one failure state, at `state * linkCount + link`. */
import type { Graph, Path } from "../../graph/graph";

export interface Commodity {
  source: number;
  target: number;
  /** In channels. */
  volume: number;
  /** By link: 0, or `Infinity` where it may not go. Commodities with the same rules share one array. */
  barred: Float64Array;
  /** States that it need not survive. */
  exempt: ReadonlySet<number>;
  /** Its working route, where that is given. */
  fixed?: Path;
}

export interface Instance {
  graph: Graph;
  /** By link, per channel. */
  cost: Float64Array;
  /** By link; `Infinity` where it is dimensioned freely. */
  capacity: Float64Array;
  /** By state: the links that are down. */
  states: readonly (readonly number[])[];
  /** By link: the states in which it is down. */
  statesOf: readonly (readonly number[])[];
  /** By arc: the states that a simple path cannot have met before it, such as the failure of that link alone. */
  firstMetOn: readonly (readonly number[])[];
  commodities: readonly Commodity[];
  /** Whether a working route has a backup for each state, or one for all. */
  backupPerState: boolean;
}

/** One way to carry a channel through every state. */
export interface Routing {
  working: Path;
  /** The states that break the working route. */
  states: readonly number[];
  /** One for each of `states`; under failure-independent protection, all the same. */
  backups: readonly Path[];
  /** Where it needs a spare channel. */
  cells: Int32Array;
}

export interface Flow {
  routing: Routing;
  amount: number;
}

/** By commodity. */
export type Flows = Flow[][];

export interface Prices {
  /** By link, of a working channel. */
  working: Float64Array;
  /** By cell, of a spare channel; `Infinity` where the link is down. */
  spare: Float64Array;
}

export function statesBreaking({ statesOf }: Instance, { exempt }: Commodity, path: Path): number[] {
  const states: number[] = [];
  for (const arc of path)
    for (const state of statesOf[arc >> 1])
      if (!states.includes(state) && !exempt.has(state)) states.push(state);
  return states;
}

export function routingOf(
  { graph }: Instance,
  working: Path,
  states: readonly number[],
  backups: readonly Path[],
): Routing {
  const cells = new Int32Array(backups.reduce((sum, backup) => sum + backup.length, 0));
  let count = 0;
  states.forEach((state, index) => {
    for (const arc of backups[index]) cells[count++] = state * graph.linkCount + (arc >> 1);
  });
  return { working, states, backups, cells };
}

export function sameItems(one: ArrayLike<number>, other: ArrayLike<number>): boolean {
  if (one.length !== other.length) return false;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}

export const sameRouting = (one: Routing, other: Routing): boolean =>
  sameItems(one.working, other.working) && sameItems(one.cells, other.cells);

export function priceOfPath(path: Path, prices: Float64Array): number {
  let sum = 0;
  for (let hop = 0; hop < path.length; hop++) sum += prices[path[hop] >> 1];
  return sum;
}

export function priceOf({ working, cells }: Routing, prices: Prices): number {
  let sum = priceOfPath(working, prices.working);
  for (let at = 0; at < cells.length; at++) sum += prices.spare[cells[at]];
  return sum;
}

/** By cell: 0, or `Infinity` where the link is down. */
export function freeCells({ states, graph: { linkCount } }: Instance): Float64Array {
  const cells = new Float64Array(states.length * linkCount);
  states.forEach((links, state) => links.forEach((link) => (cells[state * linkCount + link] = Infinity)));
  return cells;
}

/** The commodities in an order that lets pricing reuse the trees of one source. */
export function bySource({ commodities }: Instance): number[] {
  return [...commodities.keys()].sort((one, other) => commodities[one].source - commodities[other].source);
}

export interface Usage {
  cost: number;
  /** Channels beyond the links' capacities. */
  excess: number;
  /** By link. */
  working: Float64Array;
  spare: Float64Array;
  /** By cell. */
  load: Float64Array;
}

export function usageOf(instance: Instance, flows: Flows): Usage {
  const { linkCount } = instance.graph;
  const working = new Float64Array(linkCount);
  const spare = new Float64Array(linkCount);
  const load = new Float64Array(instance.states.length * linkCount);
  for (const ofCommodity of flows)
    for (const { routing, amount } of ofCommodity) {
      for (const arc of routing.working) working[arc >> 1] += amount;
      for (let at = 0; at < routing.cells.length; at++) load[routing.cells[at]] += amount;
    }
  for (let row = 0; row < load.length; row += linkCount)
    for (let link = 0; link < linkCount; link++) spare[link] = Math.max(spare[link], load[row + link]);
  let cost = 0;
  let excess = 0;
  for (let link = 0; link < linkCount; link++) {
    cost += instance.cost[link] * (working[link] + spare[link]);
    excess += Math.max(0, working[link] + spare[link] - instance.capacity[link] - 1e-7);
  }
  return { cost, excess, working, spare, load };
}

export const isBetter = (
  one: Pick<Usage, "cost" | "excess">,
  other: Pick<Usage, "cost" | "excess">,
): boolean => (one.excess === other.excess ? one.cost < other.cost : one.excess < other.excess);
