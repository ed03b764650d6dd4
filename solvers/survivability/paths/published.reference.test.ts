/** Table 5 of Stidsen et al.: one channel per pair of sites, undirected capacity, single link failures. */
import { expect, test } from "vitest";
import { publishedNetwork } from "../testing/published-networks";
import { protect } from "../testing/run";

async function reproduces(name, optimum, method) {
  const { objective, status } = await protect(
    publishedNetwork(process.env.SPANWISE_DATA, name),
    { scheme: "shared-path", fractional: true },
    { method },
  );
  expect(Math.abs(objective / optimum - 1)).toBeLessThan(2e-6);
  expect(status).toBe("optimal");
}

test.each([
  ["cost239", 102.2666, "auto"],
  ["cost239", 102.2666, "label-setting"],
  ["ta1", 1307.2204, "auto"],
  ["france", 16456.25, "auto"],
  ["usa", 1967.8, "auto"],
  ["cost266", 23988.539, "auto"],
])("shared backup paths on %s cost %d by %s", reproduces, 120_000);

test.runIf(process.env.SPANWISE_SLOW === "1").each([
  ["cost239", 102.2666, "pair-labels"],
  ["newyork", 509.8948, "auto"],
  ["norway", 98.6474, "auto"],
])("shared backup paths on %s cost %d by %s", reproduces, 300_000);
