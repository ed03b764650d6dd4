/** What is known of each demand's downtime. */
import type { Demand } from "../../model/network";
import { carriersOfPlan, fitsIn, type CarrierRoute } from "../failures/carriers";
import { circuitsOfPlan } from "../failures/circuits";
import type { Damage } from "../failures/damage";
import type { Placement } from "../failures/route-search";
import type { Topology } from "../failures/topology";
import type { Plan } from "../../model/plan";
import { linkOf } from "../graph/graph";
import type { Interval, Verdict } from "./details";
import { anyDown, elementsBy, type Element } from "./elements";
import { plannedDowntime, type Bundle } from "./planned-routes";

export interface Account {
  demand: Demand;
  carriedGbps: number;
  /** The elements that take down one of its own sites, and the chance of that. */
  ends: Set<Element>;
  endsDown: number;
  /** Their routes leave out `ends`. */
  bundles: Bundle[];
  /** Of the time in which its own sites are up, as shares of all time. */
  down: Interval;
  lostGbps: Interval;
}

/** By the demand's index, as its planned routes alone leave it. `held` is the damage that is never repaired. */
export function openAccounts(
  topology: Topology,
  plan: Plan,
  elements: readonly Element[],
  { held, isProtected }: { held: Damage; isProtected: boolean },
): Map<number, Account> {
  const onLink = elementsBy("links", topology.links.length, elements);
  const onSite = elementsBy("sites", topology.graph.siteCount, elements);
  const isWhole = (route: Placement | CarrierRoute) =>
    "segments" in route
      ? route.segments.every((segment) => fitsIn(held.channels, segment))
      : route.path.every((arc) => route.channel < held.channels[linkOf(arc)]);
  const planned = plan.flex ? carriersOfPlan(topology, plan.flex) : circuitsOfPlan(topology, plan);
  const found = new Map<number, { ends: Set<Element>; bundles: Map<string, Bundle> }>();
  for (const { demand, gbps, request, working, protection } of planned) {
    const { source, target } = request;
    if (held.sites.has(source) || held.sites.has(target)) continue;
    if (!found.has(demand))
      found.set(demand, { ends: new Set([...onSite[source], ...onSite[target]]), bundles: new Map() });
    const { ends, bundles } = found.get(demand)!;
    const paths = (isProtected && protection ? [working, protection] : [working])
      .filter(isWhole)
      .map(({ path }) => path);
    const key = paths.join(";");
    if (!bundles.has(key)) {
      const routes = paths.map(
        (path) => new Set(path.flatMap((arc) => onLink[linkOf(arc)]).filter((e) => !ends.has(e))),
      );
      bundles.set(key, { routes, gbps: 0 });
    }
    bundles.get(key)!.gbps += gbps;
  }

  const accounts = new Map<number, Account>();
  for (const [index, { ends, bundles: byRoutes }] of [...found].sort(([one], [other]) => one - other)) {
    const bundles = [...byRoutes.values()];
    const { down, lostGbps } = plannedDowntime(bundles);
    const endsDown = anyDown(ends);
    const endsUp = 1 - endsDown;
    accounts.set(index, {
      demand: topology.network.demands[index],
      carriedGbps: bundles.reduce((sum, { gbps }) => sum + gbps, 0),
      ends,
      endsDown,
      bundles,
      down: { lower: endsUp * down.lower, upper: endsUp * down.upper },
      lostGbps: { lower: endsUp * lostGbps, upper: endsUp * lostGbps },
    });
  }
  return accounts;
}

/** Rounding may cross two bounds that have met. */
export function shifted({ lower, upper }: Interval, by: number): Interval {
  return { lower: lower + by, upper: Math.max(lower, upper) + by };
}

export function verdictOf({ availabilityTargetPercent: target }: Demand, down: Interval): Verdict | null {
  if (target === undefined) return null;
  const allowed = (100 - target) / 100;
  return down.upper <= allowed ? "met" : down.lower > allowed ? "missed" : "undecided";
}
