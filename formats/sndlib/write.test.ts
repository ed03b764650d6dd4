import { expect, test } from "vitest";
import { isGeographic } from "../../model/geo";
import { builtLinks, channelsOf, makeNetwork } from "../../model/network";
import { forAnyNetwork, roundTrip } from "../testing/exports";
import { importOne, sndlib, SWISS_NODES } from "../testing/files";
import { writeSndlib } from "./write";

/** Ids may change, so ends are compared by their place among the sites. */
const endsIn =
  ({ sites }) =>
  ({ a, b }) =>
    [a, b].map((id) => sites.findIndex((site) => site.id === id));
const flowsOf = (network) =>
  network.demands
    .flatMap((demand) => {
      const [a, b] = endsIn(network)(demand);
      return demand.oneWay
        ? [[a, b, demand.gbps]]
        : [
            [a, b, demand.gbps],
            [b, a, demand.gbps],
          ];
    })
    .sort();

test("sites, built links with their capacity, and the traffic in each direction come back", () =>
  forAnyNetwork(async (original) => {
    const geographic = isGeographic(original);
    const { copy, text, warnings } = await roundTrip(
      writeSndlib,
      "a.txt",
      original,
      geographic ? { positions: "geographic" } : {},
    );
    expect(text).toMatch(/^[ -~\n]*$/);
    expect(copy.sites).toHaveLength(original.sites.length);
    original.sites.forEach(({ id, lon, lat, positionEstimated }, index) => {
      if (/^[\w.-]+$/.test(id)) expect(copy.sites[index].id).toBe(id);
      if (lon !== undefined && !positionEstimated) expect(copy.sites[index]).toMatchObject({ lon, lat });
    });
    expect(
      copy.links.map((link) => [endsIn(copy)(link).sort(), link.attributes["preinstalled capacity"] ?? 0]),
    ).toEqual(
      builtLinks(original).map((link) => [
        endsIn(original)(link).sort(),
        channelsOf(link, original) * original.channelGbps,
      ]),
    );
    expect(flowsOf(copy)).toEqual(flowsOf(original));
    expect(warnings.includes("risk groups")).toBe(original.riskGroups.length > 0);
  }));

test("a link from SNDlib keeps its figures", async () => {
  const text = sndlib({
    nodes: SWISS_NODES,
    links: ["L1 ( Bern Zürich ) 10 2 3 4 ( 40 7 160 20 )"],
    demands: ["D1 ( Bern Zürich ) 2 5 3"],
  });
  const { text: written, warnings } = await roundTrip(
    writeSndlib,
    "a.txt",
    (await importOne("a.txt", text)).network,
  );
  expect(written).toContain("L1 ( Bern Zurich ) 10 2 3 4 ( 40 7 160 20 )");
  expect(written).toContain("D1 ( Bern Zurich ) 2 5 3");
  expect(warnings).toContain('"Zürich" is now "Zurich"');
});

test("a drawing stays a drawing, the same way up", async () => {
  for (const top of [47.5, 400]) {
    const sites = [
      { id: "A", x: 8.5, y: top },
      { id: "B", x: 9.5, y: 46.5 },
    ];
    const [a, b] = (await roundTrip(writeSndlib, "a.txt", makeNetwork({ sites }))).copy.sites;
    expect([a.x, b.x, a.y - b.y]).toEqual([8.5, 9.5, top - 46.5]);
  }
});
