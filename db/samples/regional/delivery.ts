import { makeRows } from "../../../model/sheet";

/** Leased links that deliver at best effort. */
export const DELIVERY_ROWS = makeRows("delivery-ratios", [
  { link: "AMS-UTR", percent: 80 },
  { link: "HAG-RTM", percent: 92 },
  { link: "GRQ-ZWO", percent: 90 },
  { link: "ARN-EIN", percent: 85 },
  { link: "MST-EIN", percent: 95 },
]);
