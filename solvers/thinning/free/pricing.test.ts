import { expect, test } from "vitest";
import { Budget } from "../../budget";
import { Random } from "../../random";
import { inlineControl } from "../../testing/control";
import { randomProblem, triangleExample } from "../testing/cases";
import { allPaths } from "../testing/oracle";
import { cheapestByProgram } from "./integer-pricing";
import { Pricer } from "./pricing";
import { negativePaths } from "./search";
import { cheapestByTurns } from "./turn-search";

const budget = (work = Infinity) => new Budget(inlineControl(), 0, work);

/** Random duals on a random problem's states, with every path priced by the definition. */
function* pricedCases(count, shape) {
  for (let seed = 1; seed <= count; seed++) {
    const problem = randomProblem(seed, { sites: 7, chords: 6, connections: 1, states: 9, ...shape });
    const random = new Random(seed);
    const some = (scale) => (random.below(4) === 0 ? 0 : scale * random.next());
    const rewards = problem.states.map(({ degraded }) => ({
      lengths: new Map(degraded.map(({ link }) => [link, some(2)])),
      level: some(1.5),
      weight: 0.5 + random.next(),
    }));
    const prices = { nominal: problem.cost.map(() => some(2)), base: some(1), rewards };
    const sum = (path, length) => path.reduce((total, arc) => total + (length(arc >> 1) ?? 0), 0);
    const price = (path) =>
      rewards.reduce(
        (total, { lengths, level, weight }) =>
          total + weight * Math.min(0, sum(path, (link) => lengths.get(link)) - level),
        sum(path, (link) => prices.nominal[link]) - prices.base,
      );
    const [connection] = problem.connections;
    const paths = allPaths(problem, connection);
    yield { problem, connection, prices, price, paths, least: Math.min(...paths.map(price)) };
  }
}

const SHAPES = [{ kind: "link" }, { kind: "site" }, {}].flatMap((shape) => [shape, { ...shape, maxHops: 2 }]);

test.each([...SHAPES, { fixedPaths: 4 }])("pricing equals enumeration: %o", async (shape) => {
  for (const { problem, connection, prices, price, paths, least } of pricedCases(25, shape)) {
    const pricing = await new Pricer(problem, false).price(connection, prices, budget());
    expect(pricing.paths.map(({ path }) => price(path))).toEqual(least < 0 ? [expect.closeTo(least, 9)] : []);
    expect(paths).toEqual(expect.arrayContaining(pricing.paths.map(({ path }) => path)));
    expect(pricing.floor).toBeLessThan(least + 1e-9);

    const listed = (limits) => negativePaths(problem, connection, prices, limits).paths;
    const negative = paths.filter((path) => price(path) < 0);
    expect(
      listed({})
        .map(({ path }) => `${path}`)
        .sort(),
    ).toEqual(negative.map(String).sort());
    const cheapest = negative
      .map(price)
      .sort((one, other) => one - other)
      .slice(0, 3);
    expect(listed({ count: 3 }).map((found) => found.price)).toEqual(
      cheapest.map((each) => expect.closeTo(each, 9)),
    );
  }
});

test("the link-to-link search equals enumeration", () => {
  for (const { problem, connection, prices, price, paths, least } of pricedCases(60, { kind: "site" })) {
    const path = cheapestByTurns(problem.graph, connection, prices);
    expect(paths).toContainEqual(path);
    expect(price(path)).toBeCloseTo(least, 9);
  }
});

test.each([{}, { maxHops: 2 }])("the integer program equals enumeration: %o", async (shape) => {
  for (const { problem, connection, prices, price, paths, least } of pricedCases(4, shape)) {
    const { path } = await cheapestByProgram(problem, connection, prices, budget());
    expect(paths).toContainEqual(path);
    expect(price(path)).toBeCloseTo(least, 6);
  }
});

test("a search that is cut short says so, and its floor holds", () => {
  for (const { problem, connection, prices, least } of pricedCases(20, {})) {
    const { complete, floor } = negativePaths(problem, connection, prices, {
      below: Infinity,
      budget: budget(1),
    });
    expect(complete).toBe(false);
    expect(floor).toBeLessThan(least + 1e-9);
  }
});

test("EC.3: the detour prices at −1 under the printed duals", () => {
  const problem = triangleExample();
  const rewards = [{ lengths: new Map([[0, 2]]), level: 2, weight: 1 }];
  const prices = { nominal: Float64Array.of(0, 0, 1, 1), base: 0, rewards };
  expect(negativePaths(problem, problem.connections[0], prices).paths).toEqual([{ path: [4, 2], price: -1 }]);
});
