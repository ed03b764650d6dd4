import { expect } from "vitest";
import { prepareRun } from "../../../model/prepare-run";
import { makeRows } from "../../../model/sheet";
import { inlineControl } from "../../testing/control";
import { thinningDescription } from "../description";
import { thinningEngine } from "../engine";

/** Runs the whole study, and expects its result to pass the check. */
export async function thin(network, options = {}, { method = "auto", scenarios = [], ...limits } = {}) {
  const request = { study: "thinning", method, options };
  const { setup } = prepareRun(thinningDescription, request, network, { scenarios, runs: [] });
  const input = { ...setup, network };
  const solution = await thinningEngine.solve(input, inlineControl(limits));
  expect(thinningEngine.check(input, solution).problems).toEqual([]);
  return { ...solution, input, view: thinningEngine.present(input, solution) };
}

export function withRows(network, sheet, rows) {
  return { ...network, sheetRows: [...network.sheetRows, ...makeRows(sheet, rows)] };
}

/** Each state is the percentage left, by link. */
export function withStates(network, ...states) {
  const rows = states.flatMap((state, index) =>
    Object.entries(state).map(([link, availability]) => ({
      state: `s${index}`,
      links: [link],
      availability,
    })),
  );
  return withRows(network, "states", rows);
}
