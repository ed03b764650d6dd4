import { DisjointPairFinder, type PathPair } from "../graph/disjoint-pair";
import { arcsAt, linkOf, weightOf, type Path, type Weights } from "../graph/graph";
import { RiskDisjointPairFinder } from "../graph/risk-disjoint-pair";
import { ShortestPathTree } from "../graph/shortest-paths";
import type { Request, Route, Topology } from "./problem";

/** Entries that the cache of distances may hold: 64 MB. */
const MAX_CACHED_DISTANCES = 8_000_000;

/** Enough for all but contrived risk groups, when a further pair is welcome but not needed. */
const QUICK_RISK_SEARCHES = 100;

/** The routes of one circuit: one, or two that are disjoint. */
export interface Routing {
  readonly routes: readonly Route[];
  /** Under the search's current costs. */
  cost: number;
}

export function weightOfRouting({ routes }: Routing, byFibre: Float64Array): number {
  return weightOf(routes[0], byFibre) + (routes.length > 1 ? weightOf(routes[1], byFibre) : 0);
}

/** Cheapest routes under one set of fibre weights, whatever the channels. Fastest in the order of the requests. */
export class Router {
  private work = 0;
  private readonly weights: [oneWay: Weights, duplex: Weights];
  private readonly tree: ShortestPathTree;
  private treeKey = -1;
  private readonly distances = new Map<number, Float64Array>();
  private readonly pairs: DisjointPairFinder;
  private readonly riskPairs: RiskDisjointPairFinder;

  constructor(
    private readonly topology: Topology,
    readonly byFibre: Float64Array,
  ) {
    const { graph, fibres, risks } = topology;
    this.weights = [fibres.arcWeights(byFibre, false), fibres.arcWeights(byFibre, true)];
    this.tree = new ShortestPathTree(graph);
    this.pairs = new DisjointPairFinder(graph);
    this.riskPairs = new RiskDisjointPairFinder(graph, risks);
  }

  /** The work done since the last call. */
  takeWork(): number {
    const work = this.work + 10;
    this.work = 0;
    return work;
  }

  arcWeights({ duplex }: Request): Weights {
    return this.weights[duplex ? 1 : 0];
  }

  /** Of the cheapest single route. */
  distance(request: Request): number {
    return this.treeTo(request).distance[request.source];
  }

  /** By site: the distance to the request's target. */
  distancesToTarget(request: Request): Float64Array {
    let distances = this.distances.get(keyOf(request));
    if (!distances) {
      if (this.distances.size * this.topology.graph.siteCount > MAX_CACHED_DISTANCES) this.distances.clear();
      distances = this.treeTo(request).distance.slice();
      this.distances.set(keyOf(request), distances);
    }
    return distances;
  }

  /** The cheapest routing, except that risk groups are ignored. No valid routing is cheaper. */
  relaxed(request: Request): Routing | null {
    const paths = this.relaxedPaths(request);
    return paths && this.routingOf(paths, request);
  }

  route(request: Request, maxRiskSearches = QUICK_RISK_SEARCHES): Routing | "none" | "undecided" {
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

  private treeTo(request: Request): ShortestPathTree {
    if (this.treeKey !== keyOf(request)) {
      this.treeKey = keyOf(request);
      this.tree.to(request.target, this.arcWeights(request));
      this.work += 12 * this.topology.graph.linkCount;
    }
    return this.tree;
  }
}

function keyOf({ target, duplex }: Request): number {
  return 2 * target + (duplex ? 1 : 0);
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
