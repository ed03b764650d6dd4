import { geoMercator } from "d3-geo";
import fc from "fast-check";
import { expect, test } from "vitest";
import { outlineOf } from "./atlas";
import { chooseWest, latitudeOf, mercatorY, positionAt, wrapLongitude } from "./projection";
import { cameraFitting, cameraRevealing, fromScreen, toScreen } from "./viewport";

const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);

test("Mercator agrees with d3-geo and inverts", () => {
  const reference = geoMercator()
    .scale(180 / Math.PI)
    .translate([0, 0]);
  fc.assert(
    fc.property(between(-85, 85), (lat) => {
      expect(mercatorY(lat)).toBeCloseTo(-reference([0, lat])[1], 8);
      expect(latitudeOf(mercatorY(lat))).toBeCloseTo(lat, 8);
    }),
    { seed: 1 },
  );
});

test("the poles lie on the edges of a square world", () => {
  expect(mercatorY(90)).toBeCloseTo(180, 4);
  expect(mercatorY(-90)).toBeCloseTo(-180, 4);
});

test("a regional network is never cut in two, wherever it lies", () => {
  fc.assert(
    fc.property(between(-180, 180), fc.array(between(0, 170), { minLength: 2 }), (start, offsets) => {
      const longitudes = offsets.map((offset) => wrapLongitude(start + offset, -180));
      const west = chooseWest(longitudes);
      const xs = longitudes.map((lon) => wrapLongitude(lon, west));
      expect(Math.max(...xs) - Math.min(...xs)).toBeCloseTo(Math.max(...offsets) - Math.min(...offsets), 6);
    }),
    { seed: 2 },
  );
});

test("the cut stays through small edits, and moves when it would split the network", () => {
  expect(chooseWest([0, 10, 25], -175)).toBe(-175);
  expect(chooseWest([170, -170], -180)).toBe(-360);
});

test("a place past the date line is reported with a valid longitude", () => {
  expect(positionAt({ x: 190, y: 0 }, 0)).toEqual({ lon: -170, lat: 0 });
  expect(positionAt({ x: 190, y: 5 }, null)).toEqual({ x: 190, y: 5 });
});

test("a coast across the date line stays in one piece, and one round the pole is closed", () => {
  const island = outlineOf(
    [
      [179, 0],
      [-179, 0],
      [-179, 1],
      [179, 0],
    ],
    true,
  );
  expect([island.left, island.right, island.bottom]).toEqual([179, 181, 0]);
  const polar = outlineOf(
    [
      [-180, -70],
      [-60, -70],
      [60, -70],
      [-180, -70],
    ],
    true,
  );
  expect([polar.left, polar.right, polar.bottom]).toEqual([-180, 180, mercatorY(-90)]);
});

const VIEW = { x: 0, y: 0, scale: 2, width: 800, height: 600 };

test("north is up, and screen and map convert both ways", () => {
  expect(toScreen(VIEW, { x: 10, y: 20 })).toEqual({ x: 420, y: 260 });
  expect(fromScreen(VIEW, { x: 420, y: 260 })).toEqual({ x: 10, y: 20 });
});

test("fitting one point uses the largest scale allowed", () => {
  expect(cameraFitting({ left: 3, right: 3, bottom: 4, top: 4 }, VIEW, 60)).toEqual({
    x: 3,
    y: 4,
    scale: 60,
  });
});

test("revealing shows the bounds, never zooms in, and then has nothing left to do", () => {
  const [place, side] = [between(-900, 900), between(0, 900)];
  fc.assert(
    fc.property(place, place, side, side, (left, bottom, width, height) => {
      const bounds = { left, bottom, right: left + width, top: bottom + height };
      const view = { ...VIEW, ...cameraRevealing(bounds, VIEW) };
      const from = toScreen(view, { x: left, y: bounds.top });
      const to = toScreen(view, { x: bounds.right, y: bottom });
      expect(Math.min(from.x, from.y, view.width - to.x, view.height - to.y)).toBeGreaterThan(0);
      expect(view.scale).toBeLessThanOrEqual(VIEW.scale);
      expect(cameraRevealing(bounds, view)).toBe(view);
    }),
    { seed: 3 },
  );
});
