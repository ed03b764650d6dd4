import { describe, expect, test } from "vitest";
import { regionalOperator } from "../../db/samples/regional";
import { makeRows } from "../../model/sheet";
import { withProgram } from "../lp/program";
import { Random } from "../random";
import { checkOptimalFlow, checkViolatedCut } from "../submodular/check";
import { oracleOf } from "../submodular/families";
import { INTEGERS } from "../submodular/numbers";
import { completeOracle, nodesUpTo } from "../submodular/oracle";
import { costOf } from "../submodular/problem";
import { rawRulesOf } from "../submodular/raw-rules";
import { convertRule } from "../submodular/rules";
import { randomProblem, subsetsOf } from "../submodular/testing/instances";
import { solveBySubsets } from "../submodular/testing/subset-lp";
import { inlineControl } from "../testing/control";
import { networkOf, randomNetwork } from "../testing/networks";
import { runStudy } from "../testing/run-study";
import { feedsDescription } from "./description";
import { successiveShortestPaths } from "./methods/shortest-paths";
import { solveFlow, watchOf } from "./methods/state";
import { SOLVERS } from "./solve";
import { traceFeeds } from "./trace";

const METHODS = feedsDescription.methods.map(({ id }) => id);

const withRows = (network, sheets) => ({
  ...network,
  sheetRows: Object.entries(sheets).flatMap(([name, rows]) => makeRows(`feeds-${name}`, rows)),
});

const COSTS = { As: 1, At: 4, Bs: 2, Bt: 2, Cs: 5, Ct: 3 };
const sourcesOf = (...caps) => ["A", "B", "C"].map((site, index) => ({ site, most: caps[index] }));
const anyCaps = (...caps) => caps.map((most, index) => ({ count: index + 1, most }));
const example = (sheets, channels = 96) =>
  withRows(networkOf(Object.entries(COSTS).map(([ends, cost]) => [ends, { cost, channels, oneWay: true }])), {
    sources: sourcesOf(),
    sinks: [
      { site: "s", channels: 6 },
      { site: "t", channels: 4 },
    ],
    ...sheets,
  });
const nested = (capOfC = 6, channels = 96) =>
  example({ sources: sourcesOf(5, 5, capOfC), "group-caps": [{ sites: ["A", "B"], most: 7 }] }, channels);
const cellsOf = ({ view }, id) => view.tables.find((table) => table.id === id).rows.map(({ cells }) => cells);

test.each(METHODS)("%s answers the worked examples", async (method) => {
  const shared = await runStudy("feeds", nested(), { method });
  expect(shared.view.sentence).toBe(
    "3 data centres feed 10 channels to 2 sites at a cost of 18 EUR; no feeds cost less.",
  );
  expect(
    cellsOf(shared, "feeds")
      .map((cells) => cells.slice(0, 3).join(""))
      .sort(),
  ).toEqual(["sA5", "sB1", "tB1", "tC3"]);
  const spread = await runStudy("feeds", example({ "any-caps": anyCaps(4, 7, 10) }), { method });
  expect([spread.objective, spread.details.supplies.map(({ channels }) => channels)]).toEqual([
    19,
    [4, 3, 3],
  ]);
});

test("names what holds the sites short", async () => {
  const sentenceOf = async (network) => (await runStudy("feeds", network)).view.sentence;
  expect(await sentenceOf(nested(2))).toMatch(/1 channel short, because the caps .* only 9 of 10/);
  expect(await sentenceOf(nested(6, 1))).toMatch(
    /4 channels short. 2 sites need 10, and only 6 can get past 6 full links\./,
  );
  const apart = withRows(networkOf(["AB", "CD"]), {
    sources: [{ site: "A" }],
    sinks: [{ site: "D", channels: 2 }],
  });
  expect(await sentenceOf(apart)).toMatch(/D needs 2, and no route/);
});

test("every method agrees with a linear program on general submodular flows", async () => {
  const [kinds, watches] = [new Set(), Object.fromEntries(METHODS.map((method) => [method, watchOf()]))];
  for (let seed = 0; seed < 200; seed++) {
    const small = randomProblem(seed, { mostNodes: seed % 10 ? 4 : 6, infiniteShare: seed % 2 ? 0.2 : 0 });
    // Scaling has no phases to run unless the amounts are large.
    const unit = seed % 3 ? 101 : 1;
    const rule = convertRule(small.rule, (value) => value * unit);
    const arcs = small.arcs.map((arc, index) => ({
      ...arc,
      lower: arc.lower * unit,
      upper: arc.upper * unit + index,
    }));
    const [problem, rules] = [{ arcs, oracle: oracleOf(INTEGERS, rule) }, rawRulesOf(rule)];
    const expected = await solveBySubsets(problem);
    kinds.add(expected.kind);
    for (const method of METHODS) {
      const result = SOLVERS[method](problem, rule, watches[method]);
      expect(result.kind, `${method}, seed ${seed}`).toBe(expected.kind);
      if (result.kind === "infeasible") {
        const base = problem.oracle.maxBase(
          nodesUpTo(rules.size).map((node) => Number(result.set.includes(node))),
        );
        expect(checkViolatedCut(arcs, rules, { ...result, base })).toEqual([]);
      }
      if (result.kind !== "optimal") continue;
      expect([costOf(arcs, result.flow), checkOptimalFlow(arcs, rules, result)]).toEqual([
        Math.round(expected.cost) + 0,
        [],
      ]);
    }
  }
  expect([...kinds].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
  expect(watches.scaling.phases).toBeGreaterThan(200);
  for (const { blocks, restrictions } of [watches.strong, watches["strong-exact"]]) {
    expect(blocks).toBeGreaterThan(20);
    expect(restrictions).toBeGreaterThanOrEqual(blocks);
  }
});

test("an exchange without a limit can make a problem unbounded", () => {
  // The bases are (−t, t) for every t ≥ 0.
  const oracle = completeOracle({
    size: 2,
    numbers: INTEGERS,
    value: (set) => (set.join() === "1" ? Infinity : 0),
    exchange: (x, [up]) => ({ cap: up === 1 ? Infinity : x[1] }),
    maxBase: () => [0, 0],
  });
  const kindAt = (cost) =>
    solveFlow(
      { oracle, arcs: [{ tail: 1, head: 0, lower: 0, upper: Infinity, cost }] },
      successiveShortestPaths,
    ).kind;
  expect([kindAt(-1), kindAt(1)]).toEqual(["unbounded", "optimal"]);
});

function randomCase(seed) {
  const random = new Random(seed);
  const network = randomNetwork(seed, {
    sites: 7,
    links: 11,
    demands: 0,
    channels: [0, 2, 5, 9, 20],
    oneWayLinkShare: 0.15,
  });
  const sites = random.shuffle(network.sites.map(({ id }) => id));
  const sources = sites
    .slice(0, 4)
    .map((site) => ({ site, most: random.pick([undefined, 2, 6]), price: random.below(200) / 4 }));
  const sinks = sites.slice(3).map((site) => ({ site, channels: 1 + random.below(4) }));
  const groups = [2, 3].map((count) => ({ sites: sites.slice(0, count), most: random.below(6 * count) }));
  let cap = 0;
  const rising = sources
    .map(() => 1 + random.below(6))
    .sort((a, b) => b - a)
    .map((rise) => (cap += rise));
  return {
    network,
    sheets: { sources, sinks, ...(seed % 2 ? { "group-caps": groups } : { "any-caps": anyCaps(...rising) }) },
  };
}

/** The least cost, or null, straight from the rows. */
function cheapestByProgram(network, { sources, sinks, "group-caps": groups = [], "any-caps": any = [] }) {
  return withProgram("minimize", (program) => {
    const rowOf = (site) => network.sites.findIndex(({ id }) => id === site);
    const needOf = (id) => sinks.reduce((sum, { site, channels }) => sum + (site === id ? channels : 0), 0);
    program.addRows(network.sites.map(({ id }) => ({ lower: needOf(id), upper: needOf(id) })));
    program.addColumns(
      sources.map(({ site, most, price }) => ({
        cost: price,
        upper: most,
        indices: [rowOf(site)],
        values: [1],
      })),
    );
    for (const { a, b, channels, lengthKm, oneWay } of network.links)
      program.addColumns(
        (oneWay ? [1] : [1, -1]).map((sign) => ({
          cost: lengthKm,
          upper: channels,
          indices: [rowOf(b), rowOf(a)],
          values: [sign, -sign],
        })),
      );
    const cap = (indices, upper) => ({ indices, upper, values: indices.map(() => 1) });
    program.addRows(groups.map(({ sites, most }) => cap([...sites.keys()], most)));
    program.addRows(
      subsetsOf(any.length)
        .slice(1)
        .map((set) => cap(set, any[set.length - 1].most)),
    );
    return program.solve(inlineControl()) === "optimal" ? program.solution().objective : null;
  });
}

test("the study's cost, routes and cost of one more channel agree with a linear program", async () => {
  const seen = new Set();
  const near = (value) => (value === null ? null : expect.closeTo(value, 6));
  for (let seed = 0; seed < 120; seed++) {
    const { network, sheets } = randomCase(seed);
    const result = await runStudy("feeds", withRows(network, sheets), {
      method: METHODS[seed % 23] ?? "auto",
    });
    expect(result.objective).toEqual(near(await cheapestByProgram(network, sheets)));
    seen.add(result.status);
    if (result.status !== "optimal") continue;
    expect(cellsOf(result, "feeds").reduce((sum, cells) => sum + cells[4], 0)).toBeCloseTo(
      result.objective,
      6,
    );
    const [site, , , nextCost] = cellsOf(result, "sites")[seed % 4];
    const more = await cheapestByProgram(network, {
      ...sheets,
      sinks: [...sheets.sinks, { site, channels: 1 }],
    });
    expect(nextCost).toEqual(near(more === null ? null : more - result.objective));
    seen.add(more === null);
  }
  expect(seen).toEqual(new Set(["optimal", "infeasible", true, false]));
});

test("load that circulates feeds no one", () => {
  const loads = [2, 3, 5, 3].map((channels, link) => ({ link: `L${link}`, channels })).reverse();
  const feeds = traceFeeds(networkOf(["AB", "DB", "BC", "CD"]), {
    supplies: [{ site: "A", channels: 2 }],
    loads,
  });
  expect(feeds).toEqual([{ source: "A", site: "C", channels: 2, links: ["L0", "L2"] }]);
});

test.each([
  [
    {
      "group-caps": [
        { sites: ["A", "B"], most: 7 },
        { sites: ["B", "C"], most: 7 },
      ],
    },
    /row 2: "B \+ C" partly overlaps "A \+ B"/,
  ],
  [
    { "group-caps": [{ sites: ["A", "B"], most: 7 }], "any-caps": anyCaps(5) },
    /row 1: a shared cap cannot be combined/,
  ],
  [{ "any-caps": anyCaps(4, 6, 10) }, /row 3: the cap on any 3 can be at most 8/],
  [{ "any-caps": anyCaps(4, 3) }, /row 2: .* at least the 4/],
  [{ "any-caps": [{ count: 2, most: 7 }] }, /row 1: add a cap on any 1 first/],
  [{ "any-caps": [...anyCaps(4), ...anyCaps(5)] }, /row 2: there is already/],
  [{ sources: [{ site: "A" }, { site: "A" }] }, /row 2: A is listed twice/],
  [{ sources: [{ site: "gone" }] }, /Data centres: add a site/],
  [{ sinks: [{ site: "s", channels: 0 }] }, /Sites to feed: add a site/],
  [
    { sources: [{ site: "A", price: 1e9 }], sinks: [{ site: "s", channels: 1e9 }] },
    /too large to add exactly/,
  ],
])("refuses bad data %#", (sheets, message) =>
  expect(runStudy("feeds", example(sheets))).rejects.toThrow(message),
);

test("refuses a method that is too slow, and answers with nothing entered", async () => {
  const network = randomNetwork(1, { sites: 60, links: 120, demands: 30 });
  await expect(runStudy("feeds", network, { method: "strong" })).rejects.toThrow(/too slow .* choose "auto"/);
  const { status, view } = await runStudy("feeds", network);
  expect([status, view.notes[0]]).toEqual(["optimal", expect.stringMatching(/No data centres were entered/)]);
});

test("keeps the decimals of tiny costs, and says when it rounds", async () => {
  const run = (cost) =>
    runStudy(
      "feeds",
      withRows(networkOf([["AB", { cost }]]), {
        sources: [{ site: "A" }],
        sinks: [{ site: "B", channels: 3 }],
      }),
    );
  const [tiny, third] = [await run(2.5e-9), await run(1 / 3)];
  expect([tiny.objective, third.objective]).toEqual([7.5e-9, 0.9999999]);
  expect([tiny, third].map(({ view }) => /rounded/.test(view.notes.join()))).toEqual([false, true]);
});

test.each(METHODS)("%s gives a checked result whenever it is stopped", async (method) => {
  const statuses = new Set();
  for (let polls = 0; !statuses.has("optimal"); polls = 2 * polls + 1)
    statuses.add((await runStudy("feeds", nested(), { method, polls })).status);
  expect([...statuses]).toEqual(["unknown", "feasible", "optimal"]);
});

test("a shared cap binds in the regional sample", async () => {
  expect(cellsOf(await runStudy("feeds", regionalOperator()), "caps")).toContainEqual([
    "Western transit contract",
    50,
    50,
    0,
  ]);
});

describe("the checker rejects", () => {
  /** Loads in the order of COSTS. */
  const reroute =
    (...loads) =>
    (solution) => {
      solution.details.loads = loads.map((channels, link) => ({ link: `L${link}`, channels }));
      solution.details.supplies.forEach(
        (supply, source) => (supply.channels = loads[2 * source] + loads[2 * source + 1]),
      );
      solution.objective = solution.bound = Object.values(COSTS).reduce(
        (sum, cost, link) => sum + cost * loads[link],
        0,
      );
    };
  const spread = example({ "any-caps": anyCaps(4, 7) });

  test.each([
    ["a broken cap", nested(), reroute(6, 0, 0, 1, 0, 3), /break Data centres, row 1/],
    ["a broken shared cap", nested(), reroute(5, 0, 1, 4, 0, 0), /break Shared caps, row 1/],
    ["a broken cap on any two", spread, reroute(4, 0, 2, 2, 0, 2), /cap on any 2/],
    ["an overload", nested(6, 4), reroute(5, 0, 1, 1, 0, 3), /L0 cannot carry 5/],
    ["a feed against a one-way link", nested(), reroute(5, -1, 1, 2, 0, 3), /L1 cannot carry 1/],
    ["an unfed site", nested(), reroute(5, 0, 0, 1, 0, 3), /s receives 5/],
    ["dearer supplies", nested(), reroute(4, 0, 2, 1, 0, 3), /should supply more/],
    ["dearer routes", nested(), reroute(4, 1, 2, 0, 0, 3), /should carry less/],
    ["a wrong cost", nested(), (solution) => solution.objective--, /cost 18, not 17/],
    ["a wrong bound", nested(), (solution) => solution.bound--, /not proven/],
    ["no prices", nested(), (solution) => (solution.details.prices = null), /no prices/],
    ["an unknown link", nested(), ({ details }) => (details.loads[0].link = "L9"), /no built link/],
    [
      "a false shortfall",
      nested(2),
      ({ details }) => details.bottleneck.shortfall++,
      /1 channels short, not 2/,
    ],
    ["a false bottleneck", nested(2), ({ details }) => (details.bottleneck.sites = ["s"]), /bottleneck is -/],
    ["feeding less than is possible", nested(2), reroute(0, 0, 0, 0, 0, 0), /just the shortfall/],
  ])("%s", async (_, network, corrupt, problem) => {
    expect((await runStudy("feeds", network)).problemsOf(corrupt).join()).toMatch(problem);
  });
});
