/** Alternates between adding violated rows and improving paths, and keeps the best valid design and bound. */
import type { SolveControl } from "../../../model/study";
import type { Path } from "../../graph/graph";
import { withProgram } from "../../lp/program";
import type { Instance } from "./instance";
import { Master, type MasterSolution, type Requirement } from "./master";
import type { Prices } from "./path-price";
import { PathSearch, type Pricing } from "./path-search";
import { priceByProgram } from "./pricing-program";
import { dimensioned, repair, type ValidDesign } from "./repair";
import { leastPathCosts } from "./start";
import type { PlannedState } from "./states";
import type { SizedTunnel } from "./terms";
import { violations } from "./violations";

export interface Route {
  connection: number;
  path: Path;
}

export interface Generated {
  design: ValidDesign;
  bound: number;
  /** The master's paths, and its rows, whose tunnels are numbered as these. */
  routes: Route[];
  requirements: Requirement[];
}

export interface Strategy {
  /** `bound-only` adds no path to the `borrowed` ones. */
  pricing: "search" | "programs" | "bound-only";
  borrowed?: readonly Route[];
}

const FIRST_SEARCH_STEPS = 2000;
const BOUND_SEARCH_STEPS = 200_000;
const PATHS_PER_ROUND = 1;

export function generate(
  instance: Instance,
  start: SizedTunnel[][],
  strategy: Strategy,
  control: SolveControl,
): Promise<Generated> {
  return withProgram("minimize", async (program) => {
    const { problem, states, costUnit } = instance;
    const leastCosts = leastPathCosts(instance);
    let design = dimensioned(instance, start.flat());
    let bound = problem.connections.reduce((sum, { volume }, index) => sum + volume * leastCosts[index], 0);
    const report = (phase: string): void =>
      control.report({ phase, objective: design.cost * costUnit, bound: bound * costUnit, measure: "Cost" });
    report("Sizing the first tunnels");

    const master = new Master(instance, program, { kind: "cost" });
    master.addTunnels([...start.flat(), ...(strategy.borrowed ?? [])]);
    master.require(problem.connections.map((_, index) => ({ kind: "carry", index, state: states.nominal })));
    const offer = (solution: MasterSolution): void => {
      const repaired = repair(instance, solution.tunnels, start);
      if (repaired.cost <= design.cost * (1 + 1e-9)) design = repaired;
    };
    const programStates = new Map<string, PlannedState>();
    let steps = strategy.pricing === "bound-only" ? BOUND_SEARCH_STEPS : FIRST_SEARCH_STEPS;
    const priceAll = async (prices: Prices, known: Pricing[]): Promise<Pricing[]> => {
      const search = new PathSearch(instance, prices);
      const limits = { steps, shouldStop: () => control.shouldStop() };
      const pricings: Pricing[] = [];
      for (const [connection, { paths }] of problem.connections.entries()) {
        if (known[connection]?.leastPrice === 0) pricings.push(known[connection]);
        else if (control.shouldStop()) pricings.push({ candidates: [], leastPrice: -Infinity });
        else if (strategy.pricing === "programs" && !paths)
          pricings.push(await priceByProgram(instance, prices, connection, programStates, control));
        else pricings.push(search.cheapest(connection, (path) => master.has(connection, path), limits));
      }
      return pricings;
    };

    for (let rowRounds = 0; ;) {
      const { outcome, solution } = master.solve(control);
      if (solution) offer(solution);
      if (!solution || outcome !== "optimal") break;
      const prices = master.prices();
      const newRows = master.require(violations(instance, solution));
      report("Adding states");
      if (newRows > 0 && (strategy.pricing !== "search" || ++rowRounds < 3)) continue;
      rowRounds = 0;

      let pricings = await priceAll(prices, []);
      const isUndecided = (): boolean =>
        pricings.every(({ candidates }) => candidates.length === 0) &&
        pricings.some(({ leastPrice }) => leastPrice === -Infinity);
      while (strategy.pricing === "search" && newRows === 0 && isUndecided() && !control.shouldStop()) {
        steps *= 4;
        pricings = await priceAll(prices, pricings);
      }
      bound = Math.max(bound, solution.cost / (1 + largestSaving(instance, prices, pricings, leastCosts)));
      report("Adding tunnels");
      if (strategy.pricing === "bound-only" || design.cost <= bound * (1 + 1e-9)) break;
      const before = master.tunnels.length;
      master.addTunnels(pricings.flatMap(({ candidates }) => candidates.slice(0, PATHS_PER_ROUND)));
      if (newRows === 0 && master.tunnels.length === before) break;
    }
    const routes = master.tunnels.map(({ connection, path }) => ({ connection, path }));
    return { design, bound, routes, requirements: [...master.requirements.values()] };
  });
}

/**
 * The most that new tunnels could save, as a share of a design's cost. What is reserved for thinned tunnels costs no
 * more than the design. Rerouted ones obey that in each priced state, so there the savings of those states add up.
 */
function largestSaving(
  { shape }: Instance,
  prices: Prices,
  pricings: Pricing[],
  leastCosts: number[],
): number {
  const saving = pricings.reduce(
    (most, { leastPrice }, connection) =>
      leastPrice < 0 ? Math.max(most, -leastPrice / leastCosts[connection]) : most,
    0,
  );
  if (!shape.reroutes || saving === 0) return saving;
  return saving * new Set([...prices.load, ...prices.carried].flat().map(({ state }) => state.key)).size;
}
