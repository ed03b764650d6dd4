/**
 * Exact cycle pricing by branch and cut: the model PCG of Stidsen and Thomadsen, which Rocha, Jaumard and
 * Stidsen's CCP extends. HiGHS takes no lazy rows, so it solves, adds violated subtour rows and solves again.
 */
import type { SolveControl } from "../../../model/study";
import { arcsAt, linkOf } from "../../graph/graph";
import { withProgram } from "../../lp/program";
import { CycleModel, rowOf, termsOf, type SitePair } from "./cycle-model";
import { cyclesOfLinks, type Cycle, type CycleSpace } from "./space";

export type Clock = Pick<SolveControl, "shouldStop" | "secondsLeft">;

export interface ExactQuestion<Found> {
  tolls: Float64Array;
  /** By pair. */
  prizes: ArrayLike<number>;
  /** Reduced costs above minus this count as none. */
  tolerance: number;
  /** Adds the scheme's own columns and rows, and returns those of its columns that must be whole. */
  extend(model: CycleModel): number[];
  /** The improving column on this cycle, if there is one. */
  judge(cycle: Cycle, model: CycleModel, values: Float64Array): Found | null;
}

/** Any improving column will do, and on models this small the solver's heuristics cost more than they save. */
const LEAN_SEARCH = {
  // Below 1, so that only a negative reduced cost ends the search early.
  mip_rel_gap: 0.99,
  mip_allow_restart: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_pscost_minreliable: 1,
};

export class ExactSearch {
  /** Kept from one search to the next. */
  private cuts: { pair: number; crossing: number[] }[] = [];

  constructor(
    private readonly space: CycleSpace,
    private readonly pairs: readonly SitePair[],
  ) {}

  /** Improving columns; none if it is proven that there are none; null if the search did not finish. */
  search<Found>(question: ExactQuestion<Found>, clock: Clock): Promise<Found[] | null> {
    const { graph, limits } = this.space;
    const { tolerance } = question;
    const links = [...question.tolls.keys()];
    return withProgram("minimize", (program) => {
      const pairs = this.pairs.map((pair, index) => ({ ...pair, prize: question.prizes[index] }));
      const model = new CycleModel(program, this.space, question.tolls, pairs, 1);
      const whole = [...Array(model.firstPair).keys(), ...question.extend(model)];
      const lengths = links.map((link) => [link, limits.lengths[link]] as const);
      if (limits.maxHops < Infinity) program.addRows([rowOf(termsOf(links, 1), 0, limits.maxHops)]);
      if (limits.maxLength < Infinity) program.addRows([rowOf(lengths, 0, limits.maxLength)]);
      this.cuts = this.cuts.slice(-6 * graph.linkCount);
      program.addRows(this.cuts.map(({ pair, crossing }) => model.cutRow(pair, crossing)));
      program.setOptions({ ...LEAN_SEARCH, mip_abs_gap: tolerance / 2 });

      for (let integer = false; ;) {
        const outcome = program.solve(clock);
        const solution = outcome === "optimal" ? program.solution() : null;
        if (!solution) return null;
        const { values, objective } = solution;
        if ((integer ? program.integerBound() : objective) >= -tolerance) return [];
        const cuts = model.violatedCuts(values, () => clock.shouldStop());
        this.cuts.push(...cuts);
        if (integer) {
          const chosen = links.filter((link) => values[link] > 0.5);
          const cycles = cyclesOfLinks(graph, chosen);
          const found = cycles.flatMap((cycle) => question.judge(cycle, model, values) ?? []);
          if (found.length > 0) return found;
          if (cycles.length < 2) return null;
          program.addRows(cycles.map((cycle, at) => subtourRow(model, cycle, cycles.at(at - 1)!)));
        } else if (cuts.length === 0) {
          program.makeInteger(whole);
          integer = true;
        }
        program.addRows(cuts.map(({ pair, crossing }) => model.cutRow(pair, crossing)));
      }
    });
  }
}

/** Forbids visiting both cycles without crossing between them. */
function subtourRow({ space, firstSite }: CycleModel, cycle: Cycle, other: Cycle) {
  const { head, outgoing } = space.graph;
  const inside = new Set(cycle.map((arc) => head[arc]));
  const leaving = [...inside].flatMap((site) =>
    [...arcsAt(outgoing, site)].filter((arc) => !inside.has(head[arc])),
  );
  const visits = [firstSite + head[cycle[0]], firstSite + head[other[0]]];
  return rowOf([...termsOf(leaving.map(linkOf), 1), ...termsOf(visits, -2)], -2, Infinity);
}
