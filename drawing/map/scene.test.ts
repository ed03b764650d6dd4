import { expect, test } from "vitest";
import { buildScene } from "./scene";
import { ROUND_THE_WORLD, worldNetwork } from "./testing/scenes";

const xsOf = (scene, id) => scene.links.get(id).course.map((line) => line.map((point) => point.x));

test("a Pacific link is one short line", () => {
  const scene = buildScene(
    worldNetwork({ suva: [178, -18], apia: [-172, -14] }, [{ id: "l", a: "suva", b: "apia" }]),
  );
  const [[from, to], ...copies] = xsOf(scene, "l");
  expect([to - from, copies]).toEqual([10, []]);
});

test("on a world-wide network a link leaves by one edge and returns by the other", () => {
  const scene = buildScene(worldNetwork(ROUND_THE_WORLD, [{ id: "l", a: "s11", b: "s0" }]));
  expect(xsOf(scene, "l")).toEqual([
    [165, 195],
    [-195, -165],
  ]);
  expect(scene.bounds).toMatchObject({ left: -180, right: 180 });
});

test("a route is followed even the long way round", () => {
  const route = [
    [80, 0],
    [0, 0],
    [-80, 0],
  ];
  const scene = buildScene(worldNetwork(ROUND_THE_WORLD, [{ id: "l", a: "s11", b: "s0", route }]));
  expect(xsOf(scene, "l")).toEqual([[165, 80, 0, -80, -165]]);
});

test("links with different routes need no lanes; links on one route do", () => {
  const links = [
    { id: "north", a: "a", b: "b", route: [[1, 1]] },
    {
      id: "south",
      a: "a",
      b: "b",
      route: [
        [1, -1],
        [2, -1],
      ],
    },
    {
      id: "back",
      a: "b",
      b: "a",
      route: [
        [2, -1],
        [1, -1],
      ],
    },
  ];
  const scene = buildScene(worldNetwork({ a: [0, 0], b: [3, 0] }, links));
  expect([...scene.links.values()].map(({ lane }) => Math.abs(lane))).toEqual([0, 0.5, 0.5]);
});

const CHAIN = worldNetwork({ a: [0, 0], b: [1, 0], c: [2, 1] }, [
  { id: "ab", a: "a", b: "b" },
  { id: "bc", a: "b", b: "c" },
]);

test("moving a site renews only it and its links, and keeps the camera's frame", () => {
  const before = buildScene(CHAIN);
  const after = buildScene({ ...CHAIN, sites: CHAIN.sites.with(2, { id: "c", lon: 3, lat: 0 }) }, before);
  expect(after.frame).toBe(before.frame);
  expect(after.sites.get("a")).toBe(before.sites.get("a"));
  expect(after.links.get("ab")).toBe(before.links.get("ab"));
  expect(xsOf(after, "bc")).toEqual([[1, 3]]);
});

test("another network gets a new frame, even under the same ids", () => {
  const before = buildScene(CHAIN);
  expect(buildScene(worldNetwork({ p: [0, 0], q: [1, 1] }), before).frame).not.toBe(before.frame);
  expect(buildScene(worldNetwork({ a: [20, 9], b: [21, 9], c: [22, 8] }), before).frame).not.toBe(
    before.frame,
  );
});

test("a site with no position is left out with its links", () => {
  const scene = buildScene({ ...CHAIN, sites: CHAIN.sites.with(2, { id: "c" }) });
  expect([[...scene.sites.keys()], [...scene.links.keys()]]).toEqual([["a", "b"], ["ab"]]);
});
