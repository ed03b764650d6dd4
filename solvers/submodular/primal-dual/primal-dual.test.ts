import { expect, test } from "vitest";
import { Random } from "../../random";
import { checkOptimalFlow } from "../check";
import { nodesUpTo } from "../oracle";
import { costOf, integerBoundary } from "../problem";
import { solveByPushRelabel, solveZeroOne } from "../push-relabel/push-relabel";
import { randomProblem, subsetsOf, sumOver } from "../testing/instances";
import { solveBySubsets } from "../testing/subset-lp";
import { cutFunction } from "./cut-function";
import { weightedTightSets } from "./dual";
import { firstBase } from "./first-base";
import { solveByPrimalDual } from "./primal-dual";

const GENERAL = [solveByPrimalDual, (one) => solveByPrimalDual(one, { scaling: true }), solveByPushRelabel];
// With few relabels, the shortest paths do most of the work.
const HYBRIDS = [0, 1, 2, undefined].map((relabels) => (one) => solveZeroOne(one, { relabels }));

async function compare(problem, solvers) {
  const expected = await solveBySubsets(problem);
  for (const solve of solvers) {
    const result = solve(problem);
    expect(result.kind).toBe(expected.kind);
    if (result.kind !== "optimal") continue;
    expect(costOf(problem.arcs, result.flow)).toBeCloseTo(expected.cost);
    expect(checkOptimalFlow(problem.arcs, problem.rules, result)).toEqual([]);
  }
  return expected.kind;
}

test("primal-dual and push/relabel match a linear program on every family", async () => {
  const kinds = new Set();
  for (let seed = 0; seed < 200; seed++)
    kinds.add(await compare(randomProblem(seed, { infiniteShare: seed % 2 ? 0.4 : 0 }), GENERAL));
  expect([...kinds].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
});

test("the 0-1 hybrid matches it however many relabels it is allowed", async () => {
  let solved = 0;
  for (let seed = 0; seed < 250; seed++) {
    const problem = randomProblem(seed, { mostCost: 40 });
    const arcs = problem.arcs.map((arc) => ({ ...arc, lower: 0, upper: 1 }));
    if ((await compare({ ...problem, arcs }, HYBRIDS)) === "optimal") solved++;
  }
  expect(solved).toBeGreaterThan(100);
  expect(() => solveZeroOne(randomProblem(1))).toThrow("bounds 0 and 1");
});

test("cut functions: first bases, all solvers and the weighted sets match enumeration", async () => {
  const kinds = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const size = 2 + random.below(4);
    const ends = nodesUpTo(size + random.below(3 * size)).map(() => random.shuffle(nodesUpTo(size)));
    const arcs = ends.map(([tail, head]) => ({ tail, head, lower: 0, upper: 1, cost: random.below(20) - 3 }));
    const weighted = arcs.map((arc) => ({ ...arc, weight: seed % 3 ? 1 : Infinity }));
    const oracle = cutFunction(size, weighted, seed % 3 || 1);
    const faultOf = (x) =>
      subsetsOf(size).some((set) => sumOver(x, set) > oracle.value(set)) ? "cut" : null;

    const first = firstBase(oracle);
    kinds.add(first.kind);
    if (first.kind === "none") {
      const free = nodesUpTo(size).map((tail) => ({ tail, head: 0, lower: -Infinity, upper: Infinity }));
      expect((await solveBySubsets({ arcs: free, oracle })).kind).toBe("infeasible");
      continue;
    }
    expect([faultOf(first.base), sumOver(first.base, nodesUpTo(size))]).toEqual([null, 0]);
    const problem = { arcs, oracle, rules: { size, faultOf } };
    if ((await compare(problem, [...GENERAL, solveZeroOne])) !== "optimal") continue;
    const { flow, prices } = solveByPrimalDual(problem);
    const [base, rest] = [integerBoundary(size, arcs, flow), [...prices]];
    for (const { set, weight } of weightedTightSets(oracle, base, prices)) {
      expect(sumOver(base, set)).toBe(oracle.value(set));
      for (const node of set) rest[node] -= weight;
    }
    expect(new Set(rest).size).toBe(1);
  }
  expect([...kinds].sort()).toEqual(["found", "none"]);
});
