import { expect, test } from "vitest";
import { blameFor, plannedDowntime } from "./planned-routes";

const element = (down) => ({ kind: "links", id: "", down, links: [], sites: [] });
const pair = () => ({ routes: [new Set([element(0.1)]), new Set([element(0.2)])], gbps: 100 });

test.each([6, 9])("%i separate pairs of routes are exact up to six, and bounded beyond", (count) => {
  const { down, lostGbps } = plannedDowntime(Array.from({ length: count }, pair));
  const truth = 1 - 0.98 ** count;
  expect(down.lower).toBeLessThanOrEqual(truth + 1e-12);
  expect(down.upper).toBeGreaterThanOrEqual(truth - 1e-12);
  expect(down.upper - down.lower).toBeCloseTo(0.02 * (count - 6), 12);
  expect(lostGbps).toBeCloseTo(2 * count, 12);
});

test("an element on both routes is to blame whenever it is down, the others only together", () => {
  const [shared, working, spare] = [0.01, 0.1, 0.2].map(element);
  const blame = new Map(
    blameFor({ routes: [new Set([shared, working]), new Set([shared, spare])], gbps: 1 }),
  );
  expect(blame.get(shared)).toBe(0.01);
  expect(blame.get(working)).toBeCloseTo(0.1 * (1 - 0.99 * 0.8), 12);
});
