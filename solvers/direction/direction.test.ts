import { expect, test } from "vitest";
import { regionalOperator } from "../../db/samples/regional";
import { applyChange } from "../../model/change";
import { makeNetwork } from "../../model/network";
import { makeRows } from "../../model/sheet";
import { Random } from "../random";
import { networkOf, randomNetwork } from "../testing/networks";
import { runStudy } from "../testing/run-study";

const METHODS = ["primal-dual", "cost-scaling"];
const withRows = (network, rows) => ({ ...network, sheetRows: makeRows("direction-strands", rows) });
const strandsOf = (costs) =>
  withRows(
    networkOf(Object.keys(costs)),
    Object.values(costs).map((cost, index) => ({ link: `L${index}`, reverseCost: cost, twoWayCost: cost })),
  );
const run = (network, options) => runStudy("direction", network, options);

test.each(METHODS)("%s solves small cases with known answers", async (method) => {
  const square = strandsOf({ AB: 1, CB: 2, CD: 4, AD: 7, AC: 5 });
  for (const change of ["reverse", "two-way"])
    expect(await run(square, { method, change, cuts: 0 })).toMatchObject({
      objective: 5,
      details: { changed: ["L0", "L2"] },
    });
  expect((await run(square, { method })).status).toBe("infeasible");
  const complete = strandsOf({ AB: 1, AC: 2, AD: 3, AE: 4, BC: 1, BD: 2, BE: 3, CD: 1, CE: 2, DE: 1 });
  expect((await run(complete, { method })).objective).toBe(10);
  const chain = strandsOf({ AB: 1, BC: 2 });
  expect((await run(chain, { method, cuts: 0 })).view.sentence).toContain("only 1 single-strand link joins");
  expect((await run(chain, { method, change: "two-way" })).objective).toBe(3);
});

function cheapestByEnumeration({ sites, links }, rows, change, need) {
  const bit = (id) => 1 << sites.findIndex((site) => site.id === id);
  const ends = links.map(({ a, b }, at) => (rows[at]?.runs === "backward" ? [b, a] : [a, b]).map(bit));
  let best = null;
  for (let choice = 0; choice < 2 ** rows.length; choice++) {
    const isChanged = (at) => (choice >> at) & 1;
    const cost = rows.reduce((sum, row, at) => sum + isChanged(at) * row.reverseCost, 0);
    let works = best === null || cost < best;
    for (let set = 1; works && set < 2 ** sites.length - 1; set++) {
      const leaves = ([from, to], at) =>
        (set & from && !(set & to) && !(isChanged(at) && change === "reverse")) ||
        (set & to && !(set & from) && (isChanged(at) || at >= rows.length));
      works = ends.filter(leaves).length >= need;
    }
    if (works) best = cost;
  }
  return best;
}

test("both methods match enumeration", async () => {
  let changing = 0;
  for (let seed = 0; seed < 240; seed++) {
    const random = new Random(seed);
    const [change, cuts] = seed % 3 ? ["reverse", random.pick([0, 0, 1, 1, 2])] : ["two-way", 0];
    const sites = 3 + random.below(4 - cuts);
    const network = randomNetwork(seed, { sites, links: (cuts + 1) * sites + random.below(4), demands: 0 });
    const rows = network.links.slice(0, 6 + random.below(4)).map(({ id }) => {
      const cost = random.below(12) / 4;
      return { link: id, runs: random.pick(["forward", "backward"]), reverseCost: cost, twoWayCost: cost };
    });
    const best = cheapestByEnumeration(network, rows, change, cuts + 1);
    if (best > 0) changing++;
    for (const method of METHODS)
      expect(await run(withRows(network, rows), { method, change, cuts })).toMatchObject({
        status: best === null ? "infeasible" : "optimal",
        objective: best,
      });
  }
  expect(changing).toBeGreaterThan(60);
});

test("the checker rejects each kind of corruption", async () => {
  const { problemsOf } = await run(regionalOperator());
  const corruptions = [
    [(s) => s.details.changed.pop(), "separate routes"],
    [(s) => s.details.changed.push("AMS-HAG"), "not single-strand"],
    [(s) => s.objective++, "not that of the changes"],
    [(s) => (s.details.cuts = []), "The cuts prove 0"],
    [(s) => (s.details.cuts[0].parts = []), "must cross"],
    [(s) => (s.details.cuts[0].weight = -1), "must cross"],
    [(s) => ([s.details.cuts, s.bound] = [[], 0]), "not the cost"],
    [(s) => ([s.status, s.details.bottleneck] = ["infeasible", ["ZWO"]]), "links enough"],
  ];
  for (const [corrupt, words] of corruptions) expect(problemsOf(corrupt).join()).toContain(words);
});

test.each(["reverse", "two-way"])("once applied, nothing is left to %s", async (change) => {
  const network = regionalOperator();
  const { view, objective } = await run(network, { change });
  const after = await run(applyChange(network, view.actions[0].edit.change).network, { change });
  expect([objective > 0, after.objective, after.view.actions]).toEqual([true, 0, []]);
});

test("a reversed link keeps its course and its amplifier huts", async () => {
  const spans = [
    { lengthKm: 1, amplifierType: "hut" },
    { lengthKm: 2, spliced: true },
    { lengthKm: 3, amplifierType: "end" },
  ];
  const route = [
    [0, 0],
    [1, 1],
  ];
  const network = networkOf([
    ["AB", { oneWay: true, spans, route }],
    ["AB", { oneWay: true }],
  ]);
  const { view } = await run(withRows(network, [{ link: "L1", reverseCost: 5 }]), { cuts: 0 });
  expect(view.actions[0].edit.change.links.put).toEqual([
    {
      id: "L0",
      a: "B",
      b: "A",
      oneWay: true,
      route: route.toReversed(),
      spans: [
        { lengthKm: 3, spliced: true },
        { lengthKm: 2, amplifierType: "hut" },
        { lengthKm: 1, amplifierType: "end" },
      ],
    },
  ]);
});

test("awkward input and Stop give a result or a clear error", async () => {
  expect((await run(makeNetwork())).objective).toBe(0);
  expect((await run(networkOf(["AB", "CD"]), { change: "two-way" })).view.sentence).toContain(
    "no link joins",
  );
  await expect(run(withRows(networkOf(["AB"]), [{ link: "L0" }, { link: "L0" }]))).rejects.toThrow("row 2");
  const tree = randomNetwork(1, { sites: 1100, links: 1099, demands: 0 });
  await expect(run(tree, { change: "two-way", allSingle: true })).rejects.toThrow("1,100 parts");
  const statuses = new Set();
  for (let polls = 0; !statuses.has("optimal"); polls++)
    statuses.add((await run(regionalOperator(), { polls })).status);
  expect([...statuses]).toEqual(["unknown", "feasible", "optimal"]);
});
