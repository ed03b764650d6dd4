import { cycleKey, type CycleLimits } from "../../graph/cycles";
import { arcsAt, closeLink, linkOf, reverseOf, type Graph, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";

/** Arcs in order of travel. */
export type Cycle = Path;

/** The cycles that a design may use. */
export interface CycleSpace {
  readonly graph: Graph;
  /** By link, per channel. */
  readonly costs: Float64Array;
  readonly limits: Required<CycleLimits>;
}

export function sumOver(arcs: readonly number[], byLink: ArrayLike<number>): number {
  let sum = 0;
  for (let hop = 0; hop < arcs.length; hop++) sum += byLink[arcs[hop] >> 1];
  return sum;
}

export function byArc(byLink: Float64Array): Float64Array {
  return Float64Array.from({ length: 2 * byLink.length }, (_, arc) => byLink[linkOf(arc)]);
}

export function isLimited({ limits }: CycleSpace): boolean {
  return limits.maxHops < Infinity || limits.maxLength < Infinity;
}

export function withinLimits({ limits }: CycleSpace, cycle: Cycle): boolean {
  return cycle.length <= limits.maxHops && sumOver(cycle, limits.lengths) <= limits.maxLength;
}

/** The links off the cycle with both ends on it. */
export function straddlers({ head, outgoing }: Graph, cycle: Cycle): number[] {
  const sites = new Set(cycle.map((arc) => head[arc]));
  const links = new Set(cycle.map(linkOf));
  const found: number[] = [];
  for (const site of sites)
    for (const arc of arcsAt(outgoing, site))
      if (arc % 2 === 0 && sites.has(head[arc]) && !links.has(linkOf(arc))) found.push(linkOf(arc));
  return found;
}

/** The channels of each link that one copy protects: 1 on the cycle and, unless it is a ring, 2 across it. */
export function coverOf(graph: Graph, cycle: Cycle, straddling: boolean): [link: number, channels: number][] {
  const across = straddling ? straddlers(graph, cycle) : [];
  return [
    ...cycle.map((arc): [number, number] => [linkOf(arc), 1]),
    ...across.map((link): [number, number] => [link, 2]),
  ];
}

/** Splits links that meet each site twice or not at all into their cycles. */
export function cyclesOfLinks({ head, outgoing }: Graph, links: Iterable<number>): Cycle[] {
  const left = new Set(links);
  const cycles: Cycle[] = [];
  for (const first of left) {
    const cycle: Cycle = [];
    for (let arc: number | undefined = 2 * first; arc !== undefined;) {
      cycle.push(arc);
      left.delete(linkOf(arc));
      arc = arcsAt(outgoing, head[arc]).find((onward) => left.has(linkOf(onward)));
    }
    cycles.push(cycle);
  }
  return cycles;
}

export function distinctCycles(cycles: Iterable<Cycle>): Cycle[] {
  return [...new Map(Array.from(cycles, (cycle) => [cycleKey(cycle), cycle])).values()];
}

/** For each two links that meet, the cycle of fewest hops through both. On a planar map these include the faces. */
export function smallCycles(graph: Graph, shouldStop: () => boolean): Cycle[] {
  const { head, outgoing } = graph;
  const tree = new ShortestPathTree(graph);
  const hops = new Float64Array(2 * graph.linkCount).fill(1);
  const cycles: Cycle[] = [];
  for (let site = 0; site < graph.siteCount && !shouldStop(); site++) {
    const arcs = arcsAt(outgoing, site);
    for (const arc of arcs) closeLink(hops, linkOf(arc));
    arcs.forEach((out, index) => {
      tree.from(head[out], hops);
      for (const back of arcs.subarray(index + 1)) {
        const between = tree.path(head[back]);
        if (between) cycles.push([out, ...between, reverseOf(back)]);
      }
    });
    for (const arc of arcs) hops[arc] = hops[reverseOf(arc)] = 1;
  }
  return distinctCycles(cycles);
}
