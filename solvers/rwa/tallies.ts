/** Counts for the result: circuits by priority, and what rearranging would gain. */
import { circuitsOf, type Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import type { Solution } from "../../model/study";
import type { Bound } from "./bound";
import type { PriorityTally, Rearranged, RwaDetails } from "./details";
import { placeOf } from "./fixed";
import { prioritiesOf } from "./problem";
import type { Routability } from "./routability";

/** `bounds`: by rank, for the free circuits of that rank and the higher ones. */
export function tallyPriorities(
  network: Network,
  plan: Plan,
  { problem, undecided }: Routability,
  bounds: ReadonlyMap<number, Bound>,
): PriorityTally[] | undefined {
  const priorities = prioritiesOf(network);
  if (priorities.length < 2) return undefined;
  const blocked = new Map(plan.blocked.map(({ demand, circuits }) => [demand, circuits]));
  const routable = new Map(problem.requests.map(({ demand, asked }) => [demand, asked]));
  const unsure = new Map(undecided.map(({ demand, asked }) => [demand, asked]));
  let [beside, free] = [0, 0];
  return priorities.map((priority, rank) => {
    const demands = network.demands.filter((demand) => (demand.priority ?? 0) === priority);
    let [asked, granted] = [0, 0];
    for (const demand of demands) {
      asked += circuitsOf(demand, network);
      granted += circuitsOf(demand, network) - (blocked.get(demand.id) ?? 0);
      beside += (problem.fixed.numbers.get(demand.id)?.size ?? 0) + (unsure.get(demand) ?? 0);
      free += routable.get(demand) ?? 0;
    }
    // A rank with nothing to route has the bound of the rank above.
    const proof = demands.some((demand) => routable.has(demand))
      ? bounds.get(rank)
      : bounds.get(problem.requests.reduce((last, r) => (r.rank < rank ? Math.max(last, r.rank) : last), -1));
    const bound = beside + (proof?.best.bound ?? free);
    return { priority, asked, granted, bound, linkPrices: proof?.linkPrices() ?? [] };
  });
}

/** Whether each priority, with those above it, meets its bound. */
export function meetsEveryBound(tallies: readonly PriorityTally[] = []): boolean {
  let granted = 0;
  return tallies.every((tally) => (granted += tally.granted) === tally.bound);
}

/** The free plan, if it is better than the one that keeps `earlier` in place. */
export function gainOfRearranging(
  keeping: Solution<RwaDetails>,
  free: Solution<RwaDetails>,
  earlier: Plan,
  fewest: boolean,
): Rearranged | null {
  const scoreOf = ({ details }: Solution<RwaDetails>) =>
    fewest
      ? [details.circuitsGranted, -details.channelsUsed]
      : (details.priorities?.map(({ granted }) => granted) ?? [details.circuitsGranted]);
  const [before, after] = [scoreOf(keeping), scoreOf(free)];
  const differs = after.findIndex((score, index) => score !== before[index]);
  if (differs < 0 || after[differs] < before[differs] || !free.plan || !keeping.plan) return null;
  const [kept, stay] = [keeping.plan, free.plan].map(({ lightpaths }) => new Set(lightpaths.map(placeOf)));
  return {
    circuitsGranted: free.details.circuitsGranted,
    channelsUsed: free.details.channelsUsed,
    lightpathsMoved: earlier.lightpaths.map(placeOf).filter((place) => kept.has(place) && !stay.has(place))
      .length,
    lightpaths: free.plan.lightpaths,
  };
}
