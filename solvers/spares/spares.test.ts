import { describe, expect, test } from "vitest";
import { applyChange } from "../../model/change";
import { makeNetwork } from "../../model/network";
import { makeRows } from "../../model/sheet";
import { Budget } from "../budget";
import { Random } from "../random";
import { inlineControl } from "../testing/control";
import { networkOf } from "../testing/networks";
import { runStudy } from "../testing/run-study";
import { costWith, poolGains, shortageGains } from "./gains";
import { METHODS, orderedMoves, reallocate } from "./reallocate";

const methods = Object.keys(METHODS);
const sum = (values) => values.reduce((total, value) => total + value, 0);

function solved(stores, moves, cost, method) {
  const problem = { stores, moves, gain: (site, units) => cost(site, units) - cost(site, units + 1) };
  const after = reallocate(problem, method, new Budget(inlineControl()));
  return {
    after,
    cost: sum(after.map((units, site) => cost(site, units))),
    list: orderedMoves(problem, after),
  };
}

function byEnumeration(stores, moves, cost, site = 0, balance = 0) {
  if (site === stores.length) return balance === 0 ? 0 : Infinity;
  const { stock, least, most } = stores[site];
  let best = Infinity;
  for (let units = least; units <= Math.min(most, stock + moves); units++) {
    const left = moves - Math.max(0, units - stock);
    best = Math.min(
      best,
      cost(site, units) + byEnumeration(stores, left, cost, site + 1, balance + stock - units),
    );
  }
  return best;
}

const withStock = (rows) =>
  makeNetwork({
    sites: [..."ABCDEF"].map((id) => ({ id })),
    sheetRows: makeRows(
      "spares-stock",
      rows.map((row, index) => ({ site: "ABCDEF"[index], ...row })),
    ),
  });

describe("re-allocation", () => {
  test.each(methods)("%s solves the quadratic example for every limit", (method) => {
    const stores = [6, 3, 1, 0].map((stock) => ({ stock, least: 0, most: Infinity }));
    const cost = (site, units) => [1, 2, 3, 1][site] * (units - site - 1) ** 2;
    const optima = [0, 1, 2, 3, 4, 5, 6, 99].map((moves) => solved(stores, moves, cost, method).cost);
    expect(optima).toEqual([55, 37, 23, 13, 7, 2, 0, 0]);
    expect(solved(stores, 2, cost, method).after).toEqual([4, 3, 2, 1]);
  });

  test("every method, and every prefix of its moves, matches enumeration", () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const stores = Array.from({ length: 1 + random.below(4) }, () => {
        const stock = random.below(16);
        const most = random.pick([Infinity, stock + random.below(5)]);
        return { stock, least: random.pick([0, random.below(stock + 1)]), most };
      });
      const shapes = stores.map(() => [random.below(4), random.below(25), random.pick([1, 2])]);
      const cost = (site, units) => shapes[site][0] * Math.abs(units - shapes[site][1]) ** shapes[site][2];
      const [moves, fewer] = [random.below(13), random.below(4)];
      const [best, bestOfFewer] = [moves, Math.min(moves, fewer)].map((most) =>
        byEnumeration(stores, most, cost),
      );
      for (const method of methods) {
        const result = solved(stores, moves, cost, method);
        expect(result.cost, `seed ${seed}, ${method}`).toBe(best);
        expect(result.list.length).toBeLessThanOrEqual(moves);
        expect(best + sum(result.list.slice(fewer).map(({ saving }) => saving))).toBe(bestOfFewer);
      }
    }
  });

  test("scaling agrees with greedy where it takes many phases", () => {
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(seed);
      const stores = Array.from({ length: 6 }, () => ({ stock: random.below(300), least: 0, most: 400 }));
      const shapes = stores.map(() => [random.below(9), random.below(500)]);
      const cost = (site, units) => shapes[site][0] * (units - shapes[site][1]) ** 2;
      const moves = random.below(600);
      expect(new Set(methods.map((method) => solved(stores, moves, cost, method).cost)).size).toBe(1);
    }
  });

  test("the costs match closed forms, also where factorials would overflow", () => {
    expect(costWith(shortageGains(2), 1)).toBeCloseTo(1 + Math.exp(-2), 12);
    expect(costWith(shortageGains(1e4), 1e4)).toBeCloseTo(Math.sqrt(1e4 / (2 * Math.PI)), 2);
    expect(costWith(poolGains(2), 2)).toBeCloseTo(0.8, 12);
    expect(costWith(poolGains(1e4), 0)).toBeCloseTo(1e4, 5);
  });
});

describe("the spares study", () => {
  const depot = withStock([{ stock: 9, cards: 10 }, { cards: 200 }, { stock: 1, cards: 90 }, { cards: 5 }]);

  test("passes its check on random stocks, under both cost models", async () => {
    for (let seed = 0; seed < 120; seed++) {
      const random = new Random(seed);
      const rows = Array.from({ length: 1 + random.below(6) }, () => {
        const stock = random.below(random.pick([4, 40, 2000]));
        const limits = random.pick([{}, { least: stock >> 1, most: stock + 2 }]);
        return {
          stock,
          cards: random.below(random.pick([1, 50, 20_000])),
          weight: random.below(4),
          ...limits,
        };
      });
      const options = { moves: random.below(30), equipment: random.pick(["spares", "pools"]) };
      const { status } = await runStudy("spares", withStock(rows), { method: methods[seed % 4], ...options });
      expect(status).toBe("optimal");
    }
  });

  test("lists the moves, and recording them continues the curve", async () => {
    const { view, details } = await runStudy("spares", depot, { moves: 3 });
    expect(view.tables[0].rows.map(({ cells }) => cells.slice(0, 3))).toEqual([["A", "B", 3]]);
    const next = await runStudy("spares", applyChange(depot, view.actions[0].edit.change).network, {
      moves: 1,
    });
    expect(next.details.moves).toEqual(details.furtherMoves.slice(0, 1));
  });

  test("the checker rejects each kind of corruption", async () => {
    const { problemsOf } = await runStudy("spares", depot, { moves: 3 });
    for (const [corrupt, message] of [
      [(result) => (result.objective *= 0.99), /total cost/],
      [({ details }) => details.moves.pop(), /Other moves/],
      [({ details }) => (details.moves[2].to = "D"), /Other moves/],
      [({ details }) => details.moves.push(details.furtherMoves.shift()), /than allowed/],
      [({ details }) => (details.moves[0].from = "D"), /limits/],
      [({ details }) => (details.moves[0].to = "F"), /no stock/],
      [({ details }) => (details.moves[0].to = "C"), /order of merit/],
      [({ details }) => (details.furtherMoves[0].saving += 0.01), /what it claims/],
      [({ details }) => (details.furtherMoves = []), /further moves/],
      [({ details }) => details.sites[1].after++, /stock of B/],
      [({ details }) => details.sites[1].costBefore++, /cost at B/],
    ])
      expect(problemsOf(corrupt).join()).toMatch(message);
  });

  test("answers with nothing entered, stops, and names bad rows", async () => {
    expect((await runStudy("spares", networkOf(["AB"]))).view.sentence).toMatch(/no move would lower it/);
    expect((await runStudy("spares", depot, { polls: 0 })).status).toBe("unknown");
    await expect(runStudy("spares", makeNetwork())).rejects.toThrow(/add the sites/);
    await expect(
      runStudy("spares", withStock([{ least: 1 }, { site: "A", stock: 2, most: 1 }])),
    ).rejects.toThrow(/row 1: A holds 0[^]*row 2: A already has a row[^]*room for 1/);
    await expect(runStudy("spares", withStock([{ stock: 1e9 }]), { method: "greedy" })).rejects.toThrow(
      /warm-scaling/,
    );
  });
});
