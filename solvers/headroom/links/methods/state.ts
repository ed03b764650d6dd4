import { buildGraph, type Graph, type Path } from "../../../graph/graph";
import { NearestTerminals } from "./nearest";

export interface Edge {
  a: number;
  b: number;
  capacity: number;
  cost: number;
}

/** Problem (1.2): maximise price × value − cost. All numbers are whole, and costs positive. */
export interface PricedProblem {
  nodeCount: number;
  edges: readonly Edge[];
  terminals: readonly number[];
  price: number;
}

/** A directed path between terminals. Each unit of weight is half a channel. */
export interface WeightedPath {
  arcs: Path;
  weight: number;
}

/** A multiflow and its dual, under the capacities, costs and price that the method has reached. */
export class MultiflowState {
  readonly graph: Graph;
  /** By edge. One with no capacity is left out. */
  readonly capacity: Float64Array;
  readonly cost: Float64Array;
  /** The paper's γ: multiples of a half, which floating point holds exactly. */
  readonly toll: Float64Array;
  /** Cost and toll together. */
  readonly length: Float64Array;
  readonly nearest: NearestTerminals;
  price: number;
  /** The paper ends a dual step where a node becomes central. Going on is as valid, and takes fewer steps. */
  stopsAtCentres = true;
  paths: WeightedPath[] = [];
  /** By arc: the weight of the paths on it, which is at most its edge's capacity. */
  readonly carried: Float64Array;
  readonly work = { repairs: 0, augmentations: 0, dualUpdates: 0 };

  /** Starts with every edge left out. */
  constructor(readonly problem: PricedProblem) {
    const { nodeCount, edges, terminals, price } = problem;
    this.graph = buildGraph(nodeCount, edges);
    this.capacity = new Float64Array(edges.length);
    this.cost = Float64Array.from(edges, ({ cost }) => cost);
    this.toll = new Float64Array(edges.length);
    this.length = new Float64Array(edges.length);
    this.carried = new Float64Array(2 * edges.length);
    this.nearest = new NearestTerminals(this.graph, terminals, this.length);
    this.price = price;
    this.remeasure();
  }

  /** After any change to many costs, tolls or capacities. */
  remeasure(): void {
    const { length, capacity, cost, toll } = this;
    for (let edge = 0; edge < length.length; edge++)
      length[edge] = capacity[edge] > 0 ? cost[edge] + toll[edge] : Infinity;
    this.nearest.measure(this.price);
  }

  /** The least toll that keeps the terminals the price apart, (2.2). */
  leastToll(edge: number): number {
    return Math.max(0, this.price - this.cost[edge] - this.nearest.around(edge));
  }

  /** Gives the edge its least toll, which also brings in one that was left out. */
  lowerToll(edge: number): void {
    this.toll[edge] = this.leastToll(edge);
    const length = this.cost[edge] + this.toll[edge];
    if (length === this.length[edge]) return;
    this.length[edge] = length;
    this.nearest.shortened(edge);
  }

  /** Complementary slackness, (2.4): only a full edge has a toll. */
  isSettled(edge: number): boolean {
    return (
      this.toll[edge] === 0 || this.carried[2 * edge] + this.carried[2 * edge + 1] === 2 * this.capacity[edge]
    );
  }

  multiplyFlow(factor: number): void {
    for (const path of this.paths) path.weight *= factor;
    for (let arc = 0; arc < this.carried.length; arc++) this.carried[arc] *= factor;
  }
}
