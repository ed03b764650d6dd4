import { expect } from "vitest";
import { prepareRun } from "../../model/prepare-run";
import { findStudy } from "../descriptions";
import { loadEngine } from "../engines";
import { inlineControl } from "./control";

/** Solves, checks and presents as a run does, and insists that the check passes. `problemsOf` checks a corrupted copy. */
export async function runStudy(study, network, { method, seed, polls, ...options } = {}) {
  const { setup } = prepareRun(findStudy(study), { study, method, seed, options }, network);
  const [engine, input] = [await loadEngine(study), { ...setup, network }];
  // A result is stored as JSON, so it must survive that.
  const solution = JSON.parse(JSON.stringify(await engine.solve(input, inlineControl({ polls }))));
  expect(engine.check(input, solution).problems).toEqual([]);
  function problemsOf(corrupt) {
    const copy = structuredClone(solution);
    corrupt(copy);
    return engine.check(input, copy).problems;
  }
  return { ...solution, view: engine.present(input, solution), problemsOf };
}
