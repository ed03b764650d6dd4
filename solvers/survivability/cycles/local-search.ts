/**
 * Looks for cycles of low reduced cost by simulated annealing. A move overlays a small cycle that shares one
 * stretch with the current one and keeps the links of only one of them, which inserts, drops or swaps a segment.
 * It proves nothing.
 */
import { randomIndex, type Random } from "../../../model/random";
import { linkOf } from "../../graph/graph";
import { cyclesOfLinks, sumOver, type Cycle, type CycleSpace } from "./space";

/** A cycle's reduced cost is the tolls of its links less the prizes of all links with both ends on it. */
export interface LinkPrices {
  tolls: Float64Array;
  prizes: Float64Array;
}

export class CycleWalk {
  private readonly onCycle: Uint8Array;
  private readonly visited: Uint8Array;
  private hops = 0;
  private length = 0;

  constructor(
    private readonly space: CycleSpace,
    private readonly moves: readonly Cycle[],
    private readonly random: Random,
  ) {
    this.onCycle = new Uint8Array(space.graph.linkCount);
    this.visited = new Uint8Array(space.graph.siteCount);
  }

  /** The best cycle met on a walk from `start`. `heat` is the first temperature, in units of cost. */
  anneal(start: Cycle, prices: LinkPrices, heat: number, sweeps: number): Cycle {
    const { moves, random } = this;
    this.startAt(start);
    let [change, bestChange] = [0, 0];
    const best = this.onCycle.slice();
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const temperature = heat * (1 - (sweep + 1) / sweeps);
      for (let step = 0; step < moves.length; step++) {
        const move = moves[randomIndex(random, moves.length)];
        if (!this.allows(move)) continue;
        const delta = this.overlay(move, prices);
        if (delta > 0 && delta > -temperature * Math.log(1 - random())) this.overlay(move, prices);
        else if ((change += delta) < bestChange - 1e-9) {
          bestChange = change;
          best.set(this.onCycle);
        }
      }
    }
    return this.cycleOf(best);
  }

  /** The cycles one move from `start`. */
  neighbours(start: Cycle): Cycle[] {
    this.startAt(start);
    return this.moves
      .filter((move) => this.allows(move))
      .map((move) => {
        const links = this.onCycle.slice();
        for (const arc of move) links[linkOf(arc)] ^= 1;
        return this.cycleOf(links);
      });
  }

  private cycleOf(flags: Uint8Array): Cycle {
    const links: number[] = [];
    for (let link = 0; link < flags.length; link++) if (flags[link]) links.push(link);
    return cyclesOfLinks(this.space.graph, links)[0];
  }

  private startAt(cycle: Cycle): void {
    this.onCycle.fill(0);
    this.visited.fill(0);
    for (const arc of cycle) this.onCycle[linkOf(arc)] = this.visited[this.space.graph.head[arc]] = 1;
    this.hops = cycle.length;
    this.length = sumOver(cycle, this.space.limits.lengths);
  }

  private allows(move: Cycle): boolean {
    const { graph, limits } = this.space;
    let [sharedLinks, sharedSites, length] = [0, 0, this.length];
    for (let hop = 0; hop < move.length; hop++) {
      const link = move[hop] >> 1;
      sharedLinks += this.onCycle[link];
      sharedSites += this.visited[graph.head[move[hop]]];
      length += (1 - 2 * this.onCycle[link]) * limits.lengths[link];
    }
    return (
      sharedLinks > 0 &&
      sharedSites === sharedLinks + 1 &&
      this.hops + move.length - 2 * sharedLinks <= limits.maxHops &&
      length <= limits.maxLength
    );
  }

  /** Returns the change in reduced cost. A second call undoes the first. */
  private overlay(move: Cycle, { tolls, prizes }: LinkPrices): number {
    const { onCycle, visited } = this;
    const { head, outgoing } = this.space.graph;
    let delta = 0;
    for (let hop = 0; hop < move.length; hop++) {
      const onward = move[hop + 1 === move.length ? 0 : hop + 1];
      // The two sites at which the cycles part stay; all others of the move join or leave.
      if (onCycle[move[hop] >> 1] !== onCycle[onward >> 1]) continue;
      const site = head[move[hop]];
      let prize = 0;
      for (let at = outgoing.first[site]; at < outgoing.first[site + 1]; at++)
        prize += visited[head[outgoing.arcs[at]]] * prizes[outgoing.arcs[at] >> 1];
      visited[site] ^= 1;
      delta += visited[site] ? -prize : prize;
    }
    for (let hop = 0; hop < move.length; hop++) {
      const link = move[hop] >> 1;
      onCycle[link] ^= 1;
      const sign = onCycle[link] ? 1 : -1;
      delta += sign * tolls[link];
      this.hops += sign;
      this.length += sign * this.space.limits.lengths[link];
    }
    return delta;
  }
}
