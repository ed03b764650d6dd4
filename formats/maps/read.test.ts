import { utils, write } from "@e965/xlsx";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { importNetwork } from "../import";
import { file, importOne, refusal } from "../testing/files";
import { collection, feature, importMap, line, pairsOf, path, point } from "./testing/maps";

const SITES = [point("A", [0, 0]), point("B", [1, 0])];

test("GeoJSON: multi-part geometries, collections and nested properties", async () => {
  const geometries = [
    { type: "MultiLineString", coordinates: [path("0 0, 1 0"), path("1 0, 1 1")] },
    { type: "Polygon" },
  ];
  const { network, warnings } = await importMap([
    feature("MultiPoint", path("0 0 12, 1 0")),
    point("C", [1, 1], { owner: { name: "X" }, uses: ["ip", "otn"], empty: null }),
    { type: "Feature", geometry: { type: "GeometryCollection", geometries } },
  ]);
  expect(pairsOf(network)).toEqual(["C-S2", "S1-S2"]);
  expect(network.sites[2].attributes).toEqual({ "owner/name": "X", uses: "ip;otn" });
  expect(warnings[0]).toContain("Left out the areas of 1 feature");
});

test("GeoJSON: the parts of a line with named ends are put in order", async () => {
  const parts = [path("0.4 0, 0.7 0"), path("1 0, 0.7 0"), path("0 0, 0.4 0")];
  const { network } = await importMap([...SITES, feature("MultiLineString", parts, { from: "A", to: "B" })]);
  expect(network.links[0].route).toEqual(path("0 0, 0.4 0, 0.7 0, 1 0"));
});

test.each([
  [{ length: 120 }, 120, undefined],
  [{ Length: "120,5" }, 120.5, undefined],
  [{ length_m: "120,000" }, 120, undefined],
  [{ length: "75 mi" }, 120.7008, undefined],
  [{ length: 120000 }, 120, "as metres"],
  [{ length: 1 }, 111.195, "does not fit the route"],
  [{ length: "long" }, 111.195, "is not a length"],
])("a stated length of %j", async (stated, lengthKm, warning) => {
  const { network, warnings } = await importMap([
    ...SITES,
    line(path("0 0, 1 0"), { a: "A", b: "B", ...stated }),
  ]);
  expect(network.links[0].lengthKm).toBe(lengthKm);
  expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test.each([
  [
    { ...collection(...SITES), crs: { type: "name", properties: { name: "EPSG:27700" } } },
    /"EPSG:27700".*WGS 84/,
  ],
  [collection(point("A", [530000, 180000])), /feature 1: 530000, 180000 are projected/],
  [collection(point("A", [35, 139])), /feature 1: 35, 139 is not on Earth/],
  [collection(point("A", [null, 3])), /feature 1: .* is not a longitude and a latitude/],
  [collection(line([[0, 0]])), /at least two positions/],
  [{ type: "Topology" }, /not GeoJSON/],
])("bad GeoJSON %# is refused", async (content, message) => {
  expect(await refusal(importOne("map.geojson", content))).toEqual([expect.stringMatching(message)]);
});

const KML = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder><name>North</name><Folder><name>Huts</name>
<Placemark><name>Tromsø</name><description><![CDATA[<b>Main</b> hut]]></description>
  <ExtendedData><Data name="racks"><value>4</value></Data>
  <SchemaData><SimpleData name="zip">007</SimpleData></SchemaData></ExtendedData>
  <Point><coordinates>0, 0, 5</coordinates></Point></Placemark></Folder></Folder>
<Placemark><name>B</name><Point><coordinates>1,0</coordinates></Point></Placemark>
<Placemark><MultiGeometry><LineString><coordinates>0,0 0.5,0</coordinates></LineString>
  <LineString><coordinates>0.5,0
  1,0</coordinates></LineString></MultiGeometry></Placemark></Document></kml>`;

test.each([
  ["map.kml", KML],
  ["map.kmz", zipSync({ "doc.kml": Buffer.from(KML), "icon.png": new Uint8Array(4) })],
])("%s: folders, data and MultiGeometry", async (name, content) => {
  const { network } = await importOne(name, content);
  expect(network.sites[0].attributes).toEqual({
    folder: "North / Huts",
    description: "Main hut",
    racks: 4,
    zip: "007",
  });
  expect(network.links).toMatchObject([{ a: "Tromsø", b: "B", lengthKm: 111.195 }]);
});

test.each([
  ["map.kml", KML.replace("1,0<", "1,5,0,5<"), /line 6: write coordinates/],
  [
    "map.kml",
    "<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>",
    /only links to other/,
  ],
  ["map.kmz", zipSync({ "icon.png": new Uint8Array(4) }), /holds no KML/],
])("bad KML %# is refused", async (name, content, message) => {
  expect(await refusal(importOne(name, content))).toEqual([expect.stringMatching(message)]);
});

const nodes = [0, 1].map((lon) => ({
  id: `${lon}`,
  name: "fork",
  type: ["pop"],
  location: { type: "Point", coordinates: [lon, 0] },
}));
const span = {
  id: "s",
  start: "0",
  end: "1",
  status: "planned",
  route: { type: "LineString", coordinates: path("1 0, 0 0") },
};
const network = { id: "n", name: "Coast" };
const nodesFile = file(
  "nodes.geojson",
  collection(
    ...nodes.map(({ location, ...node }) => feature("Point", location.coordinates, { ...node, network })),
  ),
);
const spansFile = file(
  "spans.geojson",
  collection(
    line(span.route.coordinates, { id: "s", status: "planned", start: nodes[0], end: nodes[1], network }),
  ),
);

function workbook(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return file("ofds.xlsx", write(book, { type: "buffer" }));
}
const ofdsWorkbook = (first, second, route) =>
  workbook({
    networks: [
      ["id", "name"],
      ["n", "Coast"],
    ],
    nodes: [
      ["id", "nodes/0/id", "nodes/0/name", "nodes/0/type", "nodes/0/location/coordinates"],
      ["n", 0, "fork", "pop", first],
      [],
      ["n", 1, "fork", "pop", second],
    ],
    spans: [
      ["id", "spans/0/id", "spans/0/start", "spans/0/end", "spans/0/status", "spans/0/route/coordinates"],
      ["n", "s", 0, 1, "planned", route],
    ],
  });

test.each([
  ["JSON", [file("ofds.json", { networks: [{ ...network, nodes, spans: [span] }] })]],
  ["one bare network", [file("ofds.json", { ...network, nodes, spans: [span] })]],
  ["both GeoJSON files", [spansFile, nodesFile]],
  ["the spans file alone", [spansFile]],
  ["workbook", [ofdsWorkbook("0;0", "1;0", "1,0;0,0")]],
  ["workbook with well-known text", [ofdsWorkbook("POINT (0 0)", "POINT (1 0)", "LINESTRING (1 0, 0 0)")]],
])("Open Fibre Data Standard: %s", async (_form, files) => {
  const { network: read, warnings } = await importNetwork(files, {});
  expect(read.name).toBe("Coast");
  expect(read.sites).toEqual([0, 1].map((lon) => ({ id: `${lon}`, name: "fork", role: "pop", lon, lat: 0 })));
  expect(read.links).toEqual([
    {
      id: "s",
      a: "0",
      b: "1",
      lengthKm: 111.195,
      candidate: true,
      route: path("0 0, 1 0"),
      attributes: { status: "planned" },
    },
  ]);
  expect(warnings).toEqual([expect.stringContaining("not in service")]);
});

test("Open Fibre Data Standard: the networks of a package keep their ids apart", async () => {
  const networks = ["x", "y"].map((id) => ({ id, nodes, spans: [span] }));
  expect(pairsOf((await importOne("ofds.json", { networks })).network)).toEqual(["x/0-x/1", "y/0-y/1"]);
});
