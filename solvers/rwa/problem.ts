/** The network as the solver sees it: numbered sites, fibres and requests. */
import { InputError } from "../../model/errors";
import {
  builtLinks,
  circuitsOf,
  MAX_CHANNELS,
  type Demand,
  type Link,
  type Network,
  type ProtectionClass,
} from "../../model/network";
import type { Plan } from "../../model/plan";
import { counted, formatNumber, latencyMsOf } from "../../model/units";
import { arcsAt, buildGraph, linkOf, reverseOf, type Graph, type Path, type Weights } from "../graph/graph";
import { Risks } from "../graph/risks";
import { fixedGridLimits } from "../spectrum/fixed-grid-reach";
import type { RwaOptions } from "./description";
import { Fixed } from "./fixed";
import { hasLimits, limitReader, type Avoidance, type Limits } from "./limits";

/** What a plan may hold and still be stored and shown. */
export const MAX_LIGHTPATHS = 500_000;

/** Demands with limits × links. Above this the bound ignores reach, latency limits and places to pass. */
const MAX_LIMITED_IN_BOUND = 200_000;

/** A demand in circuits, without those that are pinned or kept. */
export interface Request {
  demand: Demand;
  source: number;
  target: number;
  duplex: boolean;
  protection: ProtectionClass;
  asked: number;
  /** `asked`, cut to one more than the links at its ends could ever carry. */
  circuits: number;
  /** Of its priority among those in use: 0 is served first. */
  rank: number;
  avoidance?: Avoidance;
  limits?: Limits;
}

/** The fibres that one lightpath occupies, in order from source to target. */
export type Route = readonly number[];

/**
 * A fibre is what two lightpaths on one channel cannot share: an arc, or a whole link where every demand is
 * duplex and the two directions therefore fill alike.
 */
export class Fibres {
  readonly count: number;
  /** By fibre: the channels it offers; `Infinity` for as many as are needed. */
  readonly channels: Float64Array;
  readonly maxChannels: number;
  /** `arc >> arcShift` is the arc's fibre. */
  readonly arcShift: 0 | 1;

  constructor(
    private readonly links: readonly Link[],
    linkChannels: readonly number[],
    readonly folded: boolean,
  ) {
    this.arcShift = folded ? 1 : 0;
    this.count = (2 * links.length) >> this.arcShift;
    this.channels = new Float64Array(this.count);
    links.forEach(({ oneWay }, link) => {
      if (!(oneWay && folded)) this.channels[(2 * link) >> this.arcShift] = linkChannels[link];
      if (!oneWay) this.channels[(2 * link + 1) >> this.arcShift] = linkChannels[link];
    });
    this.maxChannels = Math.min(
      MAX_CHANNELS,
      this.channels.reduce((most, channels) => Math.max(most, channels), 0),
    );
  }

  /** Whether a lightpath takes two fibres on each link. */
  takesBoth(duplex: boolean): boolean {
    return duplex && !this.folded;
  }

  routeOf(path: Path, duplex: boolean): Route {
    if (this.takesBoth(duplex)) return path.flatMap((arc) => [arc, reverseOf(arc)]);
    return path.map((arc) => arc >> this.arcShift);
  }

  linksOf(route: Route, duplex: boolean): readonly number[] {
    if (this.folded) return route;
    return (duplex ? route.filter((_, index) => index % 2 === 0) : route).map(linkOf);
  }

  /** What a lightpath pays on each arc. Arcs that it cannot use are closed. */
  arcWeights(byFibre: Float64Array, duplex: boolean): Weights {
    const weights = new Float64Array(2 * this.links.length);
    for (let arc = 0; arc < weights.length; arc++) {
      const fibre = arc >> this.arcShift;
      const closed = this.channels[fibre] === 0 || (duplex && this.links[linkOf(arc)].oneWay);
      weights[arc] = closed
        ? Infinity
        : byFibre[fibre] + (this.takesBoth(duplex) ? byFibre[reverseOf(arc)] : 0);
    }
    return weights;
  }
}

export interface Topology {
  graph: Graph;
  links: readonly Link[];
  fibres: Fibres;
  risks: Risks;
  /** By fibre: kilometres, with the mean standing in for a missing length. Never 0, so fewer hops win ties. */
  lengths: Float64Array;
  /** By link, in milliseconds. */
  latencies: Float64Array;
  /** Whether the bound takes the `limits` of unprotected requests into account. */
  boundsLimits: boolean;
}

export interface Problem extends Topology {
  /** Each has a route, or a pair of routes. Those that share a shortest-path tree are adjacent. */
  requests: readonly Request[];
  fixed: Fixed;
}

/** Equal for requests that share a shortest-path tree. */
export function treeKeyOf({ target, duplex, avoidance }: Request, { graph }: Topology): number {
  return (2 * (avoidance?.id ?? 0) + Number(duplex)) * graph.siteCount + target;
}

/** Those of the demands with traffic, highest first. */
export function prioritiesOf({ demands }: Network): number[] {
  const priorities = demands.filter(({ gbps }) => gbps > 0).map(({ priority }) => priority ?? 0);
  return [...new Set(priorities)].sort((one, other) => other - one);
}

export function offeredChannels(link: Link, network: Network, options: RwaOptions): number {
  const unstated = options.objective === "fewest-channels" ? Infinity : network.defaultChannels;
  return options.channels ?? link.channels ?? unstated;
}

/** With every request, routable or not. */
export function readProblem(network: Network, options: RwaOptions, kept?: Plan): Problem {
  const links = builtLinks(network);
  const siteIndex = new Map(network.sites.map(({ id }, index) => [id, index]));
  const linkIndex = new Map(links.map(({ id }, index) => [id, index]));
  const siteOf = (id: string) => {
    const site = siteIndex.get(id);
    if (site === undefined) throw new InputError(`There is no site "${id}".`);
    return site;
  };
  const graph = buildGraph(
    network.sites.length,
    links.map(({ a, b, oneWay }) => ({ a: siteOf(a), b: siteOf(b), oneWay })),
  );
  const demands = network.demands.filter(({ gbps }) => gbps > 0);
  const linkChannels = links.map((link) => offeredChannels(link, network, options));
  const fibres = new Fibres(links, linkChannels, !demands.some(({ oneWay }) => oneWay));
  const channelsAt = (arcs: Int32Array) => arcs.reduce((sum, arc) => sum + linkChannels[linkOf(arc)], 0);

  const ranks = new Map(prioritiesOf(network).map((priority, rank) => [priority, rank]));
  const reach = options.reach ? fixedGridLimits(network, links) : undefined;
  const limitsOf = limitReader({ graph, siteIndex, linkIndex }, reach);
  const whole = demands.map((demand): Request => {
    const [source, target] = [siteOf(demand.a), siteOf(demand.b)];
    const asked = circuitsOf(demand, network);
    const place = `demand ${demand.id}`;
    if (source === target)
      throw new InputError([{ place, message: "choose two different sites as its ends" }]);
    if (!Number.isSafeInteger(asked))
      throw tooMuchTraffic(`Demand ${demand.id} has too many circuits to count`);
    const room = Math.min(
      channelsAt(arcsAt(graph.outgoing, source)),
      channelsAt(arcsAt(graph.incoming, target)),
    );
    const circuits = options.objective === "most-traffic" ? Math.min(asked, room + 1) : asked;
    return {
      demand,
      source,
      target,
      duplex: !demand.oneWay,
      protection: demand.protection,
      asked,
      circuits,
      rank: ranks.get(demand.priority ?? 0) ?? 0,
      ...limitsOf(demand),
    };
  });

  const risks = new Risks(
    graph,
    network.riskGroups.map((group) => ({
      links: group.links.flatMap((id) => linkIndex.get(id) ?? []),
      sites: group.sites.map(siteOf),
    })),
  );
  const topology: Topology = {
    graph,
    links,
    fibres,
    risks,
    lengths: fibreLengths(links, fibres),
    latencies: Float64Array.from(links, latencyMsOf),
    boundsLimits:
      network.demands.filter((demand) => reach ?? hasLimits(demand)).length * links.length <=
      MAX_LIMITED_IN_BOUND,
  };

  const fixed = new Fixed(topology);
  fixed.pin(
    whole,
    network.demands.filter(({ gbps }) => gbps <= 0),
  );
  if (kept) fixed.keep(whole, kept);
  for (const request of whole) {
    request.asked -= fixed.numbers.get(request.demand.id)?.size ?? 0;
    request.circuits = Math.min(request.circuits, request.asked);
  }
  const requests = whole
    .filter(({ asked }) => asked > 0)
    .sort((one, other) => treeKeyOf(one, topology) - treeKeyOf(other, topology));
  return { ...topology, requests, fixed };
}

function fibreLengths(links: readonly Link[], fibres: Fibres): Float64Array {
  const known = links.flatMap(({ lengthKm }) => lengthKm ?? []);
  const meanKm = known.reduce((sum, km) => sum + km, 0) / known.length || 1;
  return Float64Array.from(
    { length: fibres.count },
    (_, fibre) => (links[fibres.folded ? fibre : linkOf(fibre)].lengthKm ?? meanKm) + meanKm * 1e-6,
  );
}

export function totalCircuits({ requests }: Problem): number {
  return requests.reduce((sum, { circuits }) => sum + circuits, 0);
}

/** The most circuits that any plan could hold. */
export function circuitCeiling(problem: Problem): number {
  const channels = problem.fibres.channels.reduce((sum, count) => sum + count, 0);
  return Math.min(totalCircuits(problem), channels);
}

export function refuseOversize(problem: Problem, options: RwaOptions): void {
  const { requests, fibres, graph } = problem;
  let lightpaths = requests.reduce((sum, r) => sum + r.circuits * (r.protection === "none" ? 1 : 2), 0);
  if (options.objective === "most-traffic")
    lightpaths = Math.min(
      lightpaths,
      fibres.channels.reduce((sum, count) => sum + count, 0),
    );
  else if (
    requests.some(({ circuits, source }) => circuits > MAX_CHANNELS * arcsAt(graph.outgoing, source).length)
  )
    throw tooManyChannels();
  if (lightpaths > MAX_LIGHTPATHS)
    throw tooMuchTraffic(
      `The plan could need ${counted(lightpaths, "lightpath")}, and the limit is ${formatNumber(MAX_LIGHTPATHS)}`,
    );
}

export function tooManyChannels(): InputError {
  return tooMuchTraffic(`The circuits need more than ${formatNumber(MAX_CHANNELS)} channels on a link`);
}

export function tooMuchTraffic(cause: string): InputError {
  return new InputError(
    `${cause}. Check the traffic unit: import the demands again as Mb/s or as channels (--unit), or raise the line rate of a channel.`,
  );
}
