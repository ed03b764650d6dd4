import type { Check, Solution, StudyInput } from "../../../model/study";
import type { BacklogOptions } from "../description";
import type { BacklogDetails, Costs } from "../details";
import { readBacklog } from "../read";
import { chargedHours, pricedBound } from "./priced-bound";
import { replay } from "./replay";
import { coversTime, itineraryOf } from "./rules";

/** Shares of all the data, and of the cost, that rounding may account for. */
const [TB_SLACK, COST_SLACK] = [1e-8, 1e-6];

function backlogProblems(input: StudyInput<BacklogOptions>, solution: Solution<BacklogDetails>): string[] {
  const { status, objective, bound, details } = solution;
  if (status === "unknown")
    return objective === null && bound === null ? [] : ["A result with no schedule states a cost."];
  const backlog = readBacklog(input);
  const itineraries = backlog.transfers.flatMap((transfer, index) => {
    const route = details.routes[index] ?? null;
    const isOpen = !transfer.hops && input.options.routing !== "any";
    if (!isOpen && JSON.stringify(route) !== JSON.stringify(transfer.hops)) return [];
    return itineraryOf(backlog, transfer, route) ?? [];
  });
  if (itineraries.length < backlog.transfers.length)
    return ["A transfer does not keep to the route that it was given."];
  if (!coversTime(backlog, details.phases))
    return ["The phases do not cover the time to the deadline, change by change."];

  const slack = TB_SLACK * backlog.totalTb;
  const { problems, costs, abandonedTb } = replay(backlog, itineraries, details.phases, slack);
  if (status === "infeasible") {
    const proof = details.bottleneck;
    const proven =
      proof && coversTime(backlog, proof.steps) ? pricedBound(backlog, itineraries, proof, null) : 0;
    if (!proof || !(proven > 0 && proven >= proof.value - slack))
      problems.push("The prices do not prove the shortfall.");
    else if (!(Math.abs(abandonedTb - proof.value) <= COST_SLACK * backlog.totalTb))
      problems.push(`The schedule leaves ${abandonedTb} TB behind, not ${proof.value}.`);
    return problems;
  }

  if (abandonedTb > slack) problems.push("Data with no loss penalty is dropped.");
  const total = costs.waiting + costs.storage + costs.sending + costs.loss;
  const margin = COST_SLACK * total;
  if (!(Math.abs(total - (objective ?? NaN)) <= margin))
    problems.push(`The schedule costs ${total}, not ${objective}.`);
  for (const part of Object.keys(costs) as (keyof Costs)[])
    if (!(Math.abs(costs[part] - (details.costs?.[part] ?? NaN)) <= margin))
      problems.push(`The cost of ${part} should be ${costs[part]}.`);

  let best = 0;
  for (const proof of details.bounds) {
    const hours = coversTime(backlog, proof.steps) && chargedHours(backlog, proof.steps, proof.rule);
    // No cost is negative, so a bound of 0 needs no prices.
    const proven = hours ? Math.max(0, pricedBound(backlog, itineraries, proof, hours)) : NaN;
    if (proven >= proof.value - margin) best = Math.max(best, proven);
    else problems.push(`The prices do not prove the ${proof.rule} bound of ${proof.value}.`);
  }
  if (!((bound ?? NaN) <= best + margin)) problems.push(`The bound of ${bound} is not proven.`);
  if (status === "optimal" && total > best + margin)
    problems.push("The schedule is called optimal, but its bound is lower.");
  return problems;
}

export function checkBacklog(input: StudyInput<BacklogOptions>, solution: Solution<BacklogDetails>): Check {
  const problems = backlogProblems(input, solution);
  return { passed: problems.length === 0, problems };
}
