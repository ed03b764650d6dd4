import { expect, test } from "vitest";
import { makeScenario } from "../../model/scenario";
import { FIBRE_MS_PER_KM } from "../../model/units";
import { networkOf } from "../testing/networks";
import { basisOf } from "./testing/cases";
import { WhatIfSession } from "./what-if";

const network = networkOf(
  [
    ...["AB", "BC", "CA", "CD"].map((ends) => [ends, { lengthKm: 100, channels: 10 }]),
    ["AD", { lengthKm: 900, candidate: true }],
  ],
  [["AB", { gbps: 250 }], ["AB", { protection: "link" }], "AD"],
);
const basis = basisOf(network);
const question = (scenario, more = {}) => ({
  scenario: makeScenario(scenario),
  recovery: "restore",
  listUnaffected: false,
  ...more,
});

test("a cut shows each demand's fate, its routes and the links that fill", async () => {
  const { view, fates } = await new WhatIfSession().answer(
    network,
    basis,
    question({ failed: { links: ["L0"] } }, { listUnaffected: true }),
  );
  expect(view.sentence).toBe("No traffic is lost; 100 Gb/s switches to protection and 250 Gb/s is restored.");
  const added = expect.closeTo(100 * FIBRE_MS_PER_KM);
  expect(view.tables[0].rows.map(({ cells }) => cells)).toEqual([
    ["A – B", "Restored", 250, 3, "A – B", "A – C – B", added],
    ["A – B", "Switched", 100, 1, "A – B", "A – C – B", added],
    ["A – D", "Unaffected", 100, 1, "A – C – D", null, null],
  ]);
  expect(view.tables[0].rows[1].focus.routes).toEqual([
    { role: "previous", links: ["L0"] },
    { role: "protection", links: ["L2", "L1"] },
  ]);
  expect(view.tables[1].rows.map(({ cells }) => cells.slice(0, 3))).toEqual([
    ["C – A", 10, 50],
    ["B – C", 0, 40],
  ]);
  expect(fates.map(({ fate }) => fate)).toEqual(["restored", "switched"]);
});

test("a session follows builds, growth and edits, and forgets earlier failures", async () => {
  const session = new WhatIfSession();
  const says = async (scenario, of = network) =>
    (await session.answer(of, basis, question(scenario))).view.sentence;
  const failed = { links: ["L3"] };
  expect(await says({ failed })).toBe("100 Gb/s is lost, from 1 demand.");
  expect(await says({})).toMatch(/^Nothing has failed. Click/);
  expect(await says({ failed, built: ["L4"] })).toBe("No traffic is lost; 100 Gb/s is restored.");
  expect(await says({ failed, growthPercent: 50, growthYears: 1 })).toMatch(/^150 Gb\/s is lost/);
  expect(await says({ failed: { sites: ["D"] } })).toMatch(/100 Gb\/s ends at a failed site/);
  expect(await says({ failed }, { ...network, demands: network.demands.slice(0, 2) })).toBe(
    "No traffic is affected.",
  );
});

test("with no plan it makes a quick one and says so", async () => {
  const { planNote, view } = await new WhatIfSession().answer(
    network,
    undefined,
    question({ failed: { links: ["L3"] } }),
  );
  expect(planNote).toMatch(/quick/);
  expect(view.figures[0]).toMatchObject({ label: "Lost", value: 100 });
});
