import { makeNetwork } from "../../../model/network";
import { makeRows } from "../../../model/sheet";

/** Uses every kind of field. The seed files that hold only traffic refer to its sites. */
export const SEED_NETWORK = makeNetwork({
  name: "Alps",
  sites: [
    { id: "0", name: "Bern", lon: 7.45, lat: 46.95, region: "BE", attributes: { owner: "lab", racks: 3 } },
    { id: "1", name: "Chur", lon: 9.53, lat: 46.85, role: "hub", repairHours: 4 },
    { id: "2", name: "Genève", lon: 6.14, lat: 46.2 },
  ],
  links: [
    {
      id: "L1",
      a: "0",
      b: "1",
      lengthKm: 240.5,
      channels: 40,
      route: [
        [7.45, 46.95],
        [8.3, 47.05],
        [9.53, 46.85],
      ],
      spans: [{ lengthKm: 120, fibreType: "SSMF", lossDbPerKm: 0.2, spliced: true }, { lengthKm: 120.5 }],
    },
    { id: "L2", a: "0", b: "2", name: "West", lengthKm: 160, cost: 7, oneWay: true, medium: "microwave" },
    { id: "L3", a: "1", b: "2", lengthKm: 410, candidate: true, buildCost: 9000 },
  ],
  demands: [
    { id: "D1", a: "1", b: "2", gbps: 40, protection: "link", priority: 2, viaSites: ["0"], maxLatencyMs: 9 },
    {
      id: "D2",
      a: "0",
      b: "1",
      gbps: 100,
      avoidLinks: ["L2"],
      pinned: [{ circuit: 0, role: "working", links: ["L1"], channel: 3 }],
    },
  ],
  riskGroups: [{ id: "R1", name: "Bridge", links: ["L1", "L2"], sites: ["0"], failuresPerYear: 0.1 }],
  sheetRows: makeRows("regenerator-sites", [{ site: "0" }]),
});
