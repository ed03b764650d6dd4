import { turnCost, loadsOf, type RingProblem } from "./problem";

/**
 * Theorem 3: rounds the halves of a cleansed routing up and down in turn round the ring, which moves no load by
 * more than one. Of the two ways to start, one is no dearer; on a tie, the one that overfills fewer links.
 */
export function roundHalves(problem: RingProblem, clockwise: readonly number[]): number[] {
  const halves = [...clockwise.keys()]
    .filter((pair) => !Number.isInteger(clockwise[pair]))
    .sort((one, other) => problem.start[2 * one] - problem.start[2 * other]);
  const [one, other] = [0.5, -0.5].map((first) => {
    const whole = [...clockwise];
    let added = 0;
    halves.forEach((pair, at) => {
      const change = at % 2 === 0 ? first : -first;
      whole[pair] += change;
      added -= change * turnCost(problem, 2 * pair);
    });
    const overfull = loadsOf(problem, whole).filter((load, link) => load > problem.capacities[link]).length;
    return { whole, added, overfull };
  });
  return (one.added - other.added || one.overfull - other.overfull) <= 0 ? one.whole : other.whole;
}
