/** Stidsen and Thomadsen's measures of rings and p-cycles: their equations (17), (18) and (20), and their shares. */
import { loadsOf, type CycleProblem, type Design } from "./design";
import { coverOf, sumOver, type Cycle } from "./space";

/** The protection that one copy offers for its cost, with each link weighted by 1, its load or its price. */
export function scoreOf(
  { space, straddling }: CycleProblem,
  cycle: Cycle,
  weightOf: (link: number) => number,
): number | null {
  const cost = sumOver(cycle, space.costs);
  const offered = coverOf(space.graph, cycle, straddling).reduce(
    (sum, [link, channels]) => sum + channels * weightOf(link),
    0,
  );
  return cost > 0 ? offered / cost : null;
}

/** Of all the protection offered. The first two add up to 1; the surplus is the part that nothing needs. */
export function sharesOf(problem: CycleProblem, { routes, cycles }: Design) {
  let [onCycle, offered] = [0, 0];
  for (const { cycle, copies } of cycles) {
    onCycle += copies * cycle.length;
    for (const [, channels] of coverOf(problem.space.graph, cycle, problem.straddling))
      offered += copies * channels;
  }
  if (offered === 0) return null;
  const needed = loadsOf(problem, { routes }).reduce(
    (sum, load, link) => sum + (problem.protectable[link] ? load : 0),
    0,
  );
  return {
    onCycle: onCycle / offered,
    straddling: 1 - onCycle / offered,
    surplus: Math.max(0, 1 - needed / offered),
  };
}
