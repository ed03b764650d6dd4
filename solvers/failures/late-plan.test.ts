import { expect, test } from "vitest";
import { prepareRun } from "../../model/prepare-run";
import { findStudy } from "../descriptions";
import { loadEngine } from "../engines";
import { inlineControl } from "../testing/control";
import { networkOf, randomNetwork } from "../testing/networks";
import { runStudy } from "../testing/run-study";
import { planFor } from "./plan-for";
import { basisOf } from "./testing/cases";

/** The plan's share of the time is gone at once, but the run itself is never stopped. */
function slowPlanning() {
  let looks = 0;
  return { ...inlineControl(), secondsLeft: () => (looks++ > 0 ? 30 : 100) };
}

test.each(["failures", "availability"])("%s proves nothing from an unfinished plan", async (study) => {
  const network = networkOf(["AB", "BC"], ["AB", "AC"]);
  const lightpaths = [{ demand: "D0", circuit: 0, role: "working", links: ["L0"], channel: 0 }];
  const { setup } = prepareRun(findStudy(study), { study, options: {} }, network);
  const input = { ...setup, network, basis: basisOf(network, { lightpaths, blocked: [] }) };
  const engine = await loadEngine(study);

  const whole = await engine.solve(input, inlineControl());
  expect([whole.status, engine.present(input, whole).caveat]).toEqual(["optimal", undefined]);

  const late = await engine.solve(input, slowPlanning());
  expect([late.status, late.bound]).toEqual(["feasible", null]);
  expect(late.objective).toBeLessThan(whole.objective);
  expect(engine.present(input, late).caveat).toMatch(/leaves out 1 untried circuit/);
  expect(engine.check(input, late).problems).toEqual([]);
  expect(engine.check(input, { ...late, status: "optimal", bound: late.objective }).passed).toBe(false);
});

test("signal quality says when its quick plan is unfinished", async () => {
  const network = randomNetwork(1, { sites: 1500, links: 6500, demands: 1300, maxCircuits: 1 });
  const { details, view } = await runStudy("signal", network, { polls: 0 });
  expect(details.untriedCircuits).toBeGreaterThan(0);
  expect(view.caveat).toMatch(/before the plan was complete/);
});

test("a quick plan is late if its routes were found but its gaps not filled", async () => {
  const random = randomNetwork(1, { sites: 200, links: 800, demands: 2000, maxCircuits: 40 });
  const network = { ...random, links: random.links.map((link) => ({ ...link, channels: 200 })) };
  const { plan, note, isLate } = await planFor(network, undefined, inlineControl({ polls: 0 }));
  const untried = plan.blocked.filter(({ reason }) => reason === "not-placed");
  expect(new Set(untried.map(({ detail }) => detail))).toEqual(
    new Set(["The run ended before a channel was sought"]),
  );
  expect(isLate).toBe(true);
  expect(note).toMatch(/for lack of time/);
});
