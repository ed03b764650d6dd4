import { describe, expect, test } from "vitest";
import { applyChange, isEmptyChange } from "../change";
import { fieldsOf } from "../fields";
import { makeNetwork } from "../network";
import { setField } from "./cells";
import { generateTraffic } from "./generate-traffic";
import { pasteCells } from "./paste";
import { pinCircuits, unpinCircuits } from "./pins";
import { changeSettings } from "./put";
import { removeItems } from "./remove";
import { splitLink } from "./split-link";
import { connectSites, moveSites } from "./topology";
import { growthFactor, scaleTraffic, setTrafficCells } from "./traffic";

const KM_PER_DEGREE = 111.195;

const equator = makeNetwork({
  sites: [
    { id: "A", name: "Alpha", lon: 0, lat: 0, attributes: { people: 1 } },
    { id: "B", name: "Bravo", lon: 1, lat: 0, attributes: { people: 2 } },
    { id: "C", name: "Charlie", lon: 5, lat: 0, attributes: { people: 4 } },
  ],
  links: [
    { id: "AB", a: "A", b: "B", lengthKm: KM_PER_DEGREE, lengthEstimated: true },
    { id: "BC", a: "B", b: "C", lengthKm: 600, cost: 40, spans: [{ lengthKm: 100 }, { lengthKm: 500 }] },
  ],
  demands: [{ id: "D1", a: "A", b: "C", gbps: 100 }],
  riskGroups: [
    { id: "both", links: ["AB", "BC"] },
    { id: "east", links: ["BC"] },
  ],
});

const after = ({ change }, network = equator) => applyChange(network, change).network;
const field = (collection, label) =>
  fieldsOf(equator, collection).find((candidate) => candidate.label === label);
const set = (collection, index, label, text) =>
  setField(equator, collection, [equator[collection][index]], field(collection, label), text);
const paste = (collection, cells, target = { fields: fieldsOf(equator, collection), items: [] }) =>
  pasteCells(equator, collection, cells, target);
const volumes = ({ demands }) =>
  demands.map(({ a, b, gbps, oneWay }) => `${a}${oneWay ? ">" : "-"}${b} ${gbps}`);

describe("topology", () => {
  test("estimated lengths follow positions and the route factor; stated ones stay", () => {
    const moved = after(moveSites(equator, new Map([["B", { lon: 2, lat: 0 }]])));
    expect(moved.links.map((link) => link.lengthKm)).toEqual([222.39, 600]);
    expect(after(changeSettings(equator, { routeFactor: 2 })).links.map((link) => link.lengthKm)).toEqual([
      222.39, 600,
    ]);
    expect(after(connectSites(equator, "A", "C")).links[2]).toMatchObject({
      lengthKm: 555.975,
      lengthEstimated: true,
    });
  });

  test("a split shares length, cost and spans, and both parts stay in the risk groups", () => {
    const { links, riskGroups, sites } = after(splitLink(equator, "BC", { lon: 2, lat: 0 }));
    expect(links[1]).toMatchObject({ a: "B", b: sites[3].id, lengthKm: 150, cost: 10 });
    expect(links[2]).toMatchObject({ a: sites[3].id, b: "C", lengthKm: 450, cost: 30 });
    expect(links.slice(1).map((link) => link.spans.map((span) => Math.round(span.lengthKm)))).toEqual([
      [100, 50],
      [450],
    ]);
    expect(riskGroups[1].links).toEqual(["BC", links[2].id]);
  });

  test("deleting a site names everything that goes with it", () => {
    const removal = removeItems(equator, { sites: ["C"] });
    expect(removal).toMatchObject({
      label: "Delete site Charlie",
      alsoRemoved: { links: ["BC"], demands: ["D1"], riskGroups: ["east"] },
      shrunkGroups: ["both"],
    });
    expect(after(removal).riskGroups).toEqual([{ id: "both", links: ["AB"], sites: [] }]);
  });
});

describe("cells", () => {
  test.each([
    ["demands", "Traffic", "1.2 Tb/s", { gbps: 1200 }],
    ["demands", "Traffic", "2,5", { gbps: 2.5 }],
    ["demands", "Protection", "site-disjoint", { protection: "site" }],
    ["demands", "To", " bravo", { b: "B" }],
    ["demands", "Availability target", "99.999 %", { availabilityTargetPercent: 99.999 }],
    ["links", "Length", "100 mi", { lengthKm: expect.closeTo(160.934, 2) }],
    ["links", "Candidate", "yes", { candidate: true }],
  ])("%s %s reads %j", (collection, label, text, expected) => {
    expect(after(set(collection, 0, label, text))[collection][0]).toMatchObject(expected);
  });

  test.each([
    ["links", "Channels", "4.5", /Channels: 4.5 is not a whole number/],
    ["links", "Cost per channel", "-1", /at least 0/],
    ["links", "To", "Charly", /did you mean "Charlie"/],
    ["links", "To", "Alpha", /same site/],
    ["sites", "Latitude", "91", /at most 90/],
    ["sites", "Latitude", "", /needs both/],
    ["demands", "Traffic", "", /a value is needed/],
    ["demands", "Traffic", "lots", /"lots" is not an amount of traffic/],
  ])("%s %s refuses %j", (collection, label, text, message) => {
    expect(() => set(collection, 0, label, text)).toThrow(message);
  });

  test("a cleared length is estimated again, and a default typed back stays a default", () => {
    expect(after(set("links", 1, "Length", "")).links[1]).toMatchObject({
      lengthKm: 444.78,
      lengthEstimated: true,
    });
    expect(isEmptyChange(set("links", 0, "Channels", "96").change)).toBe(true);
  });
});

describe("paste", () => {
  test("headed rows update by ID, add the rest and keep unknown columns", () => {
    const { links } = after(
      paste("links", [
        ["ID", "From", "To", "Length (km)", "Owner"],
        ["BC", "Bravo", "Charlie", "1.234", "Rail"],
        ["", "Alpha", "Charlie", "700,5", ""],
      ]),
    );
    expect(links[1]).toMatchObject({
      lengthKm: 1234,
      attributes: { Owner: "Rail" },
      spans: equator.links[1].spans,
    });
    expect(links[2]).toEqual({ id: "L3", a: "A", b: "C", lengthKm: 700.5 });
  });

  test("bare cells overwrite from the focused one, and a new site is placed and marked", () => {
    const { sites } = after(
      paste("sites", [["Cairo"], ["Delta"]], {
        fields: [field("sites", "Name")],
        items: equator.sites.slice(2),
      }),
    );
    expect(sites.map((site) => site.name)).toEqual(["Alpha", "Bravo", "Cairo", "Delta"]);
    expect(sites[3]).toMatchObject({ lon: 2.5, positionEstimated: true });
  });

  test("every bad row is listed", () => {
    const cells = [["From", "To"], ["Alpha", "Nowhere"], ["Alpha", "Bravo"], ["Alpha"]];
    expect(() => paste("demands", cells)).toThrow(
      /row 2, To: there is no site "Nowhere".*\n.*row 4: both From and To/,
    );
  });
});

describe("traffic", () => {
  const recipe = { siteIds: ["A", "B", "C"], gbps: 14, protection: "none", replace: true };

  test.each([
    [{ pattern: "uniform" }, ["A-B 14", "A-C 14", "B-C 14"]],
    [{ pattern: "gravity", weightAttribute: "people" }, ["A-B 6", "A-C 12", "B-C 24"]],
    [
      { pattern: "gravity", weightAttribute: "people", distanceExponent: 1 },
      ["A-B 17.5", "A-C 7", "B-C 17.5"],
    ],
    [{ pattern: "hub", hubIds: ["C", "A"] }, ["B-A 14"]],
    [{ pattern: "hub", hubIds: ["C", "A"], homes: 2, replace: false }, ["A-C 100", "B-A 14", "B-C 14"]],
  ])("generates %j", (choices, expected) => {
    expect(volumes(after(generateTraffic(equator, { ...recipe, ...choices })))).toEqual(expected);
  });

  test("growth compounds without rounding noise", () => {
    expect(volumes(after(scaleTraffic(equator.demands, growthFactor(10, 2))))).toEqual(["A-C 121"]);
  });

  test.each([
    [[["C", "A", 40]], ["A-C 40"]],
    [[["A", "C", 0]], []],
    [
      [
        ["A", "B", 5],
        ["B", "A", 5],
      ],
      ["A-C 100", "A-B 5"],
    ],
    [
      [
        ["A", "C", 10],
        ["C", "A", 20],
      ],
      ["A>C 10", "C>A 20"],
    ],
  ])("matrix cells %j", (cells, expected) => {
    expect(
      volumes(
        after(
          setTrafficCells(
            equator,
            cells.map(([from, to, gbps]) => ({ from, to, gbps })),
          ),
        ),
      ),
    ).toEqual(expected);
  });
});

describe("pins and route constraints", () => {
  const lightpaths = [{ demand: "D1", circuit: 0, role: "working", links: ["BC", "AB"], channel: 3 }];
  const westward = { ...equator, demands: [{ ...equator.demands[0], a: "C", b: "A", viaLinks: ["BC"] }] };
  const pinned = after(pinCircuits(westward, lightpaths, lightpaths), westward);

  test("are typed by name", () => {
    expect(after(set("demands", 0, "Avoid links", "charlie - bravo; AB")).demands[0].avoidLinks).toEqual([
      "BC",
      "AB",
    ]);
    expect(() => set("demands", 0, "Via sites", "Bravo; Brovo")).toThrow(/no site "Brovo"/);
  });

  test("follow a split link, in the direction of travel", () => {
    const [demand] = after(splitLink(pinned, "BC", { lon: 2, lat: 0 }), pinned).demands;
    expect(demand).toMatchObject({
      viaLinks: ["BC", "L3"],
      pinned: [{ links: ["L3", "BC", "AB"], channel: 3 }],
    });
  });

  test("go with a deleted link, and the planner is told", () => {
    const removal = removeItems(pinned, { links: ["BC"] });
    expect(removal.loosenedDemands).toEqual(["D1"]);
    expect(after(removal, pinned).demands).toEqual([{ ...equator.demands[0], a: "C", b: "A" }]);
    expect(after(unpinCircuits(pinned, lightpaths), pinned)).toEqual(westward);
  });
});
