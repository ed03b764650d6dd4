import { makeRows } from "../../../model/sheet";

/** Link, cost to reverse, cost to make two-way. As laid, nothing leaves Zwolle and nothing enters Apeldoorn. */
const STRANDS = [
  ["AMS-ZWO", 9, 110],
  ["LWR-ZWO", 4, 85],
  ["GRQ-ZWO", 6, 95],
  ["EMM-ZWO", 3, 70],
  ["ZWO-APD", 5, 120, "backward"],
  ["APD-ENS", 4, 75],
  ["APD-UTR", 7, 65],
  ["APD-ARN", 2, 35],
  ["UTR-ARN", 6, 60],
  ["UTR-EIN", 8, 85],
  ["ARN-EIN", 5, 75],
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
