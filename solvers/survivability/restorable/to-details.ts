import type { Path } from "../../graph/graph";
import type { InstalledAnswer, InstalledQuestion } from "./answers";
import type { InstalledDetails } from "./details";
import { expectedCostOf, type Instance } from "./instance";

export interface Names {
  demand(commodity: number): string;
  links(arcs: Path): string[];
}

export function detailsOf(
  instance: Instance,
  { goal, budget }: InstalledQuestion,
  { flow, factor, factorBound, costBound }: InstalledAnswer,
  names: Names,
): InstalledDetails {
  const expectedCost = expectedCostOf(instance, flow);
  return {
    goal,
    dedicated: instance.dedicated,
    budget: goal === "growth" && budget < Infinity ? budget : null,
    factor,
    factorBound: factorBound < Infinity ? factorBound : null,
    // An approximate factor below 1 proves nothing.
    fits: factor >= 1 - 1e-7 ? "yes" : factorBound < 1 - 1e-7 ? "no" : "undecided",
    expectedCost,
    expectedCostBound: costBound === null ? null : Math.min(costBound, expectedCost),
    flows: instance.choices.flatMap(({ commodity, path, backup }, choice) =>
      flow[choice] > 0
        ? {
            demand: names.demand(commodity),
            channels: flow[choice],
            links: names.links(path.arcs),
            backup: backup && names.links(backup.arcs),
          }
        : [],
    ),
  };
}
