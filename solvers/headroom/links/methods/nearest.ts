import type { Graph } from "../../../graph/graph";
import { MinHeap } from "../../../graph/heap";

/** Each node's two nearest terminals, within a radius. Entry 2v is the nearest to node v, and 2v + 1 the next. */
export class NearestTerminals {
  readonly distance: Float64Array;
  readonly terminal: Int32Array;
  /** How the length of that path changes with the step of the dual update that is being tried. */
  readonly slope: Float64Array;
  private readonly heap = new MinHeap();
  private radius = 0;
  private edgeSlopes?: Int8Array;

  /** `lengths` are by edge, and are read afresh at each call. Infinity closes an edge. */
  constructor(
    private readonly graph: Graph,
    private readonly terminals: readonly number[],
    private readonly lengths: Float64Array,
  ) {
    this.distance = new Float64Array(2 * graph.siteCount);
    this.terminal = new Int32Array(2 * graph.siteCount);
    this.slope = new Float64Array(2 * graph.siteCount);
  }

  measure(radius: number, edgeSlopes?: Int8Array): void {
    this.radius = radius;
    this.edgeSlopes = edgeSlopes;
    this.distance.fill(Infinity);
    this.terminal.fill(-1);
    for (const node of this.terminals) this.offer(node, 0, node, 0);
    this.spread();
  }

  /** Catches up with one edge that has become shorter. */
  shortened(edge: number): void {
    for (const node of [this.graph.head[2 * edge], this.graph.head[2 * edge + 1]])
      for (const entry of [2 * node, 2 * node + 1])
        if (this.distance[entry] < Infinity) this.heap.push(this.distance[entry], node);
    this.spread();
  }

  /** The least sum of distances from the edge's ends to two different terminals. */
  around(edge: number): number {
    const { distance, terminal } = this;
    const u = 2 * this.graph.head[2 * edge];
    const v = 2 * this.graph.head[2 * edge + 1];
    return terminal[u] !== terminal[v]
      ? distance[u] + distance[v]
      : Math.min(distance[u] + distance[v + 1], distance[u + 1] + distance[v]);
  }

  private spread(): void {
    const { heap, distance, terminal, slope, lengths, edgeSlopes, radius } = this;
    const { head, outgoing } = this.graph;
    while (heap.size > 0) {
      const reached = heap.minKey;
      const node = heap.pop();
      for (let entry = 2 * node; entry < 2 * node + 2; entry++) {
        if (distance[entry] !== reached) continue;
        for (let at = outgoing.first[node]; at < outgoing.first[node + 1]; at++) {
          const arc = outgoing.arcs[at];
          const through = reached + lengths[arc >> 1];
          if (through <= radius && through < distance[2 * head[arc] + 1])
            this.offer(
              head[arc],
              through,
              terminal[entry],
              slope[entry] + (edgeSlopes ? edgeSlopes[arc >> 1] : 0),
            );
        }
      }
    }
  }

  /** `length` is less than the node's second distance. */
  private offer(node: number, length: number, from: number, rate: number): void {
    const { distance, terminal, slope } = this;
    const first = 2 * node;
    const isNearest = length < distance[first];
    if (terminal[first] === from) {
      if (!isNearest) return;
    } else if (isNearest) {
      distance[first + 1] = distance[first];
      terminal[first + 1] = terminal[first];
      slope[first + 1] = slope[first];
    }
    const entry = isNearest ? first : first + 1;
    distance[entry] = length;
    terminal[entry] = from;
    slope[entry] = rate;
    this.heap.push(length, node);
  }
}
