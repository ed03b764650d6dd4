/**
 * The quickest route that a mode reaches over and that has a place in the spectrum, with the ties of `RouteSearch`.
 * A quicker way to a site may be the noisier one, so this A* keeps every label that no other beats at both.
 */
import { arcsAt, linkOf, type Graph, type Path, type Weights } from "../graph/graph";
import { MinHeap } from "../graph/heap";
import { MAX_STRAIN } from "../spectrum/fixed-grid-reach";
import { leastSumsTo } from "../spectrum/least-sums";
import type { Placement, Request } from "./route-search";

interface Label {
  parent: Label | null;
  arc: number;
  site: number;
  delay: number;
  strain: number;
  places: bigint;
}

interface Arrival {
  label: Label;
  /** The lowest of its places, as a single bit. */
  place: bigint;
}

export class ReachSearch {
  private readonly heap = new MinHeap();
  private readonly linkDelays: Float64Array;

  constructor(
    private readonly graph: Graph,
    private readonly delays: Weights,
  ) {
    this.linkDelays = delays.filter((_, arc) => arc % 2 === 0);
  }

  /** Any of the modes' `strains` will do. `placesOn` gives the channels, or first slots, to be had on an arc, as bits. */
  find(
    request: Request,
    strains: readonly Float64Array[],
    placesOn: (arc: number) => bigint,
  ): Placement | null {
    const known = new Map<number, bigint>();
    const remembered = (arc: number) => known.get(arc) ?? known.set(arc, placesOn(arc)).get(arc)!;
    let best: Arrival | null = null;
    for (const strain of strains) best = this.improve(best, request, strain, remembered);
    if (!best) return null;
    const path: Path = [];
    for (let { label } = best; label.parent; label = label.parent) path.push(label.arc);
    return { path: path.reverse(), channel: best.place.toString(2).length - 1 };
  }

  private improve(
    best: Arrival | null,
    { source, target, limit }: Request,
    strains: Float64Array,
    placesOn: (arc: number) => bigint,
  ): Arrival | null {
    const { graph, heap, delays } = this;
    const [delayLeft, strainLeft] = [this.linkDelays, strains].map((byLink) =>
      leastSumsTo(target, graph, byLink),
    );
    const entering = [...arcsAt(graph.incoming, target)].reduce((bits, arc) => bits | placesOn(arc), 0n);
    const labels: Label[] = [{ parent: null, arc: -1, site: source, delay: 0, strain: 0, places: entering }];
    const settled = new Map<number, Label[]>();
    heap.clear();
    heap.push(delayLeft[source], 0);
    while (heap.size > 0 && heap.minKey <= (best?.label.delay ?? limit)) {
      const label = labels[heap.pop()];
      if (label.site === target) {
        const arrival = { label, place: label.places & -label.places };
        if (!best || beats(arrival, best)) best = arrival;
        continue;
      }
      const rivals = settled.get(label.site) ?? settled.set(label.site, []).get(label.site)!;
      for (const rival of rivals)
        if (rival.strain <= label.strain && (rival.delay < label.delay || comesFirst(rival, label)))
          label.places &= ~rival.places;
      if (label.places === 0n) continue;
      rivals.push(label);
      for (const arc of arcsAt(graph.outgoing, label.site)) {
        const site = graph.head[arc];
        const strain = label.strain + strains[linkOf(arc)];
        if (site === label.parent?.site || strain + strainLeft[site] > MAX_STRAIN) continue;
        const [places, delay] = [label.places & placesOn(arc), label.delay + delays[arc]];
        if (places === 0n) continue;
        heap.push(
          delay + delayLeft[site],
          labels.push({ parent: label, arc, site, delay, strain, places }) - 1,
        );
      }
    }
    return best;
  }
}

function beats(one: Arrival, other: Arrival): boolean {
  if (one.label.delay !== other.label.delay) return one.label.delay < other.label.delay;
  return one.place === other.place ? comesFirst(one.label, other.label) : one.place < other.place;
}

/** Of two routes between the same sites, by their links read from the far end. */
function comesFirst(one: Label, other: Label): boolean {
  while (one.arc === other.arc && one.parent && other.parent) [one, other] = [one.parent, other.parent];
  return one.arc < other.arc;
}
