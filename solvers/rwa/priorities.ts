/** Most traffic, one priority at a time: each stage adds a priority and never gives up a higher one's count. */
import { Assignment } from "./assignment";
import { Bound } from "./bound";
import { placeFirstFit } from "./greedy";
import { RoutePool } from "./pool";
import type { Routing } from "./router";
import { carryMostTraffic, fillFirstGaps, type SearchContext } from "./search";

/**
 * Replaces the context's assignment. `bound` is for all requests; the result holds, by rank, the bounds found on
 * the way for that rank and the higher ones together.
 */
export async function serveByPriority(
  context: SearchContext,
  bound: Bound,
  shortest: readonly Routing[],
): Promise<Map<number, Bound>> {
  const { problem } = context.assignment;
  const ranks = [...new Set(problem.requests.map(({ rank }) => rank))].sort((one, other) => one - other);
  const bounds = new Map<number, Bound>();
  let previous: { assignment: Assignment; members: number[] } | undefined;

  for (const [stage, rank] of ranks.entries()) {
    const isLast = stage === ranks.length - 1;
    if (!isLast && context.budget.shouldStop()) continue;
    const members = [...problem.requests.keys()].filter((index) => problem.requests[index].rank <= rank);
    const part = { ...problem, requests: members.map((index) => problem.requests[index]) };
    const assignment = isLast ? context.assignment : new Assignment(part);
    const pool = isLast ? context.pool : new RoutePool(members.map((index) => shortest[index]));
    assignment.clear();
    if (previous) {
      const position = new Map(members.map((index, at) => [index, at]));
      const { members: earlier } = previous;
      const snapshot = previous.assignment.snapshot();
      const requestOf = snapshot.requestOf.map((request) => position.get(earlier[request]) ?? 0);
      assignment.restore({ ...snapshot, requestOf });
    }
    const order = assignment.waiting.toSorted(
      (one, other) =>
        part.requests[one].rank - part.requests[other].rank || pool.of[one][0].cost - pool.of[other][0].cost,
    );
    placeFirstFit(assignment, pool, order);
    fillFirstGaps(context, assignment);

    const stageBound = isLast ? bound : new Bound(part, "most-traffic", () => {});
    // A stage that leaves circuits out matters more than all that follow it.
    const budget = context.budget.part(isLast ? 1 : 0.5);
    const report = isLast ? context.report : () => context.report("Serving higher priorities");
    await carryMostTraffic({ ...context, assignment, pool, budget, report }, stageBound);
    fillFirstGaps(context, assignment);
    bounds.set(rank, stageBound);
    previous = { assignment, members };
  }
  return bounds;
}
