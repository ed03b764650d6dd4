/** Recounts loads and costs link by link, and the bound from the prices. */
import type { Check, Solution, StudyInput } from "../../model/study";
import type { RingOptions } from "./description";
import type { RingDetails } from "./details";
import { readRing, type Pair, type RingData } from "./read";

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
const isClockwise = ({ a, b }: Pair, link: number) => a <= link && link < b;

export function checkRing(
  { network, options }: StudyInput<RingOptions>,
  solution: Solution<RingDetails>,
): Check {
  const problems = solution.status === "unknown" ? [] : problemsOf(readRing(network), options, solution);
  return { passed: problems.length === 0, problems: problems.slice(0, 20) };
}

function problemsOf(data: RingData, options: RingOptions, solution: Solution<RingDetails>): string[] {
  const { status, objective, bound, details } = solution;
  const { sites, links, pairs, capacities, costs } = data;
  const joins = ({ a, b }: { a: string; b: string }, ends: string[]) => ends.includes(a) && ends.includes(b);
  const isSame =
    details.links.length === links.length &&
    details.pairs.length === pairs.length &&
    links.every(
      (link, at) =>
        link.id === details.links[at] &&
        joins(link, [details.sites[at], details.sites[(at + 1) % links.length]]),
    ) &&
    pairs.every(({ a, b, channels }, at) => {
      const stated = details.pairs[at];
      return stated.a === sites[a] && stated.b === sites[b] && stated.channels === channels;
    });
  if (!isSame) return ["The ring or its demands are misstated."];
  if (status === "infeasible") return cutProblems(data, details.cut);

  const problems: string[] = [];
  const clockwise = details.pairs.map((pair) => pair.clockwise ?? NaN);
  const cheapest = recount(data, clockwise, 0, problems);
  const dearest = pairs.reduce((most, pair) => Math.max(most, ...wayCosts(pair, costs)), sum(costs));
  // The solver rounds each link's cost to twelve digits of the dearest way.
  const slack =
    1e-7 * cheapest.cost + 1e-11 * dearest * links.length * sum(pairs.map(({ channels }) => channels));
  const differs = (stated: number | null, actual: number) =>
    stated === null || !(Math.abs(stated - actual) <= slack);
  if (differs(objective, cheapest.cost)) problems.push("The cost is misstated.");

  const { prices, whole } = details;
  if (prices.length !== links.length || !prices.every((price) => price >= 0))
    return [...problems, "A price is missing or negative."];
  const priced = pairs.map((pair) => {
    const [plain, added] = [wayCosts(pair, costs), wayCosts({ ...pair, tariffs: [] }, prices)];
    return pair.channels * Math.min(plain[0] + added[0], plain[1] + added[1]);
  });
  const proven = sum(priced) - sum(prices.map((price, link) => price * capacities[link]));
  if (differs(bound, proven)) problems.push("The prices do not give the bound.");
  if (status === "optimal" && differs(proven, cheapest.cost))
    problems.push("The prices do not prove the routing the cheapest.");

  const byTheorem = status === "optimal" && details.method !== "lp";
  if (byTheorem && !clockwise.every((amount) => Number.isInteger(2 * amount)))
    problems.push("The routing is not in half channels.");
  if (whole === "impossible" && (options.whole === "extra" || clockwise.every(Number.isInteger)))
    problems.push("A routing in whole channels does exist.");
  if (whole && whole !== "impossible") {
    if (!whole.clockwise.every(Number.isInteger)) problems.push("A whole channel is split.");
    const { cost } = recount(data, whole.clockwise, options.whole === "extra" ? 1 : 0, problems);
    if (differs(whole.cost, cost)) problems.push("The cost in whole channels is misstated.");
    if (byTheorem && options.whole === "extra" && cost > cheapest.cost + slack)
      problems.push("Rounding raised the cost.");
  }
  return problems;
}

function wayCosts(pair: Pair, costs: readonly number[]): number[] {
  const ways = [0, 0];
  costs.forEach((cost, link) => (ways[isClockwise(pair, link) ? 0 : 1] += cost));
  return ways.map((cost, way) => pair.tariffs[way]?.price ?? cost);
}

function recount(
  { pairs, links, capacities, costs }: RingData,
  clockwise: readonly number[],
  extra: number,
  problems: string[],
) {
  const loads = links.map(() => 0);
  let cost = 0;
  pairs.forEach((pair, at) => {
    const [one, other] = [clockwise[at], pair.channels - clockwise[at]];
    if (!(one >= 0 && other >= 0)) problems.push(`Demand ${pair.demands[0]} is not carried.`);
    for (let link = 0; link < loads.length; link++) loads[link] += isClockwise(pair, link) ? one : other;
    const ways = wayCosts(pair, costs);
    cost += one * ways[0] + other * ways[1];
  });
  loads.forEach((load, link) => {
    if (load > capacities[link] + extra + 1e-5) problems.push(`Link ${links[link].id} is overloaded.`);
  });
  return { cost };
}

function cutProblems({ pairs, capacities }: RingData, cut: RingDetails["cut"]): string[] {
  if (!cut) return ["No cut is named."];
  const [one, other] = cut.links;
  const crossing = pairs.filter((pair) => isClockwise(pair, one) !== isClockwise(pair, other));
  const load = sum(crossing.map(({ channels }) => channels));
  return load === cut.load && load > capacities[one] + capacities[other]
    ? []
    : ["The cut is not overloaded as stated."];
}
