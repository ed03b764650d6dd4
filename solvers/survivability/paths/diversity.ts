/**
 * Path diversity: every demand sends enough over several routes that its volume survives each state. Demands meet
 * only in the links' capacities, so without those each has a small program of its own.
 */
import { withProgram } from "../../lp/program";
import { generateColumns, shareOf } from "../generation";
import { DiversityMaster, type PathFlow } from "./diversity-master";
import { priceOfPath, statesBreaking, type Commodity, type Instance } from "./instance";
import { pathPricer } from "./pricing";
import type { PathPricer } from "./pricing/pricer";
import { OPTIMAL_GAP, provesOverCapacity, wholeBound, type Control, type Settings } from "./settings";

export interface Diversified {
  /** By commodity. */
  flows: PathFlow[][];
  bound: number;
}

export const diversityCost = ({ cost }: Instance, flows: PathFlow[][]) =>
  flows.flat().reduce((sum, { path, amount }) => sum + amount * priceOfPath(path, cost), 0);

function roomLeft({ capacity }: Instance, flows: PathFlow[][]): Float64Array {
  const room = capacity.slice();
  for (const { path, amount } of flows.flat()) for (const arc of path) room[arc >> 1] -= amount;
  return room;
}

export const fitsCapacity = (instance: Instance, flows: PathFlow[][]): boolean =>
  roomLeft(instance, flows).every((room) => room > -1e-7);

/** In `start`, a fixed working route comes first in its list. */
export async function solveDiversity(
  instance: Instance,
  start: PathFlow[][],
  settings: Settings,
  control: Control,
): Promise<Diversified> {
  // A fixed route is paid for in any case; what is left to plan is the states that break it.
  const given = instance.commodities.map(({ fixed, volume }) =>
    fixed ? [{ path: fixed, amount: volume }] : [],
  );
  const commodities = instance.commodities.map((commodity): Commodity => {
    if (!commodity.fixed) return commodity;
    const breaking = statesBreaking(instance, commodity, commodity.fixed);
    const exempt = new Set([...instance.states.keys()].filter((state) => !breaking.includes(state)));
    return { ...commodity, exempt, volume: breaking.length > 0 ? commodity.volume : 0 };
  });
  const rest = { ...instance, commodities, capacity: roomLeft(instance, given) };
  const free = { ...rest, capacity: rest.capacity.map(() => Infinity) };
  const pricer = pathPricer(rest, settings.pricing, control);
  const givenCost = diversityCost(instance, given);

  let flows = start.map((list, index) => list.slice(given[index].length));
  let [objective, bound] = [givenCost + diversityCost(instance, flows), givenCost];
  const isLimited = instance.capacity.some(Number.isFinite);
  const clock = shareOf(control, isLimited ? 0.5 : 1);
  for (let index = 0; index < flows.length && !clock.shouldStop(); index++) {
    if (commodities[index].volume === 0) continue;
    const alone = await solveTogether(
      { ...free, commodities: [commodities[index]] },
      [flows[index]],
      pricer,
      settings,
      clock,
    );
    objective += diversityCost(instance, alone.flows) - diversityCost(instance, [flows[index]]);
    bound += alone.bound;
    flows[index] = alone.flows[0];
    control.report({
      phase: "Spreading demands over routes",
      fraction: index / flows.length,
      bound,
      ...(!isLimited && { objective }),
    });
  }
  if (!fitsCapacity(rest, flows)) {
    control.report({ phase: "Fitting routes into the installed capacity", bound });
    const together = await solveTogether(rest, flows, pricer, settings, control);
    flows = together.flows;
    bound = Math.max(bound, givenCost + together.bound);
  }
  return { flows: flows.map((list, index) => [...given[index], ...list]), bound };
}

function solveTogether(
  instance: Instance,
  start: PathFlow[][],
  pricer: PathPricer,
  { fractional }: Settings,
  control: Control,
): Promise<Diversified> {
  return withProgram("minimize", async (program) => {
    const master = new DiversityMaster(program, instance, start);
    const best = { flows: start, bound: 0 };
    const offer = (flows: PathFlow[][]) => {
      if (!fitsCapacity(instance, flows)) return;
      if (
        !fitsCapacity(instance, best.flows) ||
        diversityCost(instance, flows) < diversityCost(instance, best.flows)
      )
        best.flows = flows;
    };
    const clock = shareOf(control, fractional ? 1 : 0.6);
    await generateColumns(program, clock, async (solution) => {
      const flows = master.flowsOf(solution, false);
      offer(
        fractional
          ? flows
          : flows.map((list) =>
              list
                .map(({ path, amount }) => ({ path, amount: Math.ceil(amount - 1e-7) }))
                .filter(({ amount }) => amount > 0),
            ),
      );
      const { bound, found } = await master.price(solution, pricer, () => clock.shouldStop());
      best.bound = Math.max(best.bound, bound);
      return found.filter(({ commodity, path }) => master.add(commodity, path)).length > 0;
    });
    if (fractional || provesOverCapacity(instance, best.bound)) return best;

    best.bound = wholeBound(instance, best.bound);
    if (
      fitsCapacity(instance, best.flows) &&
      diversityCost(instance, best.flows) <= best.bound * (1 + OPTIMAL_GAP)
    )
      return best;
    master.requireWholeChannels();
    program.setOptions({ mip_heuristic_run_feasibility_jump: false });
    if (control.shouldStop()) return best;
    program.solve(control);
    const solution = program.solution();
    if (solution) offer(master.flowsOf(solution, true));
    return best;
  });
}
