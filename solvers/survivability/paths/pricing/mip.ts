/**
 * Pricing by mixed-integer programs: Pióro et al., (12) and (13), and Stidsen et al., (4)–(11). Two repairs:
 * a backup pays for a cell when it takes the link and the state breaks the working route (z ≥ u + y − 1),
 * and a row, not an infinite price, keeps it off that state's links.
 */
import type { SolveControl } from "../../../../model/study";
import { arcsAt, type Path } from "../../../graph/graph";
import { ShortestPathTree } from "../../../graph/shortest-paths";
import { withProgram, type Program } from "../../../lp/program";
import type { Commodity, Instance } from "../instance";
import type { PathPrices, Priced } from "./pricer";

/** With `spare` prices by cell it also chooses a shared backup; it returns the working route either way. */
export function cheapestByProgram(
  instance: Instance,
  commodity: Commodity,
  prices: PathPrices,
  spare: Float64Array | null,
  control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
): Promise<Priced<Path>> {
  const { graph } = instance;
  return withProgram("minimize", (program) => {
    program.setOptions({ mip_rel_gap: 0, mip_abs_gap: 0, mip_heuristic_run_feasibility_jump: false });
    const working = addRoute(program, instance, commodity, prices.links);
    const backup = spare && addRoute(program, instance, commodity, new Float64Array(graph.linkCount));
    const bothWays = (route: number, link: number) => [route + 2 * link, route + 2 * link + 1];
    instance.states.forEach((links, state) => {
      if (commodity.exempt.has(state)) return;
      const price = prices.states[state];
      const broken = program.addColumns([
        price < Infinity ? { cost: price, upper: 1 } : { cost: 0, upper: 0 },
      ]);
      program.addRows(
        links.map((link) => ({
          upper: 0,
          indices: [...bothWays(working, link), broken],
          values: [1, 1, -1],
        })),
      );
      if (!spare || backup === null) return;
      for (let link = 0; link < graph.linkCount; link++) {
        const cost = spare[state * graph.linkCount + link];
        const indices = [...bothWays(backup, link), broken];
        if (cost === Infinity) program.addRows([{ upper: 1, indices, values: [1, 1, 1] }]);
        else if (cost > 0)
          program.addRows([
            { upper: 1, indices: [...indices, program.addColumns([{ cost }])], values: [1, 1, 1, -1] },
          ]);
      }
    });
    const outcome = program.solve(control);
    const solution = program.solution();
    if (!solution) return { found: null, floor: outcome === "infeasible" ? Infinity : 0 };
    // A flow may carry loops that cost nothing.
    const taken = solution.values
      .slice(working, working + 2 * graph.linkCount)
      .map((flow) => (flow > 0.5 ? 1 : Infinity));
    const found = new ShortestPathTree(graph).between(commodity.source, commodity.target, taken);
    return { found, floor: Math.max(0, program.integerBound()) };
  });
}

/** A unit flow with one binary column per arc. Returns the first. */
function addRoute(program: Program, { graph }: Instance, commodity: Commodity, prices: Float64Array): number {
  const exists = new Set(graph.outgoing.arcs);
  const first = program.addColumns(
    Array.from({ length: 2 * graph.linkCount }, (_, arc) => ({
      cost: prices[arc >> 1],
      upper: exists.has(arc) && commodity.barred[arc >> 1] === 0 ? 1 : 0,
      integer: true,
    })),
  );
  program.addRows(
    Array.from({ length: graph.siteCount }, (_, site) => {
      const [leaving, entering] = [[...arcsAt(graph.outgoing, site)], [...arcsAt(graph.incoming, site)]];
      const net = Number(site === commodity.source) - Number(site === commodity.target);
      const indices = [...leaving, ...entering].map((arc) => first + arc);
      return {
        lower: net,
        upper: net,
        indices,
        values: [...leaving.map(() => 1), ...entering.map(() => -1)],
      };
    }),
  );
  return first;
}
