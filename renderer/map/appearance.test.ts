import { expect, test } from "vitest";
import { appearanceOf, overlayShare } from "../../drawing/map/appearance";
import { PALETTES, scaleColour } from "../../drawing/map/colours";
import { describeTarget } from "./describe";
import { focusOf, MAX_ARCS } from "../../drawing/map/paintFocus";
import { schematicScene } from "../../drawing/map/testing/scenes";

const OVERLAY = {
  id: "load",
  title: "Load",
  unit: "%",
  min: 0,
  max: 100,
  links: [
    { id: "low", value: 0, text: "0 of 96 channels" },
    { id: "high", value: 100, text: "96 of 96 channels" },
  ],
};

function luminance(colour) {
  const linear = (at) => (parseInt(colour.slice(at, at + 2), 16) / 255) ** 2.2;
  return 0.2126 * linear(1) + 0.7152 * linear(3) + 0.0722 * linear(5);
}

test.each(["light", "dark"])(
  "the %s scale gains contrast with the land at every step, so hue is not needed",
  (scheme) => {
    const contrasts = Array.from({ length: 21 }, (_, step) =>
      Math.abs(luminance(scaleColour(step / 20, scheme)) - luminance(PALETTES[scheme].land)),
    );
    for (let step = 1; step <= 20; step++) expect(contrasts[step]).toBeGreaterThan(contrasts[step - 1]);
  },
);

test("values off the scale take its ends", () => {
  expect([-1, NaN, 7].map((share) => scaleColour(share, "light"))).toEqual(
    [0, 0, 1].map((share) => scaleColour(share, "light")),
  );
  expect([5, 15, 30].map((value) => overlayShare(value, { min: 10, max: 20 }))).toEqual([0, 0.5, 1]);
  expect(overlayShare(3, { min: 3, max: 3 })).toBe(0);
});

test("an overlay sets width as well as colour, and greys links that it has no value for", () => {
  const [low, high, other] = ["low", "high", "other"].map((id) => appearanceOf("dark", OVERLAY).link({ id }));
  expect([low.colour, high.colour]).toEqual([scaleColour(0, "dark"), scaleColour(1, "dark")]);
  expect(high.width).toBeGreaterThan(2 * low.width);
  expect(other.colour).toBe(PALETTES.dark.unmeasured);
});

test("a site with an estimated position is hollow", () => {
  const { site, palette } = appearanceOf("light", null);
  expect(site({ id: "a" }).fill).toBe(palette.site);
  expect(site({ id: "a", positionEstimated: true })).toMatchObject({
    fill: palette.halo,
    ring: palette.site,
  });
});

const SCENE = schematicScene({ a: [0, 0], b: [1, 0] }, [
  { id: "high", a: "a", b: "b", lengthKm: 1234.4, lengthEstimated: true, oneWay: true },
]);

test("the focus skips what has left the network, and caps arcs", () => {
  const focus = focusOf(SCENE, {
    selectedSites: new Set(["a", "gone"]),
    selectedLinks: new Set(["gone"]),
    routes: [{ role: "working", links: ["gone"] }],
    arcs: Array(MAX_ARCS + 5).fill({ a: "a", b: "b" }),
  });
  expect([focus.sites, focus.links, focus.routes, focus.arcs].map((items) => items.length)).toEqual([
    1,
    0,
    0,
    MAX_ARCS,
  ]);
});

test("a link's tooltip gives its ends, length, channels and overlay reading", () => {
  expect(
    describeTarget({ target: { kind: "links", id: "high" }, linkCount: 0 }, SCENE.network, OVERLAY),
  ).toEqual({
    title: "a → b",
    lines: ["about 1,234 km · 96 channels"],
    reading: "Load: 96 of 96 channels",
  });
});
