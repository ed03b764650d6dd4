import { expect } from "vitest";
import type { Network } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import { inlineControl } from "../../testing/control";
import type { RwaOptions } from "../description";
import { rwaEngine } from "../engine";

export const FEWEST = { objective: "fewest-channels" } as const;

export function inputOf(network: Network, options: Partial<RwaOptions> = {}, seed = 1) {
  const filled: RwaOptions = { objective: "most-traffic", channels: undefined, ...options };
  return { study: "rwa", method: "price-guided", seconds: 10, seed, options: filled, network };
}

/** Solves within a fixed amount of work, and insists that the check passes. */
export async function plan(network: Network, options: Partial<RwaOptions> = {}, polls = 200, kept?: Plan) {
  const basis = kept && { runId: 1, name: "Earlier", study: "rwa", plan: kept, network };
  const input = { ...inputOf(network, options), basis };
  const control = inlineControl({ polls });
  const solution = await rwaEngine.solve(input, control);
  expect(rwaEngine.check(input, solution).problems).toEqual([]);
  const view = rwaEngine.present(input, solution);
  return { ...solution, ...solution.plan!, input, solution, view, reports: control.reports };
}
