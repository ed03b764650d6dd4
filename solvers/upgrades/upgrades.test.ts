import { describe, expect, test } from "vitest";
import { regionalOperator } from "../../db/samples/regional";
import { makeNetwork } from "../../model/network";
import { makeRows } from "../../model/sheet";
import { Budget } from "../budget";
import { Random } from "../random";
import { inlineControl } from "../testing/control";
import { networkOf, randomNetwork } from "../testing/networks";
import { runStudy } from "../testing/run-study";
import { upgradesDescription } from "./description";
import { roundedCost } from "./sum/flow-term";
import { capacityScaling, minimise, unitPaths } from "./sum/minimise";
import { submodularFlow } from "./sum/reduction";
import { sweepSubsidy } from "./sum/stages";
import { flowTermOf } from "./sum/sum-flow";

const METHODS = upgradesDescription.methods.map(({ id }) => id);
const upTo = (count) => [...Array(count).keys()];
const add = (values) => values.reduce((total, value) => total + value, 0);
const bits = (mask, size) => upTo(size).filter((bit) => (mask >> bit) & 1);
const unlimited = () => new Budget(inlineControl());

function concave(random, size, most) {
  const steps = upTo(size).map(() => random.below(2 * most) - most);
  steps.sort((a, b) => b - a);
  return upTo(size + 1).map((count) => add(steps.slice(0, count)));
}

/** Coverage functions, less a linear part. */
function submodularTable(random, size, most) {
  const covers = upTo(4).map(() => [random.below(2 ** size), random.below(most)]);
  const linear = upTo(size).map(() => random.below(most));
  return upTo(2 ** size).map(
    (mask) =>
      add(covers.map(([set, weight]) => (set & mask ? weight : 0))) -
      add(bits(mask, size).map((bit) => linear[bit])),
  );
}

function randomSum(random, most) {
  const size = 2 + random.below(7);
  const terms = upTo(1 + random.below(6)).map(() => {
    const sites = random.shuffle(upTo(size)).slice(0, random.pick([2, 1 + random.below(size), size]));
    const kind = random.pick(["table", "count", "two-group"]);
    if (kind === "two-group")
      return {
        kind,
        sites,
        split: random.below(sites.length + 1),
        each: [random.below(most), 0],
        reward: random.below(most / 2),
      };
    return { kind, sites, costs: (kind === "count" ? concave : submodularTable)(random, sites.length, most) };
  });
  return { own: upTo(size).map(() => random.below(4 * most) - 2 * most), terms };
}

function costsByMask({ own, terms }) {
  const costOf = ({ kind, costs, split, each, reward }, members) => {
    if (kind !== "two-group")
      return costs[kind === "count" ? members.length : add(members.map((bit) => 2 ** bit))];
    const first = members.filter((member) => member < split).length;
    return each[0] * first - reward * first * (members.length - first);
  };
  return upTo(2 ** own.length).map(
    (mask) =>
      add(own.filter((_, site) => (mask >> site) & 1)) +
      add(
        terms.map((term) =>
          costOf(
            term,
            upTo(term.sites.length).filter((at) => (mask >> term.sites[at]) & 1),
          ),
        ),
      ),
  );
}

describe("sums of terms", () => {
  test("scaling that is stopped in any phase leaves shares that every term can hold", () => {
    for (let seed = 0; seed < 75; seed++) {
      const sum = randomSum(new Random(seed), 1000);
      const budget = {
        left: seed % 25,
        spend() {
          return this.left-- > 0;
        },
      };
      const { bound, shares } = minimise(sum, capacityScaling(), budget);
      let slot = 0;
      for (const term of sum.terms) {
        const own = [...shares.subarray(slot, (slot += term.sites.length))].map((share) => -share);
        expect(Math.min(...costsByMask({ own, terms: [{ ...term, sites: upTo(own.length) }] }))).toBe(0);
      }
      expect(bound).toBeLessThanOrEqual(Math.min(...costsByMask(sum)));
    }
  });

  test("every method finds the smallest minimiser, and a flow of its value", () => {
    for (let seed = 0; seed < 300; seed++) {
      const most = [4, 30, 1_000_000][seed % 3];
      const sum = randomSum(new Random(seed), most);
      const costs = costsByMask(sum);
      const least = Math.min(...costs);
      for (const method of [capacityScaling(), submodularFlow, ...(most < 100 ? [unitPaths] : [])]) {
        const { choice, cost, bound } = minimise(sum, method, unlimited());
        const mask = add([...choice].map((bit, site) => bit << site));
        expect([cost, bound, mask], `seed ${seed}`).toEqual([least, least, costs.indexOf(least)]);
      }
    }
  });

  test("each run of first stages is the best set at its subsidy", () => {
    for (let seed = 0; seed < 200; seed++) {
      const sum = randomSum(new Random(seed), seed % 2 ? 5 : 1000);
      const [costs, size] = [costsByMask(sum), sum.own.length];
      const counts = costs.map((_, mask) => bits(mask, size).length);
      let done = 0;
      for (const { sites, cost } of sweepSubsidy(sum, unlimited()).stages) {
        const subsidised = costs.map((each, mask) => each * sites.length - cost * counts[mask]);
        const [least, before] = [Math.min(...subsidised), done];
        done += add(sites.map((site) => 2 ** site));
        expect([subsidised.indexOf(least), subsidised.lastIndexOf(least)], `seed ${seed}`).toEqual([
          before,
          done,
        ]);
      }
      expect(done).toBe(2 ** size - 1);
    }
  });

  test.each(["count", "two-group", "table"])(
    "the %s search gives the neighbours that enumeration does",
    (kind) => {
      for (let seed = 0; seed < 40; seed++) {
        const random = new Random(seed);
        const size = 3 + random.below(4);
        const [sites, split, reward] = [upTo(size), 1 + random.below(size - 1), 1 + random.below(4)];
        const byCount = upTo(size + 1).map((count) => Math.min(count * (size - count), 1 + (seed % 7)));
        const cost = (first, second) =>
          byCount[first + second] + (kind === "count" ? 0 : reward * first * (size - split - second));
        const sets = upTo(2 ** size).map((mask) => bits(mask, size));
        const table = sets.map((set) =>
          cost(set.filter((at) => at < split).length, set.filter((at) => at >= split).length),
        );
        const term = flowTermOf({ kind, sites, split, cost, costs: kind === "count" ? byCount : table });
        let search = 0;
        for (const delta of kind === "count" ? [0.5] : [4, 2, 1, 0.5]) {
          term.startPhase(delta);
          for (let step = 0; step < (kind === "count" ? 20 : 5); step++) {
            const slacks = sets.map(
              (set, mask) =>
                roundedCost(table[mask], set.length, size, delta) - add(set.map((at) => term.flow[at])),
            );
            const [from, found, given] = [random.below(size), [], []];
            const tight = sets.filter((set, mask) => slacks[mask] === 0 && set.includes(from));
            const expected = sites.filter((to) => to !== from && tight.every((set) => set.includes(to)));
            term.neighbours(from, ++search, found);
            term.neighbours(from, search, given);
            expect([
              Math.min(...slacks),
              slacks.at(-1),
              found.filter((to) => to !== from).sort(),
              given,
            ]).toEqual([0, 0, expected, []]);
            if (expected.length > 0) term.send(from, random.pick(expected), Math.ceil(delta));
          }
        }
      }
    },
  );
});

const withSheets = (network, sheets) => ({
  ...network,
  sheetRows: Object.entries(sheets).flatMap(([id, rows]) => makeRows(`upgrades-${id}`, rows)),
});

const chain = (sheets = {}) =>
  withSheets(networkOf(["AB", "BC", "CD"]), {
    sites: [-8, -7, -4, 3].map((cost, site) => ({ sites: ["ABCD"[site]], cost })),
    "volume-prices": [8, 4, 3, 2].map((price, step) => ({ sites: [..."ABCD"], from: step + 1, price })),
    ...sheets,
  });

const quotes = (byCombination) =>
  Object.entries(byCombination).map(([sites, quote]) => ({ sites: [...sites], quote }));

function randomStudy(seed) {
  const random = new Random(seed);
  const network = randomNetwork(seed, { sites: 7, links: 9, demands: 4 });
  const ids = network.sites.map(({ id }) => id);
  const some = (count) => random.shuffle([...ids]).slice(0, count);
  const [paired, bundled] = [some(5), some(3)];
  const decisions = ["open", "open", "open", "open", "upgrade", "keep"];
  return withSheets(network, {
    sites: ids.map((id) => ({
      sites: [id],
      cost: random.below(2000) / 100,
      saving: 2,
      decision: random.pick(decisions),
    })),
    interworking: [{ links: ["L1", "L2"], cost: random.below(5) }],
    "volume-prices": [{ sites: some(5), from: 2 + random.below(3), price: -random.below(900) / 100 }],
    bonuses: [{ sites: some(4), bonus: random.below(20) }],
    pairings: [{ sites: paired.slice(0, 2), partners: paired.slice(2), reward: random.below(6) }],
    bundles: submodularTable(random, 3, 9).map((quote, mask) => ({
      sites: bits(mask, 3).map((bit) => bundled[bit]),
      quote,
    })),
  });
}

describe("the upgrades study", () => {
  test.each(METHODS)("%s upgrades sites that pay only together", async (method) => {
    const three = await runStudy("upgrades", chain(), { method, interworkingCost: 1 });
    expect(three).toMatchObject({ status: "optimal", objective: -3, details: { upgraded: [..."ABC"] } });
    expect(three.view.sentence).toBe(
      "Upgrade 3 of 4 sites, for a net gain of 3 EUR; no other set of sites does better.",
    );
    expect(three.view.overlays[1].frames.map(({ sites }) => sites.length)).toEqual([3, 4]);
    const pairings = [{ sites: ["A"], partners: ["C", "D"], reward: 6 }];
    const four = await runStudy("upgrades", chain({ pairings }), { method, interworkingCost: 1 });
    expect(four).toMatchObject({ status: "optimal", objective: -11, details: { upgraded: [..."ABCD"] } });
  });

  test("the check accepts every method's proof, with all tables and decisions in use", async () => {
    for (let seed = 0; seed < 60; seed++) {
      const options = { method: METHODS[seed % METHODS.length], interworkingCost: 1.5, benefitPerGbps: 0.03 };
      expect((await runStudy("upgrades", randomStudy(seed), options)).status).toBe("optimal");
    }
  });

  test("Stop at any moment leaves a checked choice and a true bound", async () => {
    const network = regionalOperator();
    const best = await runStudy("upgrades", network);
    for (const method of METHODS)
      for (const polls of [0, 1, 3]) {
        const { objective, bound, details } = await runStudy("upgrades", network, { method, polls });
        expect([bound <= best.objective, best.objective <= objective, details.rollOut]).toEqual([
          true,
          true,
          "stopped",
        ]);
      }
  });

  test("the check rejects each kind of corruption", async () => {
    const { problemsOf } = await runStudy("upgrades", chain(), { interworkingCost: 1 });
    const corruptions = [
      [(s) => s.objective--, /sites cost -3/],
      [(s) => s.bound++, /proves a bound/],
      [(s) => s.details.upgraded.push("Z"), /unknown/],
      [(s) => (s.details.upgraded.push("D"), (s.objective = 1)), /called optimal/],
      [(s) => (s.details.shares["link:L2"] = [2, -2]), /link:L2 is more/],
      [(s) => s.details.rollOut.stages.pop(), /every open site/],
      [(s) => s.details.rollOut.stages[0].cost--, /Stage 1 adds -3/],
      [(s) => s.details.rollOut.stages.reverse(), /come earlier/],
      [(s) => (s.details.rollOut.stages = [{ sites: [..."ABCD"], cost: 1 }]), /not proven/],
    ];
    for (const [corrupt, problem] of corruptions) expect(problemsOf(corrupt).join()).toMatch(problem);
    const kept = await runStudy("upgrades", chain({ sites: [{ sites: ["A"], decision: "keep" }] }));
    expect(kept.problemsOf((s) => s.details.upgraded.push("A")).join()).toMatch(/decision about A/);
  });

  test.each([
    [{ interworking: [{ links: ["L0"], cost: -1 }] }, /Interworking costs, row 1: a negative cost/],
    [{ sites: [{ sites: ["A"] }, { sites: ["A"] }] }, /row 2: A is already in Site costs, row 1/],
    [{ "volume-prices": [{ price: 3 }, { from: 2, price: 4 }] }, /row 2: .* rises from 3 to 4/],
    [{ "volume-prices": [{ price: 3 }, { price: 2 }] }, /row 2: .* another price/],
    [{ bonuses: [{ sites: ["A", "B"], bonus: -1 }] }, /Group bonuses, row 1: a negative bonus/],
    [{ pairings: [{ sites: ["A"], partners: ["B"], reward: -1 }] }, /row 1: a negative reward/],
    [{ pairings: [{ sites: ["A"], partners: ["A"] }] }, /A is in both groups/],
    [{ bundles: quotes({ A: -5, B: -5, AB: -5 }) }, /row 3: .* B adds 0 to A but only -5 alone/],
    [{ bundles: quotes({ A: 1, AB: 1 }) }, /every combination of its sites; add B/],
    [{ bundles: quotes({ A: 1, B: 1, AB: 1, BA: 2 }) }, /row 4: .* another quote for A \+ B/],
  ])("refuses %j", async (sheets, reason) => {
    await expect(runStudy("upgrades", chain(sheets))).rejects.toThrow(reason);
  });

  test("refuses what would be too slow or inexact", async () => {
    const sites = [
      { sites: ["A"], cost: -1e9 - 1 },
      { sites: ["B"], cost: 1e9 },
    ];
    await expect(runStudy("upgrades", chain({ sites }), { method: "unit" })).rejects.toThrow(
      /Choose Capacity scaling/,
    );
    const huge = networkOf(["AB"], [["AB", { gbps: 1e15 }]]);
    await expect(runStudy("upgrades", huge, { benefitPerGbps: 1 })).rejects.toThrow(/too large/);
  });

  test("a large pair reward gets the same answer from the automatic choice as from scaling", async () => {
    const ids = upTo(32).map((site) => `S${site}`);
    const pairings = [{ sites: ids.slice(0, 4), partners: ids.slice(4), reward: 1000 }];
    const network = withSheets(randomNetwork(1, { sites: 36, links: 40, demands: 30 }), { pairings });
    const scaled = await runStudy("upgrades", network, { method: "scaling", skipStages: true });
    expect((await runStudy("upgrades", network)).details.upgraded).toEqual(scaled.details.upgraded);
  });

  test("stages stay exact where their multiplied-out totals pass 2^53", async () => {
    const [network, random] = [randomNetwork(1, { sites: 200, links: 250, demands: 0 }), new Random(1)];
    const sites = network.sites.map(({ id }) => ({ sites: [id], cost: (1e8 * random.below(2e4) + 1) / 100 }));
    const { details } = await runStudy("upgrades", withSheets(network, { sites }), { interworkingCost: 1e9 });
    expect(details.rollOut.stages.flatMap((stage) => stage.sites)).toHaveLength(200);
  });

  test("a bundle outlives one of its sites", async () => {
    const bundles = quotes({ A: -3, Z: 1, AZ: -9 });
    expect(
      (
        await runStudy("upgrades", withSheets(networkOf(["AB"]), { bundles }), {
          siteCost: 1,
          interworkingCost: 0,
        })
      ).objective,
    ).toBe(-2);
  });

  test.each(METHODS)("%s answers on an empty network and a single site", async (method) => {
    for (const sites of [[], [{ id: "A" }]])
      expect(await runStudy("upgrades", makeNetwork({ sites }), { method })).toMatchObject({
        status: "optimal",
        objective: 0,
      });
  });
});
