import { expect } from "vitest";
import { inlineControl } from "../../../testing/control";
import { rwaEngine } from "../../engine";
import { readProblem } from "../../problem";
import { sortByRoutability } from "../../routability";
import { inputOf } from "../../testing/run";
import { taskOf } from "../adapter";

/** Plans by one method, and insists that the check passes. */
export async function planBy(method, network, options = {}, limits = {}, basis = undefined) {
  const input = { ...inputOf(network, options), method, basis };
  const solution = await rwaEngine.solve(input, inlineControl(limits));
  expect(rwaEngine.check(input, solution).problems, method).toEqual([]);
  const view = rwaEngine.present(input, solution);
  return { ...solution, ...solution.plan, figures: solution.details.methodDetails, view };
}

/** A method's task with no bound to stop at. */
export function taskFor(network, given = {}, limits = {}) {
  const { options } = inputOf(network, given);
  const { problem } = sortByRoutability(readProblem(network, options));
  return taskOf({ problem, options, seed: 1, bound: Infinity }, inlineControl(limits));
}
