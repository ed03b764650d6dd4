/** After one failure the network shrinks to a few parts; a gap is two of them that new links must join. */
import type { Demand, Link } from "../../model/network";
import { buildGraph, linkOf, reverseOf, type Graph, type GraphLink } from "../graph/graph";
import { ShortestPathTree } from "../graph/shortest-paths";
import type { Breach } from "./exposure";

/** Candidates, by their index. */
export type Choice = ReadonlySet<number>;

const BUILT = -1;

/** The parts that a failure leaves, and the links between them that one kind of demand can use. */
interface Crossings {
  graph: Graph;
  tree: ShortestPathTree;
  /** By link of the graph: its candidate, or `BUILT`. */
  candidateOf: number[];
  /** Shared by its gaps. */
  candidates: ReadonlySet<number>;
}

export class Gap {
  readonly demands: Demand[] = [];

  constructor(
    readonly breach: Breach,
    private readonly crossings: Crossings,
    private readonly from: number,
    private readonly to: number,
  ) {}

  /** Those that might help. */
  get candidates(): ReadonlySet<number> {
    return this.crossings.candidates;
  }

  /** The candidates on the cheapest way across, if there is one. */
  cheapestCrossing(price: (candidate: number) => number): number[] | null {
    const { tree, candidateOf } = this.crossings;
    const path = tree.between(this.from, this.to, this.weights(price));
    return path && path.map((arc) => candidateOf[linkOf(arc)]).filter((candidate) => candidate !== BUILT);
  }

  isClosedBy(choice: Choice): boolean {
    return this.cheapestCrossing(onlyOf(choice)) !== null;
  }

  /** For a choice that leaves it open: the ways out of one side and into the other. Any fix uses one of each. */
  cutsMissedBy(choice: Choice): number[][] {
    const { graph, tree, candidateOf } = this.crossings;
    const weights = this.weights(onlyOf(choice));
    const leaving = (isInside: (part: number) => boolean) =>
      [...graph.outgoing.arcs]
        .filter((arc) => isInside(graph.head[reverseOf(arc)]) && !isInside(graph.head[arc]))
        .map((arc) => candidateOf[linkOf(arc)])
        .sort((one, other) => one - other);
    const { distance } = tree.from(this.from, weights);
    const out = leaving((part) => distance[part] < Infinity);
    tree.to(this.to, weights);
    return [out, leaving((part) => distance[part] === Infinity)];
  }

  private weights(price: (candidate: number) => number): Float64Array {
    const { candidateOf } = this.crossings;
    const weights = new Float64Array(2 * candidateOf.length);
    candidateOf.forEach((candidate, link) => {
      if (candidate !== BUILT) weights[2 * link] = weights[2 * link + 1] = price(candidate);
    });
    return weights;
  }
}

const onlyOf = (choice: Choice) => (candidate: number) => (choice.has(candidate) ? 0 : Infinity);

export function gapsOf(breach: Breach, candidates: readonly Link[]): Gap[] {
  const { partOf, downLinks, downSites } = breach;
  return [false, true].flatMap((oneWay) => {
    const demands = breach.cutOff.filter((demand) => demand.oneWay === oneWay);
    if (demands.length === 0) return [];
    const numbers = new Map<number, number>();
    const numberOf = (part: number) => numbers.get(part) ?? numbers.set(part, numbers.size).size - 1;
    const links: GraphLink[] = [];
    const candidateOf: number[] = [];
    const add = (link: GraphLink, candidate: number) => {
      links.push({ a: numberOf(link.a), b: numberOf(link.b), oneWay: link.oneWay });
      candidateOf.push(candidate);
    };
    if (oneWay) for (const link of breach.oneWayLinks) add(link, BUILT);
    candidates.forEach((link, index) => {
      const [a, b] = [partOf(link.a), partOf(link.b)];
      if (a === b || (link.oneWay && !oneWay)) return;
      if (!downLinks.has(link.id) && !downSites.has(link.a) && !downSites.has(link.b))
        add({ a, b, oneWay: link.oneWay }, index);
    });
    const ends = demands.map(({ a, b }) => [numberOf(partOf(a)), numberOf(partOf(b))]);
    const graph = buildGraph(numbers.size, links);
    const useful = new Set(candidateOf.filter((candidate) => candidate !== BUILT));
    const crossings = { graph, tree: new ShortestPathTree(graph), candidateOf, candidates: useful };
    const gaps = new Map<number, Gap>();
    demands.forEach((demand, index) => {
      const [from, to] = oneWay ? ends[index] : ends[index].sort((one, other) => one - other);
      const key = from * numbers.size + to;
      if (!gaps.has(key)) gaps.set(key, new Gap(breach, crossings, from, to));
      gaps.get(key)!.demands.push(demand);
    });
    return [...gaps.values()];
  });
}
