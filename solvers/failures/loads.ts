import { linkOf, reverseOf, type Path } from "../graph/graph";

/** Channels on each link: as planned, and as a failure leaves them. They need not be whole. */
export class Loads {
  /** The links whose load may differ from the plan's. */
  readonly changed: number[] = [];
  private readonly isChanged: Uint8Array;
  /** By arc. */
  private readonly now: Float64Array;
  private readonly planned: Float64Array;

  constructor(linkCount: number) {
    this.isChanged = new Uint8Array(linkCount);
    this.now = new Float64Array(2 * linkCount);
    this.planned = new Float64Array(2 * linkCount);
  }

  add(path: Path, duplex: boolean, channels: number): void {
    const { now, isChanged } = this;
    for (let hop = 0; hop < path.length; hop++) {
      const arc = path[hop];
      now[arc] += channels;
      if (duplex) now[reverseOf(arc)] += channels;
      if (isChanged[linkOf(arc)] === 1) continue;
      isChanged[linkOf(arc)] = 1;
      this.changed.push(linkOf(arc));
    }
  }

  /** In the busier direction, with nothing failed. */
  before(link: number): number {
    return Math.max(this.planned[2 * link], this.planned[2 * link + 1]);
  }

  /** In the busier direction. */
  after(link: number): number {
    return Math.max(this.now[2 * link], this.now[2 * link + 1]);
  }

  /** Takes the present loads as the plan's. */
  commit(): void {
    this.planned.set(this.now);
    this.rollBack();
  }

  rollBack(): void {
    for (const link of this.changed) {
      this.isChanged[link] = 0;
      this.now[2 * link] = this.planned[2 * link];
      this.now[2 * link + 1] = this.planned[2 * link + 1];
    }
    this.changed.length = 0;
  }
}
