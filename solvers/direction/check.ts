/** Recounts routes, cost and bound on the whole network, with no oracle and no merging of sites. */
import type { Check, Solution } from "../../model/study";
import type { DirectionDetails } from "./details";
import { readDirections, type DirectionData, type DirectionInput } from "./read";

type Way = [from: string, to: string];

export function checkDirections(input: DirectionInput, solution: Solution<DirectionDetails>): Check {
  const [data, sites] = [readDirections(input), input.network.sites.map(({ id }) => id)];
  const problems =
    solution.status === "unknown"
      ? []
      : solution.status === "infeasible"
        ? bottleneckProblems(data, sites, new Set(solution.details.bottleneck))
        : [...planProblems(data, sites, solution), ...proofProblems(data, sites, solution)];
  return { passed: problems.length === 0, problems };
}

const isProper = (set: Set<string>, sites: string[]) =>
  sites.some((id) => set.has(id)) && !sites.every((id) => set.has(id));

function bottleneckProblems(data: DirectionData, sites: string[], set: Set<string>): string[] {
  const crosses = ({ a, b }: { a: string; b: string }) => set.has(a) !== set.has(b);
  const singles = data.strands.filter(({ link }) => crosses(link)).length;
  const ways = 2 * data.pairs.filter(crosses).length + (data.reverses ? 1 : 2) * singles;
  return isProper(set, sites) && ways < 2 * data.need ? [] : ["The bottleneck has links enough."];
}

function planProblems(data: DirectionData, sites: string[], solution: Solution<DirectionDetails>): string[] {
  const changed = new Set(solution.details.changed);
  const ways = data.pairs.flatMap(({ a, b }): Way[] => [
    [a, b],
    [b, a],
  ]);
  let [cost, count] = [0, 0];
  for (const { link, from, to, cost: each } of data.strands) {
    if (!changed.has(link.id) || !data.reverses) ways.push([from, to]);
    if (!changed.has(link.id)) continue;
    ways.push([to, from]);
    cost += each;
    count++;
  }
  const problems = [];
  if (count !== solution.details.changed.length) problems.push("A changed link is not single-strand.");
  if (data.costs.fromSteps(cost) !== solution.objective)
    problems.push("The cost is not that of the changes.");
  const weak =
    weakSite(sites, ways, data.need) ??
    weakSite(
      sites,
      ways.map(([a, b]) => [b, a]),
      data.need,
    );
  if (weak !== undefined) problems.push(`Site ${weak} has fewer than ${data.need} separate routes.`);
  return problems;
}

/** A site without `need` separate routes to the sites before it. In any set with too few ways out, the first is one. */
function weakSite(sites: string[], ways: Way[], need: number): string | undefined {
  if (sites.length === 0) return undefined;
  const touching = new Map(sites.map((id) => [id, [] as Way[]]));
  for (const way of ways) for (const end of way) touching.get(end)!.push(way);
  // Neighbours first keeps the searches short.
  const near = new Set([sites[0]]);
  for (const site of near) for (const [from] of touching.get(site)!) near.add(from);
  const done = new Set([sites[0]]);

  function addRoute(site: string, used: Set<Way>): boolean {
    const cameBy = new Map<string, Way | null>([[site, null]]);
    for (let [at] of cameBy) {
      if (done.has(at)) {
        for (let way = cameBy.get(at); way; way = cameBy.get(at)) {
          if (!used.delete(way)) used.add(way);
          at = way[0] === at ? way[1] : way[0];
        }
        return true;
      }
      for (const way of touching.get(at)!) {
        const [start, next] = used.has(way) ? [way[1], way[0]] : way;
        if (start === at && !cameBy.has(next)) cameBy.set(next, way);
      }
    }
    return false;
  }

  for (const site of new Set([...near, ...sites])) {
    const used = new Set<Way>();
    for (let route = 0; route < need; route++) if (!addRoute(site, used)) return site;
    done.add(site);
  }
  return undefined;
}

/** Weak duality: each cut is paid its weight for each way out that it lacks, less what links are overpaid. */
function proofProblems(data: DirectionData, sites: string[], solution: Solution<DirectionDetails>): string[] {
  const { parts, cuts } = solution.details;
  const left = data.strands.map(({ cost }) => cost);
  let bound = 0;
  for (const cut of cuts) {
    const set = new Set(cut.parts.flatMap((part) => parts[part] ?? []));
    const weight = data.costs.toSteps(cut.weight);
    let waysOut = data.pairs.filter(({ a, b }) => set.has(a) !== set.has(b)).length;
    data.strands.forEach(({ from, to }, strand) => {
      left[strand] -= weight * (Number(set.has(to)) - Number(set.has(from)));
      if (set.has(from) && !set.has(to)) waysOut++;
    });
    if (!(weight > 0) || !isProper(set, sites) || (!data.reverses && waysOut > 0))
      return ["A cut of the proof is not one that a plan must cross."];
    bound += weight * (data.need - waysOut);
  }
  const proven = data.costs.fromSteps(left.reduce((sum, cost) => sum + Math.min(0, cost), bound));
  if (proven !== solution.bound) return [`The cuts prove ${proven}, not ${solution.bound}.`];
  return solution.status === "optimal" && proven !== solution.objective ? ["The bound is not the cost."] : [];
}
