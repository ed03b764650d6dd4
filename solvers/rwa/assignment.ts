import { circuitCeiling, tooMuchTraffic, type Problem, type Route } from "./problem";
import type { Random } from "../random";
import { Islands } from "../spectrum/islands";
import type { Routing } from "./router";
import { counted } from "../../model/units";

/** Fibres × channels that the owner table may hold: 512 MB. */
const MAX_CELLS = 2 ** 27;

/** The owner of pinned and kept channels. It has no routing, and evicting it would lose infinite value. */
const FIXED_SLOT = 1;

export const lowestBit = (mask: number): number => 31 - Math.clz32(mask & -mask);

/** A copy of the circuits placed at one moment. */
export interface Snapshot {
  width: number;
  requestOf: Int32Array;
  routingOf: (Routing | null)[];
  channelOf: Int32Array;
}

/**
 * Which circuit holds which channel of which fibre. Placed circuits sit in slots numbered from 2; unplaced ones
 * are only counted, so memory follows what fits and not what is asked.
 */
export class Assignment {
  /** Channels from 0 to `width` − 1 are open. */
  width = 0;
  /** Room per fibre, in 32-channel words. */
  words = 0;
  /** At `fibre * words + word`: a bit for each channel that is open, offered and free. */
  free = new Int32Array(0);
  /** At `fibre * words * 32 + channel`: the slot that holds it, or 0. */
  owner = new Int32Array(0);

  /** Without the pinned and kept circuits. */
  placed = 0;
  readonly placedByRank: Int32Array;
  /** By request. */
  readonly rankOf: Int32Array;
  /** No slot above it has been used. */
  lastSlot = FIXED_SLOT;
  readonly requestOf: Int32Array;
  /** Null for a vacant slot. */
  readonly routingOf: (Routing | null)[] = [null, null];
  /** At `2 * slot + route`. */
  readonly channelOf: Int32Array;
  /** By slot: its routing's cost, kept beside the owner table for the search's inner loop. */
  readonly costOf: Float64Array;

  /** By request: circuits not placed. */
  readonly missing: Int32Array;
  /** The requests with circuits missing, in no order. */
  readonly waiting: number[];
  private readonly waitingAt: Int32Array;
  private readonly vacant: number[] = [];

  constructor(readonly problem: Problem) {
    const slots = circuitCeiling(problem) + 2;
    this.requestOf = new Int32Array(slots);
    this.channelOf = new Int32Array(2 * slots);
    this.costOf = new Float64Array(slots);
    this.missing = Int32Array.from(problem.requests, ({ circuits }) => circuits);
    this.waiting = problem.requests.map((_, request) => request);
    this.waitingAt = Int32Array.from(this.waiting);
    this.rankOf = Int32Array.from(problem.requests, ({ rank }) => rank);
    this.placedByRank = new Int32Array(1 + this.rankOf.reduce((last, rank) => Math.max(last, rank), 0));
    this.costOf[FIXED_SLOT] = -Infinity;
    this.setWidth(problem.fixed.width);
  }

  /** Positive if it serves more than `placedByRank` at the first rank where they differ; 0 if they do not. */
  leadOver(placedByRank: Int32Array): number {
    for (let rank = 0; rank < placedByRank.length; rank++)
      if (this.placedByRank[rank] !== placedByRank[rank]) return this.placedByRank[rank] - placedByRank[rank];
    return 0;
  }

  get isComplete(): boolean {
    return this.waiting.length === 0;
  }

  /** The channels must be free. `second` is for the second route, if there is one. */
  place(request: number, routing: Routing, first: number, second: number): number {
    const slot = this.vacant.pop() ?? ++this.lastSlot;
    this.requestOf[slot] = request;
    this.occupy(slot, routing, first, second);
    this.placed++;
    this.placedByRank[this.rankOf[request]]++;
    if (--this.missing[request] === 0) {
      const moved = this.waiting[this.waiting.length - 1];
      this.waiting[this.waitingAt[request]] = moved;
      this.waitingAt[moved] = this.waitingAt[request];
      this.waiting.pop();
    }
    return slot;
  }

  remove(slot: number): void {
    const request = this.requestOf[slot];
    this.release(slot);
    this.routingOf[slot] = null;
    this.vacant.push(slot);
    this.placed--;
    this.placedByRank[this.rankOf[request]]--;
    if (this.missing[request]++ === 0) this.waitingAt[request] = this.waiting.push(request) - 1;
  }

  /** Frees a circuit's channels while it looks for better ones. `occupy` must follow. */
  release(slot: number): void {
    const routes = this.routingOf[slot]?.routes ?? [];
    for (let index = 0; index < routes.length; index++)
      this.mark(routes[index], this.channelOf[2 * slot + index], 0);
  }

  occupy(slot: number, routing: Routing, first: number, second: number): void {
    this.routingOf[slot] = routing;
    this.costOf[slot] = routing.cost;
    this.channelOf[2 * slot] = first;
    this.channelOf[2 * slot + 1] = routing.routes.length > 1 ? second : first;
    this.mark(routing.routes[0], first, slot);
    if (routing.routes.length > 1) this.mark(routing.routes[1], second, slot);
  }

  /** The lowest channel free along the whole route, or −1. */
  firstFree(route: Route): number {
    for (let word = 0; word * 32 < this.width; word++) {
      const mask = this.freeMask(route, word);
      if (mask !== 0) return word * 32 + lowestBit(mask);
    }
    return -1;
  }

  /** The next channel free along the whole route after a random one, or −1. */
  anyFree(route: Route, random: Random): number {
    const start = random.below(this.width);
    const words = (this.width + 31) >> 5;
    for (let step = 0, word = start >> 5; step < words; step++, word = word + 1 === words ? 0 : word + 1) {
      const mask = this.freeMask(route, word);
      if (mask !== 0) return word * 32 + lowestBit(mask & (-1 << (start & 31)) || mask);
    }
    return -1;
  }

  /** Places one circuit on the lowest free channels, if there are any. */
  placeFirstFit(request: number, routing: Routing): boolean {
    const first = this.firstFree(routing.routes[0]);
    const second = first >= 0 && routing.routes.length > 1 ? this.firstFree(routing.routes[1]) : first;
    if (second >= 0) this.place(request, routing, first, second);
    return second >= 0;
  }

  /** The channels of one word that a lightpath could take on an arc. */
  freeOnArc(arc: number, duplex: boolean, word: number): number {
    return this.freeMask(this.problem.fibres.routeOf([arc], duplex), word);
  }

  /** As they are now; undefined where their table would be too large. */
  islands(): Islands | undefined {
    const { graph, fibres } = this.problem;
    if (!Islands.fit(graph, this.width)) return undefined;
    return new Islands(
      graph,
      this.width,
      (arc, word) => this.free[(arc >> fibres.arcShift) * this.words + word],
    );
  }

  /** How many of the open channels every fibre of the route offers. */
  offeredAlong(route: Route): number {
    const { channels } = this.problem.fibres;
    let offered = this.width;
    for (let hop = 0; hop < route.length; hop++)
      if (channels[route[hop]] < offered) offered = channels[route[hop]];
    return offered | 0;
  }

  /** Opens or closes channels at the top. Circuits on closed channels are removed. */
  setWidth(width: number): void {
    const { fibres, fixed } = this.problem;
    const previous = this.width;
    if (width < previous)
      for (const slot of this.slots()) if (this.topChannelOf(slot) >= width) this.remove(slot);
    if (width > this.words * 32)
      this.resize(
        Math.max(
          Math.ceil(width / 32),
          Math.min(Math.floor(this.words * 1.5), Math.floor(MAX_CELLS / 32 / fibres.count)),
        ),
      );
    this.width = width;
    for (let fibre = 0; fibre < fibres.count; fibre++) {
      const end = Math.min(Math.max(width, previous), fibres.channels[fibre]);
      for (let channel = Math.min(width, previous); channel < end; channel++)
        if (fixed.taken[fibre]?.has(channel)) this.owner[fibre * this.words * 32 + channel] = FIXED_SLOT;
        else this.free[fibre * this.words + (channel >> 5)] ^= 1 << (channel & 31);
    }
    // A compact table is quicker to search.
    if (width < previous && 2 * Math.ceil(width / 32) < this.words) this.resize(Math.ceil(width / 32));
  }

  slots(): number[] {
    const slots: number[] = [];
    for (let slot = 1; slot <= this.lastSlot; slot++) if (this.routingOf[slot]) slots.push(slot);
    return slots;
  }

  topChannelOf(slot: number): number {
    return Math.max(this.channelOf[2 * slot], this.channelOf[2 * slot + 1]);
  }

  /** One more than the highest channel in use. */
  channelsUsed(): number {
    return this.slots().reduce(
      (used, slot) => Math.max(used, this.topChannelOf(slot) + 1),
      this.problem.fixed.width,
    );
  }

  clear(): void {
    for (const slot of this.slots()) this.remove(slot);
  }

  snapshot(): Snapshot {
    return {
      width: this.width,
      requestOf: this.requestOf.slice(0, this.lastSlot + 1),
      routingOf: this.routingOf.slice(),
      channelOf: this.channelOf.slice(0, 2 * this.lastSlot + 2),
    };
  }

  restore({ width, requestOf, routingOf, channelOf }: Snapshot): void {
    this.clear();
    this.setWidth(width);
    routingOf.forEach((routing, slot) => {
      if (routing) this.place(requestOf[slot], routing, channelOf[2 * slot], channelOf[2 * slot + 1]);
    });
  }

  private freeMask(route: Route, word: number): number {
    const { free, words } = this;
    let mask = -1;
    for (let hop = 0; hop < route.length && mask !== 0; hop++) mask &= free[route[hop] * words + word];
    return mask;
  }

  private mark(route: Route, channel: number, slot: number): void {
    const { free, owner, words } = this;
    for (let hop = 0; hop < route.length; hop++) {
      const row = route[hop] * words;
      owner[row * 32 + channel] = slot;
      free[row + (channel >> 5)] ^= 1 << (channel & 31);
    }
  }

  private resize(newWords: number): void {
    const { free, owner, words, problem } = this;
    const fibreCount = problem.fibres.count;
    this.words = newWords;
    const kept = Math.min(words, newWords);
    if (fibreCount * this.words * 32 > MAX_CELLS)
      throw tooMuchTraffic(
        `${counted(32 * newWords, "channel")} on ${counted(problem.links.length, "link")} are too many to plan`,
      );
    this.free = new Int32Array(fibreCount * this.words);
    this.owner = new Int32Array(fibreCount * this.words * 32);
    for (let fibre = 0; fibre < fibreCount; fibre++) {
      this.free.set(free.subarray(fibre * words, fibre * words + kept), fibre * this.words);
      this.owner.set(
        owner.subarray(fibre * words * 32, (fibre * words + kept) * 32),
        fibre * this.words * 32,
      );
    }
  }
}
