/** Either kind of plan as a list of stretches from one transceiver to the next. */
import { byId } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Plan } from "../../model/plan";

export interface PlanSegment {
  demand: string;
  /** Its circuit or carrier, from 0. */
  number: number;
  role: "working" | "protection";
  /** Which of the lightpath's `parts`, from 0. */
  part: number;
  parts: number;
  links: string[];
  /** One more than the links. */
  sites: string[];
  /** A fixed-grid plan names none. */
  mode?: string;
}

/** The plan must be one for this network. */
export function segmentsOf(network: Network, plan: Plan): PlanSegment[] {
  const [links, demands] = [byId(network.links), byId(network.demands)];
  const paths: (Pick<PlanSegment, "demand" | "number" | "role"> & {
    segments: Pick<PlanSegment, "links" | "mode">[];
  })[] = plan.flex
    ? plan.flex.carriers.map(({ demand, carrier, role, segments }) => ({
        demand,
        number: carrier,
        role,
        segments,
      }))
    : plan.lightpaths.map(({ demand, circuit, role, links }) => ({
        demand,
        number: circuit,
        role,
        segments: [{ links }],
      }));
  return paths.flatMap(({ demand, number, role, segments }) => {
    let at = demands.get(demand)!.a;
    return segments.map((segment, part) => {
      const sites = [at];
      for (const id of segment.links) {
        const { a, b } = links.get(id)!;
        sites.push((at = at === a ? b : a));
      }
      return {
        demand,
        number,
        role,
        part,
        parts: segments.length,
        links: segment.links,
        sites,
        mode: segment.mode,
      };
    });
  });
}
