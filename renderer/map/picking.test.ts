import { expect, test } from "vitest";
import { screenPointOf, targetAt } from "./picking";
import { buildScene } from "../../drawing/map/scene";
import { ROUND_THE_WORLD, schematicScene, worldNetwork } from "../../drawing/map/testing/scenes";

const VIEW = { x: 0, y: 0, scale: 1, width: 800, height: 600 };
const ENDS = { a: [-200, 0], b: [200, 0] };

test("a site wins over its link, a near miss picks the link, and a far one nothing", () => {
  const scene = schematicScene(ENDS, [{ id: "l", a: "a", b: "b" }]);
  expect(targetAt(scene, VIEW, { x: 208, y: 300 })).toEqual({ kind: "sites", id: "a" });
  expect(targetAt(scene, VIEW, { x: 400, y: 308 })).toEqual({ kind: "links", id: "l" });
  expect(targetAt(scene, VIEW, { x: 400, y: 320 })).toBeNull();
});

test.each([2, 3, 4, 7])("%i parallel links lie evenly apart whichever way each runs", (count) => {
  const links = Array.from({ length: count }, (_, i) => ({
    id: `l${i}`,
    a: i % 2 ? "a" : "b",
    b: i % 2 ? "b" : "a",
  }));
  const scene = schematicScene(ENDS, links);
  const ys = links.map(({ id }) => screenPointOf(scene, VIEW, { kind: "links", id }).y).sort((a, b) => a - b);
  expect(ys[1] - ys[0]).toBeGreaterThan(6);
  for (let i = 1; i < count; i++) expect(ys[i] - ys[i - 1]).toBeCloseTo(ys[1] - ys[0]);
  expect(ys[0] + ys.at(-1)).toBeCloseTo(VIEW.height);
});

test("a link across the date line is picked at both edges, not between or beyond them", () => {
  const scene = buildScene(worldNetwork(ROUND_THE_WORLD, [{ id: "l", a: "s11", b: "s0" }]));
  const idAt = (lon) => targetAt(scene, { ...VIEW, scale: 2 }, { x: 400 + 2 * lon, y: 300 })?.id;
  expect([-190, -176, 0, 176, 190].map(idAt)).toEqual([undefined, "l", undefined, "l", undefined]);
});

test("a site out of view has no point to click", () => {
  expect(screenPointOf(schematicScene(ENDS), { ...VIEW, scale: 5 }, { kind: "sites", id: "a" })).toBeNull();
});
