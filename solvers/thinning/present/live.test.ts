import { expect, test } from "vitest";
import { prepareRun } from "../../../model/prepare-run";
import { makeScenario } from "../../../model/scenario";
import { failuresDescription } from "../../failures/description";
import { planFor } from "../../failures/plan-for";
import { WhatIfSession } from "../../failures/what-if";
import { inlineControl } from "../../testing/control";
import { networkOf } from "../../testing/networks";
import { stressTest } from "../stress";

const network = networkOf(["AB", "AB"], ["AB"]);

/** Either link may halve: each holds two thirds of the demand. */
function basisOf(rule, partsOf) {
  const ids = ["L0", "L1"];
  const thinning = {
    rule,
    links: ids.map((link) => ({ link, channels: 2 / 3 })),
    connections: [{ a: "A", b: "B", demands: ["D0"], channels: 1 }],
    tunnels: ids.map((link, state) => ({
      connection: 0,
      links: [link],
      nominal: 2 / 3,
      ...partsOf(link, state),
    })),
    states: ids.map((link) => ({ name: `${link} halved`, owed: 1, degraded: [{ link, availability: 0.5 }] })),
  };
  return {
    runId: 1,
    name: "Fog",
    study: "thinning",
    network,
    plan: { lightpaths: [], blocked: [], thinning },
  };
}

const byFormula = (z) =>
  basisOf({ kind: "formula", reroutes: false }, (link) => ({
    formula: { constant: 2 / 3, linear: [{ link, z }], pairs: [] },
  }));
const byTable = basisOf({ kind: "table", growth: 1 }, (_, state) => ({ sizes: [[state, 1 / 3]] }));

async function slide(basis, percent, more = {}) {
  const scenario = makeScenario({ degraded: [{ link: "L0", percent }], ...more });
  const answer = await new WhatIfSession().answer(network, basis, { scenario, recovery: "none" });
  return { ...answer, sentence: answer.view.sentence, size: answer.view.tables[0].rows[0]?.cells[2] };
}

test("the slider thins tunnels by the stored formula", async () => {
  expect(await slide(byFormula(2 / 3), 75)).toMatchObject({
    size: expect.closeTo(50),
    sentence: "1 tunnel is thinned, all traffic is carried, and no link is overloaded.",
  });
  expect(await slide(byFormula(2 / 3), 20)).toMatchObject({
    sentence: expect.stringContaining("falls short by 20 Gb/s"),
    fates: [{ a: "A", b: "B", fate: "lost" }],
  });
  expect((await slide(byFormula(1 / 3), 20)).sentence).toContain("1 link is overloaded");
  expect((await slide(byFormula(2), 20)).size).toBe(0);
  expect((await slide(byFormula(2 / 3), 50, { growthPercent: 50, growthYears: 1 })).sentence).toContain(
    "short by 50 Gb/s",
  );
  expect((await slide(byFormula(2 / 3), 50, { failed: { sites: ["A"] } })).fates[0].fate).toBe("end-failed");
});

test("a table says what it does in an unplanned state", async () => {
  expect(await slide(byTable, 50)).toMatchObject({
    size: expect.closeTo(100 / 3),
    planNote: expect.stringContaining("planned state “L0 halved”"),
  });
  expect(await slide(byTable, 30)).toMatchObject({
    size: expect.closeTo(20),
    planNote: expect.stringContaining("weakest link"),
  });
  const rerouted = basisOf({ kind: "table", growth: null }, (_, own) => ({
    nominal: 0.5,
    sizes: [
      [own, 1 / 3],
      [1 - own, 2 / 3],
    ],
  }));
  expect(await slide(rerouted, 60)).toMatchObject({
    fates: [],
    planNote: expect.stringContaining("harder state “L0 halved”"),
  });
});

test("the stress test measures shortfall and overload", () => {
  const outcomes = (z) =>
    stressTest(byFormula(z).plan.thinning, 1).map((result) => [
      result.kind,
      result.worstShortfallPercent,
      result.worstOverload,
    ]);
  expect(outcomes(2 / 3)).toEqual([
    ["milder", 0, 0],
    ["deeper", expect.closeTo(100 / 6), 0],
    ["wider", expect.closeTo(100 / 3), 0],
  ]);
  expect(outcomes(0)[1]).toEqual(["deeper", 0, expect.closeTo(0.5)]);
});

test("sweeps pass over a thinning plan by default, and refuse it by name", async () => {
  const runs = ["thinning", "rwa"].map((study, index) => ({
    id: 2 - index,
    hasPlan: true,
    setup: { study },
  }));
  const records = { scenarios: [], runs, basisOf: (runId) => ({ runId }) };
  expect(
    prepareRun(failuresDescription, { study: "failures", options: {} }, network, records).setup.basisRun,
  ).toBe(1);
  await expect(planFor(network, byTable, inlineControl())).rejects.toThrow(
    /“Fog” is a plan for fading links/,
  );
});
