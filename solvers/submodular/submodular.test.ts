import { describe, expect, test } from "vitest";
import { MaxFlow } from "../graph/max-flow";
import { Random } from "../random";
import { checkFeasibleFlow, checkOptimalFlow, checkViolatedCut } from "./check";
import { oracleOf } from "./families";
import { findFeasibleFlow } from "./feasibility";
import { INTEGERS, rational, RATIONALS } from "./numbers";
import { maxBaseFrom, nodesUpTo } from "./oracle";
import { exactPrices } from "./prices";
import { costOf } from "./problem";
import { rawRulesOf } from "./raw-rules";
import { convertRule } from "./rules";
import { KINDS, randomBase, randomProblem, randomRule, subsetsOf, sumOver } from "./testing/instances";
import { solveBySubsets } from "./testing/subset-lp";

const sorted = (set) => set.toSorted((a, b) => a - b);
const dot = (p, x) => p.reduce((sum, price, node) => sum + price * x[node], 0);

/** Every whole base, by unit steps that the raw rules admit. */
function basesFrom(start, rules) {
  const found = new Map([[start.join(), start]]);
  for (const x of found.values())
    for (const up of x.keys())
      for (const down of x.keys()) {
        const next = x.map((value, node) => value + (node === up) - (node === down));
        if (!found.has(next.join()) && rules.faultOf(next) === null) found.set(next.join(), next);
      }
  return [...found.values()];
}

test.each(KINDS)("the %s family agrees with its enumerated bases", (kind) => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const size = 1 + random.below(5);
    const rule = randomRule(random, size, random.below(7) - 2, kind);
    const [oracle, rules, nodes, sets] = [
      oracleOf(INTEGERS, rule),
      rawRulesOf(rule),
      nodesUpTo(size),
      subsetsOf(size),
    ];
    const x = randomBase(random, oracle);
    const bases = basesFrom(x, rules);
    const f = (set) => Math.max(...bases.map((base) => sumOver(base, set)));
    const slack = (set) => f(set) - sumOver(x, set);
    const separates = (set, up, down) =>
      up.every((node) => set.includes(node)) && !down.some((node) => set.includes(node));
    const least = (up, down) => Math.min(...sets.filter((set) => separates(set, up, down)).map(slack));
    const sides = nodes.map(() => random.below(3));
    const [up, down] = [0, 1].map((side) => nodes.filter((node) => sides[node] === side));
    const { cap, set } = oracle.exchange(x, up, down);
    const others = (node) => nodes.filter((other) => other !== node);
    const p = nodes.map(() => random.below(4));
    const best = Math.max(...bases.map((base) => dot(p, base)));
    const third = (value) => (Number.isFinite(value) ? rational(value, 3) : RATIONALS.from(value));
    const thirds = oracleOf(RATIONALS, convertRule(rule, third));
    expect({
      faults: [x, oracle.maxBase(p)].map(rules.faultOf),
      values: sets.map(oracle.value),
      exchange: [cap, slack(set), separates(set, up, down)],
      capacities: nodes.map((v) => others(v).map((w) => oracle.capacity(x, v, w))),
      dep: nodes.map((v) => sorted(oracle.dep(x, v))),
      raisable: nodes.map((w) => sorted(oracle.raisable(x, w))),
      best: [oracle.maxBase(p), maxBaseFrom(oracle, x, p)].map((base) => dot(p, base)),
      isBest: rules.betterExchange(x, p) === null,
      inThirds: thirds.exchange(x.map(third), up, down).cap,
    }).toEqual({
      faults: [null, null],
      values: sets.map(f),
      exchange: [least(up, down), least(up, down), true],
      capacities: nodes.map((v) => others(v).map((w) => least([v], [w]))),
      dep: nodes.map((v) => others(v).filter((w) => least([v], [w]) > 0)),
      raisable: nodes.map((w) => others(w).filter((v) => least([v], [w]) > 0)),
      best: [best, best],
      isBest: dot(p, x) === best,
      inThirds: third(cap),
    });
  }
});

const pair = { kind: "concave", most: [0, 4, 6] };
const block = { nodes: [0, 1], rule: pair };
test.each([
  [
    {
      kind: "laminar",
      size: 3,
      total: 1,
      groups: [{ members: [0, 1, 2] }, { members: [0, 1] }, { members: [1, 2] }],
    },
    { reason: "overlap", culprits: [1, 2] },
  ],
  [
    { kind: "laminar", size: 2, total: 5, groups: [{ members: [0, 1], upper: 3 }] },
    { reason: "empty", shortfall: 2 },
  ],
  [{ kind: "laminar", size: 2, total: 5, groups: [{ members: [0, 2] }] }, { reason: "malformed" }],
  [
    { kind: "concave", most: [0, 4, 6, 9] },
    { reason: "not-concave", culprits: [3] },
  ],
  [{ kind: "table", values: [0, 1, 1, 3] }, { reason: "not-submodular" }],
  [
    { kind: "box", inner: pair, lower: [0, 0], upper: [1, 9] },
    { reason: "empty", shortfall: 1 },
  ],
  [
    { kind: "box", inner: pair, lower: [5, 0], upper: [9, 9] },
    { reason: "empty", shortfall: 1 },
  ],
  [{ kind: "sum", size: 2, blocks: [block, block] }, { reason: "overlap" }],
])("refuses bad rule %#", (rule, error) => {
  expect(() => oracleOf(INTEGERS, rule)).toThrow(expect.objectContaining(error));
});

test("rationals stay in lowest terms, and order the infinities", () => {
  const { add, div, less, infinity, neg, toNumber } = RATIONALS;
  expect(add(rational(1, 6), rational(1, 3))).toEqual({ num: 1n, den: 2n });
  expect(div(rational(2), rational(-4))).toEqual({ num: -1n, den: 2n });
  expect([add(infinity, rational(1, 3)), add(infinity, rational(-7)), add(infinity, infinity)]).toEqual([
    infinity,
    infinity,
    infinity,
  ]);
  expect([less(neg(infinity), infinity), less(rational(5, 2), infinity), less(infinity, infinity)]).toEqual([
    true,
    true,
    false,
  ]);
  expect(toNumber(rational(10n ** 400n + 1n, 4n * 10n ** 400n))).toBeCloseTo(0.25, 12);
  expect(() => add(infinity, neg(infinity))).toThrow(RangeError);
});

test("finds a feasible flow or the most violated cut, from cold and warm starts", () => {
  const kinds = new Set();
  for (let seed = 0; seed < 500; seed++) {
    const problem = randomProblem(seed, { mostNodes: 7, infiniteShare: 0.15 });
    const { arcs, oracle, rules } = problem;
    const forced = (set) =>
      arcs.reduce(
        (sum, { tail, head, lower, upper }) =>
          sum + (set.includes(tail) === set.includes(head) ? 0 : set.includes(tail) ? lower : -upper),
        0,
      );
    const worst = Math.max(...subsetsOf(oracle.size).map((set) => forced(set) - oracle.value(set)));
    const random = new Random(seed);
    for (const start of [
      undefined,
      { flow: arcs.map(() => random.below(9) - 3), base: randomBase(random, oracle) },
    ]) {
      const result = findFeasibleFlow(problem, { start });
      const problems =
        result.kind === "feasible"
          ? checkFeasibleFlow(arcs, rules, result.flow)
          : checkViolatedCut(arcs, rules, result);
      expect([result.violation ?? 0, problems]).toEqual([worst, []]);
      kinds.add(result.kind);
    }
  }
  expect(kinds.size).toBe(2);
});

test("exact prices exist for optimal flows alone", async () => {
  const seen = new Set();
  for (let seed = 0; seed < 100; seed++) {
    const problem = randomProblem(seed);
    const [best, { flow }] = [await solveBySubsets(problem), findFeasibleFlow(problem)];
    if (best.kind !== "optimal") continue;
    for (const tried of [flow, best.flow.map(Math.round)]) {
      const prices = exactPrices(problem, tried);
      const isProven =
        prices !== null &&
        checkOptimalFlow(problem.arcs, problem.rules, { flow: tried, prices }).length === 0;
      expect(isProven).toBe(costOf(problem.arcs, tried) === Math.round(best.cost));
      seen.add(isProven);
    }
  }
  expect(seen.size).toBe(2);
});

describe("the checker", () => {
  const rules = rawRulesOf({
    kind: "sum",
    size: 3,
    blocks: [block, { nodes: [2], rule: { kind: "fixed", values: [-6] } }],
  });
  const arcsOf = (upper) => [1, 3].map((cost, tail) => ({ tail, head: 2, lower: 0, upper, cost }));

  test.each([
    [[4, 2], [2, 0, 3], /^$/],
    [[5, 1], [2, 0, 3], /largest 1 have 5/],
    [[4, 1], [2, 0, 3], /total is 5/],
    [[7, -1], [2, 0, 3], /Arc 1 carries -1/],
    [[3.5, 2.5], [2, 0, 3], /whole number/],
    [[3, 3], [2, 0, 3], /node 0 should supply more/],
    [[4, 2], [2, 0, 2], /should carry less/],
    [[4, 2], [2, 0, 4], /should carry more/],
    [[4, 2], [2, 0], /prices are not/],
  ])("judges flow %j at prices %j", (flow, prices, verdict) => {
    for (const known of [rules, { size: 3, faultOf: rules.faultOf }])
      expect(checkOptimalFlow(arcsOf(9), known, { flow, prices }).join()).toMatch(verdict);
  });

  test.each([
    [{}, /^$/],
    [{ violation: 1 }, /by 2, not 1/],
    [{ set: [0, 1] }, /not violated/],
    [{ set: [1, 2] }, /allow the cut more/],
    [{ base: [5, 1, -6] }, /breaks the rules/],
  ])("judges a cut with %j", (change, verdict) => {
    expect(
      checkViolatedCut(arcsOf(2), rules, { set: [2], violation: 2, base: [4, 2, -6], ...change }).join(),
    ).toMatch(verdict);
  });
});

test("a maximum flow equals the least cut, on both of its sides", () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const size = 2 + random.below(6);
    const network = new MaxFlow(size);
    const arcs = nodesUpTo(random.below(4 * size)).map(() => [
      random.below(size),
      random.below(size),
      random.pick([0, 1, 2.5, 7, Infinity]),
      random.pick([0, 0, 3]),
    ]);
    for (const arc of arcs) network.addArc(...arc);
    const cut = (has) =>
      arcs.reduce((sum, [a, b, there, back]) => sum + (has(a) === has(b) ? 0 : has(a) ? there : back), 0);
    const least = Math.min(
      ...subsetsOf(size)
        .filter((set) => set.includes(0) && !set.includes(1))
        .map((set) => cut((node) => set.includes(node))),
    );
    expect(network.push(0, 1, 2)).toBe(Math.min(2, least));
    network.reset();
    expect(network.push(0, 1)).toBe(least);
    if (least === Infinity) continue;
    const [near, far] = [network.sourceSide(0), network.sinkSide(1)];
    const out = arcs.reduce((sum, [a, b], arc) => sum + ((a === 0) - (b === 0)) * network.flowOn(arc), 0);
    expect([cut((node) => near[node] === 1), cut((node) => far[node] === 0), out]).toEqual([
      least,
      least,
      least,
    ]);
  }
});
