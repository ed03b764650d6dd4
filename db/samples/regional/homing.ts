import { makeRows } from "../../../model/sheet";

export const HOMING_ROWS = [
  ...makeRows("homing-hubs", [
    { hub: "AMS", ports: 4, zone: "Below sea level" },
    { hub: "RTM", ports: 3, zone: "Below sea level" },
    { hub: "UTR", ports: 4 },
    { hub: "GRQ", ports: 3 },
    { hub: "ZWO", ports: 3 },
    { hub: "ARN", ports: 3 },
    { hub: "EIN", ports: 4 },
  ]),
  ...makeRows("homing-limits", [{ name: "Northern router licence", hubs: ["GRQ", "ZWO"], ports: 5 }]),
];
