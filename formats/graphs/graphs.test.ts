import { describe, expect, test } from "vitest";
import { importOne, refusal } from "../testing/files";

const GRAPHML =
  `<graphml><key id="k" for="node" attr.name="label"/><key id="a" for="node" attr.name="Latitude" attr.type="double"/>
<key id="o" for="node" attr.name="Longitude" attr.type="double"/><key id="l" for="edge" attr.name="length_km" attr.type="double"/>
<key id="w" for="edge" attr.name="owner"><default>A & B</default></key><graph edgedefault="undirected">
<node id="0"><data key="k">Zürich</data><data key="a">47.38</data><data key="o">8.54</data></node>
<node id="1"><data key="k"> Bern </data><data key="a">46.95</data><data key="o">7.45</data></node>
<edge source="0" target="1" id="0"><data key="l">120</data></edge>
<edge source="1" target="0" id="1"><data key="l">150</data></edge></graph></graphml>`.replace("&", "&amp;");
const GML = `# comment
graph [ node [ id 0 label "Z&uuml;rich" Latitude 47.38 Longitude 8.54 ] node [ id 1 label "B&#101;rn" Latitude 46.95 Longitude 7.45 ]
edge [ id 0 source 0 target 1 length_km 120 owner "A & B" ]
edge [ id 1 source 1 target 0 length_km 150 owner "A & B" ] ]`;
const NODES = [
  { id: 0, name: "Zürich", pos: [8.54, 47.38] },
  { id: 1, name: "Bern", pos: [7.45, 46.95] },
];
const NODE_LINK = {
  nodes: NODES,
  edges: [
    { id: 0, source: 0, target: 1, km: 120, owner: "A & B" },
    { id: 1, source: 1, target: 0, km: 150, owner: "A & B" },
  ],
};

test.each([
  ["a.graphml", GRAPHML],
  ["a.gml", GML],
  ["a.json", NODE_LINK],
  ["commented.json", `// by hand\n${JSON.stringify(NODE_LINK)}`],
])("%s gives sites, parallel links and attributes", async (name, content) => {
  const { network, warnings } = await importOne(name, content);
  expect(network.sites).toEqual([
    { id: "0", name: "Zürich", lon: 8.54, lat: 47.38 },
    { id: "1", name: "Bern", lon: 7.45, lat: 46.95 },
  ]);
  expect(network.links).toEqual([
    { id: "0", a: "0", b: "1", lengthKm: 120, attributes: { owner: "A & B" } },
    { id: "1", a: "1", b: "0", lengthKm: 150, attributes: { owner: "A & B" } },
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  ["a.graphml", GRAPHML.replace("47.38", "47,38"), /line 4: the Latitude "47,38" is not a number/],
  ["a.graphml", GRAPHML.replace('target="1"', 'target="9"'), /line 6: there is no site "9"/],
  ["a.gml", GML.slice(0, -1), /line 2: .*"graph" is not finished/],
  ["a.gml", GML.replace("source 0", ""), /line 3: this edge has no "source"/],
  ["a.gml", "graph [ ".repeat(101), /nested deeper/],
  ["a.json", { nodes: NODES, links: [{ source: 0 }] }, /entry 1 of "links": expected an object with/],
  ["a.rwa", "NODE A\nNODE B\nEDGE L1 ( A )", /line 3: expected "NODE/],
  ["a.dat", 'NODESET = {"A"};\nEDGESET = {<"L1",', /line 2: "EDGESET" has no closing/],
  ["a.txt", "2\n0 1 5\n1 7 5", /line 3: there is no site "7"/],
])("bad %s (%#) is refused", async (name, content, reason) => {
  expect(await refusal(importOne(name, content))).toContainEqual(expect.stringMatching(reason));
});

test("opposite arcs of a directed graph pair up, and arrows with no opposite anywhere mean nothing", async () => {
  const oneWays = async (...ends) => {
    const links = ends.map(([source, target]) => ({ source, target }));
    const { network } = await importOne("a.json", { directed: true, nodes: ["A", "B", "C"], links });
    return network.links.map((link) => link.oneWay ?? false);
  };
  expect(await oneWays("AB", "BA", "BC")).toEqual([false, true]);
  expect(await oneWays("AB", "BC")).toEqual([false, false]);
});

test("yEd's labels and drawing are read", async () => {
  const node = (id, y) =>
    `<node id="${id}"><data key="g"><y:ShapeNode><y:Geometry x="5" y="${y}"/><y:NodeLabel>Site ${id}</y:NodeLabel></y:ShapeNode></data></node>`;
  const { network } = await importOne(
    "a.graphml",
    `<graphml><key id="g" yfiles.type="nodegraphics"/><graph>${node(1, 100)}${node(2, 300)}</graph></graphml>`,
  );
  expect(network.sites).toEqual([
    { id: "1", name: "Site 1", x: 5, y: 200 },
    { id: "2", name: "Site 2", x: 5, y: 0 },
  ]);
});

test.each([
  [NODES, 120, 120, /read as length in km/],
  [NODES, 120_000, 120, /read as metres/],
  [
    [
      { id: 0, pos: [200, 0] },
      { id: 1, pos: [210, 0] },
    ],
    1111.95,
    undefined,
    /only a drawing/,
  ],
])("a length with no unit is judged by the positions (%#)", async (nodes, dist, lengthKm, warning) => {
  const { network, warnings } = await importOne("a.json", { nodes, links: [{ source: 0, target: 1, dist }] });
  expect(network.links[0].lengthKm).toBe(lengthKm);
  expect(warnings).toContainEqual(expect.stringMatching(warning));
});

test.each([
  { graph: { demands: { 0: { 1: 40 } } } },
  { demands: [{ a: 0, b: 1, hops: 2, gbps: 40 }] },
  { demands: [{ a: 0, b: 1, units: 40 }] },
])("node-link demands %j", async (traffic) => {
  const { network } = await importOne("a.json", { ...NODE_LINK, ...traffic });
  expect(network.demands).toMatchObject([{ a: "0", b: "1", gbps: 40, oneWay: false }]);
});

describe("research text formats", () => {
  const TRAFFIC = { defaultChannels: 8, demands: [{ a: "1", b: "2", gbps: 3 }] };
  test.each([
    ["a.rwa", "WAVELENGTH 8\nNODE 1\nNODE 2\nEDGE L1 ( 1 2 ) 70\nREQUEST 1 2 3", TRAFFIC],
    [
      "a.topo",
      "TAG 1\nnode 1\nnode 2\nlink 1 source 1 dest 2 length 70\nlink 2 source 2 dest 1 length 70",
      {},
    ],
    [
      "a.dat",
      'NWAVELENGTH=8; // all\nNODESET={"1","2"};\nEDGESET={<"L1","1","2",70>};\nDEMAND={<"1","2",3>};',
      TRAFFIC,
    ],
    [
      "a.txt",
      "GRAPH G\nVERTICES (index name x y):\n1 A 0 0\n2 B 5 5\nEDGES (a b length):\n1 2 70",
      { name: "G" },
    ],
    ["b.txt", "2\n\n1 2 70", {}],
  ])("%s", async (name, text, more) => {
    const { network } = await importOne(name, text);
    expect(network).toMatchObject({
      sites: [{ id: "1" }, { id: "2" }],
      links: [{ a: "1", b: "2", lengthKm: 70 }],
      ...more,
    });
  });
});
