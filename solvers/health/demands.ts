import type { Finding } from "../../model/health";
import type { Demand, Network } from "../../model/network";
import { Connectivity } from "../graph/connectivity";
import { DisjointPairFinder } from "../graph/disjoint-pair";
import { graphOfNetwork, type NetworkGraph } from "../graph/network-graph";
import { RiskDisjointPairFinder } from "../graph/risk-disjoint-pair";
import { Risks } from "../graph/risks";
import { ShortestPathTree } from "../graph/shortest-paths";
import { findingOf } from "./finding";

/** Arcs that the path searches may visit in all. The panel is live, so it must answer in well under a second. */
const SEARCH_ARCS = 20_000_000;

type Verdict = "fine" | "no-route" | "no-pair" | "unprotectable" | "unchecked";

/** Judges demands on one graph: at once from its connectivity where that settles it, otherwise by searching. */
function judgeOn({ graph, siteIndex, riskGroups, links }: NetworkGraph, connectivity: Connectivity) {
  const isDirected = links.some((link) => link.oneWay);
  const hops = new Float64Array(2 * graph.linkCount).fill(1);
  const [tree, pairs] = [new ShortestPathTree(graph), new DisjointPairFinder(graph)];
  const riskPairs = new RiskDisjointPairFinder(graph, new Risks(graph, riskGroups));
  let searchesLeft = SEARCH_ARCS / (hops.length + 100);

  return ({ a: from, b: to, protection }: Demand): Verdict => {
    const [a, b] = [siteIndex.get(from)!, siteIndex.get(to)!];
    if (!connectivity.connects(a, b)) return "no-route";
    if (isDirected) {
      if (tree.root !== b && searchesLeft-- < 1) return "unchecked";
      if (tree.root !== b) tree.to(b, hops);
      if (tree.distance[a] === Infinity) return "no-route";
    }
    if (!connectivity.hasLinkDisjointPaths(a, b)) return protection === "none" ? "unprotectable" : "no-pair";
    if (protection === "site" && !connectivity.hasSiteDisjointPaths(a, b)) return "no-pair";
    if (protection === "none" || (!isDirected && (protection !== "risk" || riskGroups.length === 0)))
      return "fine";

    if (searchesLeft-- < 1) return "unchecked";
    if (protection !== "risk") return pairs.find(a, tree, hops, protection) ? "fine" : "no-pair";
    const before = riskPairs.searches;
    const pair = riskPairs.find(a, b, hops, searchesLeft);
    searchesLeft -= riskPairs.searches - before;
    return pair === "none" ? "no-pair" : pair === "undecided" ? "unchecked" : "fine";
  };
}

export function demandFindings(network: Network, all: NetworkGraph, connectivity: Connectivity): Finding[] {
  const twoWayLinks = all.links.filter((link) => !link.oneWay);
  const isDirected = twoWayLinks.length < all.links.length;
  const twoWay = isDirected ? graphOfNetwork(network, twoWayLinks) : all;
  const judgeDuplex = judgeOn(twoWay, isDirected ? new Connectivity(twoWay.graph) : connectivity);
  const judgeOneWay = isDirected ? judgeOn(graphOfNetwork(network, all.links), connectivity) : judgeDuplex;

  const judged: Record<Verdict, Demand[]> = {
    fine: [],
    "no-route": [],
    "no-pair": [],
    unprotectable: [],
    unchecked: [],
  };
  for (const demand of network.demands)
    judged[(demand.oneWay ? judgeOneWay : judgeDuplex)(demand)].push(demand);

  const report = (id: Verdict, severity: Finding["severity"], title: string, advice: string) =>
    findingOf(network, "demands", judged[id], { id, severity, title, advice });
  return [
    ...report(
      "no-route",
      "problem",
      "Demands with no route",
      "No chain of built links joins their ends, so every plan blocks them.",
    ),
    ...report(
      "no-pair",
      "problem",
      "Protected demands with no disjoint pair",
      "No two routes are as separate as their protection class requires. Add a link, or lower the class.",
    ),
    ...report(
      "unprotectable",
      "note",
      "Demands that could not be protected",
      "They ask for no protection, but all their routes cross one same link.",
    ),
    ...report(
      "unchecked",
      "note",
      "Demands not fully checked",
      "The network is too large to search them all as you edit. A plan checks every one.",
    ),
  ];
}
