/** States made by putting links at levels: "any K links degraded", and the corners of the state polytope. */
import { InputError } from "../../../model/errors";
import { itemLabel } from "../../../model/lookup";
import type { Link, Network } from "../../../model/network";
import { rowsOf } from "../../../model/sheet";
import type { StateLevel, ThinningState } from "../../../model/thinning-plan";
import { counted, formatNumber } from "../../../model/units";
import { STATE_LEVELS_SHEET } from "../sheets";

export const MAX_STATES = 20_000;
/** The exact worst case over the polytope takes a step per link for each combination of the levels' counts. */
const MAX_COUNT_COMBINATIONS = 2000;

export function refuseIfTooMany(count: number, remedy: string): void {
  if (count <= MAX_STATES) return;
  const size = count < 1e15 ? counted(count, "state") : "over 10¹⁵ states";
  throw new InputError(`That makes ${size}, and the limit is ${formatNumber(MAX_STATES)}. ${remedy}`);
}

export function readLevels(network: Network, linkCount: number): StateLevel[] {
  const levels = rowsOf(network, STATE_LEVELS_SHEET).map(({ availability, count, owedDrop }) => ({
    availability: availability / 100,
    count: Math.min(count, linkCount),
    owedDrop: owedDrop / 100,
  }));
  if (levels.reduce((product, { count }) => product * (count + 1), 1) > MAX_COUNT_COMBINATIONS)
    throw new InputError([
      { place: STATE_LEVELS_SHEET.title, message: "too many levels and links at once; use fewer of either" },
    ]);
  return levels;
}

/** Without the normal state. */
export function countLevelStates(linkCount: number, levels: readonly StateLevel[]): number {
  const ways = (free: number, level: number): number => {
    if (level === levels.length) return 1;
    let [sum, choices] = [0, 1];
    for (let taken = 0; taken <= Math.min(free, levels[level].count); taken++) {
      sum += choices * ways(free - taken, level + 1);
      choices = (choices * (free - taken)) / (taken + 1);
    }
    return sum;
  };
  return Math.round(ways(linkCount, 0)) - 1;
}

export function nameOfState(network: Network, degraded: ThinningState["degraded"]): string {
  return degraded
    .map(({ link, availability }) => {
      const label = itemLabel(network, "links", link);
      return availability === 0 ? `${label} down` : `${label} at ${formatNumber(100 * availability, 1)}%`;
    })
    .join(", ");
}

/** Those with the fewest links come first. */
export function levelStates(
  network: Network,
  links: readonly Link[],
  levels: readonly StateLevel[],
): ThinningState[] {
  const states: ThinningState[] = [];
  const left = levels.map(({ count }) => count);
  const extend = (from: number, degraded: ThinningState["degraded"], owed: number) => {
    if (degraded.length > 0)
      states.push({ name: nameOfState(network, degraded), degraded, owed: Math.max(0, owed) });
    levels.forEach(({ availability, owedDrop }, level) => {
      if (left[level] === 0) return;
      left[level]--;
      for (let link = from; link < links.length; link++)
        extend(link + 1, [...degraded, { link: links[link].id, availability }], owed - owedDrop);
      left[level]++;
    });
  };
  extend(0, [], 1);
  return states.sort((one, other) => one.degraded.length - other.degraded.length);
}
