import { closeLink } from "../graph/graph";
import { pathsByWeight } from "../graph/k-shortest-paths";
import { ShortestPathTree } from "../graph/shortest-paths";
import { isQuickEnough, meetsLimits } from "../rwa/limits";
import type { Request, Route, Topology } from "../rwa/problem";
import { linksBarredBy, type Router } from "../rwa/router";

/**
 * For each of a request's routes from the shortest on, the valid routings that it heads: itself, or itself with its
 * shortest partner and, if `withEarlier`, with each earlier route. Run to its end with `withEarlier`, it lists them all.
 */
export function* routingsByLength(
  request: Request,
  topology: Topology,
  router: Router,
  withEarlier = false,
): Generator<Route[][]> {
  const { graph, fibres } = topology;
  const { source, target, duplex } = request;
  const weights = router.arcWeights(request);
  const earlier: Route[] = [];
  let tree: ShortestPathTree | undefined;
  for (const path of pathsByWeight(graph, source, target, weights)) {
    const route = fibres.routeOf(path, duplex);
    const routings: Route[][] = [];
    if (request.protection === "none") routings.push([route]);
    else if (isQuickEnough(route, request, topology)) {
      const open = weights.slice();
      for (const link of linksBarredBy(route, request, topology)) closeLink(open, link);
      const partner = (tree ??= new ShortestPathTree(graph)).between(source, target, open);
      if (partner) routings.push([route, fibres.routeOf(partner, duplex)]);
      const isOpen = (link: number) => open[2 * link] < Infinity || open[2 * link + 1] < Infinity;
      for (const other of earlier)
        if (fibres.linksOf(other, duplex).every(isOpen)) routings.push([other, route]);
      if (withEarlier) earlier.push(route);
    }
    yield routings.filter((routes) => meetsLimits(routes, request, topology));
  }
}
