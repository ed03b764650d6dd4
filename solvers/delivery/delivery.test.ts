import { describe, expect, it } from "vitest";
import { makeNetwork } from "../../model/network";
import { makeRows } from "../../model/sheet";
import { Random } from "../random";
import { directSum, negated, oracleOf } from "../submodular/families";
import { INTEGERS, RATIONALS } from "../submodular/numbers";
import { nodesUpTo } from "../submodular/oracle";
import { convertRule } from "../submodular/rules";
import { randomRule, subsetsOf } from "../submodular/testing/instances";
import { solveBySubsets } from "../submodular/testing/subset-lp";
import { networkOf, randomNetwork } from "../testing/networks";
import { runStudy } from "../testing/run-study";
import { CircuitFinder } from "./gains/circuit-finder";
import { add, decimal, less, mul, rational, sub, toNumber, ZERO } from "./gains/fractions";
import { costOf, sidesOf } from "./gains/network";
import { approximate, firstFlow, solveExactly } from "./gains/optimise";
import { purify } from "./gains/purify";

const METHODS = ["exact", "approximate", "submodular", "lp"];
const GAINS = [1, 1, 0.5, 2, 0.9, 0.8, 1.25];
const watch = { shouldStop: () => false };
const total = (values) => values.reduce(add, ZERO);

describe("the circuit finder", () => {
  it("gives prices that fit every arc, or a circuit of negative cost, also from an earlier basis", () => {
    const seen = { prices: 0, circuit: 0 };
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const size = 1 + random.below(7);
      const shapes = nodesUpTo(random.below(3 * size)).map((key) => ({
        key,
        from: random.below(size),
        to: random.below(size),
        gain: decimal(random.pick(GAINS)),
      }));
      const finder = new CircuitFinder(size, watch.shouldStop);
      for (let round = 0; round < 3; round++) {
        const arcs = shapes
          .filter(() => random.next() < 0.9)
          .map((shape) => ({ ...shape, cost: rational(random.below(9) - 3) }));
        const { prices, circuit } = finder.find(arcs);
        seen[prices ? "prices" : "circuit"]++;
        if (prices) {
          const broken = ({ from, to, gain, cost }) => less(add(cost, prices[from]), mul(gain, prices[to]));
          expect(arcs.filter(broken)).toEqual([]);
          continue;
        }
        const out = nodesUpTo(size).map(() => ZERO);
        for (const [{ from, to, gain }, amount] of circuit) {
          out[from] = add(out[from], amount);
          out[to] = sub(out[to], mul(gain, amount));
        }
        expect(out.every(({ num }) => num === 0n)).toBe(true);
        expect([...circuit.values()].every(({ num }) => num > 0n)).toBe(true);
        expect(circuit.size).toBeLessThanOrEqual(new Set([...circuit.keys()].map(({ to }) => to)).size + 1);
        expect(total([...circuit].map(([{ cost }, amount]) => mul(cost, amount))).num).toBeLessThan(0n);
      }
    }
    expect(Math.min(seen.prices, seen.circuit)).toBeGreaterThan(100);
  });
});

/** Gains above and below 1, costs of both signs, every family, and on odd seeds sinks with their own function. */
function randomGainNetwork(seed) {
  const random = new Random(seed);
  const size = 3 + random.below(3);
  const sides = (seed % 2 ? [[0, 1], nodesUpTo(size).slice(-Math.min(2, size - 2))] : [nodesUpTo(size)]).map(
    (nodes) => ({ nodes, rule: randomRule(random, nodes.length, random.below(4)) }),
  );
  const arcs = nodesUpTo(2 * size + random.below(size)).map(() => ({
    tail: random.below(size),
    head: random.below(size),
    lower: 0,
    upper: random.below(9),
    gain: random.pick(GAINS),
    cost: random.below(9) - 2,
  }));
  const [sources, sinks] = sides.map(({ nodes, rule }) => ({
    nodes,
    oracle: oracleOf(RATIONALS, convertRule(rule, RATIONALS.from)),
  }));
  const blocks = sides.map(({ nodes, rule }, side) => ({
    nodes,
    oracle: side ? negated(oracleOf(INTEGERS, rule)) : oracleOf(INTEGERS, rule),
  }));
  const exactArcs = arcs.map(({ tail, head, upper, gain, cost }) => ({
    from: tail,
    to: head,
    capacity: rational(upper),
    gain: decimal(gain),
    cost: rational(cost),
  }));
  return {
    network: { size, arcs: exactArcs, sources, sinks },
    reference: { arcs, oracle: directSum(INTEGERS, size, blocks) },
  };
}

/** Exactly, and set by set. Gives the rows of the constraints that are tight. */
function expectFeasible({ arcs, oracle }, flow) {
  const tight = [];
  let isFeasible = true;
  arcs.forEach(({ upper }, arc) => {
    isFeasible &&= flow[arc].num >= 0n && !less(rational(upper), flow[arc]);
    if (flow[arc].num === 0n || !less(flow[arc], rational(upper)))
      tight.push(arcs.map((_, each) => +(each === arc)));
  });
  const nodes = nodesUpTo(oracle.size);
  const plain = arcs.map(({ tail, head, gain }) => ({ from: tail, to: head, gain: decimal(gain) }));
  const [{ amounts }] = sidesOf({ size: oracle.size, arcs: plain, sources: { nodes } }, flow.entries());
  for (const set of subsetsOf(oracle.size)) {
    const slack = sub(rational(oracle.value(set)), total(set.map((node) => amounts[node]))).num;
    isFeasible &&= set.length === oracle.size ? slack === 0n : slack >= 0n;
    if (slack === 0n)
      tight.push(arcs.map(({ tail, head, gain }) => set.includes(tail) - gain * set.includes(head)));
  }
  expect(isFeasible).toBe(true);
  return tight;
}

function rankOf(rows) {
  const pivots = [];
  for (let row of rows) {
    for (const [column, pivot] of pivots) {
      const factor = row[column] / pivot[column];
      row = row.map((value, index) => value - factor * pivot[index]);
    }
    const column = row.findIndex((value) => Math.abs(value) > 1e-9);
    if (column >= 0) pivots.push([column, row]);
  }
  return pivots.length;
}

describe("generalised independent and submodular flows", () => {
  it("match a linear program with a row for every set, and purify to a vertex", async () => {
    const seen = { optimal: 0, infeasible: 0, purified: 0 };
    for (let seed = 0; seed < 100; seed++) {
      const { network, reference } = randomGainNetwork(seed);
      const [expected, first] = [await solveBySubsets(reference), firstFlow(network, watch)];
      expect(first.scaling.cost.num === 0n ? "optimal" : "infeasible", `seed ${seed}`).toBe(expected.kind);
      seen[expected.kind]++;
      if (expected.kind !== "optimal") continue;
      expectFeasible(reference, first.flow);

      const exact = solveExactly(network, first.flow, watch);
      expectFeasible(reference, exact.flow);
      expect(toNumber(exact.cost)).toBeCloseTo(expected.cost, 7);
      expect(exact.proof.bound).toEqual(exact.cost);

      const rough = approximate(network, first.flow, rational(1), watch);
      expectFeasible(reference, rough.flow);
      expect(toNumber(sub(rough.cost, exact.cost))).toBeLessThanOrEqual(1);
      expect(less(exact.cost, rough.proof.bound)).toBe(false);

      const vertex = purify(network, rough.flow, watch.shouldStop);
      expect(rankOf(expectFeasible(reference, vertex))).toBe(vertex.length);
      expect(less(rough.cost, costOf(network, vertex.entries()))).toBe(false);
      if (vertex !== rough.flow) seen.purified++;
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(15);
  });
});

const withRows = (network, sheets) => ({
  ...network,
  sheetRows: Object.entries(sheets).flatMap(([sheet, rows]) => makeRows(sheet, rows)),
});

function threeSources(channels, sheets = {}) {
  const links = [
    ["AS", { cost: 1, channels: 50 }],
    ["BS", { cost: 1, channels: 60 }],
    ["CS", { cost: 3, channels: 100, oneWay: true }],
  ];
  return withRows(networkOf(links), {
    "feeds-sources": [{ site: "A" }, { site: "B" }, { site: "C" }],
    "feeds-sinks": [{ site: "S", channels }],
    "feeds-group-caps": [{ sites: ["A", "B"], most: 80 }],
    "delivery-ratios": [90, 80, 100].map((percent, link) => ({ link: `L${link}`, percent })),
    ...sheets,
  });
}

const SPREAD = { "feeds-group-caps": [], "feeds-any-caps": [{ count: 1, most: 30 }] };

function randomCase(seed, { isLossy }) {
  const random = new Random(seed);
  const sites = 4 + random.below(3);
  const shape = { sites, links: sites + 2, demands: 0, channels: [0, 3, 6, 20], oneWayLinkShare: 0.15 };
  const network = randomNetwork(seed, shape);
  const sources = ["S0", "S1", "S2"];
  const one = 3 + random.below(4);
  const caps = random.pick([
    { "feeds-any-caps": [one, one + 1 + random.below(3)].map((most, row) => ({ count: row + 1, most })) },
    {
      "feeds-group-caps": [2, 3].map((count) => ({
        sites: sources.slice(0, count),
        most: count * random.below(4) + 2,
      })),
    },
    {},
  ]);
  return withRows(network, {
    "feeds-sources": sources.map((site) => ({
      site,
      price: 10 * random.below(9),
      most: random.pick([undefined, 2, 5]),
    })),
    "feeds-sinks": nodesUpTo(3).map(() => ({
      site: random.pick(network.sites).id,
      channels: 1 + random.below(3),
    })),
    "delivery-ratios": isLossy
      ? network.links.slice(1).map(({ id }) => ({ link: id, percent: 100 - 5 * random.below(8) }))
      : [],
    ...caps,
  });
}

const valueOf = ({ view, status, objective }) =>
  status === "infeasible" ? view.figures.find(({ label }) => label === "Missing").value : objective;
const rowsIn = ({ view }, id) => view.tables.find((table) => table.id === id).rows.map(({ cells }) => cells);

describe("the delivery study", () => {
  it.each([
    [60, "275/4", ["50", "75/4", "0"]],
    [90, "143", ["50", "30", "21"]],
  ])("delivers %i channels for exactly %s", async (channels, cost, supplies) => {
    const { status, details, view } = await runStudy("delivery", threeSources(channels));
    expect([status, details.method, details.delivery.value]).toEqual(["optimal", "exact", cost]);
    expect(details.delivery.supplied.map(({ amount }) => amount)).toEqual(supplies);
    expect(view.notes[0]).toContain("exact circuit cancelling");
  });

  it("gives the same cost or shortfall by every method, on routes that add up", async () => {
    const seen = { optimal: 0, infeasible: 0 };
    for (let seed = 0; seed < 50; seed++) {
      const network = randomCase(seed, { isLossy: true });
      const best = await runStudy("delivery", network, { method: "lp" });
      seen[best.status]++;
      for (const method of METHODS.slice(0, 3)) {
        const result = await runStudy("delivery", network, { method, within: 5 });
        const isRough = method === "approximate" && result.status === "feasible";
        expect(isRough ? "optimal" : result.status).toBe(best.status);
        expect(Math.abs(valueOf(result) - valueOf(best))).toBeLessThanOrEqual(isRough ? 5 : 1e-6);
        const received = rowsIn(result, "routes").reduce((sum, cells) => sum + cells[4], 0);
        expect(received).toBeCloseTo(result.view.figures.find(({ label }) => label === "Received").value, 5);
      }
    }
    expect(Math.min(seen.optimal, seen.infeasible)).toBeGreaterThan(10);
  });

  it("reproduces the study of feeds where nothing is lost", async () => {
    for (let seed = 100; seed < 160; seed++) {
      const network = randomCase(seed, { isLossy: false });
      const feeds = await runStudy("feeds", network);
      const result = await runStudy("delivery", network, { loss: 0 });
      expect([result.status, result.objective]).toEqual([feeds.status, feeds.objective]);
    }
  });

  it.each(METHODS)("shows the bottleneck by the method %s", async (method) => {
    const result = await runStudy("delivery", threeSources(200), { method });
    expect(result.view.sentence).toBe(
      "The needs cannot be met: at best, 31 of 200 channels would be missing. The bottleneck is 2 full links and the caps on 2 data centres.",
    );
    expect(result.view.overlays[0].links.map(({ id }) => id)).toEqual(["L0", "L2"]);
  });

  it.each(METHODS)("answers on awkward networks by the method %s", async (method) => {
    const run = (network) => runStudy("delivery", network, { method });
    expect((await run(makeNetwork())).objective).toBe(0);
    expect((await run(makeNetwork({ sites: [{ id: "A" }] }))).status).toBe("infeasible");
    const apart = { "feeds-sources": [{ site: "A" }], "feeds-sinks": [{ site: "C", channels: 1e9 }] };
    expect((await run(withRows(networkOf(["AB", "CD"]), apart))).view.sentence).toContain("No route");
  });

  it("gives a checked result wherever it is stopped", async () => {
    const statuses = new Set();
    for (const method of METHODS)
      for (let polls = 0; polls < 200; polls += 7)
        statuses.add((await runStudy("delivery", threeSources(90), { method, polls })).status);
    expect([...statuses].sort()).toEqual(["feasible", "optimal", "unknown"]);
  });

  it("takes the linear program on a large network, and refuses circuit cancelling there", async () => {
    const network = randomNetwork(1, { sites: 600, links: 1200, demands: 50 });
    expect((await runStudy("delivery", network)).view.notes[0]).toContain("linear program, since");
    await expect(runStudy("delivery", network, { method: "exact" })).rejects.toThrow("Linear program");
  });

  it("claims only what the linear program's prices prove, where costs and ratios differ wildly", async () => {
    const statuses = new Set();
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const network = randomCase(seed, { isLossy: false });
      for (const link of network.links)
        Object.assign(link, { channels: 1000, cost: random.pick([0, 1e-9, 1, 1e9, 1e12]) });
      const ratios = network.links.map(({ id }) => ({ link: id, percent: random.pick([1, 99.9999, 73.1]) }));
      network.sheetRows.push(...makeRows("delivery-ratios", ratios));
      await runStudy("delivery", network, { method: "lp" }).then(
        ({ status }) => statuses.add(status),
        (error) => expect(error.message).toContain("too wide a range"),
      );
    }
    expect([...statuses].sort()).toEqual(["feasible", "infeasible", "optimal"]);
  });

  it.each([1e-12, 1e18])(
    "finds the same delivery by the linear program with costs times %d",
    async (factor) => {
      const network = threeSources(60);
      for (const link of network.links) link.cost *= factor;
      expect((await runStudy("delivery", network, { method: "lp" })).objective / factor).toBeCloseTo(
        275 / 4,
        6,
      );
    },
  );

  it("names a link with two ratios", async () => {
    const network = threeSources(1, { "delivery-ratios": [{ link: "L0" }, { link: "L0" }] });
    await expect(runStudy("delivery", network)).rejects.toThrow(/Delivery ratios, row 2: .* is listed twice/);
  });
});

describe("the checker", () => {
  const send = (delivery, amounts) =>
    amounts.forEach((amount, index) => {
      delivery.sent[index] = { link: `L${index}`, forward: true, amount };
      delivery.supplied[index].amount = amount;
    });

  it.each([
    ["not what it needs", (delivery) => send(delivery, [50, 30, 20])],
    ["Too much is sent", (delivery) => send(delivery, [60, 20, 20])],
    ["the cap of 80", (delivery) => send(delivery, [50, 40, 13])],
    ["is negative", (delivery) => send(delivery, [50, -1, 45.8])],
    ["do not prove the result best", (delivery) => send(delivery, [0, 0, 90])],
    ["Nothing can be sent", (delivery) => delivery.sent.push({ link: "L2", forward: false, amount: 1 })],
    ["listed twice", (delivery) => delivery.sent.push(delivery.sent[0])],
    ["not a data centre", (delivery) => delivery.supplied.push({ site: "S", amount: 1 })],
    ["cannot go short", (delivery) => delivery.short.push({ site: "S", amount: 1 })],
    ["not a number", (delivery) => (delivery.value = "1/0")],
    ["comes to 143", (delivery) => (delivery.value = 142)],
    ["prove a bound of", (delivery) => (delivery.proof.prices.find(({ site }) => site === "S").amount = 2)],
    ["not the delivery's", (_, solution) => (solution.objective = 142)],
    ["do not prove a shortfall", (_, solution) => (solution.status = "infeasible")],
    ["has no delivery", (_, solution) => (solution.details.delivery = null)],
  ])("reports %s", async (message, corrupt) => {
    for (const method of ["exact", "lp"]) {
      const { problemsOf } = await runStudy("delivery", threeSources(90), { method });
      expect(problemsOf((solution) => corrupt(solution.details.delivery, solution)).join()).toContain(
        message,
      );
    }
  });

  it("rejects a broken cap on any few, and the least error in an exact result", async () => {
    const { problemsOf } = await runStudy("delivery", threeSources(60, SPREAD));
    expect(problemsOf(({ details }) => send(details.delivery, [50, 18.75, 0])).join()).toContain("any 1");
    const nudged = [30, 30, "9000000000000000000001/1000000000000000000000"];
    expect(problemsOf(({ details }) => send(details.delivery, nudged)).join()).toContain("not what it needs");
  });
});
