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
const GENERATION_SHARE = 0.4;
const POOL_SHARE = 0.5;
const SEARCH_SHARE = 0.9;
const EXACT_PRICING_SHARE = 0.25;
const STARTS = 3;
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
  const pooling = { ...task, budget: task.budget.part(POOL_SHARE) };
  const pricings = groups.map(([channel]) => {
    const pool = variant.pool === "none" ? [] : routePool(pooling, channel, strategy, flow?.loads);
    return new Pricing(task, channel, hops, pool, variant.linkPricing);
  });

  return withProgram("maximize", async (program) => {
    const master = new Master(program, task, groups);
    const seed = seedMaster(master, task, groups, pricings);
    const seedCircuits = master.circuitsOf(seed);
    task.report("Generating columns", seedCircuits);
    let [chosen, circuits] = [seed, seedCircuits];
    const offer = (choice: number[]) => {
      if (master.circuitsOf(choice).length <= circuits.length) return;
      [chosen, circuits] = [choice, master.circuitsOf(choice)];
      task.report("Generating columns", circuits);
    };
    const search = task.budget.part(SEARCH_SHARE);
    let relaxation = { value: seedCircuits.length, isSolved: false };
    for (let isCutShort = true; isCutShort && !search.shouldStop();) {
      const generation = search.part(GENERATION_SHARE);
      const { value, isSolved } = await solveRelaxation(
        master,
        pricings,
        meansOf(task, variant, generation),
        generation,
      );
      relaxation = { value: Math.max(value, relaxation.value), isSolved };
      isCutShort = !isSolved && generation.shouldStop();
      offer(master.rounded());
      if (circuits.length >= task.goal) break;
      offer(await dive(master, task, pricings, search));
      offer(master.rounded());
      master.release();
    }
    task.report("Choosing among the columns");
    if (circuits.length < task.goal) offer(master.solveInteger(chosen, task.budget));
    // The last dive may have added columns since the relaxation was solved.
    if (!relaxation.isSolved) relaxation.value = Math.max(relaxation.value, circuits.length);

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

/** The master is the incremental model wherever lightpaths are kept, and the static one where none are. */
export async function addIncrementally(task: Task): Promise<Outcome> {
  const outcome = await generateColumns(task, { pool: "selected", linkPricing: true });
  if (task.keptChannels === 0)
    outcome.notes?.push(
      'No lightpath is kept, so this is plain CG++. To add to a plan, choose it under "Keep in place".',
    );
  return outcome;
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
      );
      if (circuits.length === 0) break;
      for (const { need } of circuits) left[need]--;
      chosen.push(master.add(group, circuits));
    }
  });
  return chosen;
}

type Price = (pricing: Pricing, worths: Worths, inUse: Circuit[][]) => Found | Promise<Found>;
type Found = { configurations: Circuit[][]; optimal: boolean };

/** Configurations in use only just pay their way, so any gain on one improves the master. `limits` is by need. */
const greedyPrice =
  ({ random }: Task, limits: readonly number[]): Price =>
  (pricing, worths, inUse) => ({
    configurations: [[], ...random.shuffle(inUse).slice(0, STARTS)].map((start) =>
      pricing.improve(start, worths, limits),
    ),
    optimal: false,
  });

/** The cheapest means of pricing first. */
function meansOf(task: Task, variant: Variant, budget: Budget): Price[] {
  const asFound = ({ circuits, optimal }: { circuits: Circuit[]; optimal: boolean }) => ({
    configurations: [circuits],
    optimal,
  });
  const means = [
    greedyPrice(
      task,
      task.needs.map(({ circuits }) => circuits),
    ),
  ];
  if (variant.pool !== "none")
    means.push((pricing, worths) =>
      pricing.exactOverPool(worths, budget.part(EXACT_PRICING_SHARE)).then(asFound),
    );
  if (variant.linkPricing)
    means.push((pricing, worths) => pricing.exactOverLinks(worths, budget).then(asFound));
  return means;
}

/** Prices the groups in turn, by the first means that finds a column. `isSolved` once the last proves there is none. */
async function solveRelaxation(
  master: Master,
  pricings: readonly Pricing[],
  means: readonly Price[],
  budget: Budget,
) {
  let value = 0;
  for (let duals = master.relax(budget); duals; duals = master.relax(budget)) {
    const { worths, costs } = duals;
    value = duals.value;
    const before = master.configurations.length;
    let isSolved = false;
    for (const price of means) {
      isSolved = true;
      for (const [group, pricing] of pricings.entries()) {
        if (budget.shouldStop()) return { value, isSolved: false };
        const { configurations, optimal } = await price(pricing, worths, master.inUse(group));
        const improving = configurations.filter(
          (circuits) => worthOf(circuits, worths) > costs[group] + LEAST_GAIN,
        );
        for (const circuits of improving) master.add(group, circuits);
        isSolved &&= optimal && improving.length === 0;
      }
      if (master.configurations.length > before) break;
    }
    if (master.configurations.length === before) return { value, isSolved };
  }
  return { value, isSolved: false };
}

/**
 * Fixes one configuration after another and prices again for what is left. The paper has no such step, but
 * HiGHS alone rarely finds columns that fit together in the time that a planner gives it.
 */
async function dive(
  master: Master,
  task: Task,
  pricings: readonly Pricing[],
  budget: Budget,
): Promise<number[]> {
  let held: number[] = [];
  while (master.relax(budget)) {
    const more = master.holdMore();
    if (!more) break;
    held = more;
    const left = task.needs.map(({ circuits }) => circuits);
    for (const { need } of master.circuitsOf(held)) left[need]--;
    const step = budget.part(1 / (task.spectrum.width - held.length + 2));
    await solveRelaxation(master, pricings, [greedyPrice(task, left)], step);
  }
  return held;
}
