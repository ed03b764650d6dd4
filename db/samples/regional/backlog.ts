import { makeRows } from "../../../model/sheet";

/** Maastricht is emptied before its links close for works, so some of its data waits in Eindhoven. */
export const BACKLOG_ROWS = [
  ...makeRows("backlog-transfers", [
    { name: "Maastricht evacuation", from: "MST", to: "AMS", tb: 600, waiting: 1 },
    { name: "Database replica", from: "EIN", to: "AMS", tb: 900, waiting: 5 },
    { name: "Nightly backup", from: "RTM", to: "AMS", tb: 800, waiting: 2 },
    { name: "Telescope data", from: "GRQ", to: "AMS", tb: 500, waiting: 1.5, inflow: 100 },
    { name: "Debug logs", from: "ENS", to: "AMS", tb: 400, waiting: 0.5, penalty: 2.5 },
  ]),
  ...makeRows("backlog-windows", [{ links: ["VEN-MST", "MST-EIN"], start: 2, gbps: 0 }]),
  ...makeRows("backlog-storage", [
    { site: "EIN", most: 1000, price: 0.1 },
    { site: "EIN", price: 0.5, above: 500 },
  ]),
  ...makeRows("backlog-link-prices", [{ links: ["AMS-ZWO"], price: 0.5, above: 200 }]),
];
