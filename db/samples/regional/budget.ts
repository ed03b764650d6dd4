import { makeRows } from "../../../model/sheet";

/** The west could use the whole budget, so it is capped, and the north is promised a pair. */
export const BUDGET_ROWS = makeRows("budget-regions", [
  { name: "West", sites: ["AMS", "RTM", "HAG", "UTR", "ALK"], most: 20 },
  { name: "North", sites: ["GRQ", "LWR", "EMM", "ZWO"], least: 1 },
  { name: "East", sites: ["ARN", "ENS", "APD"] },
  { name: "South", sites: ["EIN", "BRD", "VEN", "MST"] },
]);
