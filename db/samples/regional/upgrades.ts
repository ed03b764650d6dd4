import { makeRows } from "../../../model/sheet";

const ACCESS = ["HAG", "ALK", "LWR", "EMM", "ENS", "APD", "BRD", "VEN", "MST"];
const DATA_CENTRES = ["AMS", "RTM", "GRQ", "EIN"];

/** Invented prices, under which part of the network pays its way and the rest needs a subsidy. */
export const UPGRADE_ROWS = [
  ...makeRows("upgrades-sites", [
    { sites: DATA_CENTRES, cost: 180_000, saving: 40_000, decision: "open" },
    { sites: ["UTR", "ZWO", "ARN"], cost: 140_000, saving: 25_000, decision: "open" },
    { sites: ACCESS, cost: 115_000, saving: 10_000, decision: "open" },
  ]),
  ...makeRows("upgrades-interworking", [{ links: ["AMS-ZWO", "UTR-ARN", "UTR-EIN"], cost: 25_000 }]),
  ...makeRows("upgrades-volume-prices", [
    { contract: "Access shelves", sites: ACCESS, from: 1, price: 40_000 },
    { contract: "Access shelves", sites: ACCESS, from: 3, price: 28_000 },
    { contract: "Access shelves", sites: ACCESS, from: 6, price: 20_000 },
  ]),
  ...makeRows("upgrades-bonuses", [
    { name: "Retire the west ring", sites: ["AMS", "HAG", "RTM", "UTR"], bonus: 120_000 },
    { name: "Retire the north ring", sites: ["GRQ", "LWR", "ZWO", "EMM"], bonus: 80_000 },
  ]),
  ...makeRows("upgrades-pairings", [
    { name: "Cloud on-ramps", sites: ["AMS", "EIN"], partners: ["BRD", "MST", "ENS", "ARN"], reward: 9_000 },
  ]),
  ...makeRows(
    "upgrades-bundles",
    (
      [
        [["EIN"], 20_000],
        [["VEN"], 25_000],
        [["MST"], 30_000],
        [["EIN", "VEN"], 35_000],
        [["EIN", "MST"], 42_000],
        [["VEN", "MST"], 40_000],
        [["EIN", "VEN", "MST"], 48_000],
      ] as const
    ).map(([sites, quote]) => ({ bundle: "Southern crew", sites: [...sites], quote })),
  ),
];
