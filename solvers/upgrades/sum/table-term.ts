import { adjustFlow, roundedCost, type FlowTerm } from "./flow-term";

/** Any submodular function of a few sites (section 5.3). A member's neighbours are its least tight set. */
export class TableTerm implements FlowTerm {
  readonly flow: Float64Array;
  /** By mask, as are `sums` of the flow and `counts` of members. */
  private readonly rounded: Float64Array;
  private readonly sums: Float64Array;
  private readonly counts: Uint8Array;
  private tight: number[] | null = null;
  private search = -1;
  private given = 0;

  constructor(
    readonly sites: readonly number[],
    private readonly costs: readonly number[],
  ) {
    this.flow = new Float64Array(sites.length);
    this.rounded = new Float64Array(costs.length);
    this.sums = new Float64Array(costs.length);
    this.counts = new Uint8Array(costs.length);
    for (let mask = 1; mask < costs.length; mask++) this.counts[mask] = this.counts[mask >> 1] + (mask & 1);
  }

  startPhase(delta: number): void {
    const { rounded, sums, counts, sites } = this;
    this.costs.forEach(
      (cost, mask) => (rounded[mask] = roundedCost(cost, counts[mask], sites.length, delta)),
    );
    this.tight = null;
    this.addUpFlow();
    if (sums.some((sum, mask) => sum > rounded[mask]))
      adjustFlow(this.flow, (member) => this.headroom(member));
  }

  neighbours(member: number, search: number, found: number[]): void {
    if (search !== this.search) [this.search, this.given] = [search, 0];
    // The arcs are transitive, so a member that was given has nothing new to give.
    if (this.given & (1 << member)) return;
    let fresh = ~this.given;
    for (const mask of (this.tight ??= this.tightSets())) if (mask & (1 << member)) fresh &= mask;
    this.given |= fresh;
    for (let other = 0; other < this.sites.length; other++) if (fresh & (1 << other)) found.push(other);
  }

  send(from: number, to: number, amount: number): void {
    this.flow[from] += amount;
    this.flow[to] -= amount;
    this.tight = null;
  }

  private addUpFlow(): void {
    const { sums, flow } = this;
    for (let member = 0, bit = 1; member < flow.length; member++, bit *= 2)
      for (let mask = 0; mask < bit; mask++) sums[bit + mask] = sums[mask] + flow[member];
  }

  private tightSets(): number[] {
    this.addUpFlow();
    const tight: number[] = [];
    for (let mask = 1; mask < this.sums.length; mask++)
      if (this.sums[mask] === this.rounded[mask]) tight.push(mask);
    return tight;
  }

  private headroom(member: number): number {
    this.addUpFlow();
    let least = Infinity;
    for (let mask = 1; mask < this.sums.length; mask++)
      if (mask & (1 << member)) least = Math.min(least, this.rounded[mask] - this.sums[mask]);
    return least;
  }
}
