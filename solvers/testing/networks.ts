import { makeNetwork, type Demand, type Link, type Network, type RiskGroup } from "../../model/network";
import { Random } from "../random";

type Ends<Item> = string | [ends: string, fields: Partial<Item>];

/** A network from one-letter sites: "AB" is a link or demand from A to B. Links are L0, L1, …; demands D0, D1, … */
export function networkOf(
  links: Ends<Link>[],
  demands: Ends<Demand>[] = [],
  riskGroups: Partial<RiskGroup>[] = [],
): Network {
  const read = <Item>(prefix: string, items: Ends<Item>[]) =>
    items.map((item, index) => {
      const [[a, b], fields] = typeof item === "string" ? [item, {}] : item;
      return { id: `${prefix}${index}`, a, b, ...fields };
    });
  const parts = {
    links: read("L", links),
    demands: read("D", demands).map((demand) => ({ gbps: 100, ...demand })),
  };
  const sites = new Set([...parts.links, ...parts.demands].flatMap(({ a, b }) => [a, b]));
  return makeNetwork({
    ...parts,
    sites: [...sites].map((id) => ({ id })),
    riskGroups: riskGroups.map((group, index) => ({ id: `R${index}`, ...group })),
  });
}

export interface RandomShape {
  sites: number;
  links: number;
  demands: number;
  maxCircuits?: number;
  /** Each link takes one of these. */
  channels?: (number | undefined)[];
  /** Each demand takes one of these. */
  protection?: Demand["protection"][];
  oneWayDemandShare?: number;
  oneWayLinkShare?: number;
  riskGroups?: number;
}

/** A random tree, then random further links, parallel ones among them. */
export function randomNetwork(seed: number, shape: RandomShape): Network {
  const random = new Random(seed);
  const twoSites = () => {
    const a = random.below(shape.sites);
    return { a: `S${a}`, b: `S${(a + 1 + random.below(shape.sites - 1)) % shape.sites}` };
  };
  const links = Array.from({ length: shape.links }, (_, index) => ({
    id: `L${index}`,
    ...(index + 1 < shape.sites ? { a: `S${index + 1}`, b: `S${random.below(index + 1)}` } : twoSites()),
    lengthKm: 10 * random.below(20),
    channels: random.pick(shape.channels ?? [undefined]),
    oneWay: random.next() < (shape.oneWayLinkShare ?? 0),
  }));
  return makeNetwork({
    sites: Array.from({ length: shape.sites }, (_, index) => ({ id: `S${index}` })),
    links,
    demands: Array.from({ length: shape.demands }, (_, index) => ({
      id: `D${index}`,
      ...twoSites(),
      gbps: 100 * (1 + random.below(shape.maxCircuits ?? 1)),
      oneWay: random.next() < (shape.oneWayDemandShare ?? 0),
      protection: random.pick(shape.protection ?? ["none" as const]),
    })),
    riskGroups: Array.from({ length: shape.riskGroups ?? 0 }, (_, index) => ({
      id: `R${index}`,
      links: [...new Set([random.pick(links).id, random.pick(links).id])],
      sites: random.next() < 0.3 ? [twoSites().a] : [],
    })),
  });
}
