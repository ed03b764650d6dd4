import { loadsOf, type RingProblem } from "./problem";

/** A routing that fits, and the swaps that keep it so. Amounts are halves and quarters, which doubles hold exactly. */
export class Routing {
  /** By arc. */
  readonly flow: Float64Array;
  /** By link. */
  readonly room: number[];
  swaps = 0;

  constructor(
    readonly problem: RingProblem,
    clockwise: readonly number[],
  ) {
    this.flow = Float64Array.from(
      clockwise.flatMap((amount, pair) => [amount, problem.channels[pair] - amount]),
    );
    this.room = loadsOf(problem, clockwise).map((load, link) => problem.capacities[link] - load);
  }

  clockwise(): number[] {
    return this.problem.channels.map((_, pair) => this.flow[2 * pair]);
  }

  covers(arc: number, link: number): boolean {
    const { size, start, length } = this.problem;
    return (link - start[arc] + size) % size < length[arc];
  }

  /** The arcs in use that lie inside no other, by start. */
  maximalArcs(): number[] {
    const { size, start, length } = this.problem;
    const longest = new Int32Array(size).fill(-1);
    for (let arc = 0; arc < start.length; arc++)
      if (this.flow[arc] > 0 && (longest[start[arc]] < 0 || length[arc] > length[longest[start[arc]]]))
        longest[start[arc]] = arc;
    const maximal: number[] = [];
    // The first lap finds how far the arcs that wrap round reach.
    for (let place = 0, reach = 0; place < 2 * size; place++) {
      const arc = longest[place % size];
      if (arc < 0 || place + length[arc] <= reach) continue;
      reach = place + length[arc];
      if (place >= size) maximal.push(arc);
    }
    return maximal;
  }

  /** Turns as much of both arcs round as fits. One arc given twice is turned once. */
  augment(one: number, other: number): void {
    const arcs = one === other ? [one] : [one, other];
    const rises = this.room.map((_, link) =>
      arcs.reduce((sum, arc) => sum + (this.covers(arc, link) ? -1 : 1), 0),
    );
    const amount = rises.reduce(
      (least, rise, link) => (rise > 0 ? Math.min(least, this.room[link] / rise) : least),
      Math.min(this.flow[one], this.flow[other]),
    );
    rises.forEach((rise, link) => (this.room[link] -= rise * amount));
    for (const arc of arcs) {
      this.flow[arc] -= amount;
      this.flow[arc ^ 1] += amount;
    }
    if (amount > 0) this.swaps++;
  }
}
