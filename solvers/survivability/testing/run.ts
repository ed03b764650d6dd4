import { expect } from "vitest";
import { resolveRequest } from "../../../model/study";
import { inlineControl } from "../../testing/control";
import { protectionDescription } from "../description";
import { protectionEngine } from "../engine";

/** Runs the whole study, and expects its result to pass the check. */
export async function protect(network, options = {}, { method = "auto", seed = 1, ...limits } = {}) {
  const input = {
    ...resolveRequest(protectionDescription, { study: "protection", method, seed, options }),
    network,
  };
  const solution = await protectionEngine.solve(input, inlineControl(limits));
  expect(protectionEngine.check(input, solution).problems).toEqual([]);
  return { ...solution, input, view: protectionEngine.present(input, solution) };
}
