import { describe, expect, test } from "vitest";
import { Random } from "../../random";
import { networkOf, randomNetwork } from "../../testing/networks";
import { protect } from "../testing/run";
import { enumeratedOptimum, failuresOf } from "./testing/enumeration";

const SCHEMES = ["failure-dependent", "shared-path", "path-diversity"];
const PAIRS = ["AB", "AC", "AD", "BC", "BD", "CD"];
const costed = (text) => text.split(" ").map((link) => [link.slice(0, 2), { cost: Number(link.slice(2)) }]);
const k4 = networkOf(PAIRS, PAIRS);

describe.each([
  ["K4", k4, "links", [9, 9, 15], 10],
  [
    "K4 with two joint failures",
    networkOf(PAIRS, PAIRS, [{ links: ["L0", "L5"] }, { links: ["L0", "L1"] }]),
    "risks",
    [11.5, 11.5, 17.5],
    12,
  ],
  [
    "five sites",
    networkOf(costed("AB2 BC1 CD3 DE3 EA3 AC2 BD1"), ["AD", "BC", "BE", "DE"]),
    "links",
    [22, 23, 29.5],
    24,
  ],
  [
    "a shortest route with no backup",
    networkOf(costed("AB1 BC1 CD1 AE2 EC2 BF2 FD2"), ["AD"]),
    "links",
    [10, 10, 10],
    10,
  ],
])("%s", (_, network, failures, optima, unsplit) => {
  test.each(["auto", "label-setting", "pair-labels", ...(network.demands.length < 6 ? ["mip-pricing"] : [])])(
    "%s proves each optimum",
    async (method) => {
      for (const [index, scheme] of SCHEMES.entries()) {
        if (method === "pair-labels" && scheme !== "shared-path") continue;
        const result = await protect(network, { scheme, failures, fractional: true }, { method });
        expect(result.objective).toBeCloseTo(optima[index], 4);
        expect(result.status).toBe("optimal");
      }
    },
  );

  test("whole shared backups reach the unsplit optimum", async () => {
    expect((await protect(network, { scheme: "shared-path", failures })).objective).toBe(unsplit);
  });
});

/** A ring with chords, so that most demands can be protected. */
function mesh(seed, channels) {
  const random = new Random(seed);
  const network = randomNetwork(seed, { sites: 5, links: 13, demands: 4, maxCircuits: 3, riskGroups: 2 });
  const links = network.links.slice(0, 9).map((link, index) => ({
    ...link,
    ...(index < 5 && { a: `S${index}`, b: `S${(index + 1) % 5}` }),
    cost: 1 + random.below(9),
    channels: index % 2 === 0 ? channels : channels * channels,
  }));
  const riskGroups = network.riskGroups.map((group) => ({
    ...group,
    links: [...new Set([random.pick(links).id, random.pick(links).id])],
  }));
  return { ...network, links, riskGroups };
}

test.each(["links", "sites", "risks"])(
  "failures of %s: the optima are those of full enumeration",
  async (failures) => {
    let compared = 0;
    for (let seed = 1; seed <= 5; seed++) {
      const network = mesh(seed);
      const optima = [];
      for (const scheme of SCHEMES) {
        const exact = await enumeratedOptimum(network, failuresOf(network, failures), scheme);
        if (exact === null) continue;
        optima.push(exact);
        const methods =
          seed > 1 ? ["auto"] : ["label-setting", scheme === "shared-path" ? "pair-labels" : "mip-pricing"];
        for (const method of methods) {
          const { objective, bound } = await protect(
            network,
            { scheme, failures, fractional: true },
            { method },
          );
          expect(objective).toBeCloseTo(exact, 3);
          expect(bound).toBeCloseTo(exact, 3);
        }
        if (seed > 2) continue;
        const whole = await protect(network, { scheme, failures });
        const exactWhole = await enumeratedOptimum(network, failuresOf(network, failures), scheme, {
          whole: true,
        });
        expect(whole.bound).toBeLessThanOrEqual(exactWhole + 1e-6);
        expect(whole.objective).toBeGreaterThanOrEqual(exactWhole - 1e-6);
        expect(whole.objective).toBeLessThanOrEqual(1.05 * exactWhole);
      }
      compared += optima.length;
      if (optima.length === 3) expect(optima[0]).toBeLessThanOrEqual(Math.min(optima[1], optima[2]) + 1e-6);
    }
    expect(compared).toBeGreaterThanOrEqual(9);
  },
);

test.each(SCHEMES)("%s within the installed capacity agrees with enumeration", async (scheme) => {
  const seen = new Set();
  for (const [seed, channels] of [
    [1, 1],
    [1, 3],
    [2, 2],
    [2, 3],
    [3, 3],
    [4, 3],
    [5, 3],
  ]) {
    const network = mesh(seed, channels);
    const states = failuresOf(network, "links");
    const exact = await enumeratedOptimum(network, states, scheme, { withinInstalled: true });
    const result = await protect(network, { scheme, fractional: true, withinInstalled: true });
    if (exact === null) expect(result.status).toBe("infeasible");
    else {
      expect(result.objective).toBeCloseTo(exact, 3);
      expect(result.bound).toBeCloseTo(exact, 3);
      if (exact < 1e-6 + (await enumeratedOptimum(network, states, scheme))) continue;
      const whole = await protect(network, { scheme, withinInstalled: true });
      expect(whole.objective ?? Infinity).toBeGreaterThanOrEqual(exact - 1e-6);
    }
    seen.add(exact === null ? "too small" : "binding");
  }
  expect(seen).toEqual(new Set(["too small", "binding"]));
});

test.each(SCHEMES)("%s keeps fixed routes, at no less than the joint cost", async (scheme) => {
  const fixed = await protect(k4, { scheme, routing: "fixed", fractional: true });
  expect(fixed.status).toBe("optimal");
  expect(fixed.objective).toBeCloseTo(scheme === "path-diversity" ? 18 : 9, 4);
});

test("k-shortest pricing proves nothing beyond the cost of the cheapest routes", async () => {
  const result = await protect(k4, { scheme: "shared-path", fractional: true }, { method: "k-shortest" });
  expect(result).toMatchObject({ status: "feasible", bound: 6 });
  expect(result.objective).toBeCloseTo(9, 4);
});

test.each(SCHEMES)("%s gives a valid plan and bound wherever it is stopped", async (scheme) => {
  const network = mesh(3);
  const exact = await enumeratedOptimum(network, failuresOf(network, "links"), scheme);
  for (const polls of [0, 3, 14, 40, 150])
    for (const fractional of [false, true]) {
      const { objective, bound } = await protect(network, { scheme, fractional }, { polls });
      expect(bound).toBeLessThanOrEqual(exact + 1e-4 + (fractional ? 0 : network.demands.length));
      expect(objective).toBeGreaterThanOrEqual(exact - 1e-4);
    }
});

test.each(SCHEMES)("%s plans the rest where a demand crosses a bridge", async (scheme) => {
  const result = await protect(networkOf(["AB", "BC", "CA", "CD"], ["AB", "CD"]), { scheme });
  expect(result.objective).toBe(4);
});

test.each(SCHEMES)("%s routes a network in which nothing can be protected", async (scheme) => {
  for (const fractional of [false, true])
    expect((await protect(networkOf(["AB", "BC"], ["AC"]), { scheme, fractional })).objective).toBe(2);
});
