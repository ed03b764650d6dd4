/** Reach as the fixed grid sees it: a lightpath is fine if any mode that fits a channel gets through. */
import { InputError } from "../../model/errors";
import type { Link, Network } from "../../model/network";
import { formatNumber } from "../../model/units";
import { noFixedGridMode, reachOf } from "../optics/library";
import type { Mode } from "../optics/reach";

/** A route of exactly the stated reach is reached, however its shares round. */
export const MAX_STRAIN = 1 + 1e-9;

export type ReachLimit = Pick<Mode, "name" | "strain">;

/** Leaves out the modes that another outreaches on every link, which is mostly all but one. */
export function fixedGridLimits(network: Network, links: readonly Link[]): ReachLimit[] {
  const modes = reachOf(network, links).fixedGridModes;
  if (modes.length === 0) throw new InputError(`Reach cannot be respected. ${noFixedGridMode(network)}`);
  const matches = (one: Mode, other: Mode) => one.strain.every((share, link) => share <= other.strain[link]);
  return modes.filter(
    (mode, at) =>
      !modes.some((other, rival) => matches(other, mode) && (rival < at || !matches(mode, other))),
  );
}

export function strainOf({ strain }: ReachLimit, links: readonly number[]): number {
  return links.reduce((sum, link) => sum + strain[link], 0);
}

export function isReached(limits: readonly ReachLimit[], links: readonly number[]): boolean {
  return limits.some((limit) => strainOf(limit, links) <= MAX_STRAIN);
}

/** "35% beyond the reach of 100G QPSK", for the mode that comes closest. */
export function shortfallOf(limits: readonly ReachLimit[], links: readonly number[]): string {
  const closest = limits.reduce((one, other) =>
    strainOf(other, links) < strainOf(one, links) ? other : one,
  );
  const excess = strainOf(closest, links) - 1;
  return excess < 100
    ? `${formatNumber(Math.ceil(100 * excess - 1e-9), 0)}% beyond the reach of ${closest.name}`
    : "far beyond the reach of every mode";
}
