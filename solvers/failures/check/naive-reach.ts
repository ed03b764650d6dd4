/** Restoration's choice of route within reach, for the check: a search back from the far end, by the checkers' physics. */
import type { Demand, Network } from "../../../model/network";
import { MinHeap } from "../../graph/heap";
import { circuitProblems, segmentProblems } from "../../optics/check";
import { budgetShares, furthestReaching, WHOLE_BUDGET, type Shares } from "../../spectrum/check/budgets";
import { delayOf, freeFor, latencyLimitOf, type Fibre } from "./naive-route";

export interface Optic {
  /** One of these modes must get through. */
  modes: Shares[];
  /** In channels or slots. */
  width: number;
  reaches(links: readonly string[]): boolean;
}

const opticsByNetwork = new WeakMap<Network, Map<string | undefined, Omit<Optic, "width">>>();

/** Of a mode on the flexible grid or, without one, of a circuit on the fixed grid. */
export function opticOf(network: Network, width: number, mode?: string): Optic {
  const known = opticsByNetwork.get(network) ?? opticsByNetwork.set(network, new Map()).get(network)!;
  if (!known.has(mode)) {
    const shares = budgetShares(network, mode === undefined ? "fixed" : "flex");
    const [ofCircuit, ofSegment] = [circuitProblems(network), segmentProblems(network)];
    known.set(mode, {
      modes: furthestReaching([...shares].flatMap(([name, own]) => (name === (mode ?? name) ? [own] : []))),
      reaches: (links) => (mode === undefined ? ofCircuit(links) : ofSegment(links, mode)) === null,
    });
  }
  return { ...known.get(mode)!, width };
}

/** The end of a route. */
interface Tail {
  site: string;
  /** From the far end backwards. */
  fibres: Fibre[];
  delay: number;
  share: number;
  starts: bigint;
}

export class NaiveReachRouter {
  /** Fibres and rivals looked at so far. */
  work = 0;
  private readonly entering = new Map<string, Fibre[]>();
  private readonly positions: Map<Fibre, number>;

  /** The fibres are in the order of the network's links. */
  constructor(private readonly fibres: readonly Fibre[]) {
    this.positions = new Map(fibres.map((fibre, position) => [fibre, position]));
    for (const fibre of fibres) this.entering.set(fibre.to, [...(this.entering.get(fibre.to) ?? []), fibre]);
  }

  quickest(demand: Demand, { modes, width, reaches }: Optic): { fibres: Fibre[]; channel: number } | null {
    const starts = new Map(
      this.fibres.map((fibre) => {
        const free = freeFor(demand, fibre);
        let bits = free;
        for (let slot = 1; slot < width; slot++) bits &= free >> BigInt(slot);
        return [fibre, bits];
      }),
    );
    this.work += width * this.fibres.length;
    const lowest = (tail: Tail) => (tail.starts & -tail.starts).toString(2).length - 1;
    const best = modes
      .flatMap((shares) => this.quickestOfMode(demand, shares, starts))
      .sort((one, other) => one.delay - other.delay || lowest(one) - lowest(other) || this.order(one, other))
      .find(({ fibres }) => reaches(fibres.map(({ link }) => link.id)));
    return best ? { fibres: best.fibres.toReversed(), channel: lowest(best) } : null;
  }

  private quickestOfMode(demand: Demand, shares: Shares, startsOn: ReadonlyMap<Fibre, bigint>): Tail[] {
    const tails: Tail[] = [{ site: demand.b, fibres: [], delay: 0, share: 0, starts: -1n }];
    const seen = new Map<string, Tail[]>();
    const queue = new MinHeap();
    queue.push(0, 0);
    for (let limit = latencyLimitOf(demand); queue.size > 0 && queue.minKey <= limit;) {
      const tail = tails[queue.pop()];
      const earlier = seen.get(tail.site) ?? [];
      this.work += earlier.length;
      for (const other of earlier)
        if (other.share <= tail.share && (other.delay - tail.delay || this.order(other, tail)) < 0)
          tail.starts &= ~other.starts;
      if (tail.starts === 0n) continue;
      seen.set(tail.site, [...earlier, tail]);
      if (tail.site === demand.a) limit = tail.delay;
      for (const fibre of this.entering.get(tail.site) ?? []) {
        this.work += 4;
        const longer = {
          site: fibre.from,
          fibres: [...tail.fibres, fibre],
          delay: tail.delay + delayOf(fibre),
          share: tail.share + shares.get(fibre.link.id)!,
          starts: tail.starts & startsOn.get(fibre)!,
        };
        if (longer.starts !== 0n && longer.share <= WHOLE_BUDGET)
          queue.push(longer.delay, tails.push(longer) - 1);
      }
    }
    return seen.get(demand.a) ?? [];
  }

  private order(one: Tail, other: Tail): number {
    const at = one.fibres.findIndex((fibre, hop) => fibre !== other.fibres[hop]);
    return at < 0 ? 0 : this.positions.get(one.fibres[at])! - this.positions.get(other.fibres[at])!;
  }
}
