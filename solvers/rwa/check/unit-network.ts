/**
 * The checker's shortest paths. On a large network the searches are steered by distances to and from a few
 * landmarks: Goldberg and Harrelson, "Computing the shortest path: A* search meets graph theory".
 */
import { Frontier } from "./frontier";

export interface Edge {
  from: number;
  to: number;
  cost: number;
}

const LANDMARKS = 12;
/** Placing the landmarks costs as much as this many plain searches. */
const SEARCHES_BEFORE_LANDMARKS = 2 * LANDMARKS;
/** A steered search visits about one node in so many, but serves only one end. */
const STEERING_GAIN = 100;

/** One search, which may be continued. A node's entries count only while `reachedIn` names this round. */
class Labels {
  round = 0;
  readonly distance: Float64Array;
  readonly estimate: Float64Array;
  readonly edgeInto: Int32Array;
  readonly reachedIn: Int32Array;
  readonly closedIn: Int32Array;
  readonly frontier = new Frontier();
  /** By node: no more than the cost from there to the end. */
  private guess: (node: number) => number = () => 0;

  constructor(nodes: number) {
    this.distance = new Float64Array(nodes);
    this.estimate = new Float64Array(nodes);
    this.edgeInto = new Int32Array(nodes);
    this.reachedIn = new Int32Array(nodes);
    this.closedIn = new Int32Array(nodes);
  }

  begin(start: number, guess: (node: number) => number = () => 0): this {
    this.round++;
    this.guess = guess;
    this.frontier.clear();
    this.reach(start, 0, -1);
    return this;
  }

  isClosed(node: number): boolean {
    return this.closedIn[node] === this.round;
  }

  reach(node: number, distance: number, edge: number): void {
    if (this.reachedIn[node] !== this.round) this.estimate[node] = this.guess(node);
    else if (distance >= this.distance[node] || this.isClosed(node)) return;
    this.reachedIn[node] = this.round;
    this.distance[node] = distance;
    this.edgeInto[node] = edge;
    if (this.estimate[node] < Infinity) this.frontier.add(node, distance + this.estimate[node]);
  }
}

/** A network in which each edge carries one route. Edge `e ^ 1` undoes edge `e`. */
export class UnitNetwork {
  // The edges at a node form a list, from `lastAt[node]` through `before[edge]`.
  private readonly lastAt: Int32Array;
  private readonly before: Int32Array;
  private readonly ends: Int32Array;
  /** `Infinity` while an edge is closed. */
  private readonly costs: Float64Array;
  private readonly first: Labels;
  private readonly second: Labels;
  private start = -1;
  private searches = 0;
  /** At `2 * (LANDMARKS * node + landmark)`: the cost from the landmark, then that to it. */
  private landmarks?: Float64Array;

  constructor(
    private readonly nodes: number,
    edges: readonly Edge[],
    private readonly endsPerStart: number,
  ) {
    this.lastAt = new Int32Array(nodes).fill(-1);
    this.before = new Int32Array(2 * edges.length);
    this.ends = new Int32Array(2 * edges.length);
    this.costs = new Float64Array(2 * edges.length).fill(Infinity);
    edges.forEach(({ from, to, cost }, index) => {
      this.ends[2 * index] = to;
      this.ends[2 * index + 1] = from;
      this.costs[2 * index] = cost;
    });
    for (let edge = 0; edge < this.ends.length; edge++) {
      this.before[edge] = this.lastAt[this.ends[edge ^ 1]];
      this.lastAt[this.ends[edge ^ 1]] = edge;
    }
    this.first = new Labels(nodes);
    this.second = new Labels(nodes);
  }

  /** The least cost of sending one or two routes, or any number above `enough` if it is more than that. */
  cost(start: number, end: number, routes: 1 | 2, enough: number): number {
    const { first, costs, ends } = this;
    const isSparse = this.nodes > STEERING_GAIN * Math.max(1, this.endsPerStart);
    if (isSparse && this.searches >= SEARCHES_BEFORE_LANDMARKS) this.landmarks ??= this.placeLandmarks(start);
    const guess = (node: number) => this.leastBetween(node, end);
    if (this.landmarks || start !== this.start) {
      first.begin(start, guess);
      this.start = start;
      this.searches++;
    }
    const least = this.search(first, end, enough / routes, costs);
    if (routes === 1 || routes * least > enough || least === Infinity) return routes * least;

    const taken: { edge: number; cost: number }[] = [];
    for (let node = end; node !== start; node = ends[first.edgeInto[node] ^ 1])
      taken.push({ edge: first.edgeInto[node], cost: costs[first.edgeInto[node]] });
    for (const { edge, cost } of taken) [costs[edge], costs[edge ^ 1]] = [Infinity, -cost];
    // What the first search learnt makes up for the negative costs, and brings the guess closer.
    const closer = (node: number) =>
      first.isClosed(node) ? Math.max(0, least - first.distance[node]) : guess(node);
    const further = this.search(this.second.begin(start, closer), end, enough - least, costs);
    for (const { edge, cost } of taken) [costs[edge], costs[edge ^ 1]] = [cost, Infinity];
    return least + further;
  }

  /** Goes on until `end` is closed or known to cost more than `enough`. */
  private search(labels: Labels, end: number, enough: number, costs: Float64Array): number {
    const { frontier, distance } = labels;
    while (!labels.isClosed(end)) {
      const { least } = frontier;
      if (least === Infinity || least > enough) return least;
      const node = frontier.take();
      if (labels.isClosed(node)) continue;
      labels.closedIn[node] = labels.round;
      for (let edge = this.lastAt[node]; edge >= 0; edge = this.before[edge])
        if (costs[edge] < Infinity) labels.reach(this.ends[edge], distance[node] + costs[edge], edge);
    }
    return distance[end];
  }

  /** By the triangle inequality. Two infinite costs give NaN, which says nothing and is passed over. */
  private leastBetween(node: number, end: number): number {
    const { landmarks } = this;
    let least = 0;
    if (!landmarks) return least;
    for (let at = 0, here = 2 * LANDMARKS * node, there = 2 * LANDMARKS * end; at < 2 * LANDMARKS; at += 2) {
      const beyond = landmarks[there + at] - landmarks[here + at];
      const behind = landmarks[here + at + 1] - landmarks[there + at + 1];
      if (beyond > least) least = beyond;
      if (behind > least) least = behind;
    }
    return least;
  }

  /** Each as far as can be from those before. */
  private placeLandmarks(start: number): Float64Array {
    const { nodes, second, costs } = this;
    const table = new Float64Array(2 * LANDMARKS * nodes).fill(Infinity);
    const backwards = costs.map((_, edge) => costs[edge ^ 1]);
    const nearest = new Float64Array(nodes).fill(Infinity);
    for (let index = 0, landmark = start; index < LANDMARKS; index++) {
      [costs, backwards].forEach((along, side) => {
        this.search(second.begin(landmark), -1, Infinity, along);
        for (let node = 0; node < nodes; node++)
          if (second.isClosed(node)) table[2 * (LANDMARKS * node + index) + side] = second.distance[node];
      });
      for (let node = 0, farthest = 0; node < nodes; node++) {
        nearest[node] = Math.min(nearest[node], table[2 * (LANDMARKS * node + index)]);
        if (nearest[node] > farthest && nearest[node] < Infinity)
          [landmark, farthest] = [node, nearest[node]];
      }
    }
    return table;
  }
}
