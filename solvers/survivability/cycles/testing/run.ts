import { expect } from "vitest";
import { resolveRequest } from "../../../../model/study";
import { inlineControl } from "../../../testing/control";
import { protectionDescription } from "../../description";
import { protectionEngine } from "../../engine";

/** Runs and checks the whole study. It stops early at a cost of `until`, or within `gap` of the bound. */
export async function plan(network, options, { method = "auto", until = -1, gap = -1, ...limits } = {}) {
  const inner = inlineControl(limits);
  const isGood = ({ objective, bound } = {}) => objective <= until || objective <= (1 + gap) * bound;
  const control = { ...inner, shouldStop: () => inner.shouldStop() || isGood(inner.reports.at(-1)) };
  const input = {
    ...resolveRequest(protectionDescription, { study: "protection", method, options }),
    network,
  };
  const solution = await protectionEngine.solve(input, control);
  expect(protectionEngine.check(input, solution).problems).toEqual([]);
  return solution;
}
