import { expect, test } from "vitest";
import { applyChange } from "../../model/change";
import { makeNetwork } from "../../model/network";
import { makeScenario, withGrowthAndBuilds } from "../../model/scenario";
import { resolveRequest } from "../../model/study";
import { inlineControl } from "../testing/control";
import { allRoutes } from "../testing/enumerate";
import { networkOf, randomNetwork } from "../testing/networks";
import { fixDescription } from "./description";
import { fixEngine } from "./engine";

async function run(network, options = {}, { scenario = undefined, polls = Infinity } = {}) {
  const input = { ...resolveRequest(fixDescription, { study: "fix", options }), network, scenario };
  const solution = await fixEngine.solve(input, inlineControl({ polls }));
  expect(fixEngine.check(input, solution).problems).toEqual([]);
  return { input, solution, ...solution, view: fixEngine.present(input, solution) };
}

function withCandidates(seed) {
  const shape = { sites: 6, links: 13, demands: 5, maxCircuits: 4, riskGroups: 2 };
  const network = randomNetwork(seed, {
    ...shape,
    oneWayDemandShare: 0.3,
    oneWayLinkShare: seed % 2 ? 0.2 : 0,
  });
  const links = network.links.map((link, index) => (index < 6 ? link : { ...link, candidate: true }));
  return { ...network, links, buildCostPerKm: 1 };
}

/** For every subset of the candidates: its cost, the pairs of demand and failure cut off, and the traffic exposed. */
function everyChoice(network, survive) {
  const candidates = network.links.filter((link) => link.candidate);
  const failures = [
    ...network.links.map(({ id }) => ({ links: [id], sites: [] })),
    ...(survive === "links" ? [] : network.sites.map(({ id }) => ({ links: [], sites: [id] }))),
    ...(survive === "risks" ? network.riskGroups : []),
  ];
  const routed = network.demands.filter((demand) => allRoutes(network, demand).length > 0);
  return Array.from({ length: 2 ** candidates.length }, (_, mask) => {
    const chosen = candidates.filter((_, bit) => mask & (1 << bit));
    const fixed = withGrowthAndBuilds(network, makeScenario({ built: chosen.map(({ id }) => id) }));
    const choice = { cost: chosen.reduce((sum, link) => sum + link.lengthKm, 0), cuts: 0, exposed: 0 };
    for (const demand of routed) {
      const routes = allRoutes(fixed, demand);
      const cuts = failures.filter(
        ({ links, sites }) =>
          !sites.includes(demand.a) &&
          !sites.includes(demand.b) &&
          routes.every(
            (r) => r.links.some(({ id }) => links.includes(id)) || r.sites.some((id) => sites.includes(id)),
          ),
      );
      choice.cuts += cuts.length;
      if (cuts.length > 0) choice.exposed += demand.gbps;
    }
    return choice;
  });
}

test.each(["links", "sites", "risks"])("matches brute force when surviving %s", async (survive) => {
  for (let seed = 1; seed <= 14; seed++) {
    const network = withCandidates(seed);
    const choices = everyChoice(network, survive);
    const cheapest = Math.min(
      ...choices.filter(({ cuts }) => cuts === choices.at(-1).cuts).map(({ cost }) => cost),
    );
    expect(await run(network, { survive, candidates: "mine" })).toMatchObject({
      status: "optimal",
      objective: cheapest,
    });
    const budget = 0.7 * cheapest;
    const least = Math.min(...choices.filter(({ cost }) => cost <= budget).map(({ exposed }) => exposed));
    expect(await run(network, { survive, candidates: "mine", budget })).toMatchObject({
      status: "optimal",
      objective: choices[0].exposed - least,
    });
  }
});

test("proposals fix everything, and both actions build them", async () => {
  for (let seed = 1; seed <= 6; seed++) {
    const network = randomNetwork(seed, { sites: 12, links: 12, demands: 15, riskGroups: 3 });
    const { details, view } = await run(network, { survive: "risks", nearby: seed % 3 });
    expect(details).toMatchObject({ stillExposedGbps: 0 });
    const [{ scenario }, { edit }] = view.actions;
    const built = applyChange(network, edit.change).network;
    expect(withGrowthAndBuilds(network, makeScenario(scenario))).toEqual(built);
    expect(view.extraLinks.map(({ id }) => id)).toEqual(details.build);
    expect((await run(built, { survive: "risks" })).details.weakPoints).toEqual([]);
  }
});

test("names the weak point that no candidate fixes, and fixes the rest", async () => {
  const network = networkOf(["AB", "BC", ["AB", { candidate: true, buildCost: 5 }]], ["AC"]);
  const { view } = await run(network, { candidates: "mine", survive: "links" });
  expect(view.sentence).toMatch(/^Building 1 link for 5 EUR removes 1 of 2 .* No candidate fixes B – C\.$/);
});

test("a scenario's failures are held down, but stay out of the edit", async () => {
  const network = networkOf(["AB", ["AB", { id: "new-A-B" }]], ["AB"]);
  const scenario = makeScenario({ failed: { links: ["new-A-B"] } });
  expect((await run(network, {}, { scenario })).details.build).toEqual(["new-A-B-2"]);

  const candidate = networkOf(["AB", ["AB", { candidate: true }]], ["AB"]);
  const degraded = makeScenario({ degraded: [{ link: "L1", percent: 50 }] });
  const { view } = await run(candidate, {}, { scenario: degraded });
  expect(view.actions[1].edit.change).toEqual({ links: { put: [{ id: "L1", a: "A", b: "B" }] } });
});

test("empty and disconnected networks are answered", async () => {
  expect((await run(makeNetwork())).view.sentence).toMatch(/no traffic/);
  const { details } = await run(networkOf(["AB", "CD"], ["AB", "AC"]));
  expect(details).toMatchObject({ unrouted: ["D1"], build: ["new-A-B"] });
});

test.each([undefined, 150])("Stop leaves a valid result and a true bound (budget %s)", async (budget) => {
  const options = { survive: "sites", candidates: "mine", budget };
  const { objective: best } = await run(withCandidates(2), options);
  for (const polls of [0, 3, 10, 30, 60]) {
    const { objective, bound } = await run(withCandidates(2), options, { polls });
    expect((objective - best) * (bound - best)).toBeLessThanOrEqual(1e-6);
  }
});

test("the check rejects corrupted results", async () => {
  const { input, solution } = await run(networkOf(["AB", "BC"], ["AC"]));
  const corruptions = [
    ({ details }) => details.build.pop(),
    ({ details }) => details.build.push("L0"),
    ({ details }) => details.weakPoints.pop(),
    ({ details }) => (details.cost /= 2),
    ({ details }) => (details.proposed[0].id = "L0"),
    (wrong) => (wrong.bound *= 2),
    (wrong) => (wrong.bound /= 2),
  ];
  for (const corrupt of corruptions) {
    const wrong = structuredClone(solution);
    corrupt(wrong);
    expect(fixEngine.check(input, wrong).passed).toBe(false);
  }
});
