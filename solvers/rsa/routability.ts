/** Sets aside the demands that no plan can carry, and finds how many regenerators each of the rest needs. */
import { groupBy } from "../../model/group-by";
import type { Blocked } from "../../model/plan";
import type { Budget } from "../budget";
import type { Mode } from "../optics/reach";
import { meetsLimits } from "../rwa/limits";
import type { Route } from "../rwa/problem";
import { sortByRoutability } from "../rwa/routability";
import { Router } from "../rwa/router";
import type { RegeneratorNeed } from "./details";
import { fewestRegenerators, legsOf } from "./legs";
import type { FlexProblem, FlexRequest } from "./problem";
import { ReachSearch, routeTo } from "./reach-search";
import { routingsByLength } from "./shortest-routings";

/** Tried for one demand whose shortest routing may not be the one with the fewest regenerators. */
const MAX_ROUTES_LISTED = 100;
/** Arcs that this listing may visit for all demands together: about a second. */
const LISTING_ARCS = 40_000_000;

export type Refusal = Omit<Blocked, "circuits">;

export interface FlexRoutability {
  /** With the routable requests only. */
  problem: FlexProblem;
  /** By request: a routing with the fewest regenerators. */
  first: (readonly Route[])[];
  needs: RegeneratorNeed[];
  refused: Refusal[];
  /** By fibre: its length, or `Infinity` where no mode can cross it. */
  lengths: Float64Array;
}

interface Finding {
  routes: readonly Route[];
  regenerators: number;
  /** No routing has fewer. */
  floor: number;
}

export function sortByReach(all: FlexProblem, budget: Budget): FlexRoutability {
  const { problem: joined, shortest, blocked } = sortByRoutability(all);
  const candidates = joined.requests as readonly FlexRequest[];
  const { fibres, reach } = all;
  const modes = farthestReaching(reach.modes);
  const lengths = all.lengths.map((km, fibre) =>
    modes.some(({ strain }) => strain[fibres.linksOf([fibre], false)[0]] <= 1) ? km : Infinity,
  );
  const needOf = (routes: readonly Route[], request: FlexRequest) =>
    Math.max(...routes.map((route) => fewestRegenerators(legsOf(route, modes, request, all, reach))));
  const findings = new Map<FlexRequest, Finding>();
  candidates.forEach((request, index) => {
    const { routes } = shortest[index];
    findings.set(request, { routes, regenerators: needOf(routes, request), floor: 0 });
  });
  const consider = (request: FlexRequest, routes: readonly Route[]) => {
    const regenerators = needOf(routes, request);
    const finding = findings.get(request)!;
    if (regenerators < finding.regenerators) Object.assign(finding, { routes, regenerators });
  };

  const far = candidates.filter((request) => findings.get(request)!.regenerators > 0);
  const search = new ReachSearch(all.graph, reach.mayRegenerate);
  for (const group of groupBy(far, ({ source, duplex }) => 2 * source + Number(duplex)).values()) {
    if (budget.shouldStop()) break;
    const weights = fibres.arcWeights(new Float64Array(fibres.count), group[0].duplex);
    for (const request of group) findings.get(request)!.floor = Infinity;
    for (const mode of modes) {
      search.from(group[0].source, weights, mode, { most: Infinity, price: 1 }, () => true);
      for (const request of group) {
        const [finding, label] = [findings.get(request)!, search.cheapest(request.target, Infinity)];
        if (!label) continue;
        finding.floor = Math.min(finding.floor, label.regenerators);
        const path = request.protection === "none" && !request.avoidance && routeTo(label);
        const routes = path && [fibres.routeOf(path, request.duplex)];
        if (routes && meetsLimits(routes, request, all)) consider(request, routes);
      }
    }
  }

  const router = new Router(all, lengths);
  const open = far.filter((request) => findings.get(request)!.regenerators > findings.get(request)!.floor);
  const hops = open.reduce((sum, request) => sum + findings.get(request)!.routes[0].length, 0);
  const mostListed = Math.min(MAX_ROUTES_LISTED, LISTING_ARCS / (hops * 2 * all.links.length));
  for (const request of open) {
    if (budget.shouldStop()) break;
    const finding = findings.get(request)!;
    const crossable = router.route(request);
    if (typeof crossable !== "string") consider(request, crossable.routes);
    let listed = 0;
    if (crossable !== "none")
      for (const routings of routingsByLength(request, all, router, true)) {
        for (const routes of routings) consider(request, routes);
        if (++listed >= mostListed || finding.regenerators === finding.floor) break;
      }
    if (listed < mostListed) finding.floor = finding.regenerators;
  }

  const requests: FlexRequest[] = [];
  const result: FlexRoutability = {
    problem: { ...all, requests },
    first: [],
    needs: [],
    refused: blocked,
    lengths,
  };
  for (const [request, { routes, regenerators, floor }] of findings) {
    const demand = request.demand.id;
    const proven = floor === regenerators;
    if (regenerators === Infinity) result.refused.push(outOfReach(request, proven));
    else {
      requests.push({ ...request, regenerators });
      result.first.push(routes);
      if (regenerators > 0) result.needs.push({ demand, regenerators, proven });
    }
  }
  return result;
}

function outOfReach({ demand, protection }: FlexRequest, proven: boolean): Refusal {
  const routes = protection === "none" ? "any route" : "both of any two disjoint routes";
  return proven
    ? {
        demand: demand.id,
        reason: "no-reach",
        detail: `No mode reaches along ${routes} that it may take, even with regenerators at every site allowed`,
      }
    : {
        demand: demand.id,
        reason: "not-placed",
        detail: "No mode reaches along the routes that were tried; others may exist",
      };
}

/** Without the modes that another outlasts on every link. */
function farthestReaching(modes: readonly Mode[]): Mode[] {
  const outlasts = (one: Mode, other: Mode) =>
    one.strain.every((strain, link) => strain <= other.strain[link]);
  return modes.reduce<Mode[]>(
    (kept, mode) =>
      kept.some((other) => outlasts(other, mode))
        ? kept
        : [...kept.filter((other) => !outlasts(mode, other)), mode],
    [],
  );
}
