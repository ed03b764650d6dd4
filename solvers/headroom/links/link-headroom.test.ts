import { describe, expect, test } from "vitest";
import { regionalOperator } from "../../../db/samples/regional";
import { makeNetwork } from "../../../model/network";
import { makeRows } from "../../../model/sheet";
import { Random } from "../../random";
import { inlineControl } from "../../testing/control";
import { networkOf, randomNetwork } from "../../testing/networks";
import { runStudy } from "../../testing/run-study";
import { solveArcProgram } from "../arc-program";
import { baselineProblem } from "./baseline";
import { checkLinkHeadroom } from "./check";
import { solveLinkHeadroom } from "./solve";

const METHODS = ["auto", "capacity-scaling", "cost-scaling"];

const run = (network, options) => runStudy("link-headroom", network, options);
const byProgram = (network, price) => solveArcProgram(baselineProblem(network, price), inlineControl());
const withTerminals = (network, rows) => ({ ...network, sheetRows: makeRows("headroom-terminals", rows) });
const tableOf = ({ view }, id) => view.tables.find((table) => table.id === id);

/** Links are [ends, channels, cost]. */
function example(links, rows = [{ site: "A" }, { site: "B" }, { site: "C" }]) {
  return withTerminals(networkOf(links.map(([ends, channels, cost]) => [ends, { channels, cost }])), rows);
}

const STAR = [
  ["Au", 1, 1],
  ["Bu", 1, 2],
  ["Cu", 1, 3],
];
const MESH = [
  ["Au", 3, 1],
  ["Bu", 2, 2],
  ["Cv", 4, 1],
  ["uv", 2, 3],
  ["Bv", 1, 5],
  ["Av", 1, 7],
];

function randomCase(seed) {
  const random = new Random(seed + 1e6);
  const sites = 4 + random.below(7);
  const channels = random.pick([[1], [0, 1, 2, 3], [1, 5, 17, 333]]);
  const network = randomNetwork(seed, {
    sites,
    links: sites - 2 + random.below(10),
    demands: 0,
    channels,
    oneWayLinkShare: 0.05,
  });
  const [least, range] = [random.below(2), random.pick([1, 3, 50])];
  for (const link of network.links) link.cost = least + random.below(range);
  const rows = random
    .shuffle([...network.sites])
    .slice(0, 2 + random.below(5))
    .map(({ id }, index) => ({
      site: id,
      ...(index > 0 && random.next() < 0.3 && { group: "Metro" }),
      ...(random.next() < 0.3 && { ports: random.below(8) }),
    }));
  return { network: withTerminals(network, rows), price: seed % 2 ? random.below(4 * range) : undefined };
}

describe.each(METHODS)("%s", (method) => {
  test("fills a star with half channels, or carries only what pays", async () => {
    expect((await run(example(STAR), { method })).details).toMatchObject({ channels: 1.5, cost: 6 });
    expect((await run(example(STAR), { method, price: 5 })).objective).toBe(2);
    expect((await run(example(STAR), { method, price: 4.5 })).details).toMatchObject({
      channels: 1,
      cost: 3,
    });
  });

  test("reaches half the sum of the isolating cuts", async () => {
    const { details, bound } = await run(example(MESH), { method });
    expect([details.channels, details.cost, bound]).toEqual([5.5, 29, 5.5]);
    expect(details.cuts.map(({ channels }) => channels)).toEqual([4, 3, 4]);
    expect((await run(example(MESH), { method, price: 7 })).objective).toBe(11);
  });

  test("gives valid routes or nothing when stopped", async () => {
    const statuses = new Set();
    for (let polls = 0; !statuses.has("optimal"); polls++)
      statuses.add((await run(example(MESH), { method, polls, price: polls % 2 ? 20 : undefined })).status);
    expect([...statuses]).toEqual(["unknown", "feasible", "optimal"]);
  });
});

test("every method matches the linear program", async () => {
  for (let seed = 0; seed < 160; seed++) {
    const { network, price } = randomCase(seed);
    const { value, cost } = await byProgram(network, price);
    for (const method of METHODS) {
      const input = { network, method, options: { price } };
      const solution = solveLinkHeadroom(input, inlineControl());
      const { status, objective, details } = solution;
      expect(checkLinkHeadroom(input, solution).problems).toEqual([]);
      expect(status).toBe("optimal");
      expect(objective, `${method}, seed ${seed}`).toBeCloseTo(
        price === undefined ? value : price * value - cost,
        5,
      );
      if (price === undefined) expect(details.cost, `${method}, seed ${seed}`).toBeCloseTo(cost, 5);
    }
  }
});

test("an upgrade gains what a run with it gains, and earns no more than its worth", async () => {
  for (let seed = 0; seed < 16; seed++) {
    const { network, price } = randomCase(seed);
    const before = await run(network, { price });
    for (const link of network.links) {
      const gainOf = async (added) => {
        const links = network.links.map((each) =>
          each === link ? { ...link, channels: link.channels + added } : each,
        );
        return (await run({ ...network, links }, { price })).objective - before.objective;
      };
      const shown =
        tableOf(before, "upgrades").rows.find(({ focus }) => focus.links[0] === link.id)?.cells[1] ?? 0;
      if (price === undefined) expect(await gainOf(1)).toBe(shown);
      else expect(await gainOf(1)).toBeLessThanOrEqual(shown);
      const mostGain = before.details.upgrades.find(({ id }) => id === link.id)?.mostGain;
      if (price === undefined && mostGain) expect(await gainOf(50_000)).toBe(mostGain);
    }
  }
});

test("traffic passes through a data centre without taking its ports, and a group's own does not count", async () => {
  const chain = [
    ["AB", 5, 1],
    ["BC", 5, 1],
  ];
  const capped = await run(example(chain, [{ site: "A" }, { site: "B", ports: 2 }, { site: "C" }]));
  expect(tableOf(capped, "pairs").rows.map(({ cells }) => cells)).toEqual([
    ["A", null, 1, 4, 5],
    ["B", 1, null, 1, 2],
    ["C", 4, 1, null, 5],
  ]);
  const grouped = await run(
    example(chain, [{ site: "A", group: "West" }, { site: "B", group: "West " }, { site: "C" }]),
  );
  expect(grouped.details.paths).toEqual([{ from: "B", to: "C", links: ["L1"], channels: 5 }]);
});

test("the sample has an answer, and an upgrade to name", async () => {
  const { objective, view } = await run(regionalOperator());
  expect(objective).toBeCloseTo((await byProgram(regionalOperator())).value);
  expect(view.sentence).toMatch(/no more fits\. The best upgrade is/);
});

test("bad data is refused with its place", async () => {
  const refusal = (rows) => expect(run(example(STAR, rows))).rejects;
  await refusal([{ site: "A" }, { site: "A" }]).toThrow(/row 2.*listed twice/);
  await refusal([{ site: "A" }]).toThrow(/at least two/);
  await refusal(["A", "B"].map((site) => ({ site, group: "One" }))).toThrow(/one group/);
  await expect(run(makeNetwork())).rejects.toThrow(/at least two/);
  await expect(run(example([...STAR, ["AB", 1, 1e15]]))).rejects.toThrow(/too large/);
  const large = randomNetwork(1, { sites: 100, links: 2001, demands: 0 });
  await expect(run(large, { method: "cost-scaling" })).rejects.toThrow(/"auto"/);
});

test("costs with endless decimals are rounded, with a note", async () => {
  const { details, view } = await run(example([...STAR, ["AB", 1, 1 / 3]]));
  expect(details.cost).toBeCloseTo(6 + 1 / 3, 4);
  expect(view.notes.at(-1)).toMatch(/rounded to the nearest 0.00001/);
});

describe("the checker rejects", () => {
  const network = example([...MESH, ["Au", 3, 9]], [{ site: "A", ports: 4 }, { site: "B" }, { site: "C" }]);
  const overPorts = { from: "A", to: "B", links: ["L6", "L1"], channels: 1 };
  test.each([
    [/breaks before|ends at/, ({ details }) => details.paths[0].links.shift()],
    [/no built two-way link/, ({ details }) => (details.paths[0].links[0] = "gone")],
    [/does not join/, ({ details }) => (details.paths[0].from = "u")],
    [/within one group/, ({ details }) => (details.paths[0].from = details.paths[0].to)],
    [/carries -1/, ({ details }) => (details.paths[0].channels = -1)],
    [/neither whole nor half/, ({ details }) => (details.paths[0].channels -= 0.25)],
    [/has 4 ports/, ({ details }) => details.paths.push(overPorts)],
    [
      /Link L4 carries/,
      ({ details }) => details.paths.push({ from: "B", to: "C", links: ["L4", "L2"], channels: 1 }),
    ],
    [/Only .* carried/, ({ details }) => details.paths.pop()],
    [/routes cost/, ({ details }) => details.cost--],
    [/cost unit/, ({ details }) => (details.costScale = 0)],
    [/result is/, (solution) => solution.objective++],
    [/prove a bound/, (solution) => solution.bound++],
    [/one cut for each/, ({ details }) => details.cuts.pop()],
    [/Cut 1 has/, ({ details }) => details.cuts[0].channels--],
    [/avoids cut 2/, ({ details }) => Object.assign(details.cuts[1], { limits: [], channels: 0 })],
    [/gains less/, ({ details }) => (details.upgrades[0].gainOfOne += 1)],
    [/no tolls/, ({ details }) => (details.tolls = null)],
    [/from zero up/, ({ details }) => (details.tolls.limits[0].toll = -1)],
    [/no limit/, ({ details }) => details.tolls.limits.push({ kind: "ports", id: "B", toll: 1 })],
    [/costs less than it earns/, ({ details }) => (details.tolls.limits = [])],
    [
      /room for a better/,
      ({ details }) =>
        details.paths.forEach((path) => (path.links = path.links.map((id) => (id === "L0" ? "L6" : id)))),
    ],
  ])("%s", async (problem, corrupt) => {
    expect((await run(network)).problemsOf(corrupt).join(" ")).toMatch(problem);
  });

  test.each([
    [/profit is/, (solution) => solution.objective++],
    [/Nothing proves/, (solution) => solution.bound++],
    [/other earnings/, ({ details }) => details.tolls.price--],
  ])("%s, with earnings", async (problem, corrupt) => {
    expect((await run(network, { price: 7 })).problemsOf(corrupt).join(" ")).toMatch(problem);
  });
});
