/** The `p-cycle`, `ring` and `fipp-cycle` schemes of the protection study. */
import type { Scheme, SchemeResult, SchemeTask } from "../scheme";
import { LinkMaster } from "./link-master";
import { sharesOf } from "./scores";
import { designCycles, type CycleRequest } from "./solve";
import { scoreTable, shareFigures } from "./tables";

function requestOf({ problem, options, method, seed }: SchemeTask): CycleRequest {
  const limits = {
    maxHops: options.maxCycleLinks ?? Infinity,
    maxLength: options.maxCycleKm ?? Infinity,
    lengths: problem.links.map(({ lengthKm }) => lengthKm ?? 0),
  };
  return {
    scheme: options.scheme as CycleRequest["scheme"],
    method,
    seed,
    slots: options.cycleSlots,
    space: { graph: problem.graph, costs: problem.cost, limits },
    connections: problem.connections.map(({ source, target, volume, route }) => ({
      a: source,
      b: target,
      channels: volume,
      route,
    })),
    joint: options.routing === "joint",
    whole: !options.fractional,
    capacities: problem.capacity,
  };
}

export const scheme: Scheme = async (task, control) => {
  const request = requestOf(task);
  const { problem, search, exposed, notes } = await designCycles(request, control);
  const { design, master, duals } = search;
  if (request.joint && !problem.joint)
    notes.push("FIPP cycles protect fixed routes, so each demand keeps its cheapest route.");
  if (exposed.length > 0 && master instanceof LinkMaster)
    notes.push(
      "Demands that use a link beyond the reach of any allowed cycle stay protected on their other links; cost and bound include that.",
    );
  if (!design)
    return {
      design: null,
      bound: search.isInfeasible ? null : search.bound,
      infeasible: search.isInfeasible,
      notes,
    };
  const result: SchemeResult = {
    design: {
      rule: request.scheme,
      flows: design.routes,
      cycles: design.cycles.map(({ cycle, ...rest }) => ({ arcs: cycle, ...rest })),
      unprotected: exposed,
    },
    bound: Math.min(search.bound, search.cost),
    notes,
  };
  const shares = master instanceof LinkMaster && sharesOf(problem, design);
  if (!shares) return result;
  return {
    ...result,
    figures: shareFigures(shares),
    tables: [scoreTable(problem, design, task.problem.links, duals && master.protectionPrices(duals))],
    details: { protectionShares: shares },
  };
};
