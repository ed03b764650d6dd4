import { builtLinks, channelsOf, costOf, type Network } from "../../../model/network";
import type { MultiflowProblem } from "../arc-program";
import { groupCountOf, readTerminals } from "../terminals";

/** The question for the linear program, for tests and benchmarks. It has the planner's costs as they are. */
export function baselineProblem(network: Network, price?: number): MultiflowProblem {
  const [dataCentres, nodeOf] = [
    readTerminals(network),
    new Map(network.sites.map(({ id }, node) => [id, node])),
  ];
  const terminals = Array.from({ length: groupCountOf(dataCentres) }, (_, group) => nodeOf.size + group);
  const links = builtLinks(network)
    .filter(({ oneWay }) => !oneWay)
    .map((link) => ({
      a: nodeOf.get(link.a)!,
      b: nodeOf.get(link.b)!,
      capacity: channelsOf(link, network),
      cost: costOf(link),
    }));
  const ports = dataCentres.map(({ site, group, ports }) => ({
    a: terminals[group],
    b: nodeOf.get(site)!,
    capacity: ports,
    cost: 0,
  }));
  return { nodeCount: nodeOf.size + terminals.length, edges: [...links, ...ports], terminals, price };
}
