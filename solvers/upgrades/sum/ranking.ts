/**
 * A group's members by falling flow. Runs of equal flow are Kolmogorov's supernodes. A member's neighbours always
 * form a prefix of this order, so one mark per search stands for all his flags.
 */
export class Ranking {
  readonly size: number;
  /** By k: the sum of the k greatest flows. */
  readonly sums: Float64Array;
  private readonly order: Int32Array;
  /** By position, up to `size`: where its run starts. */
  private readonly runStart: Int32Array;
  /** By member, less `first`: how many have a greater flow. */
  private readonly above: Int32Array;
  /** By k: the least count from k on at which the term is tight. */
  private readonly nextTight: Int32Array;
  private search = -1;
  private given = 0;

  /** Ranks the members from `first` up to, but without, `end`. */
  constructor(
    private readonly flow: Float64Array,
    private readonly first: number,
    end: number,
  ) {
    const size = (this.size = end - first);
    this.order = Int32Array.from({ length: size }, (_, index) => first + index);
    this.sums = new Float64Array(size + 1);
    this.runStart = new Int32Array(size + 1).fill(size);
    this.above = new Int32Array(size);
    this.nextTight = new Int32Array(size + 1).fill(size);
  }

  /** By insertion, which is linear when few flows have changed. */
  sort(): void {
    const { flow, order, sums, runStart, size } = this;
    for (let next = 1; next < size; next++) {
      const member = order[next];
      let at = next;
      for (; at > 0 && flow[order[at - 1]] < flow[member]; at--) order[at] = order[at - 1];
      order[at] = member;
    }
    for (let at = 0; at < size; at++) {
      sums[at + 1] = sums[at] + flow[order[at]];
      runStart[at] = at > 0 && flow[order[at]] === flow[order[at - 1]] ? runStart[at - 1] : at;
      this.above[order[at] - this.first] = runStart[at];
    }
  }

  /** The full group is always tight. */
  markTight(isTight: (count: number) => boolean): void {
    for (let count = this.size - 1; count > 0; count--)
      this.nextTight[count] = isTight(count) ? count : this.nextTight[count + 1];
  }

  /** The least k for which the k greatest flows can include the member's: the paper's L. */
  rankOf(member: number): number {
    return this.above[member - this.first] + 1;
  }

  /** The greatest sum of `count` ≥ 1 flows that include the member's. */
  sumWith(member: number, count: number): number {
    return Math.min(this.sums[count], this.sums[count - 1] + this.flow[member]);
  }

  /** Gives the member's neighbours in its own group. */
  giveNeighbours(member: number, search: number, found: number[]): void {
    this.giveRunsWithin(this.nextTight[this.rankOf(member)], search, found);
  }

  /** Gives the whole runs among the first `count` members. */
  giveRunsWithin(count: number, search: number, found: number[]): void {
    if (search !== this.search) [this.search, this.given] = [search, 0];
    for (const end = this.runStart[count]; this.given < end;) found.push(this.order[this.given++]);
  }
}
