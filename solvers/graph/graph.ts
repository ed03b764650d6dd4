/**
 * A compact multigraph. Sites and links are numbered from 0. Link `l` has arc `2l` from `a` to `b` and,
 * unless it is one-way, arc `2l + 1` back.
 */
export interface Graph {
  readonly siteCount: number;
  readonly linkCount: number;
  /** By arc: the site it leads to. The site it leaves is `head[reverseOf(arc)]`. */
  readonly head: Int32Array;
  readonly outgoing: Adjacency;
  readonly incoming: Adjacency;
}

/** The arcs of site `s` are `arcs[first[s]]` up to, but not including, `arcs[first[s + 1]]`. */
export interface Adjacency {
  readonly first: Int32Array;
  readonly arcs: Int32Array;
}

export interface GraphLink {
  a: number;
  b: number;
  oneWay?: boolean;
}

/** Arcs in order of travel. */
export type Path = number[];

/** By arc, none negative. `Infinity` closes an arc. */
export type Weights = Float64Array;

export const linkOf = (arc: number): number => arc >> 1;
export const reverseOf = (arc: number): number => arc ^ 1;

export function buildGraph(siteCount: number, links: readonly GraphLink[]): Graph {
  const head = new Int32Array(2 * links.length);
  const arcs: number[] = [];
  links.forEach(({ a, b, oneWay }, link) => {
    head[2 * link] = b;
    head[2 * link + 1] = a;
    arcs.push(2 * link);
    if (!oneWay) arcs.push(2 * link + 1);
  });
  return {
    siteCount,
    linkCount: links.length,
    head,
    outgoing: groupArcs(siteCount, arcs, (arc) => head[reverseOf(arc)]),
    incoming: groupArcs(siteCount, arcs, (arc) => head[arc]),
  };
}

function groupArcs(siteCount: number, all: readonly number[], siteOf: (arc: number) => number): Adjacency {
  const first = new Int32Array(siteCount + 1);
  for (const arc of all) first[siteOf(arc) + 1]++;
  for (let site = 0; site < siteCount; site++) first[site + 1] += first[site];
  const next = first.slice();
  const arcs = new Int32Array(all.length);
  for (const arc of all) arcs[next[siteOf(arc)]++] = arc;
  return { first, arcs };
}

export function arcsAt({ first, arcs }: Adjacency, site: number): Int32Array {
  return arcs.subarray(first[site], first[site + 1]);
}

export function weightOf(path: readonly number[], weights: Float64Array): number {
  let sum = 0;
  for (let hop = 0; hop < path.length; hop++) sum += weights[path[hop]];
  return sum;
}

export function closeLink(weights: Weights, link: number): void {
  weights[2 * link] = weights[2 * link + 1] = Infinity;
}
