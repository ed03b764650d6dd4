/** The `directed-cycle` scheme. Each direction of a connection's one-way traffic is routed by itself. */
import { linkOf, reverseOf, type Path } from "../../graph/graph";
import type { Scheme } from "../scheme";
import { costOf, type Instance } from "./design";
import { designDirected } from "./solve";

const reversed = (arcs: Path) => arcs.map(reverseOf).reverse();

export const scheme: Scheme = async ({ problem, options, method }, control) => {
  const { graph, cost, capacity, connections } = problem;
  const weights = Float64Array.from({ length: 2 * graph.linkCount }, (_, arc) => cost[linkOf(arc)]);
  const commodities = connections
    .flatMap(({ source, target, route, duplex, forward, backward }, connection) => {
      const along = { connection, source, target, route, weights, duplex: false };
      const back = { ...along, source: target, target: source, route: reversed(route) };
      return [
        { ...along, volume: duplex, duplex: true, direction: undefined },
        { ...along, volume: forward, direction: "forward" as const },
        { ...back, volume: backward, direction: "backward" as const },
      ];
    })
    .filter(({ volume }) => volume > 0);
  const whole = !options.fractional;
  const moduleSize = whole ? options.moduleSize : 1;
  const instance: Instance = {
    graph,
    commodities,
    linkCost: cost,
    cycleWeights: weights,
    limit: capacity,
    moduleSize,
    whole,
  };
  const isStaged = method === "directed-hierarchical";
  const routing =
    options.routing === "fixed" && !isStaged ? "fixed" : isStaged ? "hierarchical" : "integrated";
  const { design, bound, overrun } = await designDirected(
    instance,
    { routing, cuts: !options.noCuts },
    control,
  );
  // A design that fits costs no more than all the installed channels.
  const infeasible = overrun > 0 && bound > costOf(instance, capacity) * (1 + 1e-6);
  return {
    design: {
      rule: "directed-cycle",
      flows: design.routes.map(({ commodity, arcs, channels }) => {
        const { connection, direction } = commodities[commodity];
        return { connection, channels, direction, path: direction === "backward" ? reversed(arcs) : arcs };
      }),
      cycles: design.cycles.map(({ arcs, channels }) => ({ arcs, copies: channels })),
      ...(moduleSize > 1 && { moduleSize }),
    },
    bound: overrun > 0 ? null : bound,
    infeasible,
    notes: isStaged ? ["Routes were chosen before the cycles. The bound holds for any routes."] : [],
  };
};
