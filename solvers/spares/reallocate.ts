/** The best stock within a number of moves of today's: §3 of Minamikawa and Shioura. */
import type { Budget } from "../budget";
import { greedy, scaling, type Allocation, type Allocator, type Filling } from "./polymatroid";

export interface Reallocation {
  stores: readonly { stock: number; least: number; most: number }[];
  moves: number;
  /** cost(units) − cost(units + 1), which never rises as `units` grows. */
  gain(site: number, units: number): number;
}

export const METHODS: Readonly<Record<string, { allocate: Allocator; isWarm: boolean }>> = {
  "warm-scaling": { allocate: scaling, isWarm: true },
  "warm-greedy": { allocate: greedy, isWarm: true },
  scaling: { allocate: scaling, isWarm: false },
  greedy: { allocate: greedy, isWarm: false },
};

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

/** Null if stopped. */
export function reallocate(problem: Reallocation, method: string, budget: Budget): number[] | null {
  const [{ stores, gain }, { allocate, isWarm }] = [problem, METHODS[method]];
  let start = stores.map(({ least }) => least);
  if (isWarm) {
    const removed = allocate(cheapestRemoval(problem), budget);
    if (!removed) return null;
    start = stores.map(({ stock }, site) => stock - removed[site]);
  }
  return allocate(
    {
      start,
      toPlace: sum(stores.map(({ stock }, site) => stock - start[site])),
      increment: (site, units) => -gain(site, units),
      fillingFrom: (units) => withinMoves(problem, units),
    },
    budget,
  );
}

/** SRA⁻ of Lemma 3.2, counted in units removed so that its work depends on the moves and not on the stock. */
function cheapestRemoval({ stores, moves, gain }: Reallocation): Allocation {
  const movable = stores.map(({ stock, least }) => stock - least);
  const toPlace = Math.min(moves, sum(movable));
  return {
    start: stores.map(() => 0),
    toPlace,
    increment: (site, removed) =>
      removed < movable[site] ? gain(site, stores[site].stock - removed - 1) : Infinity,
    fillingFrom(from) {
      const units = [...from];
      let left = toPlace - sum(from);
      return {
        units,
        room: (site) => Math.min(left, movable[site] - units[site]),
        add(site, amount) {
          units[site] += amount;
          left -= amount;
        },
      };
    },
  };
}

/** The polymatroid (3.1), cut down to each site's room. */
function withinMoves({ stores, moves }: Reallocation, from: readonly number[]): Filling {
  const units = [...from];
  const received = (site: number) => Math.max(0, units[site] - stores[site].stock);
  let unplaced = sum(stores.map(({ stock }, site) => stock - units[site]));
  let movesLeft = moves - sum(units.map((_, site) => received(site)));
  return {
    units,
    room(site) {
      const { stock, most } = stores[site];
      return Math.min(unplaced, most - units[site], movesLeft + Math.max(0, stock - units[site]));
    },
    add(site, amount) {
      movesLeft += received(site);
      units[site] += amount;
      movesLeft -= received(site);
      unplaced -= amount;
    },
  };
}

/** Pairs the units least missed with the places where they do most, so that every prefix is optimal. */
export function orderedMoves({ stores, gain }: Reallocation, after: readonly number[]) {
  const [leaving, arriving]: { site: number; worth: number }[][] = [[], []];
  stores.forEach(({ stock }, site) => {
    for (let units = stock - 1; units >= after[site]; units--)
      leaving.push({ site, worth: gain(site, units) });
    for (let units = stock; units < after[site]; units++) arriving.push({ site, worth: gain(site, units) });
  });
  leaving.sort((one, other) => one.worth - other.worth);
  arriving.sort((one, other) => other.worth - one.worth);
  return leaving.map(({ site, worth }, rank) => ({
    from: site,
    to: arriving[rank].site,
    saving: arriving[rank].worth - worth,
  }));
}
