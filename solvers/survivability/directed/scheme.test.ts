import { expect, test } from "vitest";
import { networkOf } from "../../testing/networks";
import { meshed } from "../restorable/testing/cases";
import { runChecked } from "../restorable/testing/run";
import { exactCost } from "./testing/exact";

const scheme = "directed-cycle";

test.each([1, 2, 3])(
  "the study reaches the enumerated optimum, and a valid plan when stopped (%i)",
  async (seed) => {
    const network = meshed(seed, { sites: 5, links: 7, demands: 4, maxCircuits: 5, oneWayDemandShare: 0.7 });
    const options = { scheme, moduleSize: seed };
    const least = await exactCost(network, { whole: true, moduleSize: seed });
    expect(await runChecked(network, options)).toMatchObject({
      objective: expect.closeTo(least, 4),
      status: "optimal",
    });
    for (const run of [{ polls: 0 }, { polls: 20 }, { method: "directed-hierarchical" }]) {
      const { objective, bound } = await runChecked(network, options, run);
      expect(objective).toBeGreaterThanOrEqual(least - 1e-6);
      expect(bound).toBeLessThanOrEqual(least + 1e-6);
    }
    const relaxed = await runChecked(network, { scheme, fractional: true });
    expect(relaxed.objective).toBeCloseTo(await exactCost(network, { whole: false }), 3);
  },
);

test("a demand across a bridge is carried, and the rest is protected", async () => {
  const { objective } = await runChecked(networkOf(["AB", "BC", "CA", "CD"], ["AB", "CD"]), { scheme });
  expect(objective).toBe(5);
});
