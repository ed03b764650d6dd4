/** The cycle packing problem of Rocha, Jaumard and Stidsen: link-disjoint routes of the largest total revenue. */

export interface Offer {
  connection: number;
  /** Of its working route. */
  links: readonly number[];
  /** The channels that one copy of the cycle protects: 2 if the route shares no link with it. */
  channels: number;
  revenue: number;
}

export interface Packing {
  offers: Offer[];
  revenue: number;
}

export class Packer {
  private readonly taken: Uint8Array;
  private readonly rates: Float64Array;

  constructor(linkCount: number) {
    this.taken = new Uint8Array(linkCount);
    this.rates = new Float64Array(linkCount);
  }

  /** Takes each offer that still fits, in the order given. */
  greedy(offers: readonly Offer[]): Packing {
    const packing: Packing = { offers: [], revenue: 0 };
    for (const offer of offers) {
      if (!this.fits(offer)) continue;
      this.mark(offer, 1);
      packing.offers.push(offer);
      packing.revenue += offer.revenue;
    }
    this.taken.fill(0);
    return packing;
  }

  /**
   * Branch and bound for the best packing that earns more than `floor`, trying offers in the order given.
   * `complete` is false if `steps` ran out first.
   */
  best(
    offers: readonly Offer[],
    floor: number,
    steps: number,
  ): { packing: Packing | null; complete: boolean } {
    let packing: Packing | null = null;
    const chosen: Offer[] = [];
    const branch = (open: readonly Offer[], revenue: number): void => {
      if (revenue > floor) {
        packing = { offers: [...chosen], revenue };
        floor = revenue;
      }
      steps -= open.length;
      const ceilings = this.ceilings(open);
      for (let at = 0; at < open.length && revenue + ceilings[at] > floor + 1e-9 && steps >= 0; at++) {
        this.mark(open[at], 1);
        chosen.push(open[at]);
        branch(
          open.filter((offer, index) => index > at && this.fits(offer)),
          revenue + open[at].revenue,
        );
        chosen.pop();
        this.mark(open[at], 0);
      }
    };
    branch(offers, 0);
    return { packing, complete: steps >= 0 };
  }

  /** By position: the most that the offers from there on can earn, by link prices that pay for each of them. */
  private ceilings(offers: readonly Offer[]): number[] {
    const rates = this.rates.fill(0);
    const ceilings = new Array<number>(offers.length);
    let total = 0;
    for (let at = offers.length - 1; at >= 0; at--) {
      const { links, revenue } = offers[at];
      let unpaid = revenue;
      for (const link of links) unpaid -= rates[link];
      if (unpaid > 0) {
        total += unpaid;
        for (const link of links) rates[link] += unpaid / links.length;
      }
      ceilings[at] = total;
    }
    return ceilings;
  }

  private fits({ links }: Offer): boolean {
    for (const link of links) if (this.taken[link]) return false;
    return true;
  }

  private mark({ links }: Offer, taken: number): void {
    for (const link of links) this.taken[link] = taken;
  }
}
