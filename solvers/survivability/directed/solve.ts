/**
 * Whole modules per link such that any cut flow can loop back along directed cycles. Rajan and Atamtürk,
 * "A directed cycle-based column-and-cut generation method for capacitated survivable network design".
 */
import type { SolveControl } from "../../../model/study";
import { weightOf } from "../../graph/graph";
import type { Instance } from "./design";
import { cheapestRoutes } from "./greedy";
import { shareOf } from "../generation";
import { searchStage, type Searched } from "./search";

export type Routing = "integrated" | "hierarchical" | "fixed";

/** The bound holds for every routing, except that with `fixed` it is for the cheapest routes. */
export async function designDirected(
  instance: Instance,
  { routing, cuts }: { routing: Routing; cuts: boolean },
  control: SolveControl,
): Promise<Searched & { bound: number }> {
  const oneWay = instance.commodities.map(({ volume, route, weights }) => volume * weightOf(route, weights));
  // Each direction of a link holds its own flow, and slack for the flow of the other.
  const bound = oneWay.reduce((sum, cost, at) => sum + (instance.commodities[at].duplex ? 2 : 1) * cost, 0);
  if (routing !== "hierarchical") {
    const routes = routing === "fixed" ? cheapestRoutes(instance) : undefined;
    return searchStage(instance, { withCycles: true, routes }, { cuts, bound }, control);
  }
  const working = await searchStage(
    instance,
    { withCycles: false },
    { cuts, bound: 0 },
    shareOf(control, 0.4),
  );
  const stage = { withCycles: true, routes: working.design.routes, floor: working.channels };
  // The second stage's own bound holds for one routing only, so it is not passed on.
  const spare = await searchStage(
    instance,
    stage,
    { cuts: false, bound },
    {
      ...shareOf(control, 1),
      report: (progress) => control.report({ ...progress, bound }),
    },
  );
  return { ...spare, bound };
}
