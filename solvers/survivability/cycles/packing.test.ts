import { expect, test } from "vitest";
import { randomIndex, seededRandom } from "../../../model/random";
import { Packer } from "./packing";

test("branch and bound finds the best of all subsets", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seededRandom(seed);
    const offers = Array.from({ length: 9 }, (_, connection) => ({
      connection,
      links: [...new Set([0, 1, 2].map(() => randomIndex(random, 12)))],
      channels: 1,
      revenue: random(),
    }));
    const revenues = Array.from({ length: 512 }, (_, mask) => {
      const chosen = offers.filter((_, index) => (mask >> index) & 1);
      const links = chosen.flatMap((offer) => offer.links);
      return new Set(links).size < links.length ? 0 : chosen.reduce((sum, { revenue }) => sum + revenue, 0);
    });
    expect(new Packer(12).best(offers, 0, Infinity).packing.revenue).toBeCloseTo(Math.max(...revenues), 9);
    expect(new Packer(12).best(offers, 0, 1).complete).toBe(false);
  }
});
