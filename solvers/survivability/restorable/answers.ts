/** The questions that restorable flow answers, each by its exact program or by the approximation scheme. */
import type { SolveControl } from "../../../model/study";
import type { Random } from "../../random";
import { shareOf } from "../generation";
import { leastExpectedCost } from "./budget-search";
import { expectedCostOf, type Flow, type Instance } from "./instance";
import { Loads } from "./loads";
import { cheapestFlow } from "./oracle";
import { factorOf, largestGrowth } from "./packing";
import { solveProgram } from "./program";
import { improvedFlow, roundedFlow } from "./whole";

type Control = Pick<SolveControl, "shouldStop" | "secondsLeft" | "report">;

/** Beyond this many variables the integer search does not finish in a useful time. */
const MAX_INTEGER_CHOICES = 400;
const SLACK = 1e-7;

export interface Designed {
  flow: Flow;
  /** On the cost of any design over these paths; `Infinity` if none fits. */
  bound: number;
}

/** The cheapest capacity. Where no flow is found that keeps within the installed channels, the closest one. */
export async function cheapestDesign(
  instance: Instance,
  { whole, withinInstalled }: { whole: boolean; withinInstalled: boolean },
  random: Random,
  control: Control,
): Promise<Designed> {
  const shortest = cheapestFlow(instance, ({ path, backup }) => path.cost + 1e-6 * (backup?.cost ?? 0));
  let best = { flow: shortest, overrun: Infinity, cost: Infinity };
  let bound = 0;
  const offer = (found: Flow) => {
    const flow = whole ? roundedFlow(instance, found) : found;
    const loads = new Loads(instance, flow);
    const overrun = withinInstalled ? Math.max(1 + SLACK, loads.congestion()) : 0;
    const cost = loads.cost();
    if (overrun < best.overrun || (overrun === best.overrun && cost < best.cost))
      best = { flow, overrun, cost };
    control.report({ phase: "Sharing backup capacity", objective: best.cost, bound, measure: "Cost" });
  };
  const solve = (integer: boolean, share: number) =>
    solveProgram(
      instance,
      { kind: "design", withinInstalled, whole: integer },
      shareOf(control, share),
      (round) => {
        bound = Math.max(bound, round.bound);
        offer(round.flow);
      },
    );
  const isProven = () => best.overrun <= 1 + SLACK && best.cost <= bound * (1 + 1e-9);

  offer(shortest);
  const relaxed = await solve(false, whole ? 0.7 : 1);
  if (relaxed === "infeasible") return { flow: best.flow, bound: Infinity };
  if (whole && !isProven()) offer(improvedFlow(instance, best.flow, withinInstalled, random, control));
  if (whole && !isProven() && instance.choices.length <= MAX_INTEGER_CHOICES)
    if ((await solve(true, 1)) === "infeasible") bound = Infinity;
  return { flow: best.flow, bound };
}

export interface InstalledQuestion {
  goal: "growth" | "expected-cost";
  /** On the expected cost of the grown traffic. */
  budget: number;
  /** Of the approximation scheme; null for the exact program. */
  tolerance: number | null;
}

export interface InstalledAnswer {
  /** Carries today's traffic once. */
  flow: Flow;
  /** What `flow` can be multiplied by, within the installed channels and the budget. */
  factor: number;
  factorBound: number;
  /** On the expected cost of today's traffic; only where that was the goal and the traffic fits. */
  costBound: number | null;
}

/** The commodities keep only the choices that avoid links without channels. Null if one has too few left. */
function onLitLinks(instance: Instance): Instance | null {
  const isLit = (choice: number) => {
    const { path, backup } = instance.choices[choice];
    return [...path.resources, ...(backup?.resources ?? [])].every((at) => instance.capacity[at] > 0);
  };
  const commodities = instance.commodities.map((one) => ({ ...one, choices: one.choices.filter(isLit) }));
  const needed = instance.dedicated ? 2 : 1;
  return commodities.every(({ choices }) => choices.length >= needed) ? { ...instance, commodities } : null;
}

/** There must be some traffic. */
export async function answerInInstalled(
  given: Instance,
  { goal, budget, tolerance }: InstalledQuestion,
  control: Control,
): Promise<InstalledAnswer> {
  const instance = onLitLinks(given);
  if (!instance) {
    const flow = cheapestFlow(given, ({ expectedCost }) => expectedCost);
    return { flow, factor: 0, factorBound: 0, costBound: null };
  }
  const limit = goal === "growth" ? budget : Infinity;
  const report = ({ factor, factorBound }: { factor: number; factorBound: number }) =>
    control.report({
      phase: "Growing the traffic",
      objective: factor,
      bound: factorBound,
      measure: "Factor",
    });
  const grow = (accuracy: number, within: Control) =>
    largestGrowth(instance, { tolerance: accuracy, budget: limit }, within, report);

  // The exact programs start from a rough answer, so that Stop has something to return.
  const { flow, factor, factorBound } = tolerance
    ? grow(tolerance, control)
    : grow(0.2, shareOf(control, 0.2));
  const best: InstalledAnswer = { flow, factor, factorBound, costBound: null };
  const fits = () => best.factor >= 1 - SLACK;
  if (!tolerance && (goal === "growth" || !fits()))
    await solveProgram(instance, { kind: "growth", budget: limit }, control, (round) => {
      const reached = factorOf(instance, round.flow, limit);
      if (reached > best.factor) Object.assign(best, { flow: round.flow, factor: reached });
      best.factorBound = Math.min(best.factorBound, round.bound);
      report(best);
    });
  best.factorBound = Math.max(best.factorBound, best.factor);
  if (goal === "growth" || !fits()) return best;

  control.report({ phase: "Lowering the expected cost" });
  if (tolerance) Object.assign(best, leastExpectedCost(instance, best.flow, tolerance, control));
  else
    await solveProgram(instance, { kind: "expected-cost" }, control, (round) => {
      best.costBound = Math.max(best.costBound ?? 0, round.bound);
      const isCheaper = expectedCostOf(instance, round.flow) < expectedCostOf(instance, best.flow);
      if (isCheaper && factorOf(instance, round.flow, Infinity) >= 1 - SLACK) best.flow = round.flow;
    });
  const reached = factorOf(instance, best.flow, Infinity);
  return { ...best, factor: reached, factorBound: Math.max(best.factorBound, reached) };
}
