import { adjustFlow, roundedCost, type FlowTerm } from "./flow-term";
import type { TwoGroupCost } from "./normal-form";
import { Ranking } from "./ranking";
import { rowMinima } from "./row-minima";

/**
 * A function of how many are chosen in each of two groups (sections 5.3 and 7.2). Its slacks form a Monge
 * matrix, whose row and column minima give all neighbours in O(q) per search.
 */
export class TwoGroupTerm implements FlowTerm {
  readonly flow: Float64Array;
  private readonly rankings: Ranking[];
  /** By group, then by rank: how far into the other group a member reaches. The paper's b. */
  private readonly reach: Int32Array[];
  private delta = 0.5;
  private isStale = true;

  constructor(
    readonly sites: readonly number[],
    private readonly split: number,
    private readonly cost: TwoGroupCost,
  ) {
    this.flow = new Float64Array(sites.length);
    this.rankings = [new Ranking(this.flow, 0, split), new Ranking(this.flow, split, sites.length)];
    this.reach = this.rankings.map(({ size }) => new Int32Array(size + 1));
  }

  startPhase(delta: number): void {
    this.delta = delta;
    this.isStale = true;
    if (!this.isBase()) adjustFlow(this.flow, (member) => this.headroom(member));
  }

  neighbours(member: number, search: number, found: number[]): void {
    if (this.isStale) this.refresh();
    const group = Number(member >= this.split);
    const own = this.rankings[group];
    own.giveNeighbours(member, search, found);
    this.rankings[1 - group].giveRunsWithin(this.reach[group][own.rankOf(member)], search, found);
  }

  send(from: number, to: number, amount: number): void {
    this.flow[from] += amount;
    this.flow[to] -= amount;
    this.isStale = true;
  }

  /** By count in `group`: the least slack over all counts in the other group, and the first count that has it. */
  private leastSlacks(group: number) {
    const [own, other] = [this.rankings[group], this.rankings[1 - group]];
    const { cost, delta, sites } = this;
    const slack = (mine: number, theirs: number) =>
      roundedCost(group === 0 ? cost(mine, theirs) : cost(theirs, mine), mine + theirs, sites.length, delta) -
      own.sums[mine] -
      other.sums[theirs];
    const at = rowMinima(own.size + 1, other.size + 1, slack);
    return { at, slacks: at.map((theirs, mine) => slack(mine, theirs)) };
  }

  private sort(): void {
    for (const ranking of this.rankings) ranking.sort();
  }

  private isBase(): boolean {
    this.sort();
    return this.leastSlacks(0).slacks.every((slack) => slack >= 0);
  }

  private headroom(member: number): number {
    this.sort();
    const group = Number(member >= this.split);
    const [own, { slacks }] = [this.rankings[group], this.leastSlacks(group)];
    let least = Infinity;
    for (let count = 1; count <= own.size; count++)
      least = Math.min(least, slacks[count] + own.sums[count] - own.sumWith(member, count));
    return least;
  }

  private refresh(): void {
    this.sort();
    this.rankings.forEach((own, group) => {
      const { at, slacks } = this.leastSlacks(group);
      own.markTight((count) => slacks[count] === 0);
      for (let rank = own.size, reach = Infinity; rank > 0; rank--) {
        if (slacks[rank] === 0) reach = Math.min(reach, at[rank]);
        this.reach[group][rank] = reach;
      }
    });
    this.isStale = false;
  }
}
