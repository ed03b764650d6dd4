import type { FlowTerm } from "./flow-term";
import { Ranking } from "./ranking";

/** A concave function of how many members are chosen (sections 5.2 and 7.1). O(q) per search, with no rounding. */
export class CountTerm implements FlowTerm {
  readonly flow: Float64Array;
  private readonly ranking: Ranking;
  private leastSlack = 0;
  private isStale = true;

  constructor(
    readonly sites: readonly number[],
    private readonly costs: readonly number[],
  ) {
    this.flow = new Float64Array(sites.length);
    this.ranking = new Ranking(this.flow, 0, sites.length);
  }

  startPhase(delta: number): void {
    // A slack of Δ would not do: one path may cross the term several times.
    this.leastSlack = 1.5 * delta;
    this.isStale = true;
  }

  neighbours(member: number, search: number, found: number[]): void {
    const { ranking, costs, leastSlack } = this;
    if (this.isStale) {
      ranking.sort();
      ranking.markTight((count) => costs[count] - ranking.sums[count] < leastSlack);
      this.isStale = false;
    }
    ranking.giveNeighbours(member, search, found);
  }

  send(from: number, to: number, amount: number): void {
    this.flow[from] += amount;
    this.flow[to] -= amount;
    this.isStale = true;
  }
}
