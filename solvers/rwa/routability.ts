/** Sets aside the demands that no plan can carry, each with its reason. */
import type { Blocked } from "../../model/plan";
import { formatNumber } from "../../model/units";
import { Budget } from "../budget";
import { ROUTE_UNSOUGHT } from "../untried";
import { withoutReach } from "./limits";
import { Fibres, type Problem, type Request } from "./problem";
import { Router, type Routing } from "./router";
import { shortfallExplainer } from "./shortfall";

/** Arcs that the exact search for one risk-disjoint pair may visit: about a second. */
const RISK_SEARCH_ARCS = 50_000_000;

const NO_PAIR = {
  link: "Every route between the two sites crosses one same link",
  site: "Every route between the two sites passes through one same site or link",
  risk: "Any two routes between the two sites share a link or a risk group",
} as const;

const plain = (request: Request): Request => ({ ...request, limits: undefined, avoidance: undefined });

export interface Routability {
  /** With the routable requests only. */
  problem: Problem;
  /** By request: its shortest routing. */
  shortest: Routing[];
  blocked: Blocked[];
  /** Some demand has routes, but only over links without channels. */
  lacksChannels: boolean;
  /** Neither routed nor proven to have no routes. */
  undecided: Request[];
  /** The circuits of those for which there was no time to look. */
  unsearched: number;
}

/** The requests that the budget does not reach stay undecided. */
export function sortByRoutability(all: Problem, budget = Budget.unlimited()): Routability {
  const maxSearches = Math.ceil(RISK_SEARCH_ARCS / (2 * all.links.length + 100));
  const lit = new Router(all, all.lengths);
  const oneChannelEach = all.links.map(() => 1);
  const allLit = { ...all, fibres: new Fibres(all.links, oneChannelEach, all.fibres.folded) };
  const built = new Router(allLit, all.lengths);
  const explainShortfall = shortfallExplainer(allLit);
  const hasDarkLinks = all.links.some(
    (_, link) => all.fibres.channels[(2 * link) >> all.fibres.arcShift] === 0,
  );
  const requests: Request[] = [];
  const result: Routability = {
    problem: { ...all, requests },
    shortest: [],
    blocked: [],
    lacksChannels: false,
    undecided: [],
    unsearched: 0,
  };

  for (const request of all.requests) {
    const block = (reason: Blocked["reason"], detail: string) =>
      result.blocked.push({ demand: request.demand.id, circuits: request.asked, reason, detail });
    if (!budget.spend(lit.takeWork() + built.takeWork())) {
      result.undecided.push(request);
      result.unsearched += request.asked;
      block("not-placed", ROUTE_UNSOUGHT);
      continue;
    }
    const routing = lit.route(request, maxSearches);
    if (typeof routing !== "string") {
      requests.push(request);
      result.shortest.push(routing);
    } else if (routing === "undecided") {
      result.undecided.push(request);
      const sought = request.limits ? "routes within its limits" : "two risk-disjoint routes";
      block("not-placed", `The search for ${sought} ran out of steps; such routes may exist`);
    } else if (hasDarkLinks && built.route(request, maxSearches) !== "none") {
      result.lacksChannels = true;
      block("no-spectrum", "It cannot be routed without a link that has no channels");
    } else if (request.limits?.reach && built.route(withoutReach(request), maxSearches) !== "none") {
      block("no-reach", explainShortfall(request));
    } else if ((request.limits || request.avoidance) && built.route(plain(request), maxSearches) !== "none") {
      const { limits, demand, protection } = withoutReach(request);
      const anyLatency = { ...request, limits: limits && { ...limits, maxLatencyMs: Infinity } };
      const routes = protection === "none" ? "No route keeps" : "No two disjoint routes keep";
      if (demand.maxLatencyMs === undefined || built.route(anyLatency, maxSearches) === "none")
        block("constraints", `${routes} to the sites and links that it must pass or avoid`);
      else block("latency", `${routes} within its latency limit of ${formatNumber(demand.maxLatencyMs)} ms`);
    } else if (request.protection !== "none" && built.distance(plain(request)) < Infinity) {
      block("no-disjoint-route", NO_PAIR[request.protection]);
    } else if (request.duplex && all.links.some(({ oneWay }) => oneWay)) {
      block("no-route", "No route of two-way links joins the two sites");
    } else {
      block("no-route", "No route leads from the one site to the other");
    }
  }
  return result;
}
