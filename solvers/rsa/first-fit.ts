/** K shortest routes with first fit: the usual method, and the start of the search. */
import { InputError } from "../../model/errors";
import { formatNumber } from "../../model/units";
import type { Budget } from "../budget";
import { Router } from "../rwa/router";
import { Assignment, endOf, type Placed } from "./assignment";
import { Cover } from "./cover";
import { MAX_SLOTS } from "./description";
import { areaOf, layoutsOf, routingKey, type Layout } from "./layouts";
import type { FlexProblem } from "./problem";
import type { FlexRoutability } from "./routability";
import { routingsByLength } from "./shortest-routings";

/** Fibres × cells: 160 MB. */
const MAX_GRID = 40_000_000;
/** First fit needs nowhere near so many times the busiest fibre's load. */
const ROOM_PER_LOAD = 4;

/** By request, then by routing from the shortest on: its layouts. Once the budget is out, one routing each. */
export function shortestLayouts({ problem, first, lengths }: FlexRoutability, budget: Budget): Layout[][][] {
  const router = new Router(problem, lengths);
  const count = problem.options.routes;
  return problem.requests.map((request, index) => {
    const routings = [layoutsOf(first[index], request, problem)];
    if (count === 1 || budget.shouldStop()) return routings;
    let listed = 0;
    for (const [routes] of routingsByLength(request, problem, router)) {
      const isNew = routes && !routings.some(([{ routing }]) => routing === routingKey(routes));
      const layouts = isNew ? layoutsOf(routes, request, problem) : [];
      if (layouts.length > 0) routings.push(layouts);
      if (routings.length === count || ++listed === (request.limits ? 4 : 1) * count) break;
    }
    return routings;
  });
}

/** With room for any plan worth having. */
export function emptyAssignment(problem: FlexProblem, routings: readonly Layout[][][]): Assignment {
  const { cells, pins, slotsPerCell, requests } = problem;
  const load = new Float64Array(cells.length);
  routings.forEach(([[{ steps, pieces }]], index) => {
    const carriers = Math.ceil(requests[index].steps / steps);
    for (const piece of pieces) for (const fibre of piece.fibres) load[fibre] += carriers * piece.cells;
  });
  const greatest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, value), 1);
  const pinned = pins.ranges.reduce((most, { end }) => Math.max(most, end / slotsPerCell), 0);
  const room = Math.min(greatest(cells), pinned + ROOM_PER_LOAD * greatest(load) + 32);
  if (room * cells.length > MAX_GRID || Math.min(room, greatest(load)) * slotsPerCell > MAX_SLOTS)
    throw new InputError(
      `The plan could need ${formatNumber(Math.min(room, greatest(load)) * slotsPerCell, 0)} slots on a link, too many for a network of this size. ` +
        "Check the traffic unit, or set fewer slots per link.",
    );
  return new Assignment(problem, room);
}

/**
 * Highest priority first; then those that need most spectrum, except for most traffic, where those that need least for
 * each Gb/s go first. A carrier takes the first route with room or, for least spectrum, the one on which it ends lowest.
 */
export function firstFit(assignment: Assignment, routings: readonly Layout[][][]): void {
  const { requests, options, stepGbps } = assignment.problem;
  const { objective } = options;
  const cover = new Cover();
  const sizeOf =
    objective === "least-cost" ? (layout: Layout) => layout.price + 1e-9 * areaOf(layout) : areaOf;
  const coverBy = (layouts: readonly Layout[], steps: number, size = sizeOf) =>
    cover.solve(
      layouts.map((layout) => ({ steps: layout.steps, cost: size(layout) })),
      steps,
    ).costs;
  const keys = requests.map(({ steps, gbps }, index) => {
    const area = coverBy(routings[index][0], steps, areaOf)[steps];
    return objective === "most-traffic" ? area / Math.min(gbps, steps * stepGbps) : -area;
  });
  const order = [...requests.keys()].sort(
    (one, other) => requests[one].rank - requests[other].rank || keys[one] - keys[other],
  );

  for (const request of order) {
    const tables = routings[request].map((layouts) =>
      coverBy(layouts, requests[request].steps).slice(0, requests[request].steps + 1),
    );
    while (assignment.missing[request] > 0) {
      const missing = assignment.missing[request];
      let best: Placed | undefined;
      for (const [index, layouts] of routings[request].entries()) {
        const total = (layout: Layout) => sizeOf(layout) + tables[index][Math.max(0, missing - layout.steps)];
        for (const layout of layouts.toSorted((one, other) => total(one) - total(other))) {
          const firsts = assignment.lowestFits(layout);
          if (!firsts) continue;
          if (!best || endOf({ layout, firsts }) < endOf(best)) best = { request, layout, firsts };
          break;
        }
        if (best && objective !== "least-spectrum") break;
      }
      if (!best) break;
      assignment.place(best);
    }
  }
}
