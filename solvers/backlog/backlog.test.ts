import { describe, expect, it } from "vitest";
import { regionalOperator } from "../../db/samples/regional";
import { makeNetwork } from "../../model/network";
import { inlineControl } from "../testing/control";
import { networkOf, randomNetwork } from "../testing/networks";
import { runStudy } from "../testing/run-study";
import { doublingGrid } from "./grids";
import { readBacklog } from "./read";
import { commoditiesOf } from "./routes";
import { GridSearch } from "./search";
import { costOnEvenGrid, randomBacklog, UNIT_GBPS, withSheets } from "./testing/random-backlogs";

const OPTIONS = { deadline: 3, share: 100, linkPrice: 0 };
const run = (network, options = {}) => runStudy("backlog", network, { ...OPTIONS, ...options });
const exactly = (network, options = {}) => run(network, { tolerance: 0.001, ...options });
const caseOf = (links, sheets) => withSheets({ ...networkOf(links), defaultChannels: 1 }, sheets);
const transfer = (tb, waiting, cells = {}) => ({ from: "A", to: "B", tb, waiting, ...cells });
const twoTransfers = caseOf(["AB"], { transfers: [transfer(2, 1), transfer(1, 3)] });
const throughStore = caseOf(["AB", "BC"], {
  transfers: [transfer(1, 1, { to: "C" })],
  windows: [
    { links: ["L0"], start: 1 },
    { links: ["L1"], end: 1 },
  ],
  storage: [{ site: "B", price: 9, most: 1 }],
});

async function searchOn(network, grid, deadline) {
  const backlog = readBacklog({ network, options: { ...OPTIONS, deadline } });
  const search = new GridSearch({ backlog, commodities: commoditiesOf(backlog, []) }, inlineControl());
  await search.schedule(grid);
  return search;
}

describe("worked examples", () => {
  it("sends one unit at once: 1/20, where one interval gives 1/2", async () => {
    const network = caseOf([["AB", { channels: 10 }]], { transfers: [transfer(1, 1)] });
    expect((await searchOn(network, [0, 1], 1)).cost).toBeCloseTo(0.5);
    expect((await exactly(network, { deadline: 1 })).objective).toBeCloseTo(0.05, 6);
  });

  it("gives the cost and all three bounds of a grid", async () => {
    expect((await searchOn(twoTransfers, [0, 1, 3], 3)).cost).toBeCloseTo(5.5);
    const search = await searchOn(twoTransfers, [0, 1.5, 3], 3);
    expect(search.cost).toBeCloseTo(6);
    for (const [rule, value] of Object.entries({ step: 2.25, secant: 3.375, midpoint: 5.25 })) {
      await search.prove([0, 1.5, 3], rule);
      expect(search.proofs.get(rule).value).toBeCloseTo(value);
    }
  });

  it("clears the urgent transfer first", async () => {
    const { objective, view } = await exactly(twoTransfers);
    expect(objective).toBeCloseTo(5.5, 3);
    expect(view.tables[0].rows.map(({ cells }) => cells[2])).toEqual([3, 1]);
  });

  it("waits in a dear store when the windows force it, and shows that on the map", async () => {
    const { status, objective, view } = await run(throughStore, { deadline: 2 });
    expect([status, objective]).toEqual(["optimal", expect.closeTo(10.5)]);
    const [first, second] = view.overlays[0].frames;
    expect(first.links).toMatchObject([{ id: "L0", direction: "forward", value: expect.closeTo(100) }]);
    expect(second.sites).toMatchObject([{ id: "B", tag: "1 → 0 TB" }]);
  });

  it.each([
    ["inflow halves the drain", { transfers: [transfer(1, 1, { inflow: UNIT_GBPS / 2 })] }, 1],
    ["what would wait past its penalty is dropped", { transfers: [transfer(3, 1, { penalty: 1 })] }, 2.5],
    [
      "overflow is dropped",
      { transfers: [transfer(3, 1, { penalty: 9 })], storage: [{ site: "A", most: 2 }] },
      11,
    ],
    [
      "storage is dearer above a level",
      { transfers: [transfer(2, 1)], storage: [{ site: "A", price: 4, above: 1 }] },
      4,
    ],
    [
      "a surcharge slows the sending",
      { transfers: [transfer(1, 1)], "link-prices": [{ links: ["L0"], price: 9, above: UNIT_GBPS / 2 }] },
      1,
    ],
    [
      "a route crosses a link twice each way",
      { transfers: [transfer(1, 1, { route: ["L0", "L0", "L0"] })] },
      1,
    ],
  ])("%s", async (_, sheets, cost) => {
    expect((await exactly(caseOf(["AB"], sheets))).objective).toBeCloseTo(cost, 3);
  });

  it("keeps to a fixed route, in whatever order it is listed", async () => {
    const costWith = async (route, options) =>
      (
        await exactly(caseOf(["AB", "AC", "CB"], { transfers: [transfer(2, 1, { route })] }), {
          linkPrice: 0.01,
          ...options,
        })
      ).objective;
    expect(await costWith([])).toBeCloseTo(1.03, 3);
    expect(await costWith(["L2", "L1"])).toBeCloseTo(2.04, 3);
    expect(await costWith([], { routing: "shortest" })).toBeCloseTo(2.02, 3);
  });

  it("doubles the step with the range, and mirrors it where data changes", () => {
    const gridFor = (network, deadline, allowance) =>
      doublingGrid(readBacklog({ network, options: { ...OPTIONS, deadline } }), 0.5, allowance);
    expect(gridFor(twoTransfers, 20, 2.5)).toEqual([0, 1, 2, 3, 4, 6, 8, 12, 16, 20]);
    expect(
      gridFor(throughStore, 2, 20 / 16)
        .slice(0, 13)
        .map((hour) => 16 * hour),
    ).toEqual([0, 1, 2, 3, 4, 6, 8, 10, 12, 13, 14, 15, 16]);
  });
});

describe("random backlogs against an even grid in HiGHS", () => {
  it.each([
    ["auto", true, 60],
    ["auto", false, 20],
    ["secant", false, 15],
    ["doubling", false, 15],
    ["doubling", true, 10],
  ])("%s, changing data: %s", async (method, isChanging, count) => {
    let feasible = 0;
    for (let seed = 1; seed <= count; seed++) {
      const backlog = randomBacklog(100 * count + seed, { isChanging, sites: 3, links: 4 });
      const options = { deadline: 4, linkPrice: 0.1 * (seed % 3) };
      const reference = await costOnEvenGrid(backlog, { ...options, perHour: 3 });
      const [tolerance, allowance] = method === "doubling" ? [25, 2] : [3, 0];
      const result = await run(backlog.network, {
        ...options,
        method,
        tolerance,
        allowance: allowance || undefined,
        allBounds: seed % 4 === 0,
      });
      expect(result.status === "infeasible", `seed ${seed}`).toBe(reference === null);
      if (reference === null) continue;
      feasible++;
      for (const { value } of result.details.bounds) expect(value).toBeLessThanOrEqual(reference + 1e-6);
      const floor = method === "doubling" ? reference : result.bound;
      expect(result.objective).toBeLessThanOrEqual((1 + tolerance / 100) * floor + allowance + 1e-6);
    }
    expect(feasible).toBeGreaterThan(count / 3);
  });
});

describe("the checker", () => {
  it("rejects each kind of corruption", async () => {
    const { problemsOf } = await run(throughStore, { deadline: 2 });
    const corruptions = [
      [/costs 10.5/, (result) => (result.objective = 10)],
      [/cost of storage/, ({ details }) => (details.costs.storage += 1)],
      [/more than its rate/, ({ details }) => (details.phases[1].moves[0].tb = 2)],
      [/sent more than it had/, ({ details }) => (details.phases[1].moves = [])],
      [/more than its limit/, ({ details }) => (details.phases[1].stored[0].tb = 2)],
      [/not cleared/, ({ details }) => (details.phases[3].moves = [])],
      [/not open to it/, ({ details }) => (details.phases[1].moves[0].link = "L1")],
      [/do not follow/, ({ details }) => (details.phases[1].stored = [])],
      [/no loss penalty/, ({ details }) => (details.phases[0].dropped = [0.5])],
      [/does not have/, ({ details }) => (details.phases[1].dropped = [0.5])],
      [/do not cover/, ({ details }) => details.phases.pop()],
      [/keep to the route/, ({ details }) => (details.routes = [[{ link: "L0", forward: true }]])],
      [
        /do not prove the midpoint/,
        ({ details }) => details.bounds[0].prices[0].forEach((prices) => prices.fill(0)),
      ],
      [/do not prove the step/, ({ details }) => (details.bounds[0].rule = "step")],
      [/is not proven/, (result) => (result.bound = 11)],
      [/called optimal/, (result) => Object.assign(result, { bound: 0 }).details.bounds.pop()],
      [/prove the shortfall/, (result) => (result.status = "infeasible")],
    ];
    for (const [message, corrupt] of corruptions) expect(problemsOf(corrupt).join(" ")).toMatch(message);
  });

  it("rejects waiting where there is no store", async () => {
    const { problemsOf } = await run(caseOf(["AC", "CB"], { transfers: [transfer(3, 1)] }));
    const holdBack = ({ details }) =>
      (details.phases[1].moves = details.phases[1].moves.filter(({ link }) => link === "L0"));
    expect(problemsOf(holdBack).join(" ")).toMatch(/no storage/);
  });
});

describe("the study", () => {
  it("proves a shortfall and names the bottleneck", async () => {
    const network = caseOf([["AC", { channels: 5 }], "CB"], { transfers: [transfer(5, 1)] });
    const { status, details, view, problemsOf } = await run(network);
    expect(status).toBe("infeasible");
    expect(details.bottleneck).toMatchObject({ value: expect.closeTo(2), links: ["L1"] });
    expect(view.sentence).toMatch(/at least 2 of 5 TB/);
    expect(problemsOf((result) => (result.details.bottleneck.value = 3))).not.toEqual([]);
    expect((await run(caseOf(["AC", "DB"], { transfers: [transfer(1, 1)] }))).view.sentence).toMatch(
      /no route/,
    );
  });

  it("answers on the sample, with a schedule that carries all that is delivered", async () => {
    const { objective, bound, view } = await runStudy("backlog", regionalOperator(), { tolerance: 10 });
    expect(objective).toBeLessThanOrEqual(1.1 * bound);
    const arriving = view.tables[1].rows.filter(({ cells }) => cells[5].endsWith("Amsterdam"));
    expect(arriving.reduce((sum, { cells }) => sum + cells[4], 0)).toBeCloseTo(view.figures[2].value, 3);
  });

  it("answers with nothing entered, and whenever it is stopped", async () => {
    const network = randomNetwork(1, { sites: 5, links: 7, demands: 3 });
    const statuses = new Set();
    for (const polls of [0, 2, 5, 20, 60, 150, Infinity])
      statuses.add((await runStudy("backlog", network, { polls })).status);
    expect([...statuses]).toEqual(expect.arrayContaining(["unknown", "feasible"]));
  });

  it.each([
    [{ transfers: [transfer(1, 1, { to: "A" })] }, /row 1: it starts at its destination/],
    [{ transfers: [transfer(1, 1, { ready: 3 })] }, /row 1: it is ready at hour 3/],
    [{ transfers: [transfer(1, 1, { route: ["L1"] })] }, /breaks off at A/],
    [{ transfers: [transfer(1, 1, { route: ["L0", "L1"] })] }, /ends at C/],
    [{ transfers: [transfer(1e9, 1), transfer(1e-3, 1)] }, /row 2: it is under/],
    [{ windows: [{ links: ["L0"], start: 2, end: 1 }] }, /Link windows, row 1/],
  ])("names bad data: %#", async (sheets, message) => {
    await expect(run(caseOf(["AB", "BC"], sheets))).rejects.toThrow(message);
  });

  it("refuses what it cannot do", async () => {
    await expect(run(makeNetwork())).rejects.toThrow(/nothing to send/);
    await expect(run(throughStore, { method: "secant" })).rejects.toThrow(/changes at hour 1/);
    await expect(
      run(regionalOperator(), { method: "doubling", tolerance: 0.001, allowance: 1 }),
    ).rejects.toThrow(/"auto"/);
  });
});
