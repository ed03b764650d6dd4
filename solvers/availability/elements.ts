/** The things that fail, each independently of the rest. */
import type { Link, Network } from "../../model/network";
import type { Outage } from "../../model/scenario";
import { Damage } from "../failures/damage";
import type { Topology } from "../failures/topology";
import { HOURS_PER_YEAR } from "./details";

/** For networks in which no link has a length. */
const ASSUMED_KM = 100;

export interface Element {
  kind: keyof Outage;
  id: string;
  /** The share of the time in which it is down. */
  down: number;
  /** All that it takes down, by index. */
  links: number[];
  sites: number[];
}

/** What a link without a length is taken to measure. */
export function assumedKm(links: readonly Link[]): number {
  const known = links.flatMap(({ lengthKm }) => lengthKm ?? []);
  return known.length > 0 ? known.reduce((sum, km) => sum + km, 0) / known.length : ASSUMED_KM;
}

/** Those that ever fail, the likeliest first. */
export function elementsOf(topology: Topology): Element[] {
  const network: Network = topology.network;
  const damage = new Damage(topology);
  const km = assumedKm(topology.links);
  const element = (kind: Element["kind"], id: string, perYear: number, repairHours: number): Element => {
    damage.set({ [kind]: [id] }, []);
    const repairing = perYear * repairHours;
    const down = Math.min(1 - 1e-12, 1 / (1 + HOURS_PER_YEAR / repairing));
    return { kind, id, down, links: [...damage.links], sites: [...damage.sites] };
  };
  return [
    ...topology.links.map(
      ({ id, lengthKm = km, cutsPer1000KmYear = network.cutsPer1000KmYear, repairHours }) =>
        element("links", id, (cutsPer1000KmYear * lengthKm) / 1000, repairHours ?? network.linkRepairHours),
    ),
    ...network.sites.map(({ id, failuresPerYear = network.siteFailuresPerYear, repairHours }) =>
      element("sites", id, failuresPerYear, repairHours ?? network.siteRepairHours),
    ),
    ...network.riskGroups.map(({ id, failuresPerYear = network.riskGroupFailuresPerYear, repairHours }) =>
      element("riskGroups", id, failuresPerYear, repairHours ?? network.riskGroupRepairHours),
    ),
  ]
    .filter(({ down }) => down > 0)
    .sort((one, other) => other.down - one.down);
}

/** The chance that at least one is down, exact even where it is tiny. */
export function anyDown(elements: Iterable<Element>): number {
  let logAllUp = 0;
  for (const { down } of elements) logAllUp += Math.log1p(-down);
  return 0 - Math.expm1(logAllUp);
}

/** By link or by site: the elements that take it down. */
export function elementsBy(
  part: "links" | "sites",
  count: number,
  elements: readonly Element[],
): Element[][] {
  const lists = Array.from({ length: count }, (): Element[] => []);
  for (const element of elements) for (const index of element[part]) lists[index].push(element);
  return lists;
}
