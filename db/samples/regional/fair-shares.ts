import { makeRows } from "../../../model/sheet";

const WEIGHTS = {
  AMS: 25,
  RTM: 18,
  HAG: 11,
  UTR: 9,
  ALK: 3,
  GRQ: 4,
  LWR: 2,
  EMM: 2,
  ZWO: 3,
  ARN: 7,
  ENS: 4,
  APD: 3,
  BRD: 6,
  VEN: 2,
  MST: 5,
};
const CONTRACTS: Record<string, object> = { AMS: { cap: 3000 }, EMM: { floor: 600 } };

/** From Eindhoven, the sites near by have links to themselves, while the rest of the country shares four. */
export const FAIR_SHARE_ROWS = [
  ...makeRows("fair-shares-hubs", [{ site: "EIN" }]),
  ...makeRows(
    "fair-shares-sites",
    Object.entries(WEIGHTS).map(([site, weight]) => ({ site, weight, ...CONTRACTS[site] })),
  ),
];
