/** Restates a problem in mean volumes and typical link costs, so that fixed tolerances suit every network. */
import type { Design, Formula, Problem, Solver } from "./problem";

/** A power of two, so that scaling rounds nothing. */
function unitOf(amounts: readonly number[]): number {
  const mean = amounts.reduce((sum, amount) => sum + amount, 0) / amounts.length;
  return mean > 0 ? 2 ** Math.round(Math.log2(mean)) : 1;
}

function scaled({ constant, linear, pairs }: Formula, factor: number): Formula {
  const times = <Term extends { z: number }>(term: Term) => ({ ...term, z: term.z * factor });
  return { constant: constant * factor, linear: linear.map(times), pairs: pairs.map(times) };
}

function inOwnUnits(original: Problem) {
  const volumeUnit = unitOf(original.connections.map(({ volume }) => volume));
  // The median: one prohibitive link must not make all others look free.
  const costs = original.cost.filter((each) => each > 0).sort();
  const costUnit = unitOf([costs[costs.length >> 1] ?? 1]);
  const problem: Problem = {
    ...original,
    cost: original.cost.map((each) => each / costUnit),
    connections: original.connections.map((entry) => ({ ...entry, volume: entry.volume / volumeUnit })),
    moduleSize: original.moduleSize && original.moduleSize / volumeUnit,
  };
  return {
    problem,
    originalCost: (cost: number) => cost * costUnit * volumeUnit,
    originalDesign: ({ capacity, tunnels }: Design): Design => ({
      capacity: capacity.map((amount) => amount * volumeUnit),
      tunnels: tunnels.map((tunnel) => {
        const sizes = new Map<number, number>();
        tunnel.sizes?.forEach((size, state) => sizes.set(state, size * volumeUnit));
        const rule = tunnel.formula ? { formula: scaled(tunnel.formula, volumeUnit) } : { sizes };
        return { ...tunnel, nominal: tunnel.nominal * volumeUnit, ...rule };
      }),
    }),
  };
}

/** The same solver, given its problem in those units. */
export function withOwnUnits<Settings>(solve: Solver<Settings>): Solver<Settings> {
  return async (task, control) => {
    const { problem, originalCost, originalDesign } = inOwnUnits(task.problem);
    const costOf = (cost?: number) => (cost === undefined ? undefined : originalCost(cost));
    const { design, bound, notes } = await solve(
      { ...task, problem },
      {
        ...control,
        report: (progress) =>
          control.report({
            ...progress,
            objective: costOf(progress.objective),
            bound: costOf(progress.bound),
          }),
      },
    );
    return { design: design && originalDesign(design), bound: bound && originalCost(bound), notes };
  };
}
