/**
 * Directed cycles of negative weight that never turn back along the link they came by: the pricing problem of
 * Rajan and Atamtürk. Their Bellman–Ford search proves that there is none when it finds no closed walk, but a
 * walk may be a dumbbell with no negative cycle in it. The question is NP-complete, so an integer program decides.
 */
import type { SolveControl } from "../../../model/study";
import { arcsAt, reverseOf, weightOf, type Graph, type Path } from "../../graph/graph";
import { withProgram, type Row } from "../../lp/program";

export interface NegativeCycles {
  cycles: Path[];
  /** With no cycles: whether it is certain that none weighs less than about −`tolerance` per link. */
  proven: boolean;
}

/** Weights may have any sign; `Infinity` closes an arc. */
export async function negativeCycles(
  graph: Graph,
  weights: Float64Array,
  { tolerance, exact }: { tolerance: number; exact: boolean },
  control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
): Promise<NegativeCycles> {
  const found = new Map<string, Path>();
  const keep = (walk: Path) => {
    for (const cycle of simpleCyclesOf(graph, walk))
      if (weightOf(cycle, weights) < -tolerance) found.set(cycleKey(cycle), cycle);
  };
  const open = weights.slice();
  let searches = 0;
  for (; searches < graph.siteCount && !control.shouldStop(); searches++) {
    const walks = negativeWalks(graph, open, tolerance);
    if (walks.length === 0 && searches === 0) return { cycles: [], proven: true };
    if (walks.length === 0) break;
    for (const walk of walks) {
      keep(walk);
      // Without its best arc the next search finds another.
      open[walk.reduce((best, arc) => (weights[arc] < weights[best] ? arc : best))] = Infinity;
    }
  }
  if (found.size > 0 || !exact) return { cycles: [...found.values()], proven: false };
  const { cycles, proven } = await lightestDisjointCycles(graph, weights, tolerance, control);
  cycles.forEach(keep);
  return { cycles: [...found.values()], proven };
}

/** The same wherever the cycle starts. */
export function cycleKey(cycle: Path): string {
  return [...cycle].sort((one, other) => one - other).join();
}

/** Bellman–Ford with a label on each arc, so that it can refuse U-turns. */
export function negativeWalks(graph: Graph, weights: Float64Array, tolerance: number): Path[] {
  const { head, outgoing } = graph;
  const label = new Float64Array(weights.length);
  const previous = new Int32Array(weights.length).fill(-1);
  for (let changed = true; changed;) {
    changed = false;
    for (const arc of outgoing.arcs) {
      if (weights[arc] === Infinity) continue;
      for (let at = outgoing.first[head[arc]]; at < outgoing.first[head[arc] + 1]; at++) {
        const next = outgoing.arcs[at];
        if (next === reverseOf(arc) || label[arc] + weights[next] >= label[next] - tolerance) continue;
        label[next] = label[arc] + weights[next];
        previous[next] = arc;
        changed = true;
      }
    }
    const loops = loopsOf(previous);
    if (loops.length > 0) return loops.map((loop) => loop.reverse());
  }
  return [];
}

function loopsOf(pointer: Int32Array): number[][] {
  const reachedFrom = new Int32Array(pointer.length).fill(-1);
  const loops: number[][] = [];
  for (let start = 0; start < pointer.length; start++) {
    let at = start;
    for (; at >= 0 && reachedFrom[at] < 0; at = pointer[at]) reachedFrom[at] = start;
    if (at < 0 || reachedFrom[at] !== start) continue;
    const loop = [at];
    for (let next = pointer[at]; next !== at; next = pointer[next]) loop.push(next);
    loops.push(loop);
  }
  return loops;
}

/** Splits a closed walk wherever it meets itself, and drops the pieces that go there and back. */
function simpleCyclesOf({ head }: Graph, walk: Path): Path[] {
  const cycles: Path[] = [];
  const trail: Path = [];
  for (const arc of walk) {
    trail.push(arc);
    const start = trail.findIndex((earlier) => head[reverseOf(earlier)] === head[arc]);
    if (start >= 0) cycles.push(trail.splice(start));
  }
  return cycles.filter((cycle) => cycle[0] !== reverseOf(cycle[cycle.length - 1]));
}

/** A negative set of site-disjoint cycles holds a negative cycle, so no rows against subtours are needed. */
function lightestDisjointCycles(
  graph: Graph,
  weights: Float64Array,
  tolerance: number,
  control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
): Promise<NegativeCycles> {
  return withProgram("minimize", (program) => {
    const usable = new Set(graph.outgoing.arcs.filter((arc) => weights[arc] < Infinity));
    program.setOptions({ mip_rel_gap: 0.5, mip_abs_gap: tolerance });
    program.addColumns(
      Array.from(weights, (cost, arc) =>
        usable.has(arc) ? { cost, upper: 1, integer: true } : { cost: 0, upper: 0 },
      ),
    );
    const rows: Row[] = [];
    for (let site = 0; site < graph.siteCount; site++) {
      const leaving = [...arcsAt(graph.outgoing, site)];
      const entering = [...arcsAt(graph.incoming, site)];
      const ones = leaving.map(() => 1);
      const values = [...ones, ...entering.map(() => -1)];
      rows.push({ lower: 0, upper: 0, indices: [...leaving, ...entering], values });
      rows.push({ upper: 1, indices: leaving, values: ones });
      // What comes in by one link leaves by another, which also rules out going there and back.
      for (const arc of entering) {
        const onward = leaving.filter((next) => next !== reverseOf(arc));
        rows.push({ lower: 0, indices: [arc, ...onward], values: [-1, ...onward.map(() => 1)] });
      }
    }
    program.addRows(rows);
    const outcome = program.solve(control);
    const chosen = outcome === "optimal" ? program.solution()?.values : undefined;
    if (!chosen) return { cycles: [], proven: false };
    const next = Int32Array.from(weights, (_, arc) =>
      chosen[arc] > 0.5 ? arcsAt(graph.outgoing, graph.head[arc]).find((out) => chosen[out] > 0.5)! : -1,
    );
    return { cycles: loopsOf(next), proven: true };
  });
}
