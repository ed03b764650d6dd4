import { describe, expect, test } from "vitest";
import { randomNetwork } from "../testing/networks";
import { mostCircuitsByBruteForce, mostCircuitsRelaxed, routableCircuits } from "./testing/exact";
import { FEWEST, plan } from "./testing/run";

const KINDS = {
  duplex: {},
  "one-way": { oneWayDemandShare: 1 },
  "mixed directions and one-way links": { oneWayDemandShare: 0.5, oneWayLinkShare: 0.2 },
  "per-link channels": { oneWayDemandShare: 0.3, channels: [0, 1, 2, 3] },
  protected: { protection: ["none", "link", "site"] },
  "risk groups and all the rest": {
    protection: ["none", "link", "site", "risk", "risk"],
    riskGroups: 3,
    oneWayDemandShare: 0.4,
    oneWayLinkShare: 0.1,
    channels: [0, 1, 2, 2, 3, 3],
  },
};
const SEEDS = [...Array(25).keys()];

describe.each(Object.entries(KINDS))("%s", (_, kind) => {
  test("carries as many circuits as brute force", async () => {
    for (const seed of SEEDS) {
      const network = randomNetwork(seed, {
        sites: 5,
        links: 7,
        demands: 5,
        maxCircuits: 2,
        channels: [2],
        ...kind,
      });
      const { objective, bound } = await plan(network);
      const best = mostCircuitsByBruteForce(network, 3);
      expect(objective, `seed ${seed}`).toBe(best);
      expect(bound).toBeGreaterThanOrEqual(best);
    }
  });

  test("uses as few channels as brute force", async () => {
    for (const seed of SEEDS) {
      const network = randomNetwork(seed, { sites: 5, links: 7, demands: 4, channels: [3], ...kind });
      const { objective, bound, status, details } = await plan(network, FEWEST);
      const fewest = [0, 1, 2, 3].find(
        (width) => mostCircuitsByBruteForce(network, width) === routableCircuits(network),
      );
      if (fewest === undefined) {
        expect(["infeasible", "unknown"], `seed ${seed}`).toContain(status);
        if (status === "infeasible")
          expect(details.circuitsGranted).toBe(mostCircuitsByBruteForce(network, 3));
      } else {
        expect(["optimal", "feasible"], `seed ${seed}`).toContain(status);
        expect(objective, `seed ${seed}`).toBe(fewest);
        expect(bound).toBeLessThanOrEqual(fewest);
      }
    }
  });

  // The bound relaxes risk groups, so it is not that of a program over risk-disjoint pairs.
  if ("riskGroups" in kind) return;
  test("has the bounds of a linear program over all routes", async () => {
    for (const seed of SEEDS.slice(0, 8)) {
      const shape = { sites: 7, links: 11, demands: 14, maxCircuits: 5, ...kind };
      const crowded = randomNetwork(seed, { channels: [5], ...shape });
      const { bound } = await plan(crowded, {}, 500);
      expect(bound, `seed ${seed}`).toBe(Math.floor((await mostCircuitsRelaxed(crowded, 5)) + 1e-6));

      const roomy = randomNetwork(seed, {
        ...shape,
        channels: "channels" in kind ? [undefined, undefined, 9] : undefined,
      });
      const fewest = await plan(roomy, FEWEST, 500);
      const fits = async (width) =>
        (await mostCircuitsRelaxed(roomy, width)) > routableCircuits(roomy) - 1e-6;
      if (fewest.status === "infeasible") expect(await fits(1000)).toBe(false);
      else
        expect([await fits(fewest.bound - 1), await fits(fewest.bound)], `seed ${seed}`).toEqual([
          false,
          true,
        ]);
    }
  });
});
