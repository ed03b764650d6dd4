import { expect, test } from "vitest";
import { regionalOperator } from "../../db/samples/regional";
import { makeRows } from "../../model/sheet";
import { Random } from "../random";
import { networkOf, randomNetwork } from "../testing/networks";
import { runStudy } from "../testing/run-study";

const withRows = (network, sheets) => ({
  ...network,
  sheetRows: Object.entries(sheets).flatMap(([name, rows]) => makeRows(`fair-shares-${name}`, rows)),
});
const run = (network, sheets, options = {}) => runStudy("fair-shares", withRows(network, sheets), options);
const amountsOf = ({ details }) => details.shares.map(({ amount }) => amount);
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const subsetsOf = (items) =>
  items.reduce((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);

const EMPTY = networkOf([]);
const TREE = networkOf([
  ["HX", { channels: 10 }],
  ["XY", { channels: 2 }],
  ["XZ", { channels: 100 }],
]);
const HUB = { hubs: [{ site: "H" }] };
const CHANNEL = { share: "channel", bandwidth: 1, noise: 0 };
const subscribersOf = (ratios, claims = []) =>
  ratios.map((ratio, user) => ({
    launchDbm: 10 * Math.log10(ratio),
    lengthKm: 0,
    splitterDb: 0,
    ...claims[user],
  }));

/** Raises all shares together and freezes each group as it fills, over every subset. Null if the floors do not fit. */
function byEnumeration(claims, fairness, limitOf) {
  const groups = subsetsOf([...claims.keys()]).map((set) => ({ set, limit: limitOf(set) }));
  const frozen = claims.map(() => undefined);
  const at = (level) =>
    claims.map(
      ({ weight, floor, cap = Infinity }, user) =>
        frozen[user] ?? Math.max(floor, Math.min(cap, level * weight ** (1 / fairness))),
    );
  const overdrawnAt = (level) => {
    const amounts = at(level);
    return groups.find(({ set, limit }) => sum(set.map((user) => amounts[user])) > limit + 1e-9);
  };
  if (overdrawnAt(0)) return null;
  while (overdrawnAt(1e6)) {
    let [low, high] = [0, 1e6];
    while (high - low > 1e-10 * Math.max(1e-2, low)) {
      const middle = (low + high) / 2;
      if (overdrawnAt(middle)) high = middle;
      else low = middle;
    }
    const [full, amounts] = [overdrawnAt(high), at(low)];
    for (const user of full.set) frozen[user] = amounts[user];
  }
  return at(1e6);
}

function randomClaim(random, scale) {
  const floor = random.next() < 0.3 ? (scale * random.below(5)) / 4 : 0;
  const cap = random.next() < 0.3 && { cap: floor + (scale * random.below(5)) / 2 };
  return { weight: 1 + random.below(4), floor, ...cap };
}

function expectShares(result, expected) {
  expect(result.status).toBe(expected ? "optimal" : "infeasible");
  expect(amountsOf(result)).toEqual(near(expected ?? [], 4));
}

test("a thin link holds one site back, and the others share the rest", async () => {
  const result = await run(TREE, { ...HUB, sites: [..."XYZ"].map((site) => ({ site })) });
  expect(amountsOf(result)).toEqual(near([400, 200, 400]));
  expect(result.details.bottlenecks.map(({ limit }) => limit)).toEqual([200, 1000]);
  expect(result.view.overlays[1].frames.map(({ links }) => links.map(({ id }) => id))).toEqual([
    ["L1"],
    ["L0"],
  ]);
});

test.each(["decomposition", "divide"])("%s shares a channel and a cost", async (method) => {
  const share = async (claims) =>
    amountsOf(await run(EMPTY, { subscribers: subscribersOf([1, 6, 56], claims) }, { ...CHANNEL, method }));
  expect(await share([])).toEqual(near([1, 2, 3]));
  expect(await share([{}, { floor: 2.5 }, { cap: 2.75 }])).toEqual(near([Math.log2(8) - 2.5, 2.5, 2.75]));
  const cost = { share: "cost", baseCost: 10, method };
  expect(amountsOf(await run(EMPTY, { tenants: [9, 16, 144].map((gbps) => ({ gbps })) }, cost))).toEqual(
    near([2.5, 2.5, 8]),
  );
  expect((await run(EMPTY, { tenants: [{ gbps: 100, cap: 4 }] }, cost)).view.sentence).toMatch(
    /6 EUR unpaid/,
  );
});

test("bandwidth from a hub matches enumeration of all cuts", async () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const network = randomNetwork(seed, {
      sites: 6,
      links: 5 + (seed % 4),
      demands: 0,
      channels: [0, 1, 2, 3, 5, 9],
      oneWayLinkShare: 0.1,
    });
    const others = network.sites.slice(1).map(({ id }) => id);
    const sites = others.slice(seed % 2).map((site) => ({ site, ...randomClaim(random, 70) }));
    const cuts = subsetsOf(others).map((side) => ({
      side,
      gbps: sum(
        network.links.map(({ a, b, oneWay, channels }) =>
          side.includes(a) !== side.includes(b) && (side.includes(b) || !oneWay) ? 100 * channels : 0,
        ),
      ),
    }));
    const limitOf = (set) =>
      Math.min(
        ...cuts
          .filter(({ side }) => set.every((user) => side.includes(sites[user].site)))
          .map(({ gbps }) => gbps),
      );
    const fairness = random.pick([0.5, 1, 3]);
    expectShares(
      await run(network, { hubs: [{ site: "S0" }], sites }, { fairness }),
      byEnumeration(sites, fairness, limitOf),
    );
  }
});

test("both methods match enumeration on a channel", async () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const ratios = Array.from({ length: 1 + (seed % 6) }, () => 3 ** (random.below(8) - 2));
    const [claims, fairness] = [ratios.map(() => randomClaim(random, 1)), random.pick([0.5, 1, 3])];
    const expected = byEnumeration(claims, fairness, (set) =>
      Math.log2(1 + sum(set.map((user) => ratios[user]))),
    );
    for (const method of ["decomposition", "divide"])
      expectShares(
        await run(EMPTY, { subscribers: subscribersOf(ratios, claims) }, { ...CHANNEL, method, fairness }),
        expected,
      );
  }
});

test("the methods agree, with proof, over the widest weights and signals", async () => {
  for (let seed = 0; seed < 25; seed++) {
    const random = new Random(seed);
    const subscribers = Array.from({ length: 60 }, () => ({
      lengthKm: 200 * random.next(),
      splitterDb: 50 * random.next(),
      weight: 10 ** (6 * random.next()),
      ...(random.next() < 0.2 && { cap: random.next() }),
    }));
    const share = (method) => run(EMPTY, { subscribers }, { share: "channel", fibreLoss: 0.5, method });
    expect(amountsOf(await share("divide"))).toEqual(near(amountsOf(await share("decomposition"))));
  }
});

test("the checker rejects each kind of corruption", async () => {
  const hub = await run(TREE, { ...HUB, sites: [{ site: "X" }, { site: "Y" }, { site: "Z", cap: 600 }] });
  const move =
    (amount) =>
    ({ details: { shares, flows } }) => {
      shares[0].amount -= amount;
      shares[2].amount += amount;
      if (flows.length > 0) flows[2].gbps += amount;
    };
  const pool = await run(EMPTY, { subscribers: subscribersOf([1, 6, 56]) }, CHANNEL);
  const short = await run(TREE, { ...HUB, sites: [{ site: "X" }, { site: "Y", floor: 300 }] });
  expect(short.view.sentence).toMatch(/those of Y come to 300 Gb\/s, against a limit of 200/);
  for (const [result, corrupt, message] of [
    [hub, move(50), /fairer/],
    [hub, move(300), /outside its floor and cap/],
    [hub, ({ details }) => details.bottlenecks.pop(), /Nothing keeps X/],
    [hub, ({ details }) => details.bottlenecks.reverse(), /not at its limit/],
    [hub, ({ details }) => (details.flows[1].gbps += 1), /more than it can/],
    [hub, ({ details }) => details.flows.pop(), /does not receive/],
    [hub, (solution) => solution.objective++, /misstated/],
    [pool, move(-0.5), /exceeds its limit/],
    [
      short,
      ({ details }) => (details.overdrawn = { users: [0, 1], sites: [..."XYZ"], limit: 1000 }),
      /do fit/,
    ],
  ])
    expect(result.problemsOf(corrupt).join()).toMatch(message);
});

test("bad data is refused with its row", async () => {
  const refused = (sites, options) => expect(run(TREE, { ...HUB, sites }, options)).rejects;
  await refused([{ site: "X", floor: 2, cap: 1 }]).toThrow(/row 1.*above the cap/);
  await refused([{ site: "X" }, { site: "X" }]).toThrow(/row 2.*twice/);
  await refused([{ site: "X" }, { site: "Y", weight: 100 }], { fairness: 0.1 }).toThrow(/row 1.*millionth/);
  await refused([{ site: "X" }], { method: "divide" }).toThrow(/"decomposition"/);
  await expect(run(EMPTY, {})).rejects.toThrow(/add a hub/);
});

test("the sample has nested bottlenecks, and Stop leaves no answer", async () => {
  expect((await runStudy("fair-shares", regionalOperator())).details.bottlenecks.length).toBeGreaterThan(1);
  for (const share of ["hub", "channel", "cost"])
    expect((await runStudy("fair-shares", regionalOperator(), { share, polls: 0 })).status).toBe("unknown");
});
