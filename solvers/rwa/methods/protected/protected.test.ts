import { describe, expect, test } from "vitest";
import { networkOf, randomNetwork } from "../../../testing/networks";
import { mostCircuitsByBruteForce } from "../../testing/exact";
import { planBy, taskFor } from "../testing/run";
import { candidatesOf, PairModel } from "./candidates";
import { Qubo } from "./qubo";
import { Replica } from "./tempering";

const EVERY_ROUTE = { candidateRoutes: 100 };
const tiny = (seed) =>
  randomNetwork(seed, {
    sites: 4,
    links: 6,
    demands: 3,
    channels: [1, 1, 2],
    oneWayDemandShare: seed % 2 ? 0.6 : 0,
    riskGroups: 1,
    protection: seed % 3 ? ["link", "site", "risk"] : ["none", "link"],
  });

describe.each([3, 5, 6, 7, 8])("tiny network %i", (seed) => {
  test("the exact methods agree with brute force and with each other, and the heuristics reach them", async () => {
    const network = tiny(seed);
    const optimum = mostCircuitsByBruteForce(network, 2);
    const { figures } = await planBy("ip-strong", network, EVERY_ROUTE);
    for (const method of ["ip-base", "ip-strong", "ip-rows", "qubo-exact"])
      expect(await planBy(method, network, EVERY_ROUTE), method).toMatchObject({
        objective: optimum,
        figures: { weightedObjective: figures.weightedObjective, optimalAmongCandidates: true },
      });
    expect((await planBy("ip-strong", network, { ...EVERY_ROUTE, countOnly: true })).objective).toBe(optimum);
    for (const method of ["qubo-anneal", "anneal-then-ip", "random-order"])
      expect((await planBy(method, network, EVERY_ROUTE, { polls: 150 })).objective, method).toBe(optimum);
  });
});

/** Reads the exported text, so that the export is tested too. */
function energyFrom(text) {
  const terms = text
    .split("\n")
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(" ").map(Number));
  return (ones) =>
    terms.reduce((sum, [one, other, weight]) => sum + (ones.has(one) && ones.has(other) ? weight : 0), 0);
}

test.each([false, true])(
  "in every state, energy is the objective if feasible and more if not (safe: %s)",
  (safePenalty) => {
    const network = networkOf(
      ["AB", "BC", "CA", "AB"],
      [["AB", { protection: "link" }], ["AC", { protection: "site" }], "BC"],
    );
    const task = taskFor(network, { channels: 1, candidateRoutes: 2, safePenalty });
    const model = new PairModel(task, candidatesOf(task), 100);
    const qubo = new Qubo(model);
    const [energyOf, replica] = [energyFrom(qubo.toText()), new Replica(qubo)];
    let feasibleStates = 0;
    // A Gray code visits every state by single flips.
    for (let step = 1; step < 2 ** model.variables.length; step++) {
      replica.flip(31 - Math.clz32(step & -step));
      const repaired = model.repair(replica.ones);
      expect(replica.energy).toBe(energyOf(replica.ones));
      if (repaired.length === replica.ones.size) {
        feasibleStates++;
        expect(replica.energy).toBe(model.objectiveOf(repaired));
      } else expect(replica.energy).toBeGreaterThan(safePenalty ? 0 : model.objectiveOf(repaired));
    }
    expect(feasibleStates).toBeGreaterThan(5);
  },
);

test("the weight of a grant follows rule (5)", async () => {
  const ring = networkOf(["AB", "BC", "CD", "DA"], [["AB", { protection: "link", gbps: 300 }]]);
  // Three requests, whose longest candidates have 3 + 3 links.
  expect((await planBy("ip-strong", ring, { channels: 2 })).figures.grantWeight).toBe(3 * (6 - 2) + 3);
});

test("the QUBO is attached only when asked for, with a header that counts its lines", async () => {
  expect((await planBy("ip-strong", tiny(1))).files).toBeUndefined();
  const [{ text }] = (await planBy("ip-strong", tiny(1), { exportQubo: true })).files;
  const [, nodes, couplers] = /^p qubo 0 \d+ (\d+) (\d+)$/m.exec(text).map(Number);
  expect(couplers).toBeGreaterThan(0);
  expect(text.match(/^\d+ \d+ -?\d+$/gm)).toHaveLength(nodes + couplers);
});
