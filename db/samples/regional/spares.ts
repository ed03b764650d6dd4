import { makeRows } from "../../../model/sheet";

/** Most spares were delivered to the depot in Utrecht, and have stayed there. */
export const SPARE_ROWS = makeRows("spares-stock", [
  { site: "UTR", stock: 16, cards: 70, least: 4 },
  { site: "AMS", stock: 2, cards: 220, weight: 2 },
  { site: "RTM", stock: 1, cards: 160, weight: 2 },
  { site: "HAG", stock: 0, cards: 90, most: 1 },
  { site: "EIN", stock: 1, cards: 80 },
  { site: "ARN", stock: 0, cards: 60 },
  { site: "GRQ", stock: 1, cards: 40 },
  { site: "ZWO", stock: 5, cards: 30 },
  { site: "MST", stock: 0, cards: 40 },
  { site: "ENS", stock: 2, cards: 20 },
]);
