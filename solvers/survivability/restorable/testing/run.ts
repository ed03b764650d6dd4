import { expect } from "vitest";
import { resolveRequest } from "../../../../model/study";
import { inlineControl } from "../../../testing/control";
import { protectionDescription } from "../../description";
import { protectionEngine } from "../../engine";

export function inputOf(network, options, method) {
  return { ...resolveRequest(protectionDescription, { study: "protection", method, options }), network };
}

/** Runs the whole study, and insists that its check passes. */
export async function runChecked(network, options, { method, polls } = {}) {
  const input = inputOf(network, options, method);
  const solution = await protectionEngine.solve(input, inlineControl({ polls }));
  expect(protectionEngine.check(input, solution).problems).toEqual([]);
  return solution;
}
