/** Column generation after Jaumard and Daryalal: solve the master's relaxation, then choose among its columns. */
import { counted, formatNumber } from "../../../../model/units";
import type { Budget } from "../../../budget";
import { withProgram } from "../../../lp/program";
import { leastHops } from "../hops";
import { refuseAbove, type Circuit, type Outcome, type Task } from "../task";
import { channelGroups, Master } from "./master";
import { addFlowRelaxation, commoditiesOf } from "./models";
import { Pricing, worthOf, type Worths } from "./pricing";
import { routePool } from "./route-pool";

export interface Variant {
  pool: "none" | "shortest" | "selected";
  linkPricing: boolean;
}

const MAX_FLOW_VARIABLES = 300_000;
/** Shares of the time that is left. */
const FLOW_SHARE = 0.25;
const GENERATION_SHARE = 0.75;
const EXACT_PRICING_SHARE = 0.25;
const GREEDY_TRIES = 8;
const LEAST_GAIN = 1e-6;

export async function generateColumns(task: Task, variant: Variant): Promise<Outcome> {
  const flowVariables = commoditiesOf(task, "source").length * task.graph.outgoing.arcs.length;
  refuseAbove(MAX_FLOW_VARIABLES, flowVariables, "flow variables", "Plan a smaller network");
  const strategy = variant.pool === "selected" ? task.options.routePool : "shortest";
  const isRanked = strategy === "by-traffic" || strategy === "by-distance";
  task.report("Choosing routes");
  const flow = isRanked ? await solveFlowRelaxation(task, task.budget.part(FLOW_SHARE)) : null;
  const hops = leastHops(task);
  const groups = channelGroups(task);
  const pricings = groups.map(([channel]) => {
    const pool = variant.pool === "none" ? [] : routePool(task, channel, strategy, flow?.loads);
    return new Pricing(task, channel, hops, pool, variant.linkPricing);
  });

  return withProgram("maximize", async (program) => {
    const master = new Master(program, task, groups);
    const seed = seedMaster(master, task, groups, pricings);
    const seedCircuits = master.circuitsOf(seed);
    task.report("Generating columns", seedCircuits);
    const relaxation = await solveRelaxation(master, task, pricings, variant);
    const better = (one: number[], other: number[]) =>
      master.circuitsOf(other).length > master.circuitsOf(one).length ? other : one;
    let chosen = better(seed, master.rounded());
    task.report("Choosing among the columns", master.circuitsOf(chosen));
    if (master.circuitsOf(chosen).length < task.goal)
      chosen = better(chosen, master.solveInteger(chosen, task.budget));
    const circuits = master.circuitsOf(chosen);

    const isBound = relaxation.isSolved && variant.linkPricing;
    const notes = [relaxationNote(relaxation.value, master.configurations.length, isBound)];
    if (isRanked && !flow)
      notes.push(
        "The flow relaxation was not solved in time, so pooled routes of equal length were chosen at random.",
      );
    return {
      circuits,
      provenBest: isBound && circuits.length >= Math.floor(relaxation.value + 1e-3),
      figures: {
        columns: master.configurations.length,
        seedCircuits: seedCircuits.length,
        masterRelaxation: relaxation.value,
        masterRelaxationIsBound: isBound,
        ...(flow ? { flowRelaxation: flow.carried } : {}),
      },
      notes,
    };
  });
}

function relaxationNote(value: number, columns: number, isBound: boolean): string {
  const meaning = isBound
    ? "Exact pricing found no better column, so no plan adds more; the check cannot confirm that."
    : "Better columns may exist, so that is not a bound.";
  return `Fractions of the ${counted(columns, "column")} generated would carry ${formatNumber(value, 1)} circuits. ${meaning}`;
}

export function solveFlowRelaxation(task: Task, budget: Budget) {
  return withProgram("maximize", (program) => {
    const read = addFlowRelaxation(program, task);
    const solution = program.solve(budget) === "optimal" ? program.solution() : null;
    return solution && read(solution.values);
  });
}

/** A first plan, one channel after another, from the variant's own greedy pricing. */
function seedMaster(
  master: Master,
  task: Task,
  groups: readonly number[][],
  pricings: readonly Pricing[],
): number[] {
  const left = task.needs.map(({ circuits }) => circuits);
  const chosen: number[] = [];
  groups.forEach((channels, group) => {
    for (let used = 0; used < channels.length && !task.budget.shouldStop(); used++) {
      const circuits = pricings[group].greedy(
        left.map(() => 1),
        left,
        1,
        true,
      );
      if (circuits.length === 0) break;
      for (const { need } of circuits) left[need]--;
      chosen.push(master.add(group, circuits));
    }
  });
  return chosen;
}

/** Prices the groups in turn, by the cheapest means that finds a column. `isSolved` once none exists. */
async function solveRelaxation(master: Master, task: Task, pricings: readonly Pricing[], variant: Variant) {
  const budget = task.budget.part(GENERATION_SHARE);
  const limits = task.needs.map(({ circuits }) => circuits);
  const greedy = (beyondPool: boolean) => (pricing: Pricing, worths: Worths) => {
    const tries = Array.from({ length: GREEDY_TRIES }, (_, attempt) =>
      pricing.greedy(worths, limits, (attempt + 0.1) / GREEDY_TRIES, beyondPool),
    );
    const circuits = tries.reduce((best, next) =>
      worthOf(next, worths) > worthOf(best, worths) ? next : best,
    );
    return { circuits, optimal: false };
  };
  type Found = { circuits: Circuit[]; optimal: boolean };
  const means: ((pricing: Pricing, worths: Worths) => Found | Promise<Found>)[] = [greedy(true)];
  if (variant.pool !== "none")
    means.push((pricing, worths) => pricing.exactOverPool(worths, budget.part(EXACT_PRICING_SHARE)));
  if (variant.linkPricing) means.push((pricing, worths) => pricing.exactOverLinks(worths, budget));

  let value = 0;
  for (let duals = master.relax(budget); duals; duals = master.relax(budget)) {
    value = duals.value;
    const before = master.configurations.length;
    let isSolved = false;
    for (const price of means) {
      isSolved = true;
      for (const [group, pricing] of pricings.entries()) {
        if (budget.shouldStop()) return { value, isSolved: false };
        const { circuits, optimal } = await price(pricing, duals.worths);
        const improves = worthOf(circuits, duals.worths) > duals.costs[group] + LEAST_GAIN;
        if (improves) master.add(group, circuits);
        isSolved &&= optimal && !improves;
      }
      if (master.configurations.length > before) break;
    }
    if (master.configurations.length === before) return { value, isSolved };
  }
  return { value, isSolved: false };
}
