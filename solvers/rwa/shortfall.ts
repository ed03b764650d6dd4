/** Says how far from working a demand is that no mode reaches. */
import { formatNumber } from "../../model/units";
import { linkOf } from "../graph/graph";
import { shortfallOf, strainOf, type ReachLimit } from "../spectrum/fixed-grid-reach";
import { withoutReach } from "./limits";
import type { Request, Topology } from "./problem";
import { Router } from "./router";

export function shortfallExplainer(topology: Topology): (request: Request) => string {
  const { fibres, links } = topology;
  const routers = new Map<ReachLimit, Router>();
  const routerFor = (mode: ReachLimit) => {
    if (!routers.has(mode)) {
      const byFibre = fibres.channels.map((_, fibre) => mode.strain[linkOf(fibre << fibres.arcShift)]);
      routers.set(mode, new Router(topology, byFibre));
    }
    return routers.get(mode)!;
  };

  return (request) => {
    const modes = request.limits?.reach ?? [];
    const leastStrain = (route: readonly number[]) => Math.min(...modes.map((mode) => strainOf(mode, route)));
    const byStrain = (one: readonly number[], other: readonly number[]) =>
      leastStrain(one) - leastStrain(other);
    const best = modes
      .map((mode) => routerFor(mode).route(withoutReach(request)))
      .filter((routing) => typeof routing !== "string")
      .map(({ routes }) =>
        routes
          .map((route) => fibres.linksOf(route, request.duplex))
          .sort(byStrain)
          .at(-1)!,
      )
      .sort(byStrain)
      .at(0);
    const isPair = request.protection !== "none";
    const cause = `No transceiver mode reaches${isPair ? " over two disjoint routes" : ""}`;
    if (!best) return cause;
    const km = best.reduce((sum, link) => sum + (links[link].lengthKm ?? NaN), 0);
    const length = Number.isNaN(km) ? "" : `, of ${formatNumber(km, 0)} km,`;
    return `${cause}: the ${isPair ? "worse route of the best pair" : "best route"}${length} is ${shortfallOf(modes, best)}`;
  };
}
