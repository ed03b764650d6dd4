import type { Numbers } from "./numbers";
import type { BoundedArc } from "./problem";

/** The residual graph of a flow, which it changes in place. Step 2a follows arc a, and step 2a + 1 opposes it. */
export class Residual<N> {
  /** By step. It starts where step ^ 1 ends. */
  readonly end: Int32Array;
  /** The steps out of a node are `steps[first[node]]` up to `steps[first[node + 1]]`. */
  readonly first: Int32Array;
  readonly steps: Int32Array;

  constructor(
    private readonly numbers: Numbers<N>,
    size: number,
    private readonly arcs: readonly BoundedArc<N>[],
    readonly flow: N[],
  ) {
    const [end, first] = [new Int32Array(2 * arcs.length), new Int32Array(size + 1)];
    arcs.forEach(({ tail, head }, arc) => {
      end[2 * arc] = head;
      end[2 * arc + 1] = tail;
      first[head]++;
      first[tail]++;
    });
    for (let node = 0; node < size; node++) first[node + 1] += first[node];
    this.steps = new Int32Array(end.length);
    for (let step = end.length - 1; step >= 0; step--) this.steps[--first[end[step ^ 1]]] = step;
    this.end = end;
    this.first = first;
  }

  room(step: number): N {
    const [arc, flow] = [this.arcs[step >> 1], this.flow[step >> 1]];
    return step & 1 ? this.numbers.sub(flow, arc.lower) : this.numbers.sub(arc.upper, flow);
  }

  isOpen(step: number): boolean {
    const [arc, flow] = [this.arcs[step >> 1], this.flow[step >> 1]];
    return step & 1 ? this.numbers.less(arc.lower, flow) : this.numbers.less(flow, arc.upper);
  }

  send(step: number, amount: N): void {
    const flow = this.flow[step >> 1];
    this.flow[step >> 1] = step & 1 ? this.numbers.sub(flow, amount) : this.numbers.add(flow, amount);
  }
}
