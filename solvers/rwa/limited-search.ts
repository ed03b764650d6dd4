/**
 * Cheapest routes under a latency limit, within reach and with places to pass, by A* over partial routes. The problem is
 * NP-hard, so the exact search has a limit: "none" is a proof, "undecided" is not.
 */
import { arcsAt, linkOf, reverseOf, type Graph, type Path, type Weights } from "../graph/graph";
import { MinHeap } from "../graph/heap";
import { MAX_STRAIN } from "../spectrum/fixed-grid-reach";
import type { Limits } from "./limits";

/** Only so many places to pass are followed while walks are allowed, since each doubles the states. */
const MAX_VIAS_OF_WALK = 6;

export interface LimitedQuery {
  source: number;
  target: number;
  limits: Limits;
  weights: Weights;
  /** By site: no way to the target is cheaper, or quicker. */
  costLeft: Float64Array;
  latencyLeft: Float64Array;
  /** Likewise, for each mode of `limits.reach`. */
  strainLeft: readonly Float64Array[];
  /** Channels free on an arc, as bits. A route needs one that is free throughout. */
  freeOn?: (arc: number) => number;
}

interface Label {
  parent: Label | null;
  arc: number;
  site: number;
  cost: number;
  latencyMs: number;
  /** By mode of `limits.reach`; `Infinity` once that mode cannot get to the target. */
  strains: readonly number[];
  /** A bit for each place passed. */
  passed: bigint;
  free: number;
}

/** `walks` may revisit sites and so misses nothing cheaper; `quick` may miss routes; `exact` lists them all. */
type Mode = "walks" | "quick" | "exact";

export class LimitedSearch {
  /** Partial routes made so far. */
  steps = 0;

  constructor(
    private readonly graph: Graph,
    /** By link. */
    private readonly latencies: Float64Array,
  ) {}

  /** No route is cheaper. Without places to pass, it is a route. */
  cheapestWalk(query: LimitedQuery): Path | null {
    for (const walk of this.search(query, "walks", Infinity)) return walk;
    return null;
  }

  /** What `accept` makes of the first route that it likes, among routes in rough order of cost. */
  find<Found extends object>(
    query: LimitedQuery,
    maxSteps: number,
    accept: (path: Path) => Found | null,
  ): Found | "none" | "undecided" {
    if (this.hasDeadEndVia(query) || !this.cheapestWalk(query)) return "none";
    const lastStep = this.steps + maxSteps;
    for (const mode of ["quick", "exact"] as const)
      for (const path of this.search(query, mode, lastStep)) {
        const found = accept(path);
        if (found) return found;
      }
    return this.steps < lastStep ? "none" : "undecided";
  }

  /** A route cannot pass a site that has only one neighbour. */
  private hasDeadEndVia({ limits, weights }: LimitedQuery): boolean {
    const { head, outgoing, incoming } = this.graph;
    const open = (arcs: Int32Array) => [...arcs].filter((arc) => weights[arc] < Infinity);
    const isDeadEnd = (site: number) =>
      open(arcsAt(incoming, site)).every((into) =>
        open(arcsAt(outgoing, site)).every((out) => head[out] === head[reverseOf(into)]),
      );
    return limits.viaLinks.includes(-1) || limits.viaSites.some((site) => site < 0 || isDeadEnd(site));
  }

  private *search(query: LimitedQuery, mode: Mode, lastStep: number): Generator<Path> {
    const { source, target, limits, weights, costLeft, latencyLeft, strainLeft, freeOn } = query;
    const { reach } = limits;
    const { head, outgoing } = this.graph;
    const followed = Math.min(
      limits.viaSites.length + limits.viaLinks.length,
      mode === "walks" ? MAX_VIAS_OF_WALK : Infinity,
    );
    const everyVia = (1n << BigInt(followed)) - 1n;
    const bitsOf = (places: readonly number[], first: number) =>
      new Map(places.map((place, index) => [place, (1n << BigInt(first + index)) & everyVia]));
    const [siteBits, linkBits] = [
      bitsOf(limits.viaSites, 0),
      bitsOf(limits.viaLinks, limits.viaSites.length),
    ];

    const labels: Label[] = [
      {
        parent: null,
        arc: -1,
        site: source,
        cost: 0,
        latencyMs: 0,
        strains: strainLeft.map(() => 0),
        passed: 0n,
        free: -1,
      },
    ];
    const settled = new Map<number, Label[]>();
    const heap = new MinHeap();
    heap.push(0, 0);
    while (heap.size > 0 && this.steps < lastStep) {
      const label = labels[heap.pop()];
      if (label.site === target) {
        if (label.passed === everyVia) yield pathOf(label);
        continue;
      }
      if (mode !== "exact") {
        // Labels settled earlier at a site are no dearer.
        const rivals = settled.get(label.site) ?? [];
        for (const { passed, latencyMs, strains, free } of rivals)
          if (
            passed === label.passed &&
            (latencyMs <= label.latencyMs || limits.maxLatencyMs === Infinity) &&
            (!reach || strains.every((strain, at) => strain <= label.strains[at]))
          )
            label.free &= ~free;
        if (label.free === 0) continue;
        rivals.push(label);
        settled.set(label.site, rivals);
      }
      for (const arc of arcsAt(outgoing, label.site)) {
        const site = head[arc];
        const cost = label.cost + weights[arc];
        const latencyMs = label.latencyMs + this.latencies[linkOf(arc)];
        const free = label.free & (freeOn?.(arc) ?? -1);
        if (free === 0 || cost + costLeft[site] === Infinity || site === source) continue;
        if (latencyMs + latencyLeft[site] > limits.maxLatencyMs) continue;
        let { strains } = label;
        if (reach) {
          strains = reach.map(({ strain }, at) => {
            const sum = label.strains[at] + strain[linkOf(arc)];
            return sum + strainLeft[at][site] <= MAX_STRAIN ? sum : Infinity;
          });
          if (strains.every((sum) => sum === Infinity)) continue;
        }
        if (mode !== "walks" && visits(label, site)) continue;
        const passed = label.passed | (siteBits.get(site) ?? 0n) | (linkBits.get(linkOf(arc)) ?? 0n);
        heap.push(cost + costLeft[site], labels.length);
        labels.push({ parent: label, arc, site, cost, latencyMs, strains, passed, free });
        this.steps++;
      }
    }
  }
}

function visits(last: Label, site: number): boolean {
  for (let label: Label | null = last; label; label = label.parent) if (label.site === site) return true;
  return false;
}

function pathOf(last: Label): Path {
  const path: Path = [];
  for (let label = last; label.parent; label = label.parent) path.push(label.arc);
  return path.reverse();
}
