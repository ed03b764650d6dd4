/** Makes a plan pleasant to build without dropping a circuit: short routes, low channels. */
import type { Budget } from "../budget";
import { weightOf } from "../graph/graph";
import type { Assignment } from "./assignment";
import { ChannelSearch } from "./channel-search";
import { meetsLimits } from "./limits";
import { linksBarredBy, weightOfRouting, type Router, type Routing } from "./router";

/** A gain smaller than this share is a rounding error. */
const SHORTER = 1 - 1e-9;
const MAX_PASSES = 6;

/** `byLength` routes by length; `shortest` holds each request's shortest routing. */
export function tidy(
  assignment: Assignment,
  byLength: Router,
  shortest: readonly Routing[],
  budget: Budget,
): void {
  const search = new ChannelSearch(assignment);
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    changed = false;
    const slots = assignment
      .slots()
      .sort((one, other) => assignment.topChannelOf(one) - assignment.topChannelOf(other));
    for (const slot of slots) {
      if (improve(assignment, slot, shortest[assignment.requestOf[slot]], byLength, search)) changed = true;
      if (!budget.spend(50 + assignment.words + search.takeWork() + byLength.takeWork())) return;
    }
  }
}

function improve(
  assignment: Assignment,
  slot: number,
  shortest: Routing,
  byLength: Router,
  search: ChannelSearch,
): boolean {
  const { problem, channelOf } = assignment;
  const request = problem.requests[assignment.requestOf[slot]];
  const before = assignment.routingOf[slot];
  if (!before) return false;
  assignment.release(slot);
  let routing = before;
  if (weightOfRouting(shortest, problem.lengths) < weightOfRouting(before, problem.lengths) * SHORTER) {
    if (shortest.routes.every((route) => assignment.firstFree(route) >= 0)) routing = shortest;
    else
      for (let index = 0; index < before.routes.length; index++) {
        const { routes } = routing;
        const barred = routes.length > 1 ? linksBarredBy(routes[1 - index], request, problem) : [];
        const limit = weightOf(routes[index], problem.lengths) * SHORTER;
        const found = search.avoiding(barred).cheapestFree(request, byLength, limit);
        if (found && meetsLimits(routes.with(index, found.route), request, problem))
          routing = { routes: routes.with(index, found.route), cost: 0 };
      }
  }
  const [first, second = first] = routing.routes.map((route) => assignment.firstFree(route));
  const changed = routing !== before || first !== channelOf[2 * slot] || second !== channelOf[2 * slot + 1];
  assignment.occupy(slot, routing, first, second);
  return changed;
}

/** Renumbers the channels in use from 0, in the same order, so that every link still offers them. */
export function closeEmptyChannels(assignment: Assignment): void {
  const snapshot = assignment.snapshot();
  const inUse = new Set(
    assignment.slots().flatMap((slot) => [...snapshot.channelOf.subarray(2 * slot, 2 * slot + 2)]),
  );
  if (inUse.size === assignment.channelsUsed()) return;
  const renumbered = new Map(
    [...inUse].sort((one, other) => one - other).map((channel, rank) => [channel, rank]),
  );
  assignment.restore({
    ...snapshot,
    channelOf: snapshot.channelOf.map((channel) => renumbered.get(channel) ?? 0),
  });
}
