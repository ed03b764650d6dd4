import { makeScenario } from "../../../model/scenario";
import { Random } from "../../random";
import { randomNetwork } from "../../testing/networks";
import { refit } from "../refit";

export const placed = (network) => refit(network, { lightpaths: [], blocked: [] }).plan;

export const basisOf = (network, plan = placed(network)) => ({
  runId: 1,
  name: "Run 1",
  study: "rwa",
  plan,
  network,
});

/** A tight network with a bit of everything, and some damage. Every fourth has several words of channels. */
export function randomCase(seed) {
  const random = new Random(seed);
  const wide = seed % 4 === 0;
  const base = randomNetwork(seed, {
    sites: 6,
    links: 11,
    demands: 10,
    maxCircuits: wide ? 25 : 3,
    channels: wide ? [31, 32, 33, 70] : [0, 3, 4, 6, 6],
    protection: ["none", "none", "none", "link", "site", "risk"],
    oneWayDemandShare: 0.3,
    oneWayLinkShare: 0.15,
    riskGroups: 2,
  });
  const network = {
    ...base,
    links: base.links.map((link) => (seed % 3 === 0 ? { ...link, lengthKm: undefined } : link)),
    demands: base.demands.map((demand) => ({
      ...demand,
      gbps: demand.gbps - random.pick([0, 30]),
      priority: random.below(3),
      maxLatencyMs: random.pick([undefined, undefined, 1.2]),
    })),
  };
  const some = (items, chance) => items.filter(() => random.next() < chance).map(({ id }) => id);
  const damage = () =>
    makeScenario({
      failed: {
        links: some(network.links, 0.12),
        sites: some(network.sites, 0.04),
        riskGroups: some(network.riskGroups, 0.1),
      },
      degraded: some(network.links, 0.12).map((link) => ({
        link,
        percent: random.pick([0, 30, 50, 99, 100]),
      })),
    });
  return { network, plan: placed(network), damage };
}
