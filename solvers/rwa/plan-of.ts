/** From the solver's numbers back to the network's ids. */
import type { Network } from "../../model/network";
import type { Blocked, Lightpath, Plan } from "../../model/plan";
import { weightOf } from "../graph/graph";
import type { Assignment } from "./assignment";
import { passesVias } from "./limits";

/** In the order of the network's demands. Of a pair, the shorter route that passes what it must is the working one. */
export function planOf(assignment: Assignment, blocked: readonly Blocked[], network: Network): Plan {
  const { problem } = assignment;
  const { requests, links, fibres, lengths, fixed } = problem;
  const nextNumber = new Int32Array(requests.length);
  const lightpaths = assignment
    .slots()
    .sort((one, other) => assignment.channelOf[2 * one] - assignment.channelOf[2 * other])
    .flatMap((slot) => {
      const index = assignment.requestOf[slot];
      const request = requests[index];
      while (fixed.numbers.get(request.demand.id)?.has(nextNumber[index])) nextNumber[index]++;
      const circuit = nextNumber[index]++;
      return (assignment.routingOf[slot]?.routes ?? [])
        .map((route, at) => ({
          route,
          channel: assignment.channelOf[2 * slot + at],
          length: passesVias(route, request, problem) ? weightOf(route, lengths) : Infinity,
        }))
        .sort((one, other) => one.length - other.length)
        .map(({ route, channel }, rank): Lightpath => ({
          demand: request.demand.id,
          circuit,
          role: rank === 0 ? "working" : "protection",
          links: fibres.linksOf(route, request.duplex).map((link) => links[link].id),
          channel,
        }));
    });
  const position = new Map(network.demands.map(({ id }, index) => [id, index]));
  const byDemand = (one: { demand: string }, other: { demand: string }) =>
    (position.get(one.demand) ?? 0) - (position.get(other.demand) ?? 0);
  return {
    lightpaths: [...fixed.lightpaths, ...lightpaths].sort(
      (one, other) => byDemand(one, other) || one.circuit - other.circuit,
    ),
    blocked: blocked.toSorted(byDemand),
  };
}
