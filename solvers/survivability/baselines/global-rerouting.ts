/**
 * The cheapest capacity in which all traffic can be routed afresh after each failure, and so the least that any
 * scheme could need. A master over capacities alone gets cuts from each state that it does not survive.
 */
import { InputError } from "../../../model/errors";
import type { SolveControl } from "../../../model/study";
import { withProgram, withPrograms } from "../../lp/program";
import { generateColumns, shareOf } from "../generation";
import type { Flow, Problem, Scheme } from "../scheme";
import { Routing, StateProgram } from "./state-program";
import { completeRouting, loadsOf, movedFlows } from "./state-routing";
import { NORMAL, priceOf, StateTrees, type Cut } from "./state-trees";

/** Failures × connections: each failure's routing is kept. */
const MAX_ROUTINGS = 500_000;
const MAX_FAILURES = 1000;
const CONVERGED = 2e-7;

/** The best set of routings so far, one for each state from `NORMAL` on. */
class Incumbent {
  routings: readonly Routing[] = [];
  needed: Float64Array = new Float64Array();
  cost = Infinity;
  excess = Infinity;

  constructor(private readonly problem: Problem) {}

  offer(routings: readonly Routing[]): void {
    const { cost, capacity } = this.problem;
    const needed = cost.map((_, link) =>
      routings.reduce((most, { loads }) => Math.max(most, loads[link]), 0),
    );
    const total = priceOf(needed, cost);
    const excess = needed.reduce(
      (sum, channels, link) => sum + Math.max(0, channels - capacity[link] - 1e-6),
      0,
    );
    if (excess < this.excess || (excess === this.excess && total < this.cost))
      Object.assign(this, { routings: [...routings], needed, cost: total, excess });
  }
}

/** Improves `best` until it meets the bound, which it passes to `onBound` as it rises. */
function relax(
  problem: Problem,
  states: readonly number[],
  best: Incumbent,
  clock: SolveControl,
  onBound: (bound: number) => void,
) {
  const { cost, capacity } = problem;
  const trees = new StateTrees(problem);
  const dearest = cost.reduce((most, each) => Math.max(most, each), 0) || 1;
  const penalties = cost.map((each) => Math.max(each / dearest, 1e-4));
  const latest = [...best.routings];

  return withProgram("minimize", (master) =>
    withPrograms("minimize", states.length, (programs) => {
      const routers = states.map(
        (state, index) => new StateProgram(trees, state, programs[index], penalties),
      );
      master.addColumns(Array.from(cost, (each, link) => ({ cost: each, upper: capacity[link] })));
      const addViolated = (cuts: Cut[], channels: Float64Array) => {
        const violated = cuts.filter(
          ({ prices, needed }) => priceOf(channels, prices) < needed - 1e-6 - 1e-9 * needed,
        );
        master.addRows(
          violated.map(({ prices, needed }) => {
            const indices = [...prices.keys()].filter((link) => prices[link] > 0);
            return { lower: needed, indices, values: indices.map((link) => prices[link]) };
          }),
        );
        return violated.length > 0;
      };
      addViolated(
        states.map((state) => trees.cut(state, penalties)),
        cost.map(() => 0),
      );

      let [turn, share] = [0, 0.3];
      return generateColumns(master, clock, async ({ values, objective }) => {
        onBound(objective);
        // Cuts taken between the master's answer and a design that works are deeper than those at the answer.
        for (
          ;
          best.excess > 0 || best.cost - objective > CONVERGED * objective;
          share = Math.min(1, 1.5 * share)
        ) {
          const step = best.excess > 0 ? 1 : share;
          const tried = values.map((channels, link) => step * channels + (1 - step) * best.needed[link]);
          for (let survived = 0; survived < states.length; survived++) {
            const index = turn++ % states.length;
            if (index === 0) best.offer(latest);
            const routed = await routers[index].solve(tried, clock);
            if (!routed) return false;
            latest[index] = routed.routing;
            if (!addViolated([trees.cut(states[index], routed.prices)], values)) continue;
            // The same bottleneck is short whichever of its links fails.
            const prices = trees.repaired(states[index], routed.prices);
            const related = states.filter(
              (state) => state !== states[index] && trees.downIn(state).some((link) => prices[link] > 0),
            );
            addViolated(
              related.map((state) => trees.cut(state, prices)),
              tried,
            );
            return true;
          }
          best.offer(latest);
          if (step === 1) break;
        }
        return false;
      });
    }),
  );
}

export const scheme: Scheme = async ({ problem, options }, control) => {
  const { cost, connections, failures } = problem;
  if (failures.length > MAX_FAILURES || failures.length * connections.length > MAX_ROUTINGS)
    throw new InputError(
      "This network is too large for global rerouting, which routes all traffic anew for every failure. Choose shared backup paths.",
    );
  const states = [NORMAL, ...failures.keys()];
  const completed = (partial: (index: number) => Flow[], offered: Float64Array) =>
    states.map((state, index) => {
      const flows = completeRouting(problem, state, partial(index), offered);
      return new Routing(cost.length, [{ flows, loads: loadsOf(problem, flows), share: 1 }]);
    });

  const cheapest = connections.map(({ route, volume }, connection): Flow => ({
    connection,
    path: route,
    channels: volume,
  }));
  const greedy = completed(() => cheapest, new Float64Array(cost.length));
  const [relaxed, whole] = [new Incumbent(problem), new Incumbent(problem)];
  for (const incumbent of [relaxed, whole]) incumbent.offer(greedy);
  const answer = options.fractional ? relaxed : whole;

  let bound = priceOf(loadsOf(problem, cheapest), cost);
  const ending = await relax(
    problem,
    states,
    relaxed,
    shareOf(control, options.fractional ? 0.95 : 0.85),
    (proven) => {
      bound = Math.max(bound, proven);
      control.report({ phase: "Rerouting each failure", objective: answer.cost, bound, measure: "Cost" });
    },
  );
  if (!options.fractional) {
    const roundedDown = (index: number) =>
      relaxed.routings[index]
        .flows()
        .map((flow) => ({ ...flow, channels: Math.floor(flow.channels + 1e-6) }));
    whole.offer(
      completed(
        roundedDown,
        relaxed.needed.map((channels) => Math.floor(channels + 1e-6)),
      ),
    );
  }

  const [solved, ...inFailures] = answer.routings.map((routing) => routing.flows());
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
