import { makeRows } from "../../../model/sheet";

/** The two western data centres are one metro area, and Groningen is short of ports. */
export const HEADROOM_ROWS = makeRows("headroom-terminals", [
  { site: "AMS", group: "Randstad" },
  { site: "RTM", group: "Randstad" },
  { site: "GRQ", ports: 75 },
  { site: "EIN" },
  { site: "ENS" },
]);
