import type { SolveControl } from "../../../model/study";
import type { Program } from "../../lp/program";
import { priceOf } from "../../survivability/baselines/state-trees";
import { generateColumns } from "../../survivability/generation";
import type { State } from "../problem";
import { PathProgram } from "./path-program";
import { availableIn, lostLinks, type Routes } from "./routes";
import { routingOf, type Routing } from "./routing";

/** Prices that prove this share of a shortfall are good enough for a cut. */
const PROVEN_SHARE = 0.7;

/** Routes a state in given capacity, buying as little more as it can. */
export class StateRouter {
  private readonly paths: PathProgram;

  constructor(routes: Routes, program: Program) {
    const { cost } = routes.problem;
    const dearest = cost.reduce((most, each) => Math.max(most, each), 0) || 1;
    this.paths = new PathProgram(routes, program, 1);
    program.addColumns(
      Array.from(cost, (each, link) => ({
        cost: Math.max(each / dearest, 1e-4),
        indices: [this.paths.firstLinkRow + link],
        values: [-1],
      })),
    );
  }

  /** `known` suits the state. `prices` explain a shortfall and are null without one. Null if it was stopped. */
  async route(state: State, capacity: Float64Array, known: Routing, control: SolveControl) {
    const { paths } = this;
    const { program, routes } = paths;
    const available = availableIn(state, capacity).map((channels) => channels / state.owed);
    const lost = lostLinks(state);
    paths.enter(state, available);
    paths.add(
      Array.from(known.routes).flatMap((route) => (paths.columns.has(route) ? [] : routes.all[route])),
    );
    for (const link of lost) program.setColumnBounds(link, 0, 0);

    let answer: { routing: Routing; prices: Float64Array | null } | undefined;
    await generateColumns(program, control, (solution) => {
      const priced = solution.objective > 1e-9 ? paths.price(state, solution) : null;
      const proven = priced ? (priced.paid - priceOf(available, priced.prices)) / paths.unit : 0;
      if (priced?.added && proven < PROVEN_SHARE * solution.objective) return true;
      answer = {
        routing: routingOf(routes, state, paths.flowsIn(solution)),
        prices: priced && priced.prices,
      };
      return false;
    });
    for (const link of lost) program.setColumnBounds(link, 0, Infinity);
    return answer ?? null;
  }
}
