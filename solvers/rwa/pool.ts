import type { Route } from "./problem";
import { hopsOf, weightOfRouting, type Routing } from "./router";

/** Of all routings together, so that memory does not grow with the requests. */
const TOTAL_HOPS = 3_000_000;

/** The routings worth trying for each request. `reprice` and `add` keep the cheapest first. */
export class RoutePool {
  readonly of: Routing[][];
  private readonly capacity: number;

  constructor(first: readonly Routing[]) {
    this.of = first.map((routing) => [routing]);
    const hops = first.reduce((sum, routing) => sum + hopsOf(routing), 0);
    this.capacity = Math.max(4, Math.min(48, Math.floor(TOTAL_HOPS / hops)));
  }

  reprice(byFibre: Float64Array): void {
    for (const routings of this.of) {
      for (const routing of routings) routing.cost = weightOfRouting(routing, byFibre);
      routings.sort((one, other) => one.cost - other.cost);
    }
  }

  /** Returns the pool's own copy. A full pool drops its dearest routing. */
  add(request: number, routing: Routing): Routing {
    const routings = this.of[request];
    for (const known of routings)
      if (Math.abs(known.cost - routing.cost) < 1e-9 && sameRoutes(known.routes, routing.routes))
        return known;
    if (routings.length >= this.capacity) routings.pop();
    // Ahead of its equals, so that the oldest of them is the first to go.
    let at = routings.length;
    for (; at > 0 && routings[at - 1].cost >= routing.cost; at--) routings[at] = routings[at - 1];
    routings[at] = routing;
    return routing;
  }
}

function sameRoutes(one: readonly Route[], other: readonly Route[]): boolean {
  const same = (route: Route, to: Route) =>
    route.length === to.length && route.every((f, hop) => f === to[hop]);
  return one.every((route) => other.some((to) => same(route, to)));
}
