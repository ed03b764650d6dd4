import { freeCells, usageOf, type Flows, type Instance, type Prices, type Routing } from "./instance";

/** The least exponent that a cell remembers, so that one that fills up later is soon noticed. */
const LEAST_MEMORY = -7;

/**
 * Spare capacity with the maximum over states softened to log-sum-exp. Its gradient shares each link's cost
 * among the states, which is always a valid set of dual prices. `remember` is the update of the exponential
 * method of multipliers, which removes the error of softening.
 */
export class SoftLoads {
  /** By link: its cost, raised where it is over capacity. */
  readonly linkPrice: Float64Array;
  /** By cell: exp(memory + load / softness), up to a factor per link. */
  private readonly weight: Float64Array;
  private readonly memory: Float64Array;
  /** By link: the sum of its weights. */
  private readonly total: Float64Array;
  private readonly linkOfCell: Int32Array;
  private readonly down: Float64Array;
  private readonly mark: Int32Array;
  private stamp = 0;
  private readonly leaving: number[] = [];
  private readonly entering: number[] = [];
  private readonly shift: Float64Array;
  private softness = 1;

  constructor(private readonly instance: Instance) {
    const { linkCount } = instance.graph;
    this.down = freeCells(instance);
    this.linkPrice = instance.cost.slice();
    this.weight = new Float64Array(this.down.length);
    this.memory = new Float64Array(this.down.length);
    this.mark = new Int32Array(this.down.length);
    this.linkOfCell = this.mark.map((_, cell) => cell % linkCount);
    this.total = new Float64Array(linkCount);
    this.shift = new Float64Array(linkCount);
  }

  /** Takes the loads of `flows`. `softness` is in channels. */
  reset(flows: Flows, softness: number): void {
    const { weight, memory, total, linkOfCell, down } = this;
    const { load } = usageOf(this.instance, flows);
    this.softness = softness;
    const top = new Float64Array(total.length).fill(LEAST_MEMORY);
    for (let cell = 0; cell < load.length; cell++) {
      weight[cell] = memory[cell] + load[cell] / softness - down[cell];
      top[linkOfCell[cell]] = Math.max(top[linkOfCell[cell]], weight[cell]);
    }
    total.fill(1e-300);
    for (let cell = 0; cell < load.length; cell++)
      total[linkOfCell[cell]] += weight[cell] = Math.exp(weight[cell] - top[linkOfCell[cell]]);
  }

  /** Moves the memory `share` of the way to the present prices. Call `reset` next. */
  remember(share: number): void {
    const { weight, memory, total, linkOfCell } = this;
    for (let cell = 0; cell < weight.length; cell++) {
      const exponent = Math.log(weight[cell] / total[linkOfCell[cell]] + 1e-300);
      memory[cell] = Math.max(LEAST_MEMORY, memory[cell] + share * (exponent - memory[cell]));
    }
  }

  prices(): Prices {
    const { weight, total, linkOfCell, linkPrice } = this;
    const spare = this.down.slice();
    for (let cell = 0; cell < spare.length; cell++)
      spare[cell] += (linkPrice[linkOfCell[cell]] * weight[cell]) / total[linkOfCell[cell]];
    return { working: linkPrice.slice(), spare };
  }

  priceOf({ working, cells }: Routing): number {
    const { weight, total, linkOfCell, linkPrice } = this;
    let sum = 0;
    for (let hop = 0; hop < working.length; hop++) sum += linkPrice[working[hop] >> 1];
    for (let at = 0; at < cells.length; at++) {
      const link = linkOfCell[cells[at]];
      sum += (linkPrice[link] * weight[cells[at]]) / total[link];
    }
    return sum;
  }

  /** Moves up to `most` channels by a Newton step, given what the first saves per channel. Returns how many. */
  move(from: Routing, to: Routing, saving: number, most: number): number {
    const { weight, total, linkOfCell, linkPrice, leaving, entering, shift, softness } = this;
    const leavingCount = this.difference(from.cells, to.cells, leaving);
    const enteringCount = this.difference(to.cells, from.cells, entering);
    // The curvature is, link by link, the variance of the change in load under the states' shares.
    let curvature = 0;
    for (let at = 0; at < leavingCount + enteringCount; at++) {
      const cell = at < leavingCount ? leaving[at] : entering[at - leavingCount];
      const link = linkOfCell[cell];
      const share = weight[cell] / total[link];
      const signed = at < leavingCount ? -share : share;
      curvature += linkPrice[link] * (share - signed * (2 * shift[link] + signed));
      shift[link] += signed;
    }
    shift.fill(0);
    const amount = Math.min(most, softness, (saving * softness) / Math.max(curvature, 1e-300));
    const factor = Math.exp(amount / softness);
    for (let at = 0; at < leavingCount + enteringCount; at++) {
      const cell = at < leavingCount ? leaving[at] : entering[at - leavingCount];
      const changed = at < leavingCount ? weight[cell] / factor : weight[cell] * factor;
      total[linkOfCell[cell]] += changed - weight[cell];
      weight[cell] = changed;
    }
    return amount;
  }

  private difference(cells: Int32Array, without: Int32Array, into: number[]): number {
    const { mark } = this;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = 0; at < without.length; at++) mark[without[at]] = stamp;
    for (let at = 0; at < cells.length; at++) if (mark[cells[at]] !== stamp) into[count++] = cells[at];
    return count;
  }
}
