/** The cheapest path by the binary program of Pióro, Fouquet, Nace and Poss, equations 9 to 11. */
import type { Budget } from "../../budget";
import { arcsAt, linkOf } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { withProgram, type Row } from "../../lp/program";
import type { Connection, Problem } from "../problem";
import { priceOf, type PricedPath, type Prices } from "./prices";

/** Null if it was stopped. */
export function cheapestByProgram(
  { graph, maxHops }: Problem,
  { source, target }: Connection,
  prices: Prices,
  budget: Budget,
): Promise<PricedPath | null> {
  return withProgram("minimize", (program) => {
    program.setOptions({ mip_rel_gap: 0, mip_abs_gap: 1e-9, mip_heuristic_run_feasibility_jump: false });
    const open = new Set(graph.outgoing.arcs);
    program.addColumns(
      Array.from(graph.head, (_, arc) => ({
        cost: prices.nominal[linkOf(arc)],
        upper: open.has(arc) ? 1 : 0,
        integer: true,
      })),
    );
    const rows: Row[] = Array.from({ length: graph.siteCount }, (_, site) => {
      const [leaving, entering] = [[...arcsAt(graph.outgoing, site)], [...arcsAt(graph.incoming, site)]];
      const net = Number(site === source) - Number(site === target);
      const values = [...leaving.map(() => 1), ...entering.map(() => -1)];
      return { lower: net, upper: net, indices: [...leaving, ...entering], values };
    });
    if (maxHops !== undefined)
      rows.push({ upper: maxHops, indices: [...open], values: [...open].map(() => 1) });
    for (const { lengths, level, weight } of prices.rewards) {
      const isEarned = program.addColumns([{ cost: -weight * level, upper: 1, integer: true }]);
      for (const [link, length] of lengths) {
        const both = program.addColumns([{ cost: weight * length }]);
        rows.push({ upper: 1, indices: [2 * link, 2 * link + 1, isEarned, both], values: [1, 1, 1, -1] });
      }
    }
    program.addRows(rows);
    if (program.solve(budget) !== "optimal") return null;
    // The chosen arcs may hold loops that cost nothing.
    const { values } = program.solution()!;
    const chosen = Float64Array.from(graph.head, (_, arc) => (values[arc] > 0.5 ? 1 : Infinity));
    const path = new ShortestPathTree(graph).between(source, target, chosen)!;
    return { path, price: priceOf(path, prices) };
  });
}
