import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importNetwork } from "../../formats/import";
import { thin } from "./testing/run";

/** Pióro, Kalesnikau and Poss print 35,858 and 40,236; the decimals are from an independent program. */
test.each([
  ["global-rerouting", 35_857.517],
  ["free", 40_236.05],
  ["affine", 40_236.05],
])(
  "polska's file, with any link halved, costs under %s %d",
  async (rule, cost) => {
    const bytes = readFileSync(join(process.env.SPANWISE_DATA, "sndlib/polska.txt"));
    const { network } = await importNetwork([{ name: "polska.txt", bytes }], {});
    const { objective, status, details } = await thin(network, { rule, degraded: 1, loss: 0.5, served: "1" });
    expect([objective, status]).toEqual([expect.closeTo(cost, 2), "optimal"]);
    expect(details.unprotectedCost).toBeCloseTo(30_275.684, 2);
  },
  60_000,
);
