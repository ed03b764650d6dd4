/** Says, for each demand left waiting, which links are in its way. */
import { labelOf, type Network } from "../../model/network";
import type { Blocked } from "../../model/plan";
import { Budget } from "../budget";
import { linkOf, reverseOf } from "../graph/graph";
import type { Assignment } from "./assignment";
import { freeWithin } from "./greedy";
import { linkLabeller, listOf } from "./labels";
import type { Request } from "./problem";
import { ChannelSearch } from "./channel-search";
import { Router, type Routing } from "./router";

/** Unless `gapsFilled`, a circuit may be waiting although it has room. Beyond the budget, less is said of each. */
export function explainWaiting(
  assignment: Assignment,
  shortest: readonly Routing[],
  network: Network,
  gapsFilled: boolean,
  budget = Budget.unlimited(),
): Blocked[] {
  const { problem, free, words } = assignment;
  const { graph, fibres, links } = problem;
  const labelOfLink = linkLabeller(network);
  const named = (indices: readonly number[]) =>
    `${listOf(indices.map((link) => labelOfLink(links[link])))} ${indices.length === 1 ? "is" : "are"} full`;
  const full = Float64Array.from(fibres.channels, (_, fibre) =>
    free.subarray(fibre * words, (fibre + 1) * words).every((mask) => mask === 0) ? 1 : 0,
  );
  // By arc: 0 with room, positive when full, Infinity when it could never be used.
  const [oneWay, duplex] = [fibres.arcWeights(full, false), fibres.arcWeights(full, true)];

  const flood = (start: number, backwards: boolean, passable: (arc: number, to: number) => boolean) => {
    const { first, arcs } = backwards ? graph.incoming : graph.outgoing;
    const reached = new Uint8Array(graph.siteCount);
    const queue = [start];
    reached[start] = 1;
    for (const site of queue)
      for (let at = first[site]; at < first[site + 1]; at++) {
        const next = graph.head[backwards ? reverseOf(arcs[at]) : arcs[at]];
        if (reached[next] === 1 || !passable(arcs[at], next)) continue;
        reached[next] = 1;
        queue.push(next);
      }
    budget.spend(3 * queue.length);
    return reached;
  };

  let targetSide: { of: Request; sites: Uint8Array } | undefined;
  /** Full links that every route must cross; none if some route has room on every link, or time is up. */
  const fullCut = (request: Request): number[] => {
    if (!budget.spend(0)) return [];
    const state = request.duplex ? duplex : oneWay;
    if (targetSide?.of.target !== request.target || targetSide.of.duplex !== request.duplex)
      targetSide = { of: request, sites: flood(request.target, true, (arc) => state[arc] === 0) };
    const { sites } = targetSide;
    const cut: number[] = [];
    if (sites[request.source] === 1) return cut;
    flood(request.source, false, (arc, to) => {
      if (state[arc] < Infinity && sites[to] === 1) cut.push(linkOf(arc));
      return state[arc] < Infinity && sites[to] === 0;
    });
    return cut;
  };

  const detailOf = (index: number): string => {
    const request = problem.requests[index];
    const cut = fullCut(request);
    if (cut.length > 0)
      return `No route to ${labelOf(network.sites[request.target])} has room: ${named(cut)}`;
    const { routes } = shortest[index];
    const state = request.duplex ? duplex : oneWay;
    const fullLinks = routes
      .flatMap((route) => route.filter((fibre) => state[fibre << fibres.arcShift] > 0))
      .map((fibre) => (fibres.folded ? fibre : linkOf(fibre)));
    const [cause, shortestRoutes] =
      routes.length > 1
        ? ["No two disjoint routes with a free channel each were found", "routes"]
        : [
            "No one channel is free along the whole of any " +
              (request.limits || request.avoidance ? "route allowed" : "route"),
            "route",
          ];
    return fullLinks.length > 0
      ? `${cause}; on the shortest ${shortestRoutes}, ${named([...new Set(fullLinks)])}`
      : cause;
  };

  const search = new ChannelSearch(assignment);
  const byLength = new Router(problem, problem.lengths);
  const mayHaveRoom = (request: Request): boolean => {
    if (gapsFilled && (!request.limits || request.protection !== "none")) return false;
    search.islands ??= assignment.islands();
    if (search.islands?.separate(request, assignment.width)) return false;
    // Where both directions fill alike, an island is crossed by any circuit that may go anywhere.
    if (search.islands && fibres.folded && !request.limits && !request.avoidance) return true;
    if (fullCut(request).length > 0) return false;
    if (request.protection !== "none" || !budget.spend(search.takeWork() + byLength.takeWork())) return true;
    return request.limits
      ? freeWithin(assignment, request, request.limits, byLength) !== "none"
      : search.cheapestFree(request, byLength, Infinity) !== null;
  };

  return assignment.waiting
    .toSorted((one, other) => one - other)
    .map((index) => {
      const { demand, asked, circuits } = problem.requests[index];
      const granted = circuits - assignment.missing[index];
      if (mayHaveRoom(problem.requests[index]))
        return { demand: demand.id, circuits: asked - granted, reason: "not-placed" };
      return { demand: demand.id, circuits: asked - granted, reason: "no-spectrum", detail: detailOf(index) };
    });
}
