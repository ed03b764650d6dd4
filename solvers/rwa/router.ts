import { DisjointPairFinder, type PathPair } from "../graph/disjoint-pair";
import { arcsAt, closeLink, linkOf, weightOf, type Path, type Weights } from "../graph/graph";
import { leastSumsTo } from "../spectrum/least-sums";
import { RiskDisjointPairFinder } from "../graph/risk-disjoint-pair";
import { TargetTrees } from "../graph/target-trees";
import { LimitedSearch, type LimitedQuery } from "./limited-search";
import { meetsLimits, type Limits } from "./limits";
import { treeKeyOf, type Problem, type Request, type Route, type Topology } from "./problem";

/** Entries that the cache of distances may hold: 64 MB. */
const MAX_CACHED_DISTANCES = 8_000_000;

/** Enough for all but contrived risk groups, when a further pair is welcome but not needed. */
const QUICK_RISK_SEARCHES = 100;
/** Partial routes that the search under limits may make in place of one such search. */
const STEPS_PER_SEARCH = 5;
const LEAST_LIMITED_STEPS = 5_000;
const MOST_LIMITED_STEPS = 200_000;
const WORK_PER_STEP = 30;

/** The routes of one circuit: one, or two that are disjoint. */
export interface Routing {
  readonly routes: readonly Route[];
  /** Under the search's current costs. */
  cost: number;
}

export function hopsOf({ routes }: Routing): number {
  return routes[0].length + (routes.length > 1 ? routes[1].length : 0);
}

/** `routings`: by request. */
export function hopsOfAll({ requests }: Problem, routings: readonly Routing[]): number {
  return requests.reduce((sum, { circuits }, index) => sum + circuits * hopsOf(routings[index]), 0);
}

export function weightOfRouting({ routes }: Routing, byFibre: Float64Array): number {
  return weightOf(routes[0], byFibre) + (routes.length > 1 ? weightOf(routes[1], byFibre) : 0);
}

/** Cheapest routes under one set of fibre weights, whatever the channels. Fastest in the order of the requests. */
export class Router {
  private work = 0;
  private readonly weights: [oneWay: Weights, duplex: Weights];
  private readonly tree: TargetTrees;
  private treeKey = -1;
  private readonly distances = new Map<number, Float64Array>();
  private readonly pairs: DisjointPairFinder;
  private readonly riskPairs: RiskDisjointPairFinder;
  private readonly limited: LimitedSearch;
  private avoiding?: { key: number; weights: Weights };

  constructor(
    private readonly topology: Topology,
    readonly byFibre: Float64Array,
  ) {
    const { graph, fibres, risks } = topology;
    this.weights = [fibres.arcWeights(byFibre, false), fibres.arcWeights(byFibre, true)];
    this.tree = new TargetTrees(graph);
    this.pairs = new DisjointPairFinder(graph);
    this.riskPairs = new RiskDisjointPairFinder(graph, risks);
    this.limited = new LimitedSearch(graph, topology.latencies);
  }

  /** The work done since the last call. */
  takeWork(): number {
    const work = this.work + this.tree.takeWork() + 10 + WORK_PER_STEP * this.limited.steps;
    this.work = this.limited.steps = 0;
    return work;
  }

  arcWeights({ duplex, avoidance }: Request): Weights {
    const open = this.weights[duplex ? 1 : 0];
    if (!avoidance) return open;
    const key = 2 * avoidance.id + Number(duplex);
    if (this.avoiding?.key !== key) this.avoiding = { key, weights: without(open, avoidance.links) };
    return this.avoiding.weights;
  }

  /** Of the cheapest single route, whatever its latency and the places it passes. */
  distance(request: Request): number {
    return this.treeTo(request).distanceFrom(request.source);
  }

  /** By site: the distance to the request's target. */
  distancesToTarget(request: Request): Float64Array {
    let distances = this.distances.get(treeKeyOf(request, this.topology));
    if (!distances) {
      if (this.distances.size * this.topology.graph.siteCount > MAX_CACHED_DISTANCES) this.distances.clear();
      distances = this.treeTo(request).distance.slice();
      this.distances.set(treeKeyOf(request, this.topology), distances);
    }
    return distances;
  }

  /** No valid routing is cheaper. It ignores risk groups and the limits of a pair, and may revisit a site. */
  relaxed(request: Request): Routing | null {
    const paths = this.relaxedPaths(request);
    const routing = paths && this.routingOf(paths, request);
    const { limits, protection } = request;
    if (!routing || !limits || protection !== "none" || !this.topology.boundsLimits) return routing;
    if (meetsLimits(routing.routes, request, this.topology)) return routing;
    const walk = this.limited.cheapestWalk(this.queryOf(request, limits));
    return walk && this.routingOf([walk], request);
  }

  route(request: Request, maxSearches = QUICK_RISK_SEARCHES): Routing | "none" | "undecided" {
    const routing = this.routeWithoutLimits(request, maxSearches);
    if (!request.limits || routing === "none") return routing;
    if (routing !== "undecided" && meetsLimits(routing.routes, request, this.topology)) return routing;
    return this.routeWithin(request, request.limits, maxSearches);
  }

  /** A routing that meets the limits, on channels that `freeOn` offers, if given. */
  routeWithin(
    request: Request,
    limits: Limits,
    maxSearches = QUICK_RISK_SEARCHES,
    freeOn?: LimitedQuery["freeOn"],
  ): Routing | "none" | "undecided" {
    const query = { ...this.queryOf(request, limits), freeOn };
    const maxSteps = Math.min(MOST_LIMITED_STEPS, LEAST_LIMITED_STEPS + STEPS_PER_SEARCH * maxSearches);
    return this.limited.find(query, maxSteps, (working) => {
      const routing = this.routingOf([working], request);
      if (request.protection === "none") return routing;
      const partner = this.limited.cheapestWalk({
        ...query,
        limits: { ...limits, viaSites: [], viaLinks: [] },
        weights: without(query.weights, linksBarredBy(routing.routes[0], request, this.topology)),
      });
      return partner && this.routingOf([working, partner], request);
    });
  }

  private queryOf(request: Request, limits: Limits): LimitedQuery {
    const { source, target } = request;
    const { graph, latencies } = this.topology;
    return {
      source,
      target,
      limits,
      weights: this.arcWeights(request),
      costLeft: this.distancesToTarget(request),
      latencyLeft: leastSumsTo(target, graph, latencies),
      strainLeft: limits.reach?.map(({ strain }) => leastSumsTo(target, graph, strain)) ?? [],
    };
  }

  private routeWithoutLimits(request: Request, maxRiskSearches: number): Routing | "none" | "undecided" {
    const { source, target } = request;
    const paths = this.relaxedPaths(request);
    if (!paths) return "none";
    const [one, other] = paths;
    if (
      !other ||
      request.protection !== "risk" ||
      this.topology.risks.areDisjoint(one, other, source, target)
    )
      return this.routingOf(paths, request);
    const before = this.riskPairs.searches;
    const pair = this.riskPairs.find(source, target, this.arcWeights(request), maxRiskSearches);
    this.work += (this.riskPairs.searches - before) * 8 * this.topology.graph.linkCount;
    return typeof pair === "string" ? pair : this.routingOf(pair, request);
  }

  private relaxedPaths(request: Request): [Path] | PathPair | null {
    const tree = this.treeTo(request);
    if (request.protection === "none") {
      const path = tree.path(request.source);
      return path && [path];
    }
    this.work += 200 + 2 * this.topology.graph.siteCount;
    const apart = request.protection === "site" ? "site" : "link";
    return this.pairs.find(request.source, tree, this.arcWeights(request), apart);
  }

  private routingOf(paths: readonly Path[], request: Request): Routing {
    this.work += 10 * paths[0].length;
    const routing = {
      routes: paths.map((path) => this.topology.fibres.routeOf(path, request.duplex)),
      cost: 0,
    };
    routing.cost = weightOfRouting(routing, this.byFibre);
    return routing;
  }

  private treeTo(request: Request): TargetTrees {
    if (this.treeKey !== treeKeyOf(request, this.topology)) {
      this.treeKey = treeKeyOf(request, this.topology);
      this.tree.to(request.target, this.arcWeights(request));
    }
    return this.tree;
  }
}

function without(weights: Weights, links: readonly number[]): Weights {
  const open = weights.slice();
  for (const link of links) closeLink(open, link);
  return open;
}

/** The links that the partner of `route` must keep off. */
export function linksBarredBy(route: Route, request: Request, { graph, fibres, risks }: Topology): number[] {
  const links = fibres.linksOf(route, request.duplex);
  if (request.protection === "risk") {
    const arcs = links.map((link) => 2 * link);
    return [...risks.along(arcs, request.source, request.target)].flatMap((risk) => risks.links[risk]);
  }
  const barred = [...links];
  if (request.protection !== "site") return barred;
  let site = request.source;
  for (const link of links.slice(0, -1)) {
    site = graph.head[2 * link] === site ? graph.head[2 * link + 1] : graph.head[2 * link];
    for (const arc of arcsAt(graph.incoming, site)) barred.push(linkOf(arc));
  }
  return barred;
}
