/** The wavelength study's route search, for demands whose routes the placer can neither find nor rule out. */
import { without } from "../../model/edits/edit";
import type { Demand } from "../../model/network";
import type { BlockReason, Plan } from "../../model/plan";
import { resolveRequest } from "../../model/study";
import type { Budget } from "../budget";
import { weightOf, type Path } from "../graph/graph";
import { rwaDescription, type RwaOptions } from "../rwa/description";
import { passesVias } from "../rwa/limits";
import { readProblem } from "../rwa/problem";
import { sortByRoutability } from "../rwa/routability";
import { isUntried } from "../untried";
import { pathOf, type Topology } from "./topology";

/**
 * By demand id: its shortest routes on the empty network, the working one first, or why it has none. Demands that
 * the budget does not reach are left out.
 */
export function seekRoutes(
  topology: Topology,
  plan: Plan,
  demands: readonly Demand[],
  budget: Budget,
): Map<string, Path[] | BlockReason> {
  const found = new Map<string, Path[] | BlockReason>();
  if (demands.length === 0) return found;
  const { network } = topology;
  const defaults = resolveRequest(rwaDescription, { study: rwaDescription.id, options: {} }).options;
  const all = readProblem(
    {
      ...network,
      defaultChannels: plan.defaultChannels ?? network.defaultChannels,
      demands: demands.map((demand) => without(demand, "pinned")),
    },
    {
      ...(defaults as RwaOptions),
      objective: "most-traffic",
      channels: plan.channels,
      reach: plan.withinReach,
    },
  );
  const { problem, shortest, blocked } = sortByRoutability(all, budget);
  const { fibres, links, lengths } = problem;
  for (const entry of blocked) if (!isUntried(entry)) found.set(entry.demand, entry.reason);
  problem.requests.forEach((request, index) => {
    const paths = shortest[index].routes
      .map((route) => ({
        ids: fibres.linksOf(route, request.duplex).map((link) => links[link].id),
        length: passesVias(route, request, problem) ? weightOf(route, lengths) : Infinity,
      }))
      .sort((one, other) => one.length - other.length)
      .map(({ ids }) => pathOf(topology, request.demand, ids)!);
    found.set(request.demand.id, paths);
  });
  return found;
}
