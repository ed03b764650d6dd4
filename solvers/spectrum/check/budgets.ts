/** What each link uses up of a mode's reach, from the checkers' own physics, so that their searches can add it up. */
import { LINE_SHEET, MODES_SHEET } from "../../../model/equipment";
import { builtLinks, type Network } from "../../../model/network";
import { rowsOf } from "../../../model/sheet";
import { arrivals, type Grid } from "../../optics/check";

/** With room for rounding. */
export const WHOLE_BUDGET = 1 + 1e-9;

/** By link id. */
export type Shares = ReadonlyMap<string, number>;

const noiseOf = (db: number) => 10 ** (-db / 10);

/** By mode name. On the fixed grid, of the modes that carry a circuit in a channel. */
export function budgetShares(network: Network, grid: Grid): Map<string, Shares> {
  const [{ marginDb }] = rowsOf(network, LINE_SHEET);
  const arrive = arrivals(network, grid);
  const modes = rowsOf(network, MODES_SHEET).filter(
    ({ gbps, widthGhz }) =>
      grid === "flex" || (gbps >= network.channelGbps && widthGhz <= network.channelSpacingGhz),
  );
  return new Map(
    modes.map(({ name, osnrDb, reachKm = Infinity }) => {
      const shareOf = (link: string) => {
        const [backToBack, across] = [arrive([], name), arrive([link], name)];
        if (typeof backToBack === "string" || typeof across === "string") return Infinity;
        if (osnrDb === undefined || across.km === 0) return across.km / reachKm;
        const ends = noiseOf(backToBack.gsnrDb);
        return (noiseOf(across.gsnrDb) - ends) / Math.max(0, noiseOf(osnrDb + marginDb) - ends);
      };
      return [name, new Map(builtLinks(network).map(({ id }) => [id, shareOf(id)]))];
    }),
  );
}

/** Without those that can go nowhere that another cannot. */
export function furthestReaching(modes: Iterable<Shares>): Shares[] {
  const covers = (one: Shares, other: Shares) => [...one].every(([id, share]) => share <= other.get(id)!);
  let kept: Shares[] = [];
  for (const mode of modes)
    if (!kept.some((other) => covers(other, mode)))
      kept = [...kept.filter((other) => !covers(mode, other)), mode];
  return kept;
}
