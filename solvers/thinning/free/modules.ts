/** Improves a rounded design by an integer program over the generated paths. States still join it lazily. */
import type { Budget } from "../../budget";
import type { Separator } from "./separation";

/** The paths are not all that a modular optimum may use, so a long proof would prove little. */
const MOST_NODES = 500;

export async function improveModules(
  separator: Separator,
  moduleSize: number,
  budget: Budget,
): Promise<void> {
  const { master, best } = separator;
  const { program } = master;
  const links = [...best.design.capacity.keys()];
  const first = program.addColumns(links.map(() => ({ cost: 0, integer: true })));
  program.addRows(
    links.map((link) => ({ lower: 0, upper: 0, indices: [link, first + link], values: [1, -moduleSize] })),
  );
  program.setOptions({ mip_max_nodes: MOST_NODES, mip_rel_gap: 1e-4, mip_feasibility_tolerance: 1e-8 });
  while (!budget.shouldStop()) {
    // Time is left over to size the states of its answer, and to try again if some do not fit.
    program.solve(budget.part(0.6));
    const solution = program.solution();
    if (!solution || solution.objective >= best.cost * (1 - 1e-9)) return;
    if ((await separator.separate(solution.values, budget)) === 0) return;
  }
}
