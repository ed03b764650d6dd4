/** Merges the sites that stay joined whatever is chosen, so the work follows the single strands, not the network. */
import { groupBy } from "../../model/group-by";
import type { Network } from "../../model/network";
import { buildGraph, type GraphLink } from "../graph/graph";
import { Connectivity } from "../graph/connectivity";
import { MaxFlow } from "../graph/max-flow";
import { strongComponents } from "../graph/strong-components";
import type { DirectionData, Strand } from "./read";

export interface Contracted {
  parts: string[][];
  /** Those between different parts. */
  strands: (Strand & { tail: number; head: number })[];
  pairs: { tail: number; head: number }[];
}

/** If it is stopped, it merges fewer. */
export function contract({ sites }: Network, data: DirectionData, shouldStop: () => boolean): Contracted {
  const index = new Map(sites.map(({ id }, site) => [id, site]));
  const ends = (a: string, b: string) => ({ a: index.get(a)!, b: index.get(b)! });
  const pairs = data.pairs.map(({ a, b }) => ends(a, b));
  const lasting = data.reverses
    ? pairs.filter(joinedTest(sites.length, pairs, data.need, shouldStop))
    : [...pairs, ...data.strands.map(({ from, to }) => ({ ...ends(from, to), oneWay: true }))];
  const component = strongComponents(buildGraph(sites.length, lasting));
  const parts = [...groupBy(index.keys(), (id) => component[index.get(id)!]).values()];
  const partOf = new Map(parts.flatMap((ids, part) => ids.map((id) => [id, part])));
  const arc = (from: string, to: string) => ({ tail: partOf.get(from)!, head: partOf.get(to)! });
  const crosses = ({ tail, head }: { tail: number; head: number }) => tail !== head;
  return {
    parts,
    strands: data.strands.map((strand) => ({ ...strand, ...arc(strand.from, strand.to) })).filter(crosses),
    pairs: data.pairs.map(({ a, b }) => arc(a, b)).filter(crosses),
  };
}

/** Whether the two-way links give a link's ends `need` separate routes. */
function joinedTest(size: number, pairs: GraphLink[], need: number, shouldStop: () => boolean) {
  const connectivity = new Connectivity(buildGraph(size, pairs));
  const flows = new MaxFlow(size);
  for (const { a, b } of pairs) flows.addArc(a, b, 1, 1);
  return ({ a, b }: GraphLink) => {
    if (need <= 2) return need === 1 || connectivity.hasLinkDisjointPaths(a, b);
    flows.reset();
    return !shouldStop() && flows.push(a, b, need) === need;
  };
}
