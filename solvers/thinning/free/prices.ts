/**
 * What a unit of a new tunnel would change the master's cost by (Pióro, Fouquet, Nace and Poss, equation 4):
 * its nominal length, less a reward for each state in which it is shorter than that state pays.
 */
import { linkOf, type Path } from "../../graph/graph";

/** Worth `weight × max(0, level − the path's length)`. */
export interface Reward {
  /** By link; links left out have length 0. */
  lengths: ReadonlyMap<number, number>;
  level: number;
  weight: number;
}

/** The duals that concern one connection. None is negative. */
export interface Prices {
  /** By link: the dual of its nominal capacity. */
  nominal: Float64Array;
  /** What every path earns: the dual of the nominal demand. */
  base: number;
  rewards: readonly Reward[];
}

export interface PricedPath {
  path: Path;
  price: number;
}

export interface Pricing {
  /** Cheapest first. */
  paths: PricedPath[];
  /** No allowed path has a lower price. */
  floor: number;
  /** False if the search was cut short. */
  complete: boolean;
}

export function lengthOf(path: Path, lengths: ReadonlyMap<number, number>): number {
  let sum = 0;
  for (const arc of path) sum += lengths.get(linkOf(arc)) ?? 0;
  return sum;
}

export function priceOf(path: Path, { nominal, base, rewards }: Prices): number {
  let price = -base;
  for (const arc of path) price += nominal[linkOf(arc)];
  for (const { lengths, level, weight } of rewards)
    price -= weight * Math.max(0, level - lengthOf(path, lengths));
  return price;
}

/** What a path of no length would earn. */
export function fullReward({ base, rewards }: Prices): number {
  return rewards.reduce((sum, { level, weight }) => sum + weight * level, base);
}

/**
 * Lengths by link whose sum along a path, less the full reward, brackets its price. `separate` counts only rewards
 * with one link. All three are exact when every reward has one link.
 */
export function linearLengths({ nominal, rewards }: Prices) {
  const [separate, under, over] = [nominal.slice(), nominal.slice(), nominal.slice()];
  for (const { lengths, level, weight } of rewards) {
    let total = 0;
    for (const length of lengths.values()) total += Math.min(level, length);
    for (const [link, length] of lengths) {
      const loss = weight * Math.min(level, length);
      over[link] += loss;
      under[link] += total > level ? (loss * level) / total : loss;
      if (lengths.size === 1) separate[link] += loss;
    }
  }
  return { separate, under, over };
}
