import { expect, test } from "vitest";
import { damagedBounds } from "./damage";
import { buildScene } from "../../drawing/map/scene";
import { schematicScene } from "../../drawing/map/testing/scenes";

const BEFORE = schematicScene({ a: [0, 0], b: [10, 0], c: [20, 5], d: [30, 0] }, [
  { id: "ab", a: "a", b: "b" },
  { id: "bc", a: "b", b: "c" },
  { id: "cd", a: "c", b: "d" },
]);
const { sites, links } = BEFORE.network;

test.each([
  ["nothing", { sites: [...sites] }, null],
  [
    "a moved site",
    { sites: sites.with(0, { id: "a", x: 2, y: 3 }) },
    { left: 0, right: 10, bottom: 0, top: 3 },
  ],
  ["a new site", { sites: [...sites, { id: "e", x: 7, y: 1 }] }, { left: 7, right: 7, bottom: 1, top: 1 }],
  ["a removed link", { links: links.toSpliced(1, 1) }, { left: 10, right: 20, bottom: 0, top: 5 }],
])("the area to redraw for %s", (_, change, expected) => {
  expect(damagedBounds(BEFORE, buildScene({ ...BEFORE.network, ...change }, BEFORE))).toEqual(expected);
});
