/** The network as every scheme sees it, with the traffic that no scheme can protect set aside. */
import type { UnprotectedReason } from "../../model/capacity-plan";
import { InputError } from "../../model/errors";
import { builtLinks, channelsOf, circuitsOf, costOf, type Network } from "../../model/network";
import type { Blocked } from "../../model/plan";
import type { Outage } from "../../model/scenario";
import { counted } from "../../model/units";
import { Connectivity } from "../graph/connectivity";
import { arcsAt, buildGraph, linkOf, reverseOf, type Graph, type Weights } from "../graph/graph";
import { graphOfNetwork, type NetworkGraph } from "../graph/network-graph";
import { TargetTrees } from "../graph/target-trees";
import type { ProtectionOptions } from "./description";
import type { Connection, Failure, Problem } from "./scheme";

/** Spare channels are worked out for each link in each failure. */
const MAX_CELLS = 12_000_000;
const MAX_CONNECTIONS = 50_000;
const MAX_VOLUME = 1e9;

export interface ReadProblem {
  problem: Problem;
  /** The problem's failures, by id. */
  outages: Partial<Outage>[];
  /** They keep their cheapest routes. */
  setAside: { connection: Connection; reason: UnprotectedReason }[];
  blocked: Blocked[];
}

/** By arc. The surcharge sends ties to the route of fewest hops. */
export function routingWeights(cost: Float64Array): Weights {
  const surcharge = 1e-9 * (cost.reduce((most, each) => Math.max(most, each), 0) || 1);
  return Float64Array.from({ length: 2 * cost.length }, (_, arc) => cost[linkOf(arc)] + surcharge);
}

function failuresOf(
  network: Network,
  { graph, links, riskGroups }: NetworkGraph,
  kinds: ProtectionOptions["failures"],
) {
  const linksAt = (site: number) => Array.from(arcsAt(graph.outgoing, site), linkOf);
  const all: (Failure & { sites: readonly number[]; outage: Partial<Outage> })[] = links.map(
    ({ id }, link) => ({ links: [link], sites: [], outage: { links: [id] } }),
  );
  if (kinds === "sites" || kinds === "all")
    network.sites.forEach(({ id }, site) =>
      all.push({ links: linksAt(site), site, sites: [site], outage: { sites: [id] } }),
    );
  if (kinds === "risks" || kinds === "all")
    riskGroups.forEach(({ links: members, sites }, group) =>
      all.push({
        links: [...new Set([...members, ...sites.flatMap(linksAt)])],
        sites,
        outage: { riskGroups: [network.riskGroups[group].id] },
      }),
    );
  return all;
}

type Pair = Omit<Connection, "route" | "exempt" | "demands"> & { demands: string[]; asks: boolean };

function pairsOf(
  network: Network,
  { siteIndex }: NetworkGraph,
  { fractional, onlyAsked }: ProtectionOptions,
): Pair[] {
  const pairs = new Map<string, Pair>();
  for (const demand of network.demands.filter(({ gbps }) => gbps > 0)) {
    const [a, b] = [siteIndex.get(demand.a)!, siteIndex.get(demand.b)!];
    const asks = !onlyAsked || demand.protection !== "none";
    const key = `${Math.min(a, b)} ${Math.max(a, b)} ${asks}`;
    const pair = pairs.get(key) ?? {
      source: a,
      target: b,
      volume: 0,
      duplex: 0,
      forward: 0,
      backward: 0,
      demands: [],
      asks,
    };
    pairs.set(key, pair);
    pair[!demand.oneWay ? "duplex" : a === pair.source ? "forward" : "backward"] += fractional
      ? demand.gbps / network.channelGbps
      : circuitsOf(demand, network);
    pair.volume = pair.duplex + Math.max(pair.forward, pair.backward);
    pair.demands.push(demand.id);
    if (pair.volume > MAX_VOLUME)
      throw new InputError(
        `Demand ${demand.id} needs over a billion channels. Check the traffic unit (--unit) and the line rate.`,
      );
  }
  return [...pairs.values()];
}

/** The connections whose ends some failure parts. */
function cutOff(
  graph: Graph,
  failures: readonly Failure[],
  connections: readonly Connection[],
): Set<Connection> {
  const whole = new Connectivity(graph);
  const parted = new Set(
    connections.filter(({ source, target }) => !whole.hasLinkDisjointPaths(source, target)),
  );
  const ends = Array.from({ length: graph.linkCount }, (_, link) => ({
    a: graph.head[2 * link + 1],
    b: graph.head[2 * link],
  }));
  for (let failure = graph.linkCount; failure < failures.length; failure++) {
    const down = new Set(failures[failure].links);
    const left = new Connectivity(
      buildGraph(
        graph.siteCount,
        ends.filter((_, link) => !down.has(link)),
      ),
    );
    for (const connection of connections)
      if (!connection.exempt.has(failure) && !left.connects(connection.source, connection.target))
        parted.add(connection);
  }
  return parted;
}

export function readProblem(network: Network, options: ProtectionOptions): ReadProblem {
  const links = builtLinks(network).filter((link) => !link.oneWay);
  const numbered = graphOfNetwork(network, links);
  const { graph } = numbered;
  const failures = failuresOf(network, numbered, options.failures);
  const pairs = pairsOf(network, numbered, options);
  if (links.length * failures.length > MAX_CELLS || pairs.length > MAX_CONNECTIONS)
    throw new InputError(
      `This network is too large for a protection design: ${counted(links.length, "link")}, ${counted(failures.length, "failure")} and ${counted(pairs.length, "pair")} of sites with traffic. The limits are about 3,400 links and 50,000 pairs. Design one region at a time, or plan wavelengths with protected demands.`,
    );

  const cost = Float64Array.from(links, costOf);
  const [weights, tree] = [routingWeights(cost), new TargetTrees(graph)];
  const failuresAt = network.sites.map((): number[] => []);
  failures.forEach(({ sites }, failure) => sites.forEach((site) => failuresAt[site].push(failure)));
  const routes = new Map<Pair, Connection["route"] | null>();
  // Every link is two-way, so one tree to a source gives all the routes from it.
  for (const pair of pairs.toSorted((one, other) => one.source - other.source)) {
    const back = (tree.root === pair.source ? tree : tree.to(pair.source, weights)).path(pair.target);
    routes.set(pair, back && back.map(reverseOf).reverse());
  }

  const routed = pairs.flatMap((pair) => {
    const route = routes.get(pair);
    return route
      ? { ...pair, route, exempt: new Set([...failuresAt[pair.source], ...failuresAt[pair.target]]) }
      : [];
  });
  const parted = options.scheme === "none" ? new Set() : cutOff(graph, failures, routed);
  const setAside = routed.flatMap((connection): ReadProblem["setAside"] =>
    !connection.asks
      ? [{ connection, reason: "not-asked" }]
      : parted.has(connection)
        ? [{ connection, reason: "cut-off" }]
        : [],
  );
  const installed = Float64Array.from(links, (link) => channelsOf(link, network));
  for (const { connection } of setAside)
    for (const arc of connection.route)
      installed[linkOf(arc)] = Math.max(0, installed[linkOf(arc)] - connection.volume);

  const unrouted = new Set(pairs.flatMap((pair) => (routes.get(pair) ? [] : pair.demands)));
  return {
    problem: {
      network,
      graph,
      links,
      cost,
      installed,
      capacity: options.withinInstalled ? installed : installed.map(() => Infinity),
      failures,
      connections: routed.filter((connection) => connection.asks && !parted.has(connection)),
    },
    outages: failures.map(({ outage }) => outage),
    setAside,
    blocked: network.demands
      .filter(({ id }) => unrouted.has(id))
      .map((demand) => ({ demand: demand.id, circuits: circuitsOf(demand, network), reason: "no-route" })),
  };
}
