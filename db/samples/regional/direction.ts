import { makeRows } from "../../../model/sheet";

/** Link, cost to reverse, cost to make two-way. As laid, nothing leaves Zwolle and nothing enters Apeldoorn. */
const STRANDS = [
  ["AMS-ZWO", 9000, 110_000],
  ["LWR-ZWO", 4000, 85_000],
  ["GRQ-ZWO", 6000, 95_000],
  ["EMM-ZWO", 3000, 70_000],
  ["ZWO-APD", 5000, 120_000, "backward"],
  ["APD-ENS", 4000, 75_000],
  ["APD-UTR", 7000, 65_000],
  ["APD-ARN", 2000, 35_000],
  ["UTR-ARN", 6000, 60_000],
  ["UTR-EIN", 8000, 85_000],
  ["ARN-EIN", 5000, 75_000],
] as const;

export const DIRECTION_ROWS = makeRows(
  "direction-strands",
  STRANDS.map(([link, reverseCost, twoWayCost, runs = "forward"]) => ({
    link,
    runs,
    reverseCost,
    twoWayCost,
  })),
);
