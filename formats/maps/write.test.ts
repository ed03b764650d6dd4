import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../model/errors";
import { makeNetwork } from "../../model/network";
import { arbitraryNetwork } from "../../model/testing/arbitraries";
import { InputFile } from "../input/input-file";
import { descendants, parseXml } from "../input/xml";
import { file, importOne } from "../testing/files";
import { xmlSafe } from "../xml-writer";
import { writeGeoJson } from "./write-geojson";
import { writeKml } from "./write-kml";

/** Import fills in missing positions and lengths, so these networks have them. */
const mapped = arbitraryNetwork.map((network) => ({
  ...network,
  demands: [],
  riskGroups: [],
  sites: network.sites.map((site, at) => ({
    lon: at,
    lat: 1,
    ...site,
    ...(at === 0 && { positionEstimated: false }),
  })),
  links: network.links.map(({ route, ...link }) => ({
    lengthKm: 5,
    ...link,
    ...(route?.length > 1 && { route }),
  })),
}));
const withoutEmptyAttributes = (network) =>
  JSON.parse(JSON.stringify(network), (key, value) =>
    key === "attributes" && typeof value === "object" && Object.keys(value).length === 0 ? undefined : value,
  );
const fitsXml = (value) =>
  typeof value === "object"
    ? Object.entries(value).flat().every(fitsXml)
    : xmlSafe(String(value)) === String(value);

const sites = [
  {
    id: "A",
    name: "<img src=x onerror=alert(1)>",
    lon: 0,
    lat: 0,
    attributes: { id: "7", sites: 2, spanwise: true },
  },
  { id: "B", name: "B", lon: 1, lat: 0 },
];

describe.each([
  ["geojson", writeGeoJson, () => true],
  ["kml", writeKml, fitsXml],
])("%s", (extension, write, canHold) => {
  const roundTrip = async (network) =>
    (
      await importOne(
        `out.${extension}`,
        write(network, () => {}),
      )
    ).network;

  test("imports back with the same settings, sites and links", async () => {
    await fc.assert(
      fc.asyncProperty(mapped.filter(canHold), async (network) => {
        expect(await roundTrip(network)).toEqual(withoutEmptyAttributes(network));
      }),
      { seed: 11, numRuns: 150 },
    );
  });

  test("keeps attributes named like fields, and links to a site with no position", async () => {
    const links = [{ id: "L", a: "A", b: "C", lengthKm: 3 }];
    const read = await roundTrip(makeNetwork({ sites: [...sites, { id: "C" }], links }));
    expect(read.sites).toEqual([...sites, expect.objectContaining({ id: "C", positionEstimated: true })]);
    expect(read.links).toEqual(links);
  });

  test("says what it leaves out, and refuses a drawing", () => {
    const warnings = [];
    write(makeNetwork({ sites, demands: [{ id: "D", a: "A", b: "B", gbps: 1 }] }), (message) =>
      warnings.push(message),
    );
    expect(warnings).toEqual([expect.stringContaining("left out 1 demand")]);
    expect(() => write(makeNetwork({ sites: [{ id: "A", x: 1, y: 2 }] }), () => {})).toThrow(InputError);
  });
});

test("a KML description shows markup in a name as text", () => {
  const root = parseXml(
    new InputFile(
      file(
        "out.kml",
        writeKml(makeNetwork({ sites }), () => {}),
      ),
    ),
  );
  const [description] = descendants(root, "description");
  expect(description.text).toContain("&lt;img src=x");
  expect(description.text).not.toContain("<img");
});
