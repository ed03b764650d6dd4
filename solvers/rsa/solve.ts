/** The frame around both methods: what can be routed, first fit, the search, the bound and the status. */
import { slotsOf } from "../../model/flex-plan";
import { totalGbps } from "../../model/network";
import type { Solution, SolveControl, Status, StudyInput } from "../../model/study";
import { Budget } from "../budget";
import { Random } from "../random";
import { FlexBound } from "./bound";
import { FIRST_FIT, type Goal, type RsaOptions } from "./description";
import type { RsaDetails } from "./details";
import { emptyAssignment, firstFit, shortestLayouts } from "./first-fit";
import { outcomeOf, tidy, type Outcome } from "./plan-of";
import { LayoutPool } from "./pool";
import { FlexPricing } from "./pricing";
import { readFlexProblem } from "./problem";
import { sortByReach } from "./routability";
import { search } from "./search";

/** The parts of the time left that each phase may take. */
const REACH_SHARE = 0.6;
const ROUTING_SHARE = 0.4;
const SEARCH_SHARE = 0.96;
/** For the bound beside first fit. */
const PRICING_ROUNDS = 8;

const MEASURES = { "most-traffic": "Gb/s carried", "least-spectrum": "Slots used", "least-cost": "Cost" };

export async function solveRsa(
  input: StudyInput<RsaOptions>,
  control: SolveControl,
): Promise<Solution<RsaDetails>> {
  const { network, options, method } = input;
  const goal = options.objective;
  const budget = new Budget(control);
  control.report({ phase: "Finding routes" });
  const routability = sortByReach(readFlexProblem(network, options), budget.part(REACH_SHARE));
  const { problem, refused } = routability;
  const routings = shortestLayouts(routability, budget.part(ROUTING_SHARE));
  const assignment = emptyAssignment(problem, routings);
  firstFit(assignment, routings);
  const outcomeNow = () => outcomeOf(assignment, routings, refused, network);
  const first = { outcome: outcomeNow(), isComplete: assignment.isComplete };

  // A demand that was neither routed nor proven unroutable might be carried in full.
  const undecided = new Set(refused.flatMap(({ demand, reason }) => (reason === "not-placed" ? demand : [])));
  const undecidedGbps = network.demands.reduce(
    (sum, { id, gbps }) => (undecided.has(id) ? sum + gbps - (problem.pins.gbpsOf.get(id) ?? 0) : sum),
    0,
  );
  const pool = new LayoutPool(problem, routings);
  const random = new Random(input.seed);
  const pursue = (aim: Goal): FlexBound => {
    let objective = objectiveOf(outcomeNow(), aim);
    const report = () =>
      control.report(
        aim === goal
          ? {
              phase: method === FIRST_FIT ? "Proving a bound" : "Searching",
              objective,
              bound: bound.value + (aim === "most-traffic" ? undecidedGbps : 0),
              measure: MEASURES[goal],
            }
          : { phase: "Fitting all traffic in" },
      );
    const bound = new FlexBound(problem, aim, report);
    report();
    if (problem.requests.length === 0 || bound.isMetBy(objective)) return bound;
    const part = budget.part(SEARCH_SHARE);
    const onImproved = (found: number) => {
      objective = found;
      report();
    };
    if (method !== FIRST_FIT) search({ assignment, pool, random, budget: part, onImproved }, bound);
    else {
      bound.evaluate(new Float64Array(problem.fibres.count), null, part);
      if (!bound.isMetBy(objective)) new FlexPricing(bound, pool).improve(PRICING_ROUNDS, part);
    }
    return bound;
  };
  let bound = pursue(assignment.isComplete ? goal : "most-traffic");
  if (assignment.isComplete && bound.goal !== goal) bound = pursue(goal);

  let { outcome } = first;
  if (method !== FIRST_FIT) {
    tidy(assignment, routings);
    const found = outcomeNow();
    // Choosing the cheapest modes for part-filled carriers can favour the first plan after all.
    const isWorse =
      first.isComplete && goal !== "most-traffic" && objectiveOf(found, goal) > objectiveOf(outcome, goal);
    if (!isWorse) outcome = found;
  }
  const { plan, gbpsCarried, slotsUsed, cost } = outcome;
  const unstated = problem.links.find((link) => link.channels === undefined);
  if (unstated && slotsUsed > slotsOf(unstated, network, options) && goal === "least-spectrum")
    plan.flex!.defaultSlots = slotsUsed;

  const objective = objectiveOf(outcome, goal);
  const crowdedOut = new Set(
    plan.blocked.flatMap(({ demand, reason }) => (reason === "no-spectrum" ? demand : [])),
  );
  let status: Status = bound.isMetBy(objective) && undecided.size === 0 ? "optimal" : "feasible";
  if (goal === "most-traffic") {
    const lowest = assignment.gbpsByRank.length - 1;
    if (problem.requests.some(({ demand, rank }) => rank < lowest && crowdedOut.has(demand.id)))
      status = "feasible";
  } else if (crowdedOut.size + undecided.size > 0) {
    const lacksSlots = refused.some(({ reason }) => reason === "no-spectrum");
    status = lacksSlots || (bound.goal !== goal && bound.proof()) ? "infeasible" : "unknown";
  }
  const proven = bound.value + (goal === "most-traffic" ? undecidedGbps : 0);
  return {
    status,
    objective,
    bound: bound.goal !== goal ? null : status === "optimal" ? objective : proven,
    plan,
    details: {
      gbpsAsked: totalGbps(network),
      gbpsCarried,
      slotsUsed,
      cost,
      regeneratorNeeds: routability.needs,
      proof: bound.proof(),
      firstFit: first.isComplete || goal === "most-traffic" ? objectiveOf(first.outcome, goal) : null,
    },
  };
}

function objectiveOf({ gbpsCarried, slotsUsed, cost }: Outcome, goal: Goal): number {
  return goal === "most-traffic" ? gbpsCarried : goal === "least-spectrum" ? slotsUsed : cost;
}
