/**
 * The double covering of §2, with the flow laid on it. Each edge on a shortest path between terminals gives an arc
 * each way. A node has a copy for traffic leaving its nearest terminal and one for traffic approaching it, and a
 * central node has such a pair for each of its terminals. Copies x and x ^ 1 are symmetric.
 */
import { linkOf, reverseOf } from "../../../graph/graph";
import type { MultiflowState, WeightedPath } from "./state";

/** All the terminals' copies are merged into this one, which stands in for the paper's edges W. */
export const TERMINALS = 0;

export interface CoverArc {
  tail: number;
  head: number;
  /** The network's arc, or -1 inside a central node. */
  arc: number;
  capacity: number;
  flow: number;
  /** An arc with a toll must stay full. */
  isFree: boolean;
}

export class Covering {
  /** By copy: the network's node. */
  readonly nodeOf: number[] = [-1, -1];
  readonly leaving: CoverArc[][] = [[], []];
  readonly entering: CoverArc[][] = [[], []];
  /** By the network's arc. */
  readonly over = new Map<number, CoverArc>();
  /** The outbound copies: by node, and for central nodes by terminal too. */
  private readonly outbound: Int32Array;
  private readonly central = new Map<number, Map<number, number>>();

  constructor(private readonly state: MultiflowState) {
    const { length, nearest, price } = state;
    this.outbound = new Int32Array(state.graph.siteCount);
    for (let edge = 0; edge < length.length; edge++)
      if (length[edge] <= price && length[edge] + nearest.around(edge) === price) this.coverEdge(edge);
    for (const copies of this.central.values())
      for (const tail of copies.values())
        for (const other of copies.values())
          if (tail !== other)
            this.add({ tail, head: other ^ 1, arc: -1, capacity: Infinity, flow: 0, isFree: true });
    for (const path of state.paths) this.lay(path);
  }

  /** Writes the flow back to the state as paths. The covering has no cycle but through the terminals. */
  storeFlow(): void {
    const { state, leaving } = this;
    const used = new Map<CoverArc, number>();
    const left = (arc: CoverArc) => arc.flow - (used.get(arc) ?? 0);
    state.paths = [];
    for (const first of leaving[TERMINALS])
      while (left(first) > 0) {
        const walk = [first];
        for (let at = first.head; at !== TERMINALS; at = walk[walk.length - 1].head)
          walk.push(leaving[at].find((arc) => left(arc) > 0)!);
        const weight = walk.reduce((least, arc) => Math.min(least, left(arc)), Infinity);
        for (const arc of walk) used.set(arc, (used.get(arc) ?? 0) + weight);
        state.paths.push({ arcs: walk.map(({ arc }) => arc).filter((arc) => arc >= 0), weight });
      }
    for (const [arc, { flow }] of this.over) state.carried[arc] = flow;
  }

  /** (2.7), from the end that is nearer to a terminal. */
  private coverEdge(edge: number): void {
    const { graph, nearest, price, capacity, toll } = this.state;
    const { distance, terminal } = nearest;
    const arc =
      distance[2 * graph.head[2 * edge + 1]] <= distance[2 * graph.head[2 * edge]] ? 2 * edge : 2 * edge + 1;
    const [near, far] = [graph.head[reverseOf(arc)], graph.head[arc]];
    const own = terminal[2 * near];
    const climbs = terminal[2 * far] === own || 2 * distance[2 * far] === price;
    const tail = this.copyOf(near, own);
    const head = climbs ? this.copyOf(far, own) : mirror(this.copyOf(far, terminal[2 * far]));
    const isFree = toll[edge] === 0;
    this.add({ tail, head, arc, capacity: capacity[edge], flow: 0, isFree });
    this.add({
      tail: mirror(head),
      head: mirror(tail),
      arc: reverseOf(arc),
      capacity: capacity[edge],
      flow: 0,
      isFree,
    });
  }

  private copyOf(node: number, terminal: number): number {
    if (node === terminal) return TERMINALS;
    if (2 * this.state.nearest.distance[2 * node] < this.state.price)
      return (this.outbound[node] ||= this.split(node));
    let copies = this.central.get(node);
    if (!copies) this.central.set(node, (copies = new Map()));
    if (!copies.has(terminal)) copies.set(terminal, this.split(node));
    return copies.get(terminal)!;
  }

  /** Adds a pair of copies, and returns the outbound one. */
  private split(node: number): number {
    this.leaving.push([], []);
    this.entering.push([], []);
    return this.nodeOf.push(node, node) - 2;
  }

  private add(arc: CoverArc): void {
    this.leaving[arc.tail].push(arc);
    this.entering[arc.head].push(arc);
    if (arc.arc >= 0) this.over.set(arc.arc, arc);
  }

  private lay({ arcs, weight }: WeightedPath): void {
    let at = TERMINALS;
    for (const arc of arcs) {
      const next = this.over.get(arc);
      if (!next) throw new Error(`Edge ${linkOf(arc)} carries traffic off every shortest path.`);
      if (next.tail !== at) this.leaving[at].find(({ head }) => head === next.tail)!.flow += weight;
      next.flow += weight;
      at = next.head;
    }
  }
}

/** The paper's σ. */
export const mirror = (copy: number) => (copy === TERMINALS ? copy : copy ^ 1);
