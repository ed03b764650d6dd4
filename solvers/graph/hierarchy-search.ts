import { reverseOf, type Graph, type Path, type Weights } from "./graph";
import type { Hierarchy } from "./hierarchy";

/**
 * Shortest paths in a hierarchy under one set of weights, to one target at a time. Distances are worked out only
 * for the sites asked about and those above them. Shortcut `s` is walked upward as step `2s`, downward as `2s + 1`.
 */
export class HierarchySearch {
  /** Inner-loop steps so far. */
  work = 0;
  // By step: its weight, and the two steps that it stands for. An arc of the graph has no second.
  private readonly weight: Float64Array;
  private readonly firstHalf: Int32Array;
  private readonly secondHalf: Int32Array;
  // By rank: the distance to the target by downward steps alone, and the first of them.
  private readonly descent: Float64Array;
  private readonly stepDown: Int32Array;
  // By rank, where `settledFor` names this search: the distance, and the step up or −1.
  private readonly distance: Float64Array;
  private readonly stepUp: Int32Array;
  private readonly settledFor: Int32Array;
  /** By site: the last path that passed it. */
  private readonly passedBy: Int32Array;
  private readonly pending: number[] = [];
  private target = 0;
  private searches = 0;
  private paths = 0;

  constructor(
    private readonly graph: Graph,
    private readonly hierarchy: Hierarchy,
    weights: Weights,
  ) {
    const steps = 2 * hierarchy.upper.length;
    this.weight = new Float64Array(steps).fill(Infinity);
    this.firstHalf = new Int32Array(steps);
    this.secondHalf = new Int32Array(steps).fill(-1);
    this.descent = new Float64Array(graph.siteCount).fill(Infinity);
    this.stepDown = new Int32Array(graph.siteCount);
    this.distance = new Float64Array(graph.siteCount);
    this.stepUp = new Int32Array(graph.siteCount);
    this.settledFor = new Int32Array(graph.siteCount);
    this.passedBy = new Int32Array(graph.siteCount);
    this.weighArcs(weights);
    this.weighShortcuts();
  }

  aimAt(site: number): void {
    const { descent, stepDown, weight } = this;
    const { first, upper, rank } = this.hierarchy;
    for (let low = this.target; low >= 0; low = this.parentOf(low)) descent[low] = Infinity;
    this.searches++;
    descent[(this.target = rank[site])] = 0;
    for (let low = this.target; low >= 0; low = this.parentOf(low)) {
      this.work += first[low + 1] - first[low];
      for (let shortcut = first[low], end = first[low + 1]; shortcut < end; shortcut++) {
        const through = descent[low] + weight[2 * shortcut + 1];
        if (through >= descent[upper[shortcut]]) continue;
        descent[upper[shortcut]] = through;
        stepDown[upper[shortcut]] = 2 * shortcut + 1;
      }
    }
  }

  distanceFrom(site: number): number {
    const { pending, settledFor, searches } = this;
    const start = this.hierarchy.rank[site];
    for (let low = start; low >= 0 && settledFor[low] !== searches; low = this.parentOf(low))
      pending.push(low);
    for (let low = pending.pop(); low !== undefined; low = pending.pop()) this.settle(low);
    return this.distance[start];
  }

  writeDistances(bySite: Float64Array): void {
    const { rank } = this.hierarchy;
    for (let low = rank.length - 1; low >= 0; low--)
      if (this.settledFor[low] !== this.searches) this.settle(low);
    for (let site = 0; site < rank.length; site++) bySite[site] = this.distance[rank[site]];
  }

  /** Arcs of weight 0 can make the cheapest walk pass a site twice. */
  pathFrom(site: number): Path | null | "loops" {
    if (this.distanceFrom(site) === Infinity) return null;
    const { pending, firstHalf, secondHalf, passedBy } = this;
    const { rank } = this.hierarchy;
    const path: Path = [];
    passedBy[site] = ++this.paths;
    for (let at = site, isRising = true; rank[at] !== this.target;) {
      isRising &&= this.stepUp[rank[at]] >= 0;
      pending.push((isRising ? this.stepUp : this.stepDown)[rank[at]]);
      for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
        for (; secondHalf[step] >= 0; step = firstHalf[step]) pending.push(secondHalf[step]);
        path.push(firstHalf[step]);
        at = this.graph.head[firstHalf[step]];
        if (passedBy[at] === this.paths) {
          pending.length = 0;
          return "loops";
        }
        passedBy[at] = this.paths;
      }
    }
    return path;
  }

  /** Its lowest upper neighbour, or −1. All its shortcuts end on the chain of these. */
  private parentOf(low: number): number {
    const { first, upper } = this.hierarchy;
    return first[low] < first[low + 1] ? upper[first[low]] : -1;
  }

  private settle(low: number): void {
    const { weight, distance } = this;
    const { first, upper } = this.hierarchy;
    let least = this.descent[low];
    let step = -1;
    for (let shortcut = first[low], end = first[low + 1]; shortcut < end; shortcut++) {
      const through = weight[2 * shortcut] + distance[upper[shortcut]];
      if (through >= least) continue;
      least = through;
      step = 2 * shortcut;
    }
    distance[low] = least;
    this.stepUp[low] = step;
    this.settledFor[low] = this.searches;
    this.work += first[low + 1] - first[low];
  }

  private weighArcs(weights: Weights): void {
    const { head, outgoing } = this.graph;
    const { rank, first, upper } = this.hierarchy;
    for (const arc of outgoing.arcs) {
      const from = rank[head[reverseOf(arc)]];
      const to = rank[head[arc]];
      if (from === to) continue;
      const step = 2 * upper.indexOf(Math.max(from, to), first[Math.min(from, to)]) + Number(from > to);
      if (weights[arc] >= this.weight[step]) continue;
      this.weight[step] = weights[arc];
      this.firstHalf[step] = arc;
    }
  }

  /** Two shortcuts of one site make a way between their upper ends. */
  private weighShortcuts(): void {
    const { first, upper, rank, triangles } = this.hierarchy;
    for (let low = 0; low < rank.length; low++)
      for (let toMiddle = first[low], end = first[low + 1]; toMiddle < end; toMiddle++) {
        let across = first[upper[toMiddle]];
        for (let toTop = toMiddle + 1; toTop < end; toTop++) {
          while (upper[across] !== upper[toTop]) across++;
          this.offer(2 * across, 2 * toMiddle + 1, 2 * toTop);
          this.offer(2 * across + 1, 2 * toTop + 1, 2 * toMiddle);
        }
      }
    this.work += 2 * triangles;
  }

  private offer(step: number, down: number, up: number): void {
    const through = this.weight[down] + this.weight[up];
    if (through >= this.weight[step]) return;
    this.weight[step] = through;
    this.firstHalf[step] = down;
    this.secondHalf[step] = up;
  }
}
