import { makeRows } from "../../../model/sheet";

const NEEDS = {
  HAG: 18,
  UTR: 16,
  ALK: 6,
  LWR: 4,
  EMM: 4,
  ZWO: 6,
  ARN: 12,
  ENS: 8,
  APD: 6,
  BRD: 10,
  VEN: 4,
  MST: 8,
};

/** Transit is cheapest in the west, where a shared contract limits it. */
export const FEED_ROWS = [
  ...makeRows("feeds-sources", [
    { site: "AMS", most: 40, price: 20 },
    { site: "RTM", most: 30, price: 30 },
    { site: "GRQ", most: 30, price: 60 },
    { site: "EIN", most: 32, price: 50 },
  ]),
  ...makeRows(
    "feeds-sinks",
    Object.entries(NEEDS).map(([site, channels]) => ({ site, channels })),
  ),
  ...makeRows("feeds-group-caps", [
    { name: "Western transit contract", sites: ["AMS", "RTM"], most: 50 },
    { name: "Main supplier", sites: ["AMS", "RTM", "EIN"], most: 90 },
  ]),
];
