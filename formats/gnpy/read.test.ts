import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { importNetwork } from "../import";
import { InputFile } from "../input/input-file";
import { file, importOne, refusal } from "../testing/files";
import { isGnpyWorkbook } from "./recognise";

const fibre = (uid, length, params = {}) => ({
  uid,
  type: "Fiber",
  type_variety: "SSMF",
  params: { length, length_units: "km", loss_coef: 0.2, ...params },
});
const roadm = (city) => ({ uid: `roadm ${city}`, type: "Roadm" });
const transceiver = (uid) => ({ uid, type: "Transceiver" });
const amplifier = (uid, type) => ({ uid, type: "Edfa", type_variety: type });
const topology = (...chains) => ({
  elements: [...new Map(chains.flat().map((element) => [element.uid, element])).values()],
  connections: chains.flatMap((chain) =>
    chain.slice(1).map(({ uid }, index) => ({ from_node: chain[index].uid, to_node: uid })),
  ),
});
const request = (id, source, destination, more = {}) => ({
  "request-id": id,
  source,
  destination,
  "path-constraints": { "te-bandwidth": { path_bandwidth: 2e11 } },
  ...more,
});

const CHAIN = topology([
  transceiver("Head"),
  roadm("A"),
  amplifier("e0", "boost"),
  fibre("f1", 30_000, { length_units: "m", con_in: 0.25, con_out: null }),
  { uid: "s", type: "Fused" },
  fibre("f2", 40),
  amplifier("e1", "line"),
  fibre("f3", 50),
  fibre("f4", 60),
  roadm("B"),
  transceiver("trx B"),
]);

test("the equipment between two ROADMs becomes the spans of a link", async () => {
  const { network } = await importOne("a.json", CHAIN);
  const span = { fibreType: "SSMF", lossDbPerKm: 0.2 };
  expect(network.links).toEqual([
    {
      id: "L1",
      a: "A",
      b: "B",
      oneWay: true,
      lengthKm: 180,
      attributes: { booster: "boost" },
      spans: [
        { ...span, lengthKm: 30, extraLossDb: 1.25, spliced: true },
        { ...span, lengthKm: 40, amplifierType: "line" },
        { ...span, lengthKm: 50 },
        { ...span, lengthKm: 60 },
      ],
    },
  ]);
});

test("the YANG form gives the same network", async () => {
  const yang = JSON.stringify({ "gnpy-network-topology:topology": CHAIN }, (_key, value) =>
    typeof value === "number" ? String(value) : value,
  ).replaceAll("null", "[null]");
  expect((await importOne("a.json", yang)).network).toEqual((await importOne("a.json", CHAIN)).network);
});

test("without ROADMs, transceivers are the sites", async () => {
  const { network, warnings } = await importOne(
    "a.json",
    topology([transceiver("A"), { ...fibre("f", 80), type: "RamanFiber" }, transceiver("B")]),
  );
  expect(network.links).toMatchObject([{ a: "A", b: "B", lengthKm: 80 }]);
  expect(warnings).toContainEqual(expect.stringMatching(/Raman gain is not modelled/));
});

test("a fibre pair has the spans of its longer direction", async () => {
  const { network, warnings } = await importOne(
    "a.json",
    topology([roadm("A"), fibre("f", 80), roadm("B"), fibre("g", 40), fibre("h", 45), roadm("A")]),
  );
  expect(network.links).toMatchObject([
    { a: "B", b: "A", lengthKm: 85, spans: [{ lengthKm: 40 }, { lengthKm: 45 }] },
  ]);
  expect(warnings).toContainEqual(expect.stringMatching(/different fibres/));
});

test("services find the sites of their transceivers in a project", async () => {
  const services = {
    "path-request": [request("1", "Head", "trx B"), request("2", "trx B", "Head", { bidirectional: true })],
    synchronization: [{ svec: { "request-id-number": ["1", "2"] } }],
  };
  const { network, warnings } = await importOne(
    "s.json",
    services,
    {},
    (await importOne("a.json", CHAIN)).network,
  );
  expect(network.demands).toMatchObject([
    { a: "A", b: "B", gbps: 200, oneWay: true, attributes: { "disjoint from": "2" } },
    { a: "B", b: "A", gbps: 200, oneWay: false },
  ]);
  expect(warnings).toContainEqual(expect.stringMatching(/planning does not apply it/));
});

test.each([
  [topology([roadm("A"), fibre("f", 80)], [roadm("B")]), /element "f": 0 connections leave it/],
  [
    topology([roadm("A"), fibre("f", 80), fibre("g", 80), fibre("f", 80)]),
    /element "f": several connections lead to it/,
  ],
  [topology([roadm("A"), fibre("f", -1), roadm("B")]), /"length" is -1/],
  [topology([roadm("A"), fibre("f", 1, { length_units: "mi" }), roadm("B")]), /must be km or m/],
  [
    { elements: [roadm("A")], connections: [{ from_node: "roadm A", to_node: "x" }] },
    /"x", which is no element's uid/,
  ],
  [{ Edfa: [], Fiber: [] }, /equipment library lists nothing/],
])("bad JSON %# is refused", async (content, reason) => {
  expect(await refusal(importOne("a.json", content))).toEqual([expect.stringMatching(reason)]);
});

function workbook(sheets, bookType = "xlsx") {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet([["Title"], [], ...rows]), name);
  return write(book, { type: "buffer", bookType });
}
const SHEETS = {
  Nodes: [["City", "Type"], ["A", "ROADM"], ["hut", "ILA"], ["joint", "fused"], ["B"]],
  Links: [
    ["Node A", "Node Z", "Distance (km)", "Fiber type", "Distance (km)"],
    ["A", "hut", 70, "NZDF"],
    ["joint", "hut", 20],
    ["joint", "B"],
  ],
  Eqpt: [
    ["Node A", "Node Z", "amp type", "amp type"],
    ["hut", "A", "towards A", "from A"],
  ],
};
const SERVICE = [
  ["route id", "Source", "Destination", "TRX type", "path bandwidth"],
  [7, "A", "B", "any", 400],
];

test.each(["xlsx", "biff8"])(
  "%s: amplifier and splice nodes fold into spans, and services merge",
  async (type) => {
    const files = [
      file("s.xls", workbook({ Service: SERVICE }, type)),
      file("a.xls", workbook(SHEETS, type)),
    ];
    const { network, warnings } = await importNetwork(files, {});
    expect(network.sites.map(({ id }) => id)).toEqual(["A", "B"]);
    expect(network.links).toMatchObject([
      {
        lengthKm: 170,
        spans: [
          { fibreType: "NZDF", amplifierType: "from A" },
          { lengthKm: 20, spliced: true, extraLossDb: 1 },
          { lengthKm: 80 },
        ],
      },
    ]);
    expect(network.demands).toMatchObject([{ id: "7", a: "A", b: "B", gbps: 400 }]);
    expect(warnings).toContainEqual(expect.stringMatching(/No distance is given for 1 section/));
  },
);

test("every mistake in a workbook is named with its sheet and row", async () => {
  const Links = [...SHEETS.Links.with(1, ["A", "hut", "far"]), ["hut", "A"], ["B", "jiont"]];
  const lines = await refusal(
    importOne("a.xlsx", workbook({ ...SHEETS, Nodes: [...SHEETS.Nodes, ["A"]], Links })),
  );
  expect(lines).toEqual([
    expect.stringMatching(/sheet Nodes, row 8: the city "A" is already in row 4/),
    expect.stringMatching(/sheet Links, row 7: .* already in row 4/),
    expect.stringMatching(/sheet Links, row 8: "jiont" .* did you mean "joint"/),
    expect.stringMatching(/sheet Links, row 4: .*"far" is not a number/),
  ]);
});

test("a planner's own sheets called Nodes and Links are not taken for GNPy's", () => {
  const bytes = workbook({ Nodes: [["City"], ["A"]], Links: [["Node A", "Node Z", "km"]] });
  expect(isGnpyWorkbook(new InputFile(file("a.xlsx", bytes)))).toBe(false);
});
