/**
 * The rows that all cycle models share: a column per link (on the cycle), per site (visited) and per pair of sites
 * (both on the same cycle). All rows are homogeneous, so they also hold for sums of cycles.
 */
import { arcsAt, linkOf, reverseOf, type Graph } from "../../graph/graph";
import type { Program, Row } from "../../lp/program";
import type { CycleSpace } from "./space";

export interface SitePair {
  a: number;
  b: number;
}

export function linkEnds({ head, linkCount }: Graph): SitePair[] {
  return Array.from({ length: linkCount }, (_, link) => ({ a: head[2 * link + 1], b: head[2 * link] }));
}

export function rowOf(terms: readonly (readonly [number, number])[], lower: number, upper: number): Row {
  return { lower, upper, indices: terms.map(([index]) => index), values: terms.map(([, value]) => value) };
}

export function termsOf(indices: Iterable<number>, value: number): [number, number][] {
  return Array.from(indices, (index) => [index, value]);
}

export class CycleModel {
  readonly firstSite: number;
  readonly firstPair: number;

  /** `program` must have no columns yet: column `l` is link `l`. */
  constructor(
    readonly program: Program,
    readonly space: CycleSpace,
    tolls: Float64Array,
    private readonly pairs: readonly (SitePair & { prize: number })[],
    upper: number,
  ) {
    const { siteCount, outgoing } = space.graph;
    program.addColumns(Array.from(tolls, (cost) => ({ cost, upper })));
    this.firstSite = program.addColumns(Array.from({ length: siteCount }, () => ({ cost: 0, upper })));
    this.firstPair = program.addColumns(pairs.map(({ prize }) => ({ cost: -prize, upper })));
    const rows: Row[] = [];
    for (let site = 0; site < siteCount; site++) {
      const links = Array.from(arcsAt(outgoing, site), linkOf);
      rows.push(rowOf([...termsOf(links, 1), [this.firstSite + site, -2]], 0, 0));
      for (const link of links) rows.push(atMost(link, this.firstSite + site));
    }
    pairs.forEach(({ a, b }, pair) => {
      for (const end of [a, b]) rows.push(atMost(this.firstPair + pair, this.firstSite + end));
    });
    program.addRows(rows);
  }

  /** A cycle through both sites of a pair crosses every cut between them twice. */
  cutRow(pair: number, crossing: readonly number[]): Row {
    return rowOf([...termsOf(crossing, 1), [this.firstPair + pair, -2]], 0, Infinity);
  }

  /** The cuts that `values` crosses too little, by one maximum flow per pair. */
  violatedCuts(values: Float64Array, shouldStop: () => boolean): { pair: number; crossing: number[] }[] {
    return this.pairs.flatMap(({ a, b }, pair) => {
      const needed = 2 * values[this.firstPair + pair] * (1 - 1e-5) - 1e-5;
      const crossing = needed > 0 && !shouldStop() && thinCut(this.space.graph, values, a, b, needed);
      return crossing ? [{ pair, crossing }] : [];
    });
  }
}

export function atMost(small: number, large: number): Row {
  return { upper: 0, indices: [small, large], values: [1, -1] };
}

/** The links of a cut between two sites whose capacity is below `needed`, or null. Edmonds and Karp's search. */
function thinCut(graph: Graph, capacities: Float64Array, from: number, to: number, needed: number) {
  const { head, outgoing } = graph;
  const room = new Float64Array(2 * graph.linkCount).map((_, arc) => capacities[linkOf(arc)]);
  const arcInto = new Int32Array(graph.siteCount);
  const UNREACHED = -2;
  for (let flow = 0; flow < needed;) {
    arcInto.fill(UNREACHED)[from] = -1;
    const queue = [from];
    for (let next = 0; next < queue.length && arcInto[to] === UNREACHED; next++)
      for (let at = outgoing.first[queue[next]]; at < outgoing.first[queue[next] + 1]; at++) {
        const arc = outgoing.arcs[at];
        if (room[arc] <= 1e-9 || arcInto[head[arc]] !== UNREACHED) continue;
        arcInto[head[arc]] = arc;
        queue.push(head[arc]);
      }
    if (arcInto[to] === UNREACHED)
      return queue.flatMap((site) =>
        [...arcsAt(outgoing, site)].filter((arc) => arcInto[head[arc]] === UNREACHED).map(linkOf),
      );
    const path: number[] = [];
    for (let site = to; site !== from; site = head[reverseOf(arcInto[site])]) path.push(arcInto[site]);
    const sent = Math.min(...path.map((arc) => room[arc]));
    for (const arc of path) {
      room[arc] -= sent;
      room[reverseOf(arc)] += sent;
    }
    flow += sent;
  }
  return null;
}
