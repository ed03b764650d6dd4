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

function contentOf({ sites, links, linksAt, bounds }) {
  const plain = (placed) => ({
    ...placed,
    course: placed.course.map((line) => line.map(({ x, y }) => [x, y])),
  });
  return [bounds, sites, [...links.values()].map(plain), [...linksAt.values()].map((at) => at.map(plain))];
}

test("a scene after edits of names, flags, ends or positions equals one built afresh", () => {
  const links = [
    { id: "l", a: "a", b: "b" },
    { id: "m", a: "b", b: "a" },
    { id: "n", a: "b", b: "c" },
  ];
  let scene = buildScene(worldNetwork({ a: [1, 50], b: [3, 51], c: [5, 49] }, links));
  for (const [list, index, fields] of [
    ["sites", 1, { name: "Bruges" }],
    ["links", 0, { channels: 4, candidate: true }],
    ["links", 1, { a: "c" }],
    ["sites", 0, { lat: 50.1 }],
    ["links", 2, { route: [[4, 52]] }],
  ]) {
    const items = scene.network[list];
    const network = { ...scene.network, [list]: items.with(index, { ...items[index], ...fields }) };
    scene = buildScene(network, scene);
    expect(contentOf(scene)).toEqual(contentOf(buildScene(network)));
    // Painters and labels compare a link's ends with sites by identity.
    for (const { link, a } of scene.links.values()) expect(a).toBe(scene.sites.get(link.a));
  }
});
