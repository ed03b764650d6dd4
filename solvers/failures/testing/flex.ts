import { slotsOf } from "../../../model/flex-plan";
import { segmentProblems } from "../../optics/check";
import { Random } from "../../random";
import { withModes } from "../../spectrum/testing/modes";
import { allRoutings } from "../../testing/enumerate";
import { flexPlanProblems } from "../check/flex-plan";
import { randomCase } from "./cases";

/** Neither always reaches further. */
export const TWO_MODES = [
  { name: "By length", reachKm: 220, widthGhz: 37.5 },
  { name: "By noise", osnrDb: 23.5, widthGhz: 50 },
];

export const flexPlanOf = (carriers) => ({ lightpaths: [], blocked: [], flex: { carriers } });

/** Carriers on random routes and slots, some of them regenerated. */
export function randomFlexCase(seed) {
  const { network: plain, damage } = randomCase(4 * seed + 1);
  const links = plain.links.map((link) => ({ ...link, channels: 2 * link.channels }));
  const network = withModes({ ...plain, links }, TWO_MODES);
  const random = new Random(seed);
  const problemOf = segmentProblems(network);
  const segmentsOf = (route) => {
    const cut = random.below(route.links.length);
    return [route.links.slice(0, cut), route.links.slice(cut)]
      .filter((part) => part.length > 0)
      .map((part) => {
        const { name, widthGhz } = random.pick(TWO_MODES);
        const firstSlot = random.below(slotsOf(part[0], network) + 1);
        return { links: part.map(({ id }) => id), mode: name, firstSlot, slots: widthGhz / 12.5 };
      });
  };
  const carriers = [];
  for (const demand of network.demands) {
    const routings = allRoutings(network, demand)
      .sort((a, b) => a[0].links.length - b[0].links.length)
      .slice(0, 3);
    for (let [tries, carrier] = [0, 0]; routings.length > 0 && tries < 12 && carrier < 2; tries++) {
      const added = random.pick(routings).map((route, rank) => ({
        demand: demand.id,
        carrier,
        role: rank === 0 ? "working" : "protection",
        gbps: demand.gbps * (carrier === 0 ? 0.75 : 0.25),
        segments: segmentsOf(route),
      }));
      if (added.some(({ segments }) => segments.some((part) => problemOf(part.links, part.mode)))) continue;
      if (flexPlanProblems(network, { carriers: [...carriers, ...added] }).length > 0) continue;
      carriers.push(...added);
      carrier++;
    }
  }
  return { network, plan: flexPlanOf(carriers), damage };
}
