import { expect, test } from "vitest";
import { randomIndex, seededRandom } from "../../model/random";
import { cycleKey, enumerateCycles } from "./cycles";
import { buildGraph } from "./graph";

/** The sets of links that are connected and meet each of their sites twice. */
function cyclesBySubsets(links) {
  const found = [];
  for (let mask = 1; mask < 1 << links.length; mask++) {
    const chosen = [...links.keys()].filter((link) => (mask >> link) & 1);
    const ends = chosen.flatMap((link) => [links[link].a, links[link].b]);
    if (ends.some((site) => ends.filter((other) => other === site).length !== 2)) continue;
    const reached = new Set([ends[0]]);
    for (const site of reached)
      for (const { a, b } of chosen.map((link) => links[link]))
        if (a === site || b === site) reached.add(a).add(b);
    if (reached.size === chosen.length) found.push(chosen);
  }
  return found;
}

test("finds each cycle of a random multigraph once, with and without limits", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed);
    const links = Array.from({ length: 11 }, () => {
      const a = randomIndex(random, 7);
      return { a, b: (a + 1 + randomIndex(random, 6)) % 7 };
    });
    const lengths = links.map(() => randomIndex(random, 10));
    const all = cyclesBySubsets(links);
    const short = all.filter((c) => c.length <= 4 && c.reduce((sum, l) => sum + lengths[l], 0) <= 16);
    const keys = (limits) => enumerateCycles(buildGraph(7, links), 1000, limits).map(cycleKey).sort();
    expect(keys({})).toEqual(all.map(String).sort());
    expect(keys({ maxHops: 4, maxLength: 16, lengths })).toEqual(short.map(String).sort());
  }
});

test("gives up beyond the count allowed", () => {
  const links = [0, 1, 2, 3, 4].flatMap((a) => [0, 1, 2, 3, 4].slice(a + 1).map((b) => ({ a, b })));
  expect(enumerateCycles(buildGraph(5, links), 37)).toHaveLength(37);
  expect(enumerateCycles(buildGraph(5, links), 36)).toBeNull();
});
