/** Plans built one circuit at a time. */
import { Budget } from "../budget";
import { SITES_FOR_ISLANDS } from "../spectrum/islands";
import type { Assignment } from "./assignment";
import { ChannelSearch } from "./channel-search";
import type { RoutePool } from "./pool";
import { meetsLimits, type Limits } from "./limits";
import { treeKeyOf, type Request } from "./problem";
import { linksBarredBy, type Router, type Routing } from "./router";

/** How much dearer than the cheapest a route may be, to save opening a channel. */
const DETOUR = 1.3;
/** First fit leaves its room at the top, so such a route is sought only in the highest words of 32 channels. */
const DETOUR_WORDS = 2;
/** Of the time left. */
const DETOUR_SHARE = 0.4;

/** Opens more channels, if the links offer any. */
function widen(assignment: Assignment, by: number): boolean {
  const width = Math.min(assignment.problem.fibres.maxChannels, assignment.width + by);
  if (width <= assignment.width) return false;
  assignment.setWidth(width);
  return true;
}

/**
 * First fit on the pooled routings, taking the requests in `order`. A further channel is opened only when a
 * circuit needs it. When `guided`, a slightly dearer route outside the pool is tried before that.
 */
export function placeFirstFit(
  assignment: Assignment,
  pool: RoutePool,
  order: readonly number[],
  guided?: { router: Router; budget: Budget },
): void {
  const search = new ChannelSearch(assignment);
  // A plan left half built is of no use, so the search for detours ends in time to finish without.
  const detours = guided?.budget.part(DETOUR_SHARE);
  for (const request of order) {
    const routings = pool.of[request];
    while (assignment.missing[request] > 0) {
      const work = routings.length * (10 + assignment.words) + search.takeWork();
      const mayDetour = guided && detours?.spend(work + guided.router.takeWork());
      if (guided && !guided.budget.spend(0)) return;
      if (routings.some((routing) => assignment.placeFirstFit(request, routing))) continue;
      const firstWord = Math.max(0, Math.ceil(assignment.width / 32) - DETOUR_WORDS);
      if (
        mayDetour &&
        placeAnywhere(assignment, request, guided.router, search, DETOUR * routings[0].cost, firstWord)
      )
        continue;
      const { channels } = assignment.problem.fibres;
      const couldFit = routings.some(({ routes }) =>
        routes.every(
          (route) => assignment.firstFree(route) >= 0 || route.every((f) => channels[f] > assignment.width),
        ),
      );
      if (!couldFit || !widen(assignment, 1)) break;
    }
  }
}

/**
 * Places missing circuits on any route with a free channel, until no unprotected one has such a route. False if
 * the budget ran out first, so that "no channel is free" may be untrue of what still waits.
 */
export function fillGaps(assignment: Assignment, router: Router, budget = Budget.unlimited()): boolean {
  const { problem, rankOf } = assignment;
  const { requests, graph } = problem;
  const search = new ChannelSearch(assignment);
  let used = assignment.channelsUsed();
  // One empty channel stands for all the channels above it.
  const keepOneEmpty = () => used === assignment.width && widen(assignment, 1);
  let reaching: { key: number; sites: Uint8Array } | undefined;
  let renewIslandsAt = 0;

  const isHopeless = (request: Request): boolean => {
    if (graph.siteCount >= SITES_FOR_ISLANDS && budget.work >= renewIslandsAt) {
      search.islands = assignment.islands();
      budget.spend(search.islands?.work ?? 0);
      renewIslandsAt = budget.work + (search.islands?.work ?? Infinity);
    }
    if (search.islands) return search.islands.separate(request, assignment.width);
    if (reaching?.key !== treeKeyOf(request, problem)) {
      reaching = { key: treeKeyOf(request, problem), sites: sitesReaching(assignment, request, router) };
      budget.spend(assignment.words * graph.linkCount);
    }
    return reaching.sites[request.source] === 0;
  };

  for (const index of assignment.waiting.toSorted(
    (one, other) => rankOf[one] - rankOf[other] || one - other,
  )) {
    keepOneEmpty();
    if (!budget.spend(assignment.words)) return false;
    if (isHopeless(requests[index])) continue;
    while (assignment.missing[index] > 0) {
      if (!budget.spend(search.takeWork() + router.takeWork())) return false;
      const slot = placeAnywhere(assignment, index, router, search, Infinity);
      if (slot === 0) break;
      used = Math.max(used, assignment.topChannelOf(slot) + 1);
      keepOneEmpty();
    }
  }
  return true;
}

/** Returns the slot, or 0. */
function placeAnywhere(
  assignment: Assignment,
  index: number,
  router: Router,
  search: ChannelSearch,
  limit: number,
  firstWord = 0,
): number {
  const { problem } = assignment;
  const request = problem.requests[index];
  const first = search.avoiding([]).cheapestFree(request, router, limit, firstWord);
  if (!first) return 0;
  const second =
    request.protection === "none"
      ? first
      : search
          .avoiding(linksBarredBy(first.route, request, problem))
          .cheapestFree(request, router, limit - first.cost, firstWord);
  if (second) {
    const routing =
      second === first
        ? { routes: [first.route], cost: first.cost }
        : { routes: [first.route, second.route], cost: first.cost + second.cost };
    if (meetsLimits(routing.routes, request, problem))
      return assignment.place(index, routing, first.channel, second.channel);
  }
  const routing = request.limits ? freeWithin(assignment, request, request.limits, router) : "none";
  if (typeof routing === "string" || routing.cost >= limit) return 0;
  const [channel, other = channel] = routing.routes.map((route) => assignment.firstFree(route));
  return assignment.place(index, routing, channel, other);
}

/** A routing within the limits that has free channels. "none" is a proof for an unprotected request. */
export function freeWithin(
  assignment: Assignment,
  request: Request,
  limits: Limits,
  router: Router,
): Routing | "none" | "undecided" {
  let outcome: "none" | "undecided" = "none";
  for (let word = 0; word * 32 < assignment.width; word++) {
    const routing = router.routeWithin(request, limits, undefined, (arc) =>
      assignment.freeOnArc(arc, request.duplex, word),
    );
    if (typeof routing !== "string") return routing;
    if (routing === "undecided") outcome = routing;
  }
  return outcome;
}

/** By site: 1 if some channel is free from there to the request's target. It spares most hopeless searches. */
function sitesReaching(assignment: Assignment, request: Request, router: Router): Uint8Array {
  const { free, words, width, problem } = assignment;
  const { siteCount, head, incoming } = problem.graph;
  const weights = router.arcWeights(request);
  const both = problem.fibres.takesBoth(request.duplex);
  const reaching = new Uint8Array(siteCount);
  const masks = new Int32Array(siteCount);
  const queued = new Uint8Array(siteCount);
  for (let word = 0; word * 32 < width; word++) {
    masks.fill(0)[request.target] = -1;
    const queue = [request.target];
    for (const site of queue) {
      queued[site] = 0;
      for (let at = incoming.first[site]; at < incoming.first[site + 1]; at++) {
        const arc = incoming.arcs[at];
        const from = head[arc ^ 1];
        let gained = masks[site] & free[(arc >> problem.fibres.arcShift) * words + word] & ~masks[from];
        if (both) gained &= free[(arc ^ 1) * words + word];
        if (gained === 0 || weights[arc] === Infinity) continue;
        masks[from] |= gained;
        reaching[from] = 1;
        if (queued[from] === 0) queue.push(from);
        queued[from] = 1;
      }
    }
  }
  return reaching;
}
