/** Which carrier holds which cells of which fibre. */
import type { Layout, Piece } from "./layouts";
import type { FlexProblem } from "./problem";

/** A carrier with its protection. It never changes, so a list of them is a snapshot of the plan. */
export interface Placed {
  readonly request: number;
  readonly layout: Layout;
  /** By piece: its first cell. */
  readonly firsts: readonly number[];
}

/** A piece in its place. A pin's has no carrier. */
export interface Holder {
  carrier: Placed | null;
  first: number;
  end: number;
  /** For searches that must count it once. */
  mark: number;
}

export class Assignment {
  readonly carriers: Placed[] = [];
  /** By request: the steps still to carry; below 0 if its carriers have room to spare. */
  readonly missing: Int32Array;
  /** The requests with steps missing, in no order. */
  readonly waiting: number[] = [];
  /** By priority, highest first. */
  readonly gbpsByRank: Float64Array;
  price = 0;
  /** Cells from here on are closed. */
  width: number;
  /** By fibre × `room` + cell: an index into `holders`, or 0. */
  readonly owner: Int32Array;
  readonly holders: Holder[] = [{ carrier: null, first: 0, end: 0, mark: 0 }];
  readonly pinnedWidth: number = 0;
  private readonly spareHolders: number[] = [];
  private readonly positions = new Map<Placed, number>();
  private readonly waitingAt: Int32Array;
  private readonly words: number;
  /** By word × fibres + fibre: a bit for each cell taken. */
  private readonly taken: Int32Array;

  /** No fibre gets more than `room` cells. */
  constructor(
    readonly problem: FlexProblem,
    readonly room: number,
  ) {
    const { fibres, requests, pins, slotsPerCell } = problem;
    this.width = room;
    this.words = (room + 31) >> 5;
    this.owner = new Int32Array(fibres.count * room);
    this.taken = new Int32Array(fibres.count * this.words);
    this.missing = Int32Array.from(requests, ({ steps }) => steps);
    this.waitingAt = Int32Array.from(requests.keys());
    for (const request of requests.keys()) this.waiting.push(request);
    this.gbpsByRank = new Float64Array(1 + requests.reduce((last, { rank }) => Math.max(last, rank), 0));
    for (const { route, first, end } of pins.ranges) {
      this.hold(null, { fibres: route, cells: (end - first) / slotsPerCell }, first / slotsPerCell);
      this.pinnedWidth = Math.max(this.pinnedWidth, end / slotsPerCell);
    }
  }

  get isComplete(): boolean {
    return this.waiting.length === 0;
  }

  /** The open cells that every fibre of the piece offers. */
  offeredAlong({ fibres }: Piece): number {
    const { cells } = this.problem;
    let offered = this.width;
    for (let hop = 0; hop < fibres.length; hop++)
      if (cells[fibres[hop]] < offered) offered = cells[fibres[hop]];
    return offered;
  }

  /** The lowest free place for the piece from cell `from` on that ends by `limit`, or −1. */
  lowestFit(piece: Piece, from = 0, limit = Infinity): number {
    const { taken } = this;
    const { fibres, cells } = piece;
    const stride = this.problem.fibres.count;
    const end = Math.min(limit, this.offeredAlong(piece));
    let runStart = from;
    for (let word = from >> 5; runStart + cells <= end; word++) {
      let bits = 0;
      for (let hop = 0; hop < fibres.length && bits !== -1; hop++) bits |= taken[word * stride + fibres[hop]];
      if (word === from >> 5) bits &= -1 << (from & 31);
      while (bits !== 0) {
        const lowest = bits & -bits;
        if (32 * word + 31 - Math.clz32(lowest) - runStart >= cells)
          return runStart + cells <= end ? runStart : -1;
        // Adding the lowest bit carries over its whole run of taken cells.
        const past = (bits + lowest) | 0;
        runStart = 32 * word + (past === 0 ? 32 : 31 - Math.clz32(past & -past));
        bits &= past;
      }
      if (32 * word + 32 - runStart >= cells) return runStart + cells <= end ? runStart : -1;
    }
    return -1;
  }

  /** The pieces of one layout share no fibre, so each finds its place alone. */
  lowestFits({ pieces }: Layout, limit = Infinity): number[] | null {
    const firsts: number[] = [];
    for (const piece of pieces) {
      const first = this.lowestFit(piece, 0, limit);
      if (first < 0) return null;
      firsts.push(first);
    }
    return firsts;
  }

  place(carrier: Placed): void {
    const { request, layout, firsts } = carrier;
    for (let index = 0; index < firsts.length; index++)
      this.hold(carrier, layout.pieces[index], firsts[index]);
    this.positions.set(carrier, this.carriers.push(carrier) - 1);
    this.account(request, layout, 1);
  }

  remove(carrier: Placed): void {
    const { request, layout, firsts } = carrier;
    for (let index = 0; index < firsts.length; index++) {
      const piece = layout.pieces[index];
      this.spareHolders.push(this.owner[piece.fibres[0] * this.room + firsts[index]]);
      this.write(piece, firsts[index], 0);
    }
    const [last, at] = [this.carriers.pop()!, this.positions.get(carrier)!];
    this.positions.delete(carrier);
    if (last !== carrier) this.positions.set((this.carriers[at] = last), at);
    this.account(request, layout, -1);
  }

  /** Also opens every cell again. */
  restore(snapshot: readonly Placed[]): void {
    const kept = new Set(snapshot);
    for (const carrier of this.carriers.filter((placed) => !kept.has(placed))) this.remove(carrier);
    for (const carrier of snapshot) if (!this.positions.has(carrier)) this.place(carrier);
    this.width = this.room;
  }

  /** Closes the cells from `width` on, and removes the carriers that hold any. */
  narrowTo(width: number): void {
    for (const carrier of this.carriers.filter((placed) => endOf(placed) > width)) this.remove(carrier);
    this.width = width;
  }

  cellsUsed(): number {
    return this.carriers.reduce((most, carrier) => Math.max(most, endOf(carrier)), this.pinnedWidth);
  }

  gbpsCarried(): number {
    return this.gbpsByRank.reduce((sum, gbps) => sum + gbps, 0);
  }

  /** Above 0 if this plan serves the priorities better. */
  leadOver(gbpsByRank: Float64Array): number {
    for (let rank = 0; rank < gbpsByRank.length; rank++) {
      const lead = this.gbpsByRank[rank] - gbpsByRank[rank];
      if (Math.abs(lead) > 1e-6 + 1e-10 * gbpsByRank[rank]) return lead;
    }
    return 0;
  }

  private account(request: number, { steps, price }: Layout, sign: 1 | -1): void {
    const { missing, waiting, waitingAt } = this;
    const { gbps, rank, steps: asked } = this.problem.requests[request];
    const before = missing[request];
    const after = (missing[request] -= sign * steps);
    const { stepGbps } = this.problem;
    this.gbpsByRank[rank] +=
      Math.min(gbps, (asked - after) * stepGbps) - Math.min(gbps, (asked - before) * stepGbps);
    this.price += sign * price;
    if (before <= 0 && after > 0) waitingAt[request] = waiting.push(request) - 1;
    if (before > 0 && after <= 0) {
      const last = waiting.pop()!;
      if (last !== request) waiting[(waitingAt[last] = waitingAt[request])] = last;
    }
  }

  private hold(carrier: Placed | null, piece: Piece, first: number): void {
    const id = this.spareHolders.pop() ?? this.holders.length;
    this.holders[id] = { carrier, first, end: first + piece.cells, mark: 0 };
    this.write(piece, first, id);
  }

  private write({ fibres, cells }: Piece, first: number, id: number): void {
    const { owner, taken, room } = this;
    const stride = this.problem.fibres.count;
    for (let hop = 0; hop < fibres.length; hop++) {
      const fibre = fibres[hop];
      for (let cell = first; cell < first + cells; cell++) {
        owner[fibre * room + cell] = id;
        taken[(cell >> 5) * stride + fibre] ^= 1 << (cell & 31);
      }
    }
  }
}

export function endOf({ layout, firsts }: Pick<Placed, "layout" | "firsts">): number {
  let end = 0;
  for (let index = 0; index < firsts.length; index++)
    end = Math.max(end, firsts[index] + layout.pieces[index].cells);
  return end;
}
