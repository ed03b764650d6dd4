import { describe, expect, it } from "vitest";
import { regionalOperator } from "../../../db/samples/regional";
import { makeNetwork } from "../../../model/network";
import { makeRows } from "../../../model/sheet";
import { Random } from "../../random";
import { inlineControl } from "../../testing/control";
import { runStudy } from "../../testing/run-study";
import { solveArcProgram } from "../arc-program";
import { costScaling, steepestDescent } from "./descent/descend";
import { baseNear, junctionOracle } from "./descent/node-polytope";
import { readLimits } from "./read";
import { asLinearProgram, randomNetwork } from "./testing";

const run = (network, options = {}) => runStudy("switch-headroom", network, options);

/** Links are "a-b cost channels", the channels optional. Capitals are data centres; unlisted switches have no limit. */
function networkOf(links, switches = {}) {
  const parsed = links.map((text, index) => {
    const [a, b, cost, channels = 100] = text.split(/[- ]/);
    return { id: `L${index}`, a, b, cost: Number(cost), channels: Number(channels) };
  });
  const ids = [...new Set(parsed.flatMap(({ a, b }) => [a, b]))];
  return makeNetwork({
    sites: ids.map((id) => ({ id })),
    links: parsed,
    sheetRows: [
      ...makeRows(
        "headroom-terminals",
        ids.filter((id) => /[A-Z]/.test(id)).map((site) => ({ site })),
      ),
      ...makeRows(
        "switch-headroom-switches",
        ids.map((site) => (site in switches ? { site, capacity: switches[site] } : { site })),
      ),
    ],
  });
}

const TRIANGLE = networkOf(["A-a 1", "B-b 1", "C-c 1", "a-b 1", "b-c 1", "c-a 1"], { a: 1, b: 1, c: 1 });
const STAR = networkOf(["A-s 1", "B-s 2", "C-s 3"], { s: 5 });

describe("the descent", () => {
  it.each([costScaling, steepestDescent])("reaches the dual value of the triangle by %o", (solver) => {
    const edges = [
      [0, 3],
      [1, 4],
      [2, 5],
      [3, 4],
      [4, 5],
      [5, 3],
    ].map(([a, b]) => ({ a, b, cost: 1 }));
    const { paths, prices } = solver(
      { terminalCount: 3, capacity: [0, 0, 0, 1, 1, 1], edges, price: 16 },
      inlineControl(),
    );
    expect(paths.map(({ halves }) => halves)).toEqual([1, 1, 1]);
    expect(prices.reduce((sum, doubled) => sum + doubled / 2, 0)).toBe(19.5);
  });

  it("has the exchange capacities of the paper's set functions", () => {
    const random = new Random(1);
    for (let round = 0; round < 40; round++) {
      const [k, c, isTight] = [3 + random.below(2), random.below(6), round % 2 === 0];
      const elements = [...Array(2 * k).keys()];
      const junctions = [{ first: 0, end: 2 * k, capacity: c, isTight }];
      const x = baseNear(
        junctions,
        elements.map((at) => (at % 2 ? -1 : 1) * random.below(c + 1)),
      );
      const sets = [...Array(4 ** k).keys()].map((mask) => {
        const set = elements.filter((at) => (mask >> at) & 1);
        const [plus, minus] = [0, 1].map((sign) => set.filter((at) => at % 2 === sign));
        const [u, v] = [Math.min(2, plus.length), Math.min(2, k - minus.length)];
        const isStarred = u === 1 && v === 1 && !minus.includes(plus[0] + 1);
        const value = c * (isTight ? u + v - 2 : isStarred ? 0 : Math.min(u, v));
        return { set, slack: set.reduce((rest, at) => rest - x[at], value) + 0 };
      });
      expect(Math.min(...sets.map(({ slack }) => slack))).toBe(0);
      const { capacity } = junctionOracle(2 * k, junctions);
      for (const up of elements)
        for (const down of elements.filter((at) => at !== up)) {
          const between = sets.filter(({ set }) => set.includes(up) && !set.includes(down));
          expect(capacity(x, up, down)).toBe(Math.min(...between.map(({ slack }) => slack)));
        }
    }
  });
});

describe("switch headroom", () => {
  it.each([
    ["a triangle of switches", TRIANGLE, 1.5, 4.5],
    ["one switch", STAR, 5, 15],
    [
      "a chain that the paper's reward leaves empty",
      networkOf(["A-a 1 1", "a-b 1 1", "b-c 1 1", "c-d 1 1", "d-B 1 1"], { a: 1, b: 1, c: 1, d: 1 }),
      1,
      5,
    ],
    [
      "links as the only limit",
      networkOf(["A-u 1 3", "B-u 2 2", "C-v 1 4", "u-v 3 2", "B-v 5 1", "A-v 7 1"]),
      5.5,
      29,
    ],
    ["parallel links between data centres", networkOf(["A-B 0 2", "A-B 0.25 3"]), 5, 0.75],
    ["no route", networkOf(["A-a 1", "B-b 1"]), 0, 0],
    [
      "huge amounts",
      networkOf(["A-s 123456.789 100000", "B-s 1e9 100000"], { s: 99999 }),
      99999,
      99999 * (1e9 + 123456.789),
    ],
  ])("solves %s", async (_, network, channels, cost) => {
    const { status, details } = await run(network);
    expect([status, details.channels]).toEqual(["optimal", channels]);
    expect(Math.abs(details.cost - cost)).toBeLessThanOrEqual(1e-12 * cost);
  });

  it("matches HiGHS on random networks, by both methods", async () => {
    let halved = 0;
    for (let seed = 0; seed < 160; seed++) {
      const random = new Random(seed);
      const sites = 5 + random.below(5);
      const isAwkward = seed % 4 < 2;
      const shape = {
        sites,
        links: isAwkward ? sites - 2 + random.below(sites) : 2 * sites,
        terminals: isAwkward ? 2 + random.below(4) : 3 + random.below(3),
        capacity: 3,
        cost: 4,
        isAwkward,
      };
      const network = randomNetwork(random, shape);
      const price = seed % 2 ? random.below(14) : undefined;
      const best = await solveArcProgram(
        asLinearProgram(readLimits({ network, options: {} }), price),
        inlineControl(),
      );
      for (const method of price !== undefined && (isAwkward ? price < 3 && seed % 8 === 1 : price < 10)
        ? ["scaling", "descent"]
        : ["scaling"]) {
        const { status, objective, details } = await run(network, { method, price, trials: 0 });
        expect(status).toBe("optimal");
        expect(objective, `seed ${seed}`).toBeCloseTo(
          price === undefined ? best.value : price * best.value - best.cost,
          5,
        );
        if (price === undefined) expect(details.cost, `seed ${seed}`).toBeCloseTo(best.cost, 5);
        if (details.paths.some(({ channels }) => channels % 1)) halved++;
      }
    }
    expect(halved).toBeGreaterThan(5);
  });

  it("agrees with link headroom where no switch has a limit", async () => {
    for (let seed = 0; seed < 16; seed++) {
      const shape = { sites: 9, links: 14, terminals: 4, capacity: 3, cost: 6, isAwkward: seed % 2 === 0 };
      const limited = randomNetwork(new Random(seed), shape);
      const network = {
        ...limited,
        sheetRows: limited.sheetRows.filter(({ sheet }) => sheet === "headroom-terminals"),
      };
      const ours = (await run(network, { otherSwitches: 1000 })).details;
      const theirs = (await runStudy("link-headroom", network)).details;
      expect([ours.channels, ours.cost], `seed ${seed}`).toEqual([theirs.channels, theirs.cost]);
    }
  });

  it("names the upgrade that gains, and not the full switches in series", async () => {
    const network = networkOf(["A-a 1", "a-b 1", "b-B 1", "A-s 5 7", "s-B 5"], { a: 3, b: 3, s: 2 });
    const { view } = await run(network);
    expect(view.sentence).toMatch(
      /exchange 5 channels.*best upgrade is at s: .* by 10 channels would carry 5 more/,
    );
    expect(view.tables[0].rows.map(({ cells }) => cells[1]).slice(1)).toContain(0);
    expect((await run(networkOf(["A-a 1", "a-b 1", "b-B 1"], { a: 3, b: 3 }))).view.sentence).toMatch(
      /No single upgrade helps/,
    );
    expect((await run(networkOf(["A-s 1 2", "s-B 1"], { s: 9 }))).view.sentence).toMatch(
      /No larger switch would help/,
    );
  });

  it("assumes switches where none are entered", async () => {
    const network = {
      ...STAR,
      sheetRows: STAR.sheetRows.filter(({ sheet }) => sheet === "headroom-terminals"),
    };
    const { objective, view } = await run(network);
    expect([objective, view.notes[0]]).toEqual([
      75,
      expect.stringContaining("No switch was entered for 1 site"),
    ]);
    expect((await run(network, { otherSwitches: 7 })).objective).toBe(7);
  });

  it("gives a valid result whenever it is stopped", async () => {
    const seen = new Set();
    for (let polls = 0; polls < 400; polls += 19)
      seen.add((await run(TRIANGLE, { polls, trials: 1 })).status);
    expect([...seen]).toEqual(["unknown", "feasible", "optimal"]);
  });

  it("refuses a switch listed twice, and a descent that would not end", async () => {
    const sheetRows = [...STAR.sheetRows, ...makeRows("switch-headroom-switches", [{ site: "s" }], 9)];
    await expect(run({ ...STAR, sheetRows })).rejects.toThrow(/Switches, row 5.*listed twice/);
    await expect(run(regionalOperator(), { method: "descent" })).rejects.toThrow(/choose "scaling"/);
  });

  it("rejects corrupted results", async () => {
    const { problemsOf } = await run(networkOf(["A-s 1", "B-s 2", "C-s 3", "A-C 0 2"], { s: 5 }), {
      trials: 1,
    });
    const viaSwitch = ({ paths }) => paths.find(({ links }) => links.length === 2);
    const direct = ({ paths }) => paths.find(({ links }) => links.length === 1);
    const corruptions = [
      [/switch at s carries 6/, ({ details }) => viaSwitch(details).channels++],
      [/Link L3 carries 3/, ({ details }) => direct(details).channels++],
      [/neither whole nor half/, ({ details }) => (direct(details).channels = 1.25)],
      [/ends at/, ({ details }) => viaSwitch(details).links.pop()],
      [/routes cost/, ({ details }) => details.cost--],
      [/routes carry/, ({ details }) => details.channels++],
      [/objective/, (solution) => solution.objective++],
      [/bound is not/, ({ details }) => (details.prices = null)],
      [/does not reach the bound/, ({ details }) => details.prices.switches[0].price++],
      [/cannot have the price/, ({ details }) => details.prices.switches.push({ id: "A", price: 1 })],
      [
        /still pays/,
        ({ details: { prices } }) => {
          prices.switches[0].price -= 2;
          prices.links[0].price += 5;
        },
      ],
      [/too little/, ({ details }) => (details.weighing.reward /= details.weighing.stepWeight)],
      [/too coarsely/, ({ details }) => (details.weighing.stepsPerCost = 0.1)],
      [/outweigh/, ({ details }) => (details.weighing.freeWeight *= 2)],
      [/Upgrade at B: The switch at s/, ({ details }) => (details.upgrades[0].site = "B")],
      [/no proof/, ({ details }) => (details.upgrades[0].prices = null)],
    ];
    for (const [expected, corrupt] of corruptions) expect(problemsOf(corrupt).join(" ")).toMatch(expected);
  });
});
