import { expect } from "vitest";
import { resolveRequest } from "../../../../model/study";
import { inlineControl } from "../../../testing/control";
import { protectionDescription } from "../../description";
import { protectionEngine } from "../../engine";

/** Runs the whole study, and insists that its check passes. */
export async function runChecked(network, options, { method, polls } = {}) {
  const input = {
    ...resolveRequest(protectionDescription, { study: "protection", method, options }),
    network,
  };
  const solution = await protectionEngine.solve(input, inlineControl({ polls }));
  expect(protectionEngine.check(input, solution).problems).toEqual([]);
  return solution;
}
