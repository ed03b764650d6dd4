/** Checks the counts by priority, and the claim of what rearranging would gain. */
import { circuitsOf, type Demand, type Network } from "../../../model/network";
import type { Lightpath } from "../../../model/plan";
import type { FibreMap } from "./fibre-map";
import { checkImmovable, whereIs } from "./fixed";
import { checkLightpaths, type Usage } from "./lightpaths";
import type { ClaimedPrice } from "./proof";
import type { Separation } from "./separation";

export interface ClaimedPriority {
  priority: number;
  asked: number;
  granted: number;
  bound: number;
  linkPrices: readonly ClaimedPrice[];
}

export interface ClaimedRearrangement {
  circuitsGranted: number;
  channelsUsed: number;
  lightpathsMoved: number;
  lightpaths: readonly Lightpath[];
}

/** `provenMost` gives what the prices prove for the demands that `counts` picks. */
export function* priorityProblems(
  network: Network,
  claimed: readonly ClaimedPriority[] | undefined,
  usage: Usage,
  isOptimal: boolean,
  provenMost: (prices: readonly ClaimedPrice[], counts: (demand: Demand) => boolean) => number,
): Generator<string> {
  const tallies = new Map<number, { asked: number; granted: number }>();
  for (const demand of network.demands.filter(({ gbps }) => gbps > 0)) {
    const tally = tallies.get(demand.priority ?? 0) ?? { asked: 0, granted: 0 };
    tally.asked += circuitsOf(demand, network);
    tally.granted += usage.granted.get(demand.id) ?? 0;
    tallies.set(demand.priority ?? 0, tally);
  }
  if (tallies.size < 2 && !claimed) return;
  let above = 0;
  for (const [rank, [priority, { asked, granted }]] of [...tallies].sort(([a], [b]) => b - a).entries()) {
    const claim = claimed?.[rank];
    above += granted;
    if (claim?.priority !== priority || claim.asked !== asked || claim.granted !== granted)
      yield `Priority ${priority} has ${granted} of ${asked} circuits carried, which is not what the result says.`;
    else if (!(claim.bound >= provenMost(claim.linkPrices, (demand) => (demand.priority ?? 0) >= priority)))
      yield `The link prices do not prove the bound of priority ${priority}.`;
    else if (isOptimal && above !== claim.bound)
      yield `The status "optimal" does not follow: priority ${priority} does not meet its bound.`;
  }
}

export function rearrangementProblems(
  claim: ClaimedRearrangement,
  kept: readonly Lightpath[],
  map: FibreMap,
  separation: Separation,
): string[] {
  const problems: string[] = [];
  const usage = checkLightpaths(claim.lightpaths, map, separation, problems);
  checkImmovable(claim.lightpaths, undefined, map, separation, problems);
  const places = new Set(claim.lightpaths.map(whereIs));
  const moved = kept.filter((lightpath) => !places.has(whereIs(lightpath))).length;
  const granted = [...usage.granted.values()].reduce((sum, count) => sum + count, 0);
  if (
    claim.circuitsGranted !== granted ||
    claim.channelsUsed !== usage.channelsUsed ||
    claim.lightpathsMoved !== moved
  )
    problems.push(
      `It carries ${granted} circuits in ${usage.channelsUsed} channels and moves ${moved} lightpaths.`,
    );
  return problems.map((problem) => `The rearranged plan is not as claimed. ${problem}`);
}
