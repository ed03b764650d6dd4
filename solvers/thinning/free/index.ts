/**
 * Flow thinning with a free size for each tunnel and state, by path generation (Pióro, Fouquet, Nace and Poss,
 * "Optimizing flow thinning protection in multicommodity networks with variable link capacity").
 */
import { Budget } from "../../budget";
import { withProgram } from "../../lp/program";
import type { Solver } from "../problem";
import { costOf } from "./draft";
import { Generation } from "./generation";
import { Master } from "./master";
import { improveModules } from "./modules";
import { Pricer } from "./pricing";
import { Separator } from "./separation";
import { cheapestTunnels, unprotectedCost, validStart } from "./start";
import { withOwnUnits } from "../units";

export { priceOf, type PricedPath, type Prices, type Pricing, type Reward } from "./prices";
export { negativePaths } from "./search";
export { validStart } from "./start";

/** With modules, the share of the time that the linear program may take. */
const LINEAR_SHARE = 0.7;

/** No size exceeds `thickening` times its tunnel's nominal size. */
export const solveFree: Solver<{ thickening?: number }> = withOwnUnits(
  async ({ problem, method, thickening = 1 }, control) => {
    if (!(thickening >= 1 && thickening < Infinity))
      throw new Error(`Thickening must be a number from 1 up, not ${thickening}.`);
    if (problem.polytope)
      throw new Error("Free thinning needs listed states; a polytope needs an affine rule.");
    const { moduleSize } = problem;
    const cheapest = cheapestTunnels(problem);
    const design = validStart(problem, cheapest);
    const best = {
      design,
      cost: costOf(problem, design.capacity),
      bound: unprotectedCost(problem, cheapest),
    };
    const report = (phase: string) =>
      control.report({
        phase,
        objective: best.cost,
        bound: Math.min(best.bound, best.cost),
        measure: "Cost",
      });
    const notes: string[] = [];
    const budget = new Budget(control);
    const reportGeneration = () => report("Generating tunnels and states");
    reportGeneration();

    if (best.cost > best.bound && !budget.shouldStop())
      await withProgram("minimize", async (program) => {
        const master = new Master(problem, program, thickening);
        master.addPaths(design.tunnels);
        const pricer = new Pricer(problem, method === "integer-pricing");
        const separator = new Separator(problem, master, thickening, best);
        const generation = new Generation(problem, separator, pricer, reportGeneration);
        const linear = budget.part(moduleSize ? LINEAR_SHARE : 1);
        if (!(await generation.run(linear)) && !linear.shouldStop())
          notes.push("The linear program met numerical trouble; this is the best design found before that.");
        if (!moduleSize) return;
        report("Choosing whole modules");
        await improveModules(separator, moduleSize, budget);
        notes.push("The bound allows parts of modules, so the best design may lie above it.");
      });
    return { design: best.design, bound: Math.min(best.bound, best.cost), notes };
  },
);
