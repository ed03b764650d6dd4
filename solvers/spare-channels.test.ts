import { expect, test } from "vitest";
import { dataCentresOf } from "./site-roles";
import { spareChannels } from "./spare-channels";
import { networkOf } from "./testing/networks";

const network = networkOf(
  [["AB", { channels: 10 }], "BC", "CD", "DE"],
  [["AB", { oneWay: true }], ["BA", { oneWay: true }], "AB", "DE"],
);
const spareBeside = (plan) =>
  spareChannels(network, plan && { network, plan: { lightpaths: [], ...plan } })(network.links[0]);

test("spare channels are what each kind of plan leaves in the busier direction", () => {
  const lightpaths = ["D0", "D1", "D2"].map((demand, channel) => ({ demand, links: ["L0"], channel }));
  const carriers = [{ demand: "D2", segments: [{ links: ["L0"], firstSlot: 0, slots: 6 }] }];
  const capacity = { links: [{ link: "L0", working: 7, spare: 5 }] };
  expect([undefined, { lightpaths }, { flex: { carriers } }, { capacity }].map(spareBeside)).toEqual([
    10, 8, 8, 0,
  ]);
});

test("data centres are the sites with that role, or else the busiest", () => {
  expect(dataCentresOf(network).map(({ id }) => id)).toEqual(["B", "A", "D"]);
  const sites = network.sites.map((site) => (site.id === "C" ? { ...site, role: "Data center" } : site));
  expect(dataCentresOf({ ...network, sites }).map(({ id }) => id)).toEqual(["C"]);
});
