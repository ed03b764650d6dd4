import { expect, test } from "vitest";
import { inlineControl } from "../../testing/control";
import { networkOf } from "../../testing/networks";
import { meshed, settingOf } from "../restorable/testing/cases";
import { searchStage } from "./search";
import { designDirected } from "./solve";
import { exactCost } from "./testing/exact";

function instanceOf(network, whole, moduleSize) {
  const { graph, linkCost, weights, traffic } = settingOf(network);
  const limit = linkCost.map(() => Infinity);
  return { graph, linkCost, limit, cycleWeights: weights, commodities: traffic, moduleSize, whole };
}
const solve = (instance, routing = "integrated", cuts = true) =>
  designDirected(instance, { routing, cuts }, inlineControl());
const unprotected = (instance) =>
  searchStage(instance, { withCycles: false }, { cuts: true, bound: 0 }, inlineControl());

test.each([
  [false, 2.8, 5.2],
  [true, 4, 7],
])(
  "the four-site example (whole: %s) takes %f modules unprotected and %f protected",
  async (whole, bare, safe) => {
    const network = networkOf(
      ["ij", "jk", "kl", "il", "jl"].map((ends) => [ends, { cost: 0.1 }]),
      Object.entries({ il: 1000, jl: 400, kj: 1400 }).map(([ends, gbps]) => [ends, { gbps, oneWay: true }]),
    );
    const instance = instanceOf(network, whole, 10);
    expect((await unprotected(instance)).cost).toBeCloseTo(bare, 6);
    const { cost, bound } = await solve(instance);
    expect(cost).toBeCloseTo(safe, 6);
    expect(bound).toBeCloseTo(safe, 5);
  },
);

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  "random network %i matches enumeration, with cuts or without",
  async (seed) => {
    const network = meshed(seed, { sites: 5, links: 7, demands: 4, maxCircuits: 9, oneWayDemandShare: 0.7 });
    const moduleSize = [1, 4, 5, 7][seed % 4];
    const relaxed = await solve(instanceOf(network, false, moduleSize));
    expect(relaxed.cost).toBeCloseTo(await exactCost(network, { whole: false }), 3);
    expect(relaxed.bound).toBeCloseTo(relaxed.cost, 3);

    const instance = instanceOf(network, true, moduleSize);
    const least = await exactCost(network, { whole: true, moduleSize });
    for (const cuts of [true, false]) {
      const { cost, bound } = await solve(instance, "integrated", cuts);
      expect(cost).toBeCloseTo(least, 4);
      expect(bound).toBeCloseTo(least, 3);
    }
    expect((await unprotected(instance)).cost).toBeLessThanOrEqual(least);
    const staged = await solve(instance, "hierarchical");
    expect(staged.cost).toBeGreaterThanOrEqual(least - 1e-6);
    expect(staged.bound).toBeLessThanOrEqual(least + 1e-6);
  },
);
