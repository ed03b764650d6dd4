import { makeNetwork } from "../../model/network";

const [SITES, DEMANDS] = [40, 400];

/** A ring whose every row differs from step to step, so that a write cut off anywhere is no step's network. */
export function networkAt(step) {
  const site = (index) => `S${index % SITES}`;
  const list = (length, make) => Array.from({ length }, (_, index) => make(index));
  return makeNetwork({
    name: "Ring",
    linkRepairHours: 1 + step,
    sites: list(SITES, (index) => {
      const angle = (2 * Math.PI * index) / SITES;
      return { id: site(index), lon: 5 + Math.cos(angle), lat: 50 + Math.sin(angle), region: `R${step}` };
    }),
    links: list(SITES, (index) => ({
      id: `L${index}`,
      a: site(index),
      b: site(index + 1),
      lengthKm: 10 + step,
    })),
    demands: list(DEMANDS + (step % 7), (index) => ({
      id: `D${index}`,
      a: site(index),
      b: site(index + 1),
      name: `Step ${step} `.repeat(20).trim(),
      gbps: 100,
      oneWay: false,
      protection: "none",
    })),
  });
}
