import { expect, test } from "vitest";
import { networkOf } from "../../testing/networks";
import { protectionEngine } from "../engine";
import { meshed } from "./testing/cases";
import { inputOf, runChecked } from "./testing/run";

const scheme = "restorable";
const threeRoutes = networkOf(
  [2, 3, 4].map((cost) => ["AB", { cost, channels: 10 }]),
  [["AB", { gbps: 1200 }]],
);

test.each([false, true])(
  "is optimal where the chosen paths are all there are (dedicated: %s)",
  async (dedicatedReservation) => {
    expect(await runChecked(threeRoutes, { scheme, dedicatedReservation })).toMatchObject({
      objective: 54,
      status: "optimal",
    });
  },
);

test("reports the growth of the installed channels", async () => {
  const { details } = await runChecked(threeRoutes, { scheme, goal: "growth" });
  expect(JSON.stringify(details)).toMatch(/"factor":1\.66666/);
});

test("the study's check rejects a wrong factor", async () => {
  const solution = await runChecked(threeRoutes, { scheme, goal: "growth" });
  solution.details.installed.factor = 1.6;
  const input = inputOf(threeRoutes, { scheme, goal: "growth" });
  expect(protectionEngine.check(input, solution).problems.join()).toMatch(/can grow by/);
});

test.each([1, 2, 3])(
  "survives sites and risk groups, stopped or not, and claims no optimum (%i)",
  async (seed) => {
    const network = meshed(seed, {
      sites: 6,
      links: 11,
      demands: 5,
      maxCircuits: 3,
      riskGroups: 2,
      oneWayDemandShare: 0.3,
    });
    for (const goal of ["design", "growth", "expected-cost"])
      for (const polls of [0, 40]) {
        const { status } = await runChecked(
          network,
          { scheme, goal, failures: "all", dedicatedReservation: seed === 3 },
          { polls },
        );
        expect(status).toBe("feasible");
      }
  },
);
