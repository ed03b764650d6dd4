import { circuitProblems } from "../../optics/check";
import { budgetShares, furthestReaching } from "../../spectrum/check/budgets";
import type { FibreMap } from "./fibre-map";

export interface Optics {
  /** For each mode, by hop: the share of its reach that the hop uses up. */
  strains: number[][];
  /** Why no mode reaches over these links, if none does. */
  problemOf(links: readonly string[]): string | null;
}

export function opticsOf({ network, hops }: FibreMap): Optics {
  const modes = furthestReaching(budgetShares(network, "fixed").values());
  return {
    strains: modes.map((shares) => hops.map(({ link }) => shares.get(link.id)!)),
    problemOf: circuitProblems(network),
  };
}
