import fc from "fast-check";
import { expect, test } from "vitest";
import { placeLabels, rankSites } from "./labels";
import { schematicScene } from "./testing/scenes";

const VIEW = { x: 0, y: 0, scale: 1, width: 800, height: 600 };

function labelsOf(scene, view = VIEW, strongIds = []) {
  const strong = new Set(strongIds.map((id) => scene.sites.get(id)));
  return placeLabels(scene, view, { ranked: rankSites(scene), strong }, (text) => 7 * text.length);
}

test("labels never overlap or leave the view", () => {
  const point = fc.tuple(fc.integer({ min: -390, max: 390 }), fc.integer({ min: -290, max: 290 }));
  fc.assert(
    fc.property(fc.array(point, { minLength: 20, maxLength: 600, size: "max" }), (points) => {
      const labels = labelsOf(schematicScene(Object.fromEntries(points.map((at, i) => [`Site ${i}`, at]))));
      const meet = (a, b) =>
        a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      expect(labels.length).toBeGreaterThan(5);
      expect(labels.filter((a) => labels.some((b) => a !== b && meet(a, b)))).toEqual([]);
      expect(labels.filter((a) => a.x < 0 || a.y < 0 || a.x + a.width > 800 || a.y + a.height > 600)).toEqual(
        [],
      );
    }),
    { seed: 4, numRuns: 20 },
  );
});

const GRID = schematicScene(
  Object.fromEntries(
    Array.from({ length: 25 }, (_, i) => [`Site ${i}`, [(i % 5) * 8 - 16, Math.floor(i / 5) * 8 - 16]]),
  ),
);

test("zooming in shows more labels", () => {
  expect(labelsOf(GRID).length).toBeLessThan(20);
  expect(labelsOf(GRID, { ...VIEW, scale: 15 })).toHaveLength(25);
});

test("a selected site is labelled even in a crowd", () => {
  expect(labelsOf(GRID).map(({ text }) => text)).not.toContain("Site 12");
  expect(labelsOf(GRID, VIEW, ["Site 12"])[0]).toMatchObject({ text: "Site 12", strong: true });
});

test("a label keeps clear of its site's link", () => {
  const scene = schematicScene({ a: [-100, 0], b: [100, 0] }, [{ id: "l", a: "a", b: "b" }]);
  const [a, b] = labelsOf(scene);
  expect(a.x + a.width).toBeLessThan(300);
  expect(b.x).toBeGreaterThan(500);
});
