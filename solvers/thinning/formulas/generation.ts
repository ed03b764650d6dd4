/** Alternates between adding violated rows and improving paths, and keeps the best valid design and bound. */
import type { SolveControl } from "../../../model/study";
import { withProgram } from "../../lp/program";
import { dualBound } from "./bound";
import type { Instance } from "./instance";
import { Master, type Requirement } from "./master";
import type { Candidate } from "./path-price";
import { Pricer, type PricingMethod } from "./pricer";
import { dimensioned, repair, type ValidDesign } from "./repair";
import { leastPathCosts } from "./start";
import { routeKey, type Route, type SizedTunnel } from "./terms";
import { violations } from "./violations";

export interface Generated {
  design: ValidDesign;
  bound: number;
  /** The master's tunnels, of which some may share a path, and its rows, which number tunnels as these. */
  routes: readonly Route[];
  requirements: Requirement[];
  /** HiGHS gave up on the master. */
  hasFailed: boolean;
}

export interface Strategy {
  pricing: PricingMethod;
  borrowed?: readonly Route[];
  /** A valid design to start from. */
  first?: ValidDesign;
}

/** Terms are charged for until a round of new paths saves less than this share. */
const SETTLED = 1e-4;
/** Larger coefficients cancel each other, and would bring their rounding error into the design. */
const LARGEST_FROZEN = 1000;
/** Options of HiGHS. Exact edge weights would be recomputed at every solve. */
const AFTER_NEW_ROWS = { simplex_strategy: 1, simplex_dual_edge_weight_strategy: 1 };
const AFTER_NEW_COLUMNS = { simplex_strategy: 4 };

export function reportCost(
  { costUnit }: Instance,
  control: SolveControl,
  phase: string,
  { design, bound }: Pick<Generated, "design" | "bound">,
): void {
  const objective = design.cost * costUnit;
  control.report({ phase, objective, bound: Math.min(objective, bound * costUnit), measure: "Cost" });
}

/** `start`: by connection, valid tunnels that carry it alone. */
export function generate(
  instance: Instance,
  start: SizedTunnel[][],
  strategy: Strategy,
  control: SolveControl,
): Promise<Generated> {
  return withProgram("minimize", async (program) => {
    const { connections } = instance.problem;
    const leastCosts = leastPathCosts(instance);
    const best = {
      design: strategy.first ?? dimensioned(instance, start.flat()),
      bound: connections.reduce((sum, { volume }, index) => sum + volume * leastCosts[index], 0),
      hasFailed: false,
    };
    const master = new Master(instance, program, { kind: "cost" });
    master.addTunnels([...start.flat(), ...best.design.tunnels, ...(strategy.borrowed ?? [])]);
    master.require(connections.map((_, index) => ({ kind: "carry", index, state: instance.states.nominal })));
    const pricer = new Pricer(instance, master, strategy.pricing, control);
    const tried = new Set<string>();
    let lastCost = Infinity;
    let isRetry = false;

    while (best.design.cost > best.bound * (1 + 1e-9)) {
      reportCost(instance, control, "Adding states", best);
      const { outcome, solution } = master.solve(control);
      program.setOptions(AFTER_NEW_ROWS);
      const repaired = solution && repair(instance, solution.tunnels, start);
      if (repaired && repaired.cost <= best.design.cost * (1 + 1e-9)) best.design = repaired;
      if (outcome === "stopped") break;
      if (!solution || outcome !== "optimal") {
        best.hasFailed = isRetry;
        if (isRetry) break;
        isRetry = true;
        continue;
      }
      isRetry = false;
      if (master.require(violations(instance, solution)) > 0) continue;

      reportCost(instance, control, "Adding tunnels", best);
      const prices = master.prices();
      const pricings = await pricer.price(prices);
      best.bound = Math.max(
        best.bound,
        dualBound(instance, prices, pricer.leastPrices(prices, pricings), leastCosts),
      );
      const found =
        strategy.pricing === "bound-only" ? [] : pricings.flatMap(({ candidates }) => candidates.slice(0, 1));
      const isSettled = addCandidates(master, found, tried) === 0;
      if (isSettled && !master.chargesForTerms) break;
      if (isSettled || solution.cost > lastCost * (1 - SETTLED)) master.stopChargingForTerms();
      lastCost = solution.cost;
      program.setOptions(AFTER_NEW_COLUMNS);
    }
    const routes = master.tunnels.map(({ connection, path }) => ({ connection, path }));
    return { ...best, routes, requirements: [...master.requirements.values()] };
  });
}

/** Most paths are of no lasting use, so a path gets coefficients of its own only when it is found a second time. */
function addCandidates(master: Master, candidates: readonly Candidate[], tried: Set<string>): number {
  const before = master.tunnels.length;
  const repeated: Route[] = [];
  for (const candidate of candidates) {
    const isAccurate =
      candidate.size && [...candidate.size.values()].every((z) => Math.abs(z) <= LARGEST_FROZEN);
    if (candidate.size && isAccurate && !tried.has(routeKey(candidate)))
      master.addFrozen(candidate, candidate.size);
    else repeated.push(candidate);
    tried.add(routeKey(candidate));
  }
  master.addTunnels(repeated);
  return master.tunnels.length - before;
}
