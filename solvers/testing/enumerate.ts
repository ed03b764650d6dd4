/** Every route and route pair of a demand, by plain enumeration: the yardstick for tiny networks. */
import { builtLinks, type Demand, type Link, type Network } from "../../model/network";

export interface Walk {
  links: Link[];
  /** One more than the links. */
  sites: string[];
}

export function allRoutes(network: Network, demand: Demand): Walk[] {
  const extend = ({ links, sites }: Walk): Walk[] => {
    const here = sites.at(-1);
    if (here === demand.b) return [{ links, sites }];
    return builtLinks(network).flatMap((link) => {
      const next = link.a === here ? link.b : link.b === here && !link.oneWay ? link.a : null;
      if (next === null || sites.includes(next) || (link.oneWay && !demand.oneWay)) return [];
      return extend({ links: [...links, link], sites: [...sites, next] });
    });
  };
  return extend({ links: [], sites: [demand.a] });
}

/** The ways to route one circuit: single routes, or pairs as disjoint as the demand's class requires. */
export function allRoutings(network: Network, demand: Demand): Walk[][] {
  const routes = allRoutes(network, demand);
  if (demand.protection === "none") return routes.map((route) => [route]);
  const groups = network.riskGroups.filter(
    ({ sites }) => !sites.includes(demand.a) && !sites.includes(demand.b),
  );
  const groupsOf = ({ links, sites }: Walk) =>
    groups.filter(
      (group) =>
        links.some(({ id }) => group.links.includes(id)) || sites.some((id) => group.sites.includes(id)),
    );
  const partsOf = (route: Walk): unknown[] => [
    ...route.links,
    ...(demand.protection === "site" ? route.sites.slice(1, -1) : []),
    ...(demand.protection === "risk" ? groupsOf(route) : []),
  ];
  return routes.flatMap((one, index) =>
    routes
      .slice(index + 1)
      .filter((other) => !partsOf(one).some((part) => partsOf(other).includes(part)))
      .map((other) => [one, other]),
  );
}
