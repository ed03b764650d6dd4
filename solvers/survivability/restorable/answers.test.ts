import { describe, expect, test } from "vitest";
import { HOURS_PER_YEAR } from "../../availability/details";
import { Random } from "../../random";
import { inlineControl } from "../../testing/control";
import { networkOf } from "../../testing/networks";
import { answerInInstalled, cheapestDesign } from "./answers";
import { checkInstalled } from "./check";
import { instanceOf } from "./fixed-paths";
import { Loads } from "./loads";
import { installedSentence } from "./present";
import { meshed, settingOf } from "./testing/cases";
import { exactValue } from "./testing/exact";
import { detailsOf } from "./to-details";

const checked = (network, details) =>
  checkInstalled(
    network,
    network.links.map(({ id }) => ({ links: [id], sites: [], riskGroups: [] })),
    new Map(network.demands.map(({ id, gbps }) => [id, gbps / 100])),
    details,
  );

async function ask(network, { dedicated = false, ...asked }, control = inlineControl()) {
  const instance = instanceOf(settingOf(network), 4, dedicated);
  const question = { budget: Infinity, tolerance: null, ...asked };
  const details = detailsOf(instance, question, await answerInInstalled(instance, question, control), {
    demand: (commodity) => network.demands[commodity].id,
    links: (arcs) => arcs.map((arc) => network.links[arc >> 1].id),
  });
  expect(checked(network, details)).toEqual([]);
  return details;
}

async function design(network, { dedicated = false, whole = false }) {
  const instance = instanceOf(settingOf(network), 4, dedicated);
  const { flow, bound } = await cheapestDesign(
    instance,
    { whole, withinInstalled: false },
    new Random(1),
    inlineControl(),
  );
  return { cost: new Loads(instance, flow).cost(), bound };
}

function pathsIn(network) {
  const { commodities, choices } = instanceOf(settingOf(network), 4, true);
  return (demand) =>
    commodities[network.demands.indexOf(demand)].choices.map((choice) =>
      choices[choice].path.arcs.map((arc) => network.links[arc >> 1]),
    );
}

describe("three routes that are each up 99% of the time", () => {
  const threeRoutes = (gbps) =>
    networkOf(
      [2, 3, 4].map((cost) => [
        "AB",
        { cost, channels: 10, lengthKm: 1000, cutsPer1000KmYear: 1, repairHours: HOURS_PER_YEAR / 99 },
      ]),
      [["AB", { gbps }]],
    );
  const network = threeRoutes(1200);

  test("let traffic grow by 5/3", async () => {
    const exact = await ask(network, { goal: "growth" });
    expect(exact.factor).toBeCloseTo(5 / 3, 7);
    expect(installedSentence(exact)).toMatch(/^Traffic can grow by a factor of 1.66 .* allow no more/);
    expect((await ask(network, { goal: "growth", tolerance: 0.1 })).factor).toBeGreaterThanOrEqual(1.5);
  });

  test("are expected to cost 26.14", async () => {
    expect((await ask(network, { goal: "expected-cost" })).expectedCost).toBeCloseTo(26.14, 6);
  });

  test.each([false, true])("cost 54 to build (dedicated: %s)", async (dedicated) => {
    expect((await design(network, { dedicated })).cost).toBeCloseTo(54, 6);
  });

  test("leave a near miss undecided until the bound settles it", async () => {
    const rough = await ask(
      threeRoutes(1999),
      { goal: "growth", tolerance: 0.4 },
      inlineControl({ polls: 0 }),
    );
    expect(rough.fits).toBe("undecided");
    expect((await ask(threeRoutes(1999), { goal: "growth" })).fits).toBe("yes");
    expect((await ask(threeRoutes(2001), { goal: "expected-cost" })).fits).toBe("no");
  });

  test.each([null, 0.1])("are of no use without channels (tolerance: %s)", async (tolerance) => {
    const darkFrom = (first) => ({
      ...network,
      links: network.links.map((link, at) => (at < first ? link : { ...link, channels: 0 })),
    });
    expect((await ask(darkFrom(2), { goal: "growth", tolerance })).factor).toBeCloseTo(10 / 12, 1);
    expect(await ask(darkFrom(1), { goal: "growth", tolerance })).toMatchObject({ factor: 0, fits: "no" });
  });

  test("expose a corrupted answer", async () => {
    const answer = await ask(network, { goal: "growth" });
    const [first, ...rest] = answer.flows;
    const problems = (change) => checked(network, { ...answer, ...change }).join();
    expect(problems({ factor: 1.7, factorBound: 2 })).toMatch(/can grow by/);
    expect(problems({ expectedCost: answer.expectedCost - 0.01 })).toMatch(/expected cost is/);
    expect(problems({ factorBound: 1.6 })).toMatch(/bound on growth/);
    expect(problems({ fits: "no" })).toMatch(/no bound proves/);
    expect(problems({ flows: [{ ...first, backup: first.links }, ...rest] })).toMatch(/do not always carry/);
    expect(problems({ flows: [{ ...first, links: [] }, ...rest] })).toMatch(/does not join/);
  });
});

describe.each([1, 2, 3, 4, 5, 6])("random network %i", (seed) => {
  const network = meshed(seed, { sites: 6, links: 11, demands: 5, maxCircuits: 4, channels: [7, 9, 14] });
  const dedicated = seed % 3 === 0;
  const exact = (settings) => exactValue(network, pathsIn(network), { dedicated, ...settings });

  test("designs match the full programs, and sharing never costs more", async () => {
    for (const whole of [false, true]) {
      const { cost, bound } = await design(network, { dedicated, whole });
      expect(cost).toBeCloseTo(await exact({ goal: "design", whole }), 4);
      expect(bound).toBeCloseTo(cost, 4);
    }
    expect((await design(network, {})).cost).toBeLessThan(
      (await design(network, { dedicated: true })).cost + 1e-6,
    );
  });

  test("growth matches the full program, and the approximation keeps its guarantee", async () => {
    const free = await ask(network, { goal: "growth", dedicated });
    for (const budget of [Infinity, 0.6 * free.factor * free.expectedCost]) {
      const most = await exact({ goal: "growth", budget });
      expect((await ask(network, { goal: "growth", dedicated, budget })).factor).toBeCloseTo(most, 6);
      const { factor, factorBound } = await ask(network, {
        goal: "growth",
        dedicated,
        budget,
        tolerance: 0.05,
      });
      expect(factor).toBeGreaterThanOrEqual(0.95 * most);
      expect(factorBound).toBeGreaterThanOrEqual(most - 1e-7);
    }
  });

  test("so does the least expected cost, where capacity is tight", async () => {
    const growth = 0.9 * (await exact({ goal: "growth" }));
    const tight = {
      ...network,
      demands: network.demands.map((one) => ({ ...one, gbps: one.gbps * growth })),
    };
    const least = await exactValue(tight, pathsIn(tight), { dedicated, goal: "expected-cost" });
    expect((await ask(tight, { goal: "expected-cost", dedicated })).expectedCost).toBeCloseTo(least, 3);
    const rough = await ask(tight, { goal: "expected-cost", dedicated, tolerance: 0.05 });
    expect(rough.fits).toBe("yes");
    expect(rough.expectedCost).toBeLessThanOrEqual(1.05 * least);
    expect(rough.expectedCostBound).toBeLessThanOrEqual(least + 1e-6);
  });
});
