/** Shared and failure-dependent backups: the fractional problem first, then whole channels from its answer. */
import { withProgram } from "../../lp/program";
import { generateColumns, shareOf } from "../generation";
import { priceAll } from "./bound";
import { descend, type Relaxed } from "./descent";
import { isBetter, usageOf, type Flows, type Instance } from "./instance";
import { Master } from "./master";
import { routingPricer } from "./pricing";
import type { Pricer } from "./pricing/pricer";
import { OPTIMAL_GAP, provesOverCapacity, wholeBound, type Control, type Settings } from "./settings";
import { wholeChannels } from "./whole";

/** Past this the descent gains too slowly, and the master program takes over. */
const DESCENT_GOAL = { gap: 3e-4, rounds: 120 };
/** For whole channels, the last digits of the bound are worth a master program only up to this many commodities. */
const SMALL = 100;
const MOVES_PER_COMMODITY = 1000;
/** Of the time, where whole channels must follow. */
const RELAXATION_SHARE = 0.6;

export async function solveRestoration(
  instance: Instance,
  start: Flows,
  settings: Settings,
  control: Control,
): Promise<Relaxed> {
  const { fractional, seed } = settings;
  const clock = shareOf(control, fractional ? 1 : RELAXATION_SHARE);
  const pricer = routingPricer(instance, settings.pricing, clock);
  const startUsage = usageOf(instance, start);
  const startCost = startUsage.excess > 0 ? undefined : startUsage.cost;
  const report = (cost: number | undefined, bound: number) =>
    control.report({ phase: "Choosing routes and backups", objective: fractional ? cost : startCost, bound });

  let relaxed: Relaxed = { flows: start, bound: 0 };
  if (settings.descent) relaxed = await descend(instance, start, pricer, DESCENT_GOAL, clock, report);
  const needsMaster =
    fractional || !settings.descent || start.length <= SMALL || usageOf(instance, relaxed.flows).excess > 0;
  if (needsMaster && !provesOverCapacity(instance, relaxed.bound) && !clock.shouldStop())
    relaxed = await generate(instance, relaxed, pricer, fractional, clock, report);
  if (fractional) return relaxed;
  if (provesOverCapacity(instance, relaxed.bound)) return { ...relaxed, flows: start };

  const bound = wholeBound(instance, relaxed.bound);
  const goal = { cost: bound * (1 + OPTIMAL_GAP), moves: MOVES_PER_COMMODITY * (start.length + 10), seed };
  const flows = wholeChannels(instance, relaxed.flows, goal, control, (objective) =>
    control.report({ phase: "Rerouting whole channels", objective, bound }),
  );
  return { flows: isBetter(startUsage, usageOf(instance, flows)) ? start : flows, bound };
}

function generate(
  instance: Instance,
  start: Relaxed,
  pricer: Pricer,
  readable: boolean,
  control: Control,
  report: (cost: number | undefined, bound: number) => void,
): Promise<Relaxed> {
  return withProgram("minimize", async (program) => {
    const best = { ...start };
    let bestUsage = usageOf(instance, start.flows);
    const master = new Master(
      program,
      instance,
      start.flows.map((list) => list.filter(({ amount }) => amount > 0)),
    );
    // Duals from the interior of the optimal face settle in far fewer rounds than those of a vertex.
    program.setOptions({ solver: "ipm", run_crossover: "off", presolve: "off" });
    await generateColumns(program, control, async (solution) => {
      const flows = master.flowsOf(solution);
      const usage = usageOf(instance, flows);
      if (isBetter(usage, bestUsage)) [best.flows, bestUsage] = [flows, usage];
      const { bound, found } = await priceAll(instance, flows, master.pricesOf(solution), pricer, () =>
        control.shouldStop(),
      );
      best.bound = Math.max(best.bound, bound);
      report(bestUsage.excess > 0 ? undefined : bestUsage.cost, best.bound);
      if (bestUsage.excess === 0 && bestUsage.cost - best.bound <= 0.2 * OPTIMAL_GAP * bestUsage.cost)
        return false;
      master.add(found);
      return found.length + master.addRowsFor(flows) > 0 && !provesOverCapacity(instance, best.bound);
    });
    if (!readable) return best;

    // A vertex splits few demands, where an interior point splits them all.
    program.setOptions({ run_crossover: "on" });
    await generateColumns(program, control, (solution) => {
      const flows = master.flowsOf(solution);
      const { cost, excess } = usageOf(instance, flows);
      const isAsGood =
        excess <= bestUsage.excess && (excess < bestUsage.excess || cost <= bestUsage.cost * (1 + 1e-8));
      if (isAsGood) best.flows = flows;
      program.setOptions({ solver: "simplex" });
      return !isAsGood && master.addRowsFor(flows) > 0;
    });
    return best;
  });
}
