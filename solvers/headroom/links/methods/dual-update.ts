/** §5: moves the tolls across the cuts round X and its mirror image, which lowers the toll of z. */
import { linkOf } from "../../../graph/graph";
import { mirror, type Covering } from "./covering";
import type { MultiflowState } from "./state";

export function updateTolls(state: MultiflowState, covering: Covering, blocking: ReadonlySet<number>): void {
  const { toll, cost, length, nearest, price } = state;
  const side = (copy: number) => (blocking.has(copy) ? 1 : blocking.has(mirror(copy)) ? -1 : 0);
  const slopes = new Int8Array(toll.length);
  const moving: number[] = [];
  let step = Infinity;
  for (const [arc, { tail, head }] of covering.over) {
    // λ, by Statement 5.2.
    const [edge, slope] = [linkOf(arc), side(tail) - side(head)];
    if (arc !== 2 * edge || slope === 0 || (slope < 0 && toll[edge] === 0)) continue;
    slopes[edge] = slope;
    moving.push(edge);
    // ε₁: a toll reaches zero.
    if (slope < 0) step = Math.min(step, Math.floor((2 * toll[edge]) / -slope) / 2);
  }
  for (const copy of state.stopsAtCentres ? blocking : []) {
    // ε₂: a node that is moving away from its terminal becomes central.
    const toCentre = price / 2 - nearest.distance[2 * covering.nodeOf[copy]];
    if (copy % 2 === 1 && toCentre > 0) step = Math.min(step, toCentre);
  }
  // ε₃: a further path becomes shortest. Newton's method finds it without the distances between all pairs.
  for (let excess = Infinity; excess > 0; step -= excess) {
    if (!(step > 0 && step < Infinity)) throw new Error("A dual update made no progress.");
    for (const edge of moving) length[edge] = cost[edge] + toll[edge] + step * slopes[edge];
    nearest.measure(price, slopes);
    excess = overshoot(state);
  }
  for (const edge of moving) toll[edge] = length[edge] - cost[edge];
}

/** How far the step must shrink, in halves, for the paths that are now too short to regain the price. */
function overshoot({ nearest: { distance, slope }, price }: MultiflowState): number {
  let most = 0;
  for (let entry = 0; entry < distance.length; entry += 2) {
    const shortfall = price - distance[entry] - distance[entry + 1];
    if (shortfall > 0)
      most = Math.max(most, Math.ceil((2 * shortfall) / Math.abs(slope[entry] + slope[entry + 1])) / 2);
  }
  return most;
}
