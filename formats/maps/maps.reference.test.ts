import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { polylineKm } from "../../model/geo";
import { integrityProblems } from "../../model/integrity";
import { importNetwork } from "../import";
import { file, importOne } from "../testing/files";
import { data } from "../testing/reference-data";
import { totalKm } from "./testing/maps";
import { writeGeoJson } from "./write-geojson";
import { writeKml } from "./write-kml";

const bytesOf = (name) => readFileSync(join(data, "fibre-maps", name));
const load = (...names) =>
  importNetwork(
    names.map((name) => file(name, bytesOf(name))),
    {},
  );
const rows = readFileSync(join(data, "expected.tsv"), "utf8")
  .split(/\r?\n/)
  .filter((row) => row.startsWith("fibre-maps/"))
  .map((row) => row.slice("fibre-maps/".length).split("\t"))
  .map(([name, nodes, links, , , , notes]) => ({ name, nodes, links, notes }));

function partsOf({ sites, links }) {
  const parent = new Map(sites.map(({ id }) => [id, id]));
  const rootOf = (id) => (parent.get(id) === id ? id : rootOf(parent.get(id)));
  for (const { a, b } of links) parent.set(rootOf(a), rootOf(b));
  return new Set(sites.map(({ id }) => rootOf(id))).size;
}

test("every file has its expected counts", () => {
  expect(rows.map(({ name }) => name).sort()).toEqual(readdirSync(join(data, "fibre-maps")).sort());
});

test.each(rows.filter(({ name }) => !name.endsWith(".kml")))(
  "$name",
  async ({ name, nodes, links, notes }) => {
    const { network } = await load(name);
    const spans = name.endsWith(".geojson") && links ? JSON.parse(bytesOf(name)).features : [];
    const loops = spans.filter(({ properties: { start, end } }) => start.id === end.id);
    if (nodes) expect(network.sites).toHaveLength(Number(nodes));
    expect(network.links).toHaveLength(Number(links) - loops.length);
    expect(network.links.filter((link) => link.lengthEstimated || !link.route)).toEqual([]);
    const parts = /components (\d+)/.exec(notes)?.[1];
    if (parts) expect(partsOf(network)).toBe(Number(parts));
  },
);

test.each(rows.filter(({ name }) => name.endsWith(".kml")))(
  "$name is one network of the drawn length",
  async ({ name, nodes, links }) => {
    const { network, warnings } = await load(name);
    const routes = [...String(bytesOf(name)).matchAll(/<coordinates>([^<]*)/g)].map(([, text]) =>
      text
        .trim()
        .split(/\s+/)
        .map((tuple) => tuple.split(",").map(Number)),
    );
    expect(network.sites.filter((site) => !site.role)).toHaveLength(Number(nodes));
    expect(warnings[0]).toContain(`from ${links} drawn lines`);
    expect(partsOf(network)).toBe(1);
    expect(totalKm(network)).toBeCloseTo(
      routes.reduce((sum, route) => sum + polylineKm(route), 0),
      1,
    );
  },
);

test("the three forms of one network agree", async () => {
  const outline = ({ network }) => [
    network.sites.map(({ id, name, lon, lat }) => [id, name, lon, lat]),
    network.links.map(({ id, a, b, lengthKm, route }) => [id, a, b, lengthKm, route]),
  ];
  const json = outline(await load("ofds_bcs_kenya.json"));
  expect(outline(await load("ofds_bcs_kenya.xlsx"))).toEqual(json);
  expect(outline(await load("ofds_BCS_Kenya_spans.geojson", "ofds_BCS_Kenya_nodes.geojson"))).toEqual(json);
});

test("the standard's example gives its length in metres", async () => {
  expect(totalKm((await load("ofds-standard-example-network-package.json")).network)).toBe(276);
});

test.each(rows)("$name is sound, and survives export", async ({ name }) => {
  const { network } = await load(name);
  expect(integrityProblems(network)).toEqual([]);
  expect(
    (
      await importOne(
        "out.geojson",
        writeGeoJson(network, () => {}),
      )
    ).network,
  ).toEqual(network);
  expect(
    (
      await importOne(
        "out.kml",
        writeKml(network, () => {}),
      )
    ).network,
  ).toEqual(network);
});
