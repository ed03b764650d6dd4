import { expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { importOne, refusal } from "../testing/files";
import { writeNetworkJson } from "./write";

const sites = [{ id: "A" }, { id: "B" }];

test("a written network reads back exactly", async () => {
  const network = makeNetwork({
    name: "Untitled",
    notes: "two\nlines",
    channelGbps: 400,
    routeFactor: 1.4,
    sites: [
      { id: "b", name: "Twin", lon: 0, lat: 0, attributes: { owner: "=1+1", racks: 3 } },
      { id: " B", name: "Twin", lon: 1, lat: 1, positionEstimated: true },
      { id: "Twin", lon: -30, lat: 2, x: 5, y: 6 },
    ],
    links: [
      { id: "2", a: "b", b: "Twin", oneWay: true, lengthKm: 7, lengthEstimated: true },
      { id: "1", a: "Twin", b: "b", oneWay: true, lengthKm: 0, channels: 0, spans: [{ lengthKm: 0 }] },
      { id: "3", a: " B", b: "b", candidate: true, oneWay: false },
    ],
    demands: [
      { id: "x", a: "b", b: " B", gbps: 0.1, protection: "risk", priority: -1 },
      { id: "y", a: " B", b: "b", gbps: 0, oneWay: true },
    ],
    riskGroups: [{ id: "R", links: ["1", "2"], sites: ["Twin"] }],
  });
  for (const original of [network, makeNetwork()])
    expect((await importOne("other.json", writeNetworkJson(original))).network).toStrictEqual(original);
});

test("only ids and ends are required, and a demand is one channel", async () => {
  const { network, warnings } = await importOne("n.json", {
    channelGbps: 200,
    sites,
    links: [{ id: "L", a: "A", b: "B" }],
    demands: [{ id: "D", a: "A", b: "B" }],
  });
  expect(network.links).toEqual([{ id: "L", a: "A", b: "B" }]);
  expect(network.demands[0]).toMatchObject({ gbps: 200, oneWay: false, protection: "none" });
  expect(warnings.join()).not.toMatch(/unit/);
});

test("accepts what scripts and hand edits produce, and keeps unknown fields", async () => {
  const text = `{ // draft
    "author": "Planning", "sites": [{ "id": 1, "name": null, "tags": ["x"] }, { "id": 2, "floor": 3 },],
    "links": [{ "id": 7, "a": 1, "b": 2, "length_km": 12 }] }`;
  const { network } = await importOne("n.json", text);
  expect(network.sites).toMatchObject([
    { id: "1", attributes: { tags: '["x"]' } },
    { attributes: { floor: 3 } },
  ]);
  expect(network.links).toEqual([{ id: "7", a: "1", b: "2", lengthKm: 12 }]);
  expect(network.notes).toBe("author: Planning");
});

test("errors name the line, item and field", async () => {
  const text = `{ "channelGbps": 0, "sites": [{ "id": "A", "lon": 5, "lat": 95 }, { "id": "B" }, { "id": "B" }],
    "links": [{ "id": "L1", "a": "A", "b": "C", "lengthKm": -5 }, { "a": "A", "b": "B" }],
    "demands": [{ "id": "D1", "a": "A", "b": "B", "protection": "gold" }] }`;
  expect(await refusal(importOne("n.json", text))).toEqual([
    'n.json: "channelGbps" is 0; it must be above 0',
    'n.json, line 1, site A: "lat" is 95; it must be at most 90',
    'n.json, line 2, link L1: "lengthKm" is -5; it must be at least 0',
    'n.json, line 2, link number 2: "id" is missing',
    'n.json, line 3, demand D1: "protection" is "gold"; it must be one of none, link, site, risk',
    'n.json, line 1, site B: the id "B" is used twice; give each site its own',
    'n.json, line 2, link L1: there is no site "C"',
  ]);
});

test.each([
  [{ format: "spanwise-network", version: 2, sites }, /version 2 .* update Spanwise/],
  [{ nodes: [], links: [] }, /not a Spanwise network/],
  [{ sites: {} }, /"sites" must be a list/],
  [{ sites: [{ id: "A", lon: 4 }] }, /site A: give both longitude and latitude/],
  ['{ "sites": [\n{ "id": "A" } { "id": "B" }] }', /line 2: this is not valid JSON: comma expected/],
])("refuses %j", async (content, reason) => {
  expect(await refusal(importOne("n.json", content))).toEqual([expect.stringMatching(reason)]);
});

test("refuses bottomless nesting, closed or not", async () => {
  const opened = `{ "sites": [], "x": ${"[".repeat(50_000)}`;
  for (const text of [opened, `${opened}${"]".repeat(50_000)}}`])
    expect(await refusal(importOne("n.json", text))).toEqual([expect.stringMatching(/nested deeper/)]);
});
