import { expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { writeNetworkJson } from "../network-json/write";
import { forAnyNetwork, roundTrip } from "../testing/exports";
import { xmlSafe } from "../xml-writer";
import { writeGraphml } from "./write-graphml";

const withoutEmptyAttributes = (network) =>
  JSON.parse(
    JSON.stringify(network, (key, value) =>
      key === "attributes" && Object.keys(value).length === 0 ? undefined : value,
    ),
  );

test("settings, sites and links come back as they do from network JSON", () =>
  forAnyNetwork(async (original) => {
    const { copy, warnings } = await roundTrip(writeGraphml, "a.graphml", original);
    const held = { ...original, demands: [], riskGroups: [] };
    expect(warnings.includes("demands")).toBe(original.demands.length > 0);
    if (/control characters/i.test(warnings)) {
      expect(copy.sites.map(({ name }) => name)).toEqual(
        original.sites.map(({ name }) => name && xmlSafe(name)),
      );
      expect(copy.links).toHaveLength(original.links.length);
    } else {
      const lossless = await roundTrip(writeNetworkJson, "a.json", held);
      expect(copy).toEqual(withoutEmptyAttributes(lossless.copy));
    }
  }));

test("ids that differ only in control characters stay distinct", async () => {
  const sites = [{ id: "a\u0001" }, { id: "a\u0002" }, { id: "a\uFFFD" }];
  const original = makeNetwork({ sites, links: [{ id: "L", a: "a\u0002", b: "a\uFFFD" }] });
  const { copy } = await roundTrip(writeGraphml, "a.graphml", original);
  expect(copy.sites.map(({ id }) => id)).toEqual(["a\uFFFD_2", "a\uFFFD_3", "a\uFFFD"]);
  expect(copy.links).toEqual([{ id: "L", a: "a\uFFFD_3", b: "a\uFFFD" }]);
});
