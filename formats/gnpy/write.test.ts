import { expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { forAnyNetwork, roundTrip } from "../testing/exports";
import { writeGnpyTopology } from "./write";

const close = (value) => Number(value.toPrecision(9));
const arcsOf = (links) =>
  links.flatMap((link) =>
    link.oneWay
      ? [[link.a, link.b]]
      : [
          [link.a, link.b],
          [link.b, link.a],
        ],
  );

test("the file is a sound topology, and sites, fibres and spans come back", () =>
  forAnyNetwork(async (original) => {
    const { copy, text } = await roundTrip(writeGnpyTopology, "a.json", original, {
      positions: "geographic",
    });
    const { elements, connections } = JSON.parse(text);
    expect(new Set(elements.map(({ uid }) => uid)).size).toBe(elements.length);
    for (const { uid } of elements.filter(({ type }) => type !== "Roadm"))
      for (const end of ["from_node", "to_node"])
        expect(connections.filter((connection) => connection[end] === uid)).toHaveLength(1);

    expect(copy.sites.map(({ id }) => id)).toEqual(original.sites.map(({ id }) => id));
    original.sites.forEach(({ lon, lat, positionEstimated }, index) => {
      if (lon && !positionEstimated) expect(copy.sites[index]).toMatchObject({ lon, lat });
    });
    const fibres = original.links.filter((link) => !link.candidate && (link.medium ?? "fibre") === "fibre");
    expect(arcsOf(copy.links).sort()).toEqual(arcsOf(fibres).sort());
    for (const link of fibres.filter(({ oneWay }) => !oneWay)) {
      const twin = copy.links.find(({ id }) => id === link.id);
      const spans = link.spans?.length ? link.spans : [{ lengthKm: link.lengthKm ?? 80 }];
      const fibreOf = (span) => [
        close(span.lengthKm),
        span.fibreType || "SSMF",
        close(span.lossDbPerKm ?? 0.2),
        close(span.extraLossDb ?? 0),
      ];
      expect((twin.a === link.a ? twin.spans : twin.spans.toReversed()).map(fibreOf)).toEqual(
        spans.map(fibreOf),
      );
    }
  }));

test("amplifiers and splices stay at their places in both directions", async () => {
  const fibre = { fibreType: "SSMF", lossDbPerKm: 0.2 };
  const spans = [
    { ...fibre, lengthKm: 10, spliced: true },
    { ...fibre, lengthKm: 20, amplifierType: "line" },
    { ...fibre, lengthKm: 30, amplifierType: "pre" },
  ];
  const link = { id: "L1", a: "A", b: "B", lengthKm: 60, spans, attributes: { booster: "boost" } };
  const { copy, text, warnings } = await roundTrip(
    writeGnpyTopology,
    "a.json",
    makeNetwork({ sites: [{ id: "A" }, { id: "B" }], links: [link] }),
  );
  const back = JSON.parse(text).elements.filter(({ uid }) => uid.includes("(B → A)"));
  expect(back.map((part) => part.params?.length ?? part.type_variety ?? part.type)).toEqual([
    "boost",
    30,
    "line",
    20,
    "Fused",
    10,
    "pre",
  ]);
  expect([copy.links, warnings]).toEqual([[link], ""]);
});
