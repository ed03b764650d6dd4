import type { Route } from "../rwa/problem";
import { layoutsOf, routingKey, spectrumCost, type Layout } from "./layouts";
import type { FlexProblem } from "./problem";

/** Of all requests together, so that memory does not grow with them. */
const TOTAL_LAYOUTS = 120_000;
const MOST_PER_RATE = 32;

/** The layouts worth trying for each request: a list for each rate, cheapest first. */
export class LayoutPool {
  readonly of: Layout[][][];
  private readonly capacity: number;
  private byFibre: Float64Array;
  private priceShare = 0;

  constructor(
    readonly problem: FlexProblem,
    routings: readonly (readonly Layout[][])[],
  ) {
    this.of = problem.requests.map(() => []);
    this.capacity = Math.max(3, Math.min(MOST_PER_RATE, Math.floor(TOTAL_LAYOUTS / this.of.length)));
    this.byFibre = problem.lengths;
    routings.forEach((layouts, request) => this.insert(request, layouts.flat()));
  }

  /** `priceShare` is what one unit of equipment price costs. */
  reprice(byFibre: Float64Array, priceShare: number): void {
    this.byFibre = byFibre;
    this.priceShare = priceShare;
    for (const rates of this.of)
      for (const layouts of rates) {
        for (const layout of layouts) layout.cost = this.costOf(layout);
        layouts.sort((one, other) => one.cost - other.cost);
      }
  }

  costOf(layout: Layout): number {
    return spectrumCost(layout, this.byFibre) + this.priceShare * layout.price;
  }

  /** Returns the work done. A full list drops its dearest layout. */
  add(request: number, routes: readonly Route[]): number {
    const key = routingKey(routes);
    if (this.of[request].some((layouts) => layouts.some(({ routing }) => routing === key))) return 50;
    this.insert(request, layoutsOf(routes, this.problem.requests[request], this.problem));
    return 100 * this.problem.reach.modes.length ** routes.length;
  }

  private insert(request: number, added: readonly Layout[]): void {
    const rates = this.of[request];
    for (const layout of added) {
      layout.cost = this.costOf(layout);
      const layouts = rates.find(([{ steps }]) => steps === layout.steps);
      if (!layouts) {
        rates.push([layout]);
        rates.sort(([one], [other]) => other.steps - one.steps);
        continue;
      }
      let at = layouts.length;
      for (; at > 0 && layouts[at - 1].cost > layout.cost; at--) layouts[at] = layouts[at - 1];
      layouts[at] = layout;
      if (layouts.length > this.capacity) layouts.pop();
    }
  }
}
