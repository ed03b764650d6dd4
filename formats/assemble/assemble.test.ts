import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { greatCircleKm, lonLatOf } from "../../model/geo";
import { integrityProblems } from "../../model/integrity";
import { totalGbps } from "../../model/network";
import { emptyDraft } from "../draft";
import { Findings } from "../findings";
import { refusal } from "../testing/files";
import { assemble } from "./assemble";

function draft(parts) {
  const placed = (items = []) => items.map((item, index) => ({ place: `row ${index + 1}`, ...item }));
  const { sites, links, demands, riskGroups } = parts;
  return {
    ...emptyDraft(parts),
    fileName: "f",
    sites: placed(sites),
    links: placed(links),
    demands: placed(demands),
    riskGroups: placed(riskGroups),
  };
}

async function build(parts, options = {}, base = undefined) {
  const findings = new Findings();
  const { network } = await assemble([parts].flat().map(draft), options, findings, base);
  expect(integrityProblems(network)).toEqual([]);
  return { ...network, warnings: findings.warnings().join("\n") };
}

const sites = [{ id: "A" }, { id: "B" }, { id: "C" }];

describe("references", () => {
  const named = [
    { id: "1", name: "Saint Étienne" },
    { id: "2", name: "1" },
    { id: "3", name: "Paris" },
    { id: "4", name: "Paris" },
  ];

  test("an id beats a name; case, spacing and Unicode form come last", async () => {
    const { links } = await build({
      sites: named,
      links: [
        { a: "1", b: "3" },
        { a: " saint\u00a0 E\u0301TIENNE", b: "4" },
      ],
    });
    expect(links.map(({ a }) => a)).toEqual(["1", "1"]);
  });

  test("a name that two sites share is not guessed", async () => {
    expect(await refusal(build({ sites: named, links: [{ a: "Paris", b: "1" }] }))).toEqual([
      'row 1: "Paris" could mean 2 sites; use an id, such as "3", "4"',
    ]);
  });

  test("a link list alone makes its sites", async () => {
    const network = await build({
      linksImplySites: true,
      links: [
        { a: "Oslo", b: "Bergen" },
        { a: "OSLO ", b: "Bodø" },
      ],
    });
    expect(network.sites.map(({ id }) => id)).toEqual(["Oslo", "Bergen", "Bodø"]);
  });
});

test("repeated and missing ids lose nothing and displace no stated id", async () => {
  const demands = ["D1", "D1", undefined, "D1-2", "D2"].map((id) => ({ id, a: "A", b: "B", traffic: 1 }));
  expect((await build({ sites, demands })).demands.map(({ id }) => id)).toEqual([
    "D1",
    "D1-3",
    "D3",
    "D1-2",
    "D2",
  ]);
});

test("loops are dropped with one warning", async () => {
  const { links, warnings } = await build({
    sites,
    links: [
      { a: "A", b: "A" },
      { a: "B", b: "b" },
    ],
  });
  expect(links).toEqual([]);
  expect(warnings).toMatch(/Left out 2 links from a site to itself/);
});

test("arcs pair by length, and a risk group may name either direction", async () => {
  const arcs = [
    ["A", "B", 10],
    ["A", "B", 20],
    ["B", "A", 20],
    ["B", "A", 10],
    ["B", "C", 5],
    ["C", "A", 7],
    ["A", "C", 8],
  ];
  const { links, riskGroups, warnings } = await build({
    sites,
    linkListing: "arcs",
    links: arcs.map(([a, b, lengthKm], index) => ({ id: `e${index}`, a, b, lengthKm })),
    riskGroups: [{ links: ["e2", "e1", "e3"], sites: [] }],
  });
  expect(links.map(({ id, lengthKm, oneWay }) => [id, lengthKm, oneWay])).toEqual([
    ["e0", 10, undefined],
    ["e1", 20, undefined],
    ["e4", 5, true],
    ["e5", 8, undefined],
  ]);
  expect(riskGroups[0].links).toEqual(["e1", "e0"]);
  expect(warnings).toMatch(/two directions of 1 link differ/);
});

test("any arcs and demands keep their fibres and traffic", async () => {
  const end = fc.constantFrom("A", "B", "C");
  const id = fc.constantFrom(undefined, "L1", "L1-2", "D1", "D2");
  const items = fc.array(fc.record({ id, a: end, b: end, traffic: fc.nat(9), lengthKm: fc.nat(2) }));
  const fibres = (links) => links.flatMap(({ a, b, oneWay }) => (oneWay ? [a + b] : [a + b, b + a])).sort();
  await fc.assert(
    fc.asyncProperty(items, async (listed) => {
      const network = await build({ sites, links: listed, demands: listed, linkListing: "arcs" });
      const kept = listed.filter(({ a, b }) => a !== b);
      expect(fibres(network.links)).toEqual(kept.map(({ a, b }) => a + b).sort());
      expect(totalGbps(network)).toBe(kept.reduce((sum, { traffic }) => sum + traffic, 0));
    }),
    { seed: 1 },
  );
});

describe("positions", () => {
  const at = (...points) => ({
    sites: points.map((point, index) => ({ ...sites[index], point })),
    links: [{ a: "A", b: "B" }],
  });

  test.each([
    ["out of range", at([200.5, 10], [20, 10]), /outside the range/],
    ["whole numbers", at([10, 50], [12, 48]), /whole numbers/],
    ["mid-ocean", at([-30.5, 30.5], [-35.5, 25.5]), /sea/],
    ["disowned", { ...at([10.1, 50], [12, 48]), pointsAreDrawing: true }, /not real/],
  ])("%s is a drawing with no lengths", async (_name, parts, reason) => {
    const network = await build(parts);
    expect(network.sites[0]).toEqual({ id: "A", x: parts.sites[0].point[0], y: parts.sites[0].point[1] });
    expect(network.links[0].lengthKm).toBeUndefined();
    expect(network.warnings).toMatch(reason);
  });

  test("ports on small islands are real", async () => {
    expect((await build(at([57.5, -20.16], [55.45, -20.88]))).links[0].lengthKm).toBeCloseTo(228, -1);
  });

  test("the option overrides the evidence, within the range of degrees", async () => {
    expect((await build(at([10, 50], [10, 51]), { positions: "geographic" })).links[0].lengthKm).toBeCloseTo(
      111.2,
      1,
    );
    expect((await build(at([10.1, 50], [10, 51]), { positions: "schematic" })).sites[0].x).toBe(10.1);
    expect(await refusal(build(at([10, 50], [10, 300]), { positions: "geographic" }))).toEqual([
      'row 2: "lat" is 300; it must be at most 90',
    ]);
  });

  test("pixels are turned upright", async () => {
    const network = await build({ ...at([0, 20], [0, 500]), pixelsRunDownwards: true });
    expect(network.sites[0].y).toBeGreaterThan(network.sites[1].y);
  });

  test("a site without one goes between its neighbours, across the date line, and gives no length", async () => {
    const network = await build({
      sites: [
        { id: "A", lon: 178, lat: -18 },
        { id: "B", lon: -176, lat: -20 },
        { id: "C" },
        { id: "alone" },
      ],
      links: [
        { a: "A", b: "C" },
        { a: "C", b: "B" },
      ],
    });
    expect(network.sites.map((site) => site.positionEstimated)).toEqual([undefined, undefined, true, true]);
    expect(greatCircleKm(lonLatOf(network.sites[2]), [-179, -19])).toBeLessThan(150);
    expect(network.links.map((link) => link.lengthKm)).toEqual([undefined, undefined]);
  });
});

test("merging into a project updates what has the same id, adds the rest and leaves the project alone", async () => {
  const traffic = { demands: [{ id: "D", a: "A", b: "B", traffic: 5 }] };
  const base = await build({
    sites,
    links: [{ id: "L", a: "A", b: "B", channels: 8 }],
    ...traffic,
    settings: { name: "Mine" },
  });
  const before = structuredClone(base);
  const positions = {
    sites: [
      { id: "A", lon: 10, lat: 50 },
      { name: "b", lon: 10, lat: 51 },
    ],
    settings: { name: "Theirs" },
  };
  const links = {
    links: [
      { id: "L", a: "A", b: "B", cost: 3 },
      { a: "B", b: "C" },
    ],
  };
  const merged = await build([traffic, links, positions], {}, base);
  expect(base).toEqual(before);
  expect(merged.name).toBe("Mine");
  expect(merged.sites[0]).toEqual({ id: "A", lon: 10, lat: 50 });
  expect(merged.links).toMatchObject([{ id: "L", channels: 8, cost: 3, lengthKm: 111.195 }, { b: "C" }]);
  expect(merged.demands.map(({ id }) => id)).toEqual(["D", "D-2"]);
});
