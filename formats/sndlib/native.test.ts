import { expect, test } from "vitest";
import { importOne, refusal, sndlib, SWISS_NODES as nodes } from "../testing/files";

const links = ["L1 ( Zürich Bern ) 40 0 2.5 100 ( 10 7 40 20 )", "L2 ( Bern Genève ) 0 0 0 0 ( )"];
const demands = ["D1 ( Zürich Genève ) 1 250.00 UNLIMITED"];
const read = (parts, options) => importOne("swiss.txt", sndlib({ nodes, links, demands, ...parts }), options);

test("reads sites, links with their figures, and duplex demands", async () => {
  const { network, warnings, files } = await read({});
  expect(files).toEqual([{ name: "swiss.txt", format: "SNDlib native" }]);
  expect(network.name).toBe("swiss");
  expect(network.sites[0]).toEqual({ id: "Zürich", lon: 8.54, lat: 47.38 });
  expect(network.links[0]).toEqual({
    id: "L1",
    a: "Zürich",
    b: "Bern",
    lengthKm: expect.closeTo(95.3, 0),
    lengthEstimated: true,
    attributes: {
      "preinstalled capacity": 40,
      "routing cost": 2.5,
      "setup cost": 100,
      "module capacities": "10 40",
      "module costs": "7 20",
    },
  });
  expect(network.demands).toEqual([
    { id: "D1", a: "Zürich", b: "Genève", gbps: 250, oneWay: false, protection: "none" },
  ]);
  expect(warnings).toContainEqual(expect.stringMatching(/read as Gb\/s.*"unit"/));
});

test.each([
  [["unit = MBITPERSEC"], {}, 0.25, "mbps"],
  [[], { unit: "channels", channelGbps: 400 }, 100_000, "channels"],
  [["unit = MBITPERSEC"], { unit: "tbps" }, 250_000, "tbps"],
])("unit from %j and options %j", async (meta, options, gbps, unit) => {
  const { network, warnings, applied } = await read({ meta }, options);
  expect([network.demands[0].gbps, applied.unit]).toEqual([gbps, unit]);
  expect(warnings.join()).not.toMatch(/No traffic unit/);
});

test("traffic listed both ways is one-way, unless the option says otherwise", async () => {
  const bothWays = { demands: [...demands, "D2 ( Genève Zürich ) 1 50 UNLIMITED"] };
  const { network, warnings } = await read(bothWays);
  expect(network.demands).toMatchObject([
    { gbps: 250, oneWay: true },
    { gbps: 50, oneWay: true },
  ]);
  expect(warnings.join()).toMatch(/each demand runs one way/);
  expect((await read(bothWays, { direction: "duplex" })).network.demands[1].oneWay).toBe(false);
  expect((await read({}, { direction: "one-way" })).network.demands[0].oneWay).toBe(true);
});

test("links become fibre pairs only if all are listed both ways", async () => {
  const back = ["B1 ( Bern Zürich )", "B2 ( Genève Bern )"];
  expect((await read({ links: [...links, ...back] })).network.links.map(({ id }) => id)).toEqual([
    "L1",
    "L2",
  ]);
  expect((await read({ links: [...links, back[0]] })).network.links).toHaveLength(3);
});

test("lists every problem with its line and value", async () => {
  const lines = await refusal(
    read({
      links: ["L1 ( Zurich Bern )", "L2 Bern Genève"],
      demands: ["D1 ( Bern Genève ) 1 2,5 UNLIMITED", "D2 ( Bern Genève ) 1 -4 UNLIMITED"],
    }),
  );
  expect(lines.toSorted()).toEqual([
    expect.stringMatching(/^swiss.txt, line 12: the demand value "2,5" is not a number/),
    'swiss.txt, line 13: the demand value "-4" is negative',
    'swiss.txt, line 8: there is no site "Zurich"; did you mean "Zürich"?',
    expect.stringMatching(/^swiss.txt, line 9: expected .* found "L2 Bern Genève"/),
  ]);
});

test("refuses a file that is cut short, and a model file", async () => {
  const cut = sndlib({ nodes, links }).split("\n").slice(0, 8).join("\n");
  expect(await refusal(importOne("a.txt", cut))).toEqual([
    expect.stringMatching(/line 7: the LINKS section has no closing/),
  ]);
  const model = "?SNDlib native format; type: model; version: 1.0\nLINK_MODEL = DIRECTED";
  expect(await refusal(importOne("m.txt", model))).toEqual([
    expect.stringMatching(/^m.txt: .*model file.*no sites/),
  ]);
});
