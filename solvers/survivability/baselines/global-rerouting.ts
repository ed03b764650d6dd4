/**
 * The cheapest capacity in which all traffic can be routed afresh after each failure, and so the least that any
 * scheme could need. A master over capacities alone gets a cut from each failure that it does not survive.
 */
import { InputError } from "../../../model/errors";
import { withProgram } from "../../lp/program";
import { generateColumns, shareOf } from "../generation";
import type { Flow, Problem, Scheme } from "../scheme";
import { NORMAL, StateProgram } from "./state-program";
import { completeRouting, loadsOf, movedFlows } from "./state-routing";

/** Failures × connections: each failure's routing is kept. */
const MAX_ROUTINGS = 500_000;
const CONVERGED = 2e-7;

/** By state, from `NORMAL`. */
type Routings = Flow[][];

class Incumbent {
  routings: Routings = [];
  needed: Float64Array = new Float64Array();
  cost = Infinity;
  excess = Infinity;

  constructor(private readonly problem: Problem) {}

  offer(routings: Routings): void {
    const { cost, capacity } = this.problem;
    const needed = new Float64Array(cost.length);
    for (const flows of routings)
      loadsOf(this.problem, flows).forEach((load, link) => (needed[link] = Math.max(needed[link], load)));
    const total = needed.reduce((sum, channels, link) => sum + channels * cost[link], 0);
    const excess = needed.reduce(
      (sum, channels, link) => sum + Math.max(0, channels - capacity[link] - 1e-6),
      0,
    );
    if (excess < this.excess || (excess === this.excess && total < this.cost))
      Object.assign(this, { routings, needed, cost: total, excess });
  }
}

export const scheme: Scheme = async ({ problem, options }, control) => {
  const { cost, capacity, connections, failures } = problem;
  if (failures.length * connections.length > MAX_ROUTINGS)
    throw new InputError(
      "This network is too large for global rerouting, which routes all traffic anew for every failure. Choose shared backup paths.",
    );
  const states = [NORMAL, ...failures.keys()];
  const cheapest = connections.map(({ route, volume }, connection): Flow => ({
    connection,
    path: route,
    channels: volume,
  }));
  const [relaxed, whole] = [new Incumbent(problem), new Incumbent(problem)];
  const answer = options.fractional ? relaxed : whole;

  const offered = new Float64Array(cost.length);
  const greedy = states.map((state) => completeRouting(problem, state, cheapest, offered));
  for (const incumbent of [relaxed, whole]) incumbent.offer(greedy);
  let bound = loadsOf(problem, cheapest).reduce((sum, load, link) => sum + load * cost[link], 0);
  const report = () =>
    control.report({ phase: "Rerouting each failure", objective: answer.cost, bound, measure: "Cost" });
  report();

  function roundOff(): void {
    const room = relaxed.needed.map((channels) => Math.floor(channels + 1e-6));
    const roundedDown = relaxed.routings.map((flows) =>
      flows.map((flow) => ({ ...flow, channels: Math.floor(flow.channels + 1e-6) })),
    );
    whole.offer(states.map((state, index) => completeRouting(problem, state, roundedDown[index], room)));
  }

  const clock = shareOf(control, options.fractional ? 0.95 : 0.85);
  const ending = await withProgram("minimize", (master) =>
    withProgram("minimize", (program) => {
      const dearest = cost.reduce((most, each) => Math.max(most, each), 0) || 1;
      const router = new StateProgram(
        problem,
        program,
        cost.map((each) => Math.max(each / dearest, 1e-4)),
      );
      master.addColumns(Array.from(cost, (each, link) => ({ cost: each, upper: capacity[link] })));
      let share = 0.5;
      return generateColumns(master, clock, async ({ values, objective }) => {
        bound = Math.max(bound, objective);
        report();
        // Cuts taken between the master's answer and a design that works are deeper than those at the answer.
        for (
          ;
          relaxed.excess > 0 || relaxed.cost - bound > CONVERGED * bound;
          share = Math.min(1, 2 * share)
        ) {
          const step = relaxed.excess > 0 ? 1 : share;
          const tried = values.map((channels, link) => step * channels + (1 - step) * relaxed.needed[link]);
          const routings: Routings = [];
          let cuts = 0;
          for (const state of states) {
            const routed = await router.solve(state, tried, clock);
            if (!routed) return false;
            const { prices, needed, flows } = routed;
            routings.push(flows);
            if (
              prices.reduce((sum, price, link) => sum + price * values[link], 0) >=
              needed * (1 - 1e-9) - 1e-9
            )
              continue;
            const indices = [...prices.keys()].filter((link) => prices[link] > 0);
            master.addRows([{ lower: needed, indices, values: indices.map((link) => prices[link]) }]);
            cuts++;
          }
          relaxed.offer(routings);
          if (cuts > 0 || step === 1) return cuts > 0;
        }
        return false;
      });
    }),
  );
  if (!options.fractional) roundOff();

  const [solved, ...inFailures] = answer.routings;
  // The program cares nothing for the length of routes that fit, but a planner does.
  const room = answer.needed.slice();
  const direct = completeRouting(problem, NORMAL, [], room);
  const flows = room.every((channels, link) => channels <= answer.needed[link] + 1e-9) ? direct : solved;
  return {
    design: {
      rule: "rerouting",
      stubRelease: true,
      flows,
      reroutings: inFailures.map((inState) => movedFlows(flows, inState)),
    },
    bound: !options.fractional && cost.every(Number.isInteger) ? Math.ceil(bound * (1 - 1e-7)) : bound,
    infeasible: ending === "infeasible",
    notes: ["Any traffic may move after a failure, so working routes are never held fixed."],
  };
};
