import { expect, test } from "vitest";
import { reachOf } from "../optics/library";
import { Random } from "../random";
import { randomNetwork } from "../testing/networks";
import { FIRST_FIT } from "./description";
import { exactBest } from "./testing/exact";
import { equipped, plan } from "./testing/run";

const CASES = 25;

function tinyCase(seed) {
  const random = new Random(1000 + seed);
  const network = randomNetwork(seed, {
    sites: 5,
    links: 7,
    demands: 3,
    maxCircuits: 3,
    protection: ["none", "none", "none", "link", "site", "risk"],
    oneWayDemandShare: seed % 2 ? 0.4 : 0,
    oneWayLinkShare: 0.1,
    riskGroups: 1,
  });
  // No sum of these lengths is exactly a mode's reach.
  for (const link of network.links) link.lengthKm = 1.3 * link.lengthKm + 1.01;
  for (const demand of network.demands) {
    const others = network.sites.map(({ id }) => id).filter((id) => id !== demand.a && id !== demand.b);
    const draw = random.next();
    if (draw < 0.1) demand.maxLatencyMs = 1.5;
    else if (draw < 0.2) demand.viaSites = [random.pick(others)];
    else if (draw < 0.3) demand.avoidSites = [random.pick(others)];
    else if (draw < 0.5) demand.gbps -= 30;
  }
  const regeneratorSites = ["S0", `S${1 + random.below(4)}`];
  const whole = equipped(network, regeneratorSites);
  const regeneratorPrice = reachOf(whole, []).regeneratorPrice({ price: 1 });
  const rules = {
    slots: 5 + random.below(3),
    regeneratorSites,
    regeneratorPrice,
    extra: Number(seed % 5 === 0),
  };
  return { network: whole, rules };
}

test.each(["most-traffic", "least-spectrum", "least-cost"])(
  "%s agrees with brute force",
  async (objective) => {
    const sign = objective === "most-traffic" ? -1 : 1;
    const missed = [];
    let compared = 0;
    const statuses = new Set();
    for (let seed = 0; seed < CASES; seed++) {
      const { network, rules } = tinyCase(seed);
      const options = { objective, slots: rules.slots, regenerators: rules.extra };
      const { best, unroutable } = exactBest(network, objective, rules);
      if (best === null) continue;
      compared++;
      const found = await plan(network, options, 60);
      const first = await plan(network, options, 20, FIRST_FIT);
      statuses.add(found.status);
      const refused = found.blocked
        .filter(({ reason }) => reason !== "no-spectrum")
        .map(({ demand }) => demand);
      expect(refused, `seed ${seed}`).toEqual(unroutable);
      if (best === Infinity) expect(["infeasible", "unknown"], `seed ${seed}`).toContain(found.status);
      else if (found.status === "unknown") missed.push(seed);
      else {
        expect(found.status, `seed ${seed}`).not.toBe("infeasible");
        expect(sign * found.bound, `seed ${seed}`).toBeLessThanOrEqual(sign * best + 1e-6);
        expect(sign * found.objective, `seed ${seed}`).toBeGreaterThanOrEqual(sign * best - 1e-6);
        if (Math.abs(found.objective - best) > 1e-6) missed.push(seed);
        if (first.details.firstFit !== null)
          expect(sign * found.objective).toBeLessThanOrEqual(sign * first.objective);
      }
    }
    expect(compared).toBeGreaterThan(CASES / 2);
    expect(missed).toEqual([]);
    expect(statuses).toContain("optimal");
  },
);
