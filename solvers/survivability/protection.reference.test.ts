import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importNetwork } from "../../formats/import";
import { indexById } from "../../model/network";
import { cycleFaults } from "./check/cycle-replay";
import { publishedNetwork } from "./testing/published-networks";
import { protect } from "./testing/run";

const DATA = process.env.SPANWISE_DATA;

/** Table 5 of Stidsen et al.: no protection, and complete rerouting. */
const TABLE = [
  ["cost239", 86, 97.6111],
  ["newyork", 412, 488.2308],
  ["ta1", 732.9903, 1287.9297],
  ["france", 9825, 16_300],
  ["norway", 61.4105, 97.6604],
  ["usa", 1273, 1914.1667],
  ["cost266", 14_587.46, 23_587.58],
];

test.each(TABLE)(
  "%s costs %d unprotected and %d with global rerouting",
  async (name, ...costs) => {
    for (const [index, scheme] of ["none", "global-rerouting"].entries()) {
      const { objective, status } = await protect(publishedNetwork(DATA, name), { scheme, fractional: true });
      expect(Math.abs(objective / costs[index] - 1)).toBeLessThan(2e-6);
      expect(status).toBe("optimal");
    }
  },
  300_000,
);

test.each([
  ["none", 21_192],
  ["global-rerouting", 30_370.5],
  ["failure-dependent", 31_751],
  ["shared-path", 31_751],
  ["path-diversity", 51_313],
  ["dedicated", 53_314],
])("polska at unit costs needs, under %s, %d channels", async (scheme, channels) => {
  const bytes = readFileSync(join(DATA, "sndlib/polska.txt"));
  const { network } = await importNetwork([{ name: "polska.txt", bytes }], { unit: "channels" });
  const links = network.links.map((link) => ({ ...link, cost: 1 }));
  expect((await protect({ ...network, links }, { scheme, fractional: true })).objective).toBeCloseTo(
    channels,
    1,
  );
});

test("the check accepts the cycles of Wu, Yeung and Ho's Figure 11(c), and misses one that is taken away", () => {
  const idOf = (a, b) => `${Math.min(a, b)}-${Math.max(a, b)}`;
  const given = JSON.parse(readFileSync(join(DATA, "cycles/cost239.json"), "utf8")).links;
  const links = given.map(({ a, b, km, load2_5G }) => ({
    id: idOf(a, b),
    a: `${a}`,
    b: `${b}`,
    km,
    channels: load2_5G,
  }));
  const cycles = [
    [1, [0, 2, 5, 4, 1, 7, 10, 8, 6, 9, 3]],
    [1, [1, 2, 4, 5, 6, 3, 9, 10, 8, 7]],
    [1, [0, 2, 1, 4, 5, 8, 7, 10, 9, 6, 3]],
    [1, [0, 2, 5, 8, 10, 9, 6, 3]],
    [1, [1, 2, 5, 8, 6, 3, 9, 10, 7, 4]],
    [3, [0, 3, 9, 10, 4, 2, 5, 8, 6]],
    [2, [0, 2, 4, 1, 7, 10, 8, 5, 6, 9, 3]],
    [1, [2, 3, 9, 6, 8, 5]],
    [1, [0, 3, 2, 1, 4, 5, 8, 7, 10, 9, 6]],
    [1, [0, 3, 2, 5, 8, 7, 10, 9, 6]],
    [1, [0, 3, 2, 5, 4, 1, 7, 8, 10, 9, 6]],
    [1, [0, 1, 2, 4, 10, 7, 8, 5, 6, 9, 3]],
  ].map(([copies, sites]) => ({
    copies,
    start: `${sites[0]}`,
    links: sites.map((site, hop) => idOf(site, sites[(hop + 1) % sites.length])),
  }));
  const byId = indexById(links);
  const plan = {
    rule: "p-cycle",
    links: links.map(({ id, channels }) => ({ link: id, working: channels, spare: 15 })),
    connections: links,
    flows: links.map(({ id, channels }, connection) => ({ connection, links: [id], channels })),
    cycles,
  };
  expect(
    cycles.reduce(
      (sum, { copies, links }) => sum + copies * links.reduce((km, id) => km + byId.get(id).km, 0),
      0,
    ),
  ).toBe(76_650);
  expect([...cycleFaults(plan, byId)]).toEqual([]);
  expect([...cycleFaults({ ...plan, cycles: cycles.slice(1) }, byId)]).not.toEqual([]);
});
