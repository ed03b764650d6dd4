import type { Budget } from "../budget";
import type { Random } from "../random";
import type { Assignment, Placed } from "./assignment";
import { Cover } from "./cover";
import type { Layout, Piece } from "./layouts";
import type { LayoutPool } from "./pool";

const MOVES_PER_BATCH = 32;
/** For the cheapest eviction. In a wider band, a part does nearly as well. */
const MAX_CELLS_SCANNED = 256;
/** The loss of evicting what may not be evicted. */
const WALL = 1e6;
/** The part of its value that a carrier of a lower priority defends. */
const JUNIOR_SHARE = 0.01;
/** Where all must get in, the part of a request's worth that follows its traffic rather than its carriers' widths. */
const TRAFFIC_SHARE = 0.2;
/** How often a carrier takes the lowest free place rather than one at random. */
const LOWEST_SHARE = 0.15;
/** How often it takes the upper end of a gap. With the lower end alone, a lone carrier could never make way. */
const UPWARD_SHARE = 0.3;
/** How often the rate is drawn at random. */
const ANY_RATE_SHARE = 0.15;
/** Where all must get in, creep doubles with this many requests waiting, and quickens further for the last few. */
const FEW_WAITING = 40;

/**
 * Simulated annealing on the open cells, as in the wavelength study. It minimises the cost of the carriers placed
 * plus the worth of the traffic missing, in units of a typical carrier. A waiting request takes the cells where what it
 * evicts is worth least, and placed carriers shift to free cells.
 */
export class FlexAnnealer {
  /** Only requests of this priority are inserted, and higher ones are never evicted. −1 treats all alike. */
  rank = -1;
  /** What a request's worth gains each time it fails to get in. */
  creep = 0;
  /** Called before a move that may lose traffic, and after every insertion. */
  watcher?: { beforeLoss(): void; afterInsert(): void };
  /** By request. */
  private readonly worth: Float64Array;
  /** By request: where its entries in the next two start. There is one for each number of steps missing. */
  private readonly offset: Int32Array;
  /** What carrying the missing steps would cost at least. */
  private readonly dues: Float64Array;
  /** How much is missing, in typical carriers. */
  private readonly sizes: Float64Array;
  /** The part of the dues that a waiting request pays. */
  private credit = 0;
  private temperature = 0;
  private work = 0;
  private mark = 0;
  private readonly lossChanges = new Float64Array(MAX_CELLS_SCANNED + 1);
  private readonly victims: Placed[] = [];

  constructor(
    private readonly assignment: Assignment,
    private readonly pool: LayoutPool,
    private readonly random: Random,
  ) {
    const { requests } = assignment.problem;
    this.worth = new Float64Array(requests.length).fill(1);
    this.offset = new Int32Array(requests.length + 1);
    requests.forEach(({ steps }, index) => (this.offset[index + 1] = this.offset[index] + steps + 1));
    this.dues = new Float64Array(this.offset[requests.length]);
    this.sizes = this.dues.slice();
  }

  /** Call after the pool was repriced. Without `mustCarryAll`, `typicalGbps` of traffic are worth 1. */
  guide(mustCarryAll: boolean, typicalGbps: number): void {
    const { assignment, pool, offset, dues, sizes, worth } = this;
    const { requests, stepGbps } = assignment.problem;
    const cover = new Cover();
    const widthOf = ({ legs }: Layout) => legs.reduce((sum, { mode }) => sum + mode.slots, 0);
    const typicalWidth = pool.of.reduce((sum, [[first]]) => sum + widthOf(first), 0) / requests.length;
    this.credit = Number(mustCarryAll);
    for (const { layout } of assignment.carriers) layout.cost = pool.costOf(layout);
    requests.forEach(({ steps, gbps }, index) => {
      const cheapest = pool.of[index].map(([layout]) => layout);
      dues.set(cover.solve(cheapest, steps).costs.subarray(0, steps + 1), offset[index]);
      const widths = cheapest.map((layout) => ({
        steps: layout.steps,
        cost: widthOf(layout) / typicalWidth,
      }));
      const { costs } = cover.solve(widths, steps);
      for (let missing = 1; missing <= steps; missing++)
        sizes[offset[index] + missing] = mustCarryAll
          ? (1 - TRAFFIC_SHARE) * costs[missing] + (TRAFFIC_SHARE * costs[steps] * missing) / steps
          : (gbps - (steps - missing) * stepGbps) / typicalGbps;
      worth[index] = (1 + worth[index]) / 2;
    });
  }

  /** One batch of moves; it ends early once nothing is missing. False when the budget has run out. */
  advance(temperature: number, budget: Budget): boolean {
    const { assignment, random } = this;
    const { waiting, carriers, problem } = assignment;
    this.temperature = temperature;
    this.work = 10;
    for (let move = 0; move < MOVES_PER_BATCH && waiting.length > 0; move++) {
      const request = random.pick(waiting);
      if ((this.rank < 0 || problem.requests[request].rank === this.rank) && !this.insert(request))
        this.worth[request] += this.creep * (1 + (this.credit * FEW_WAITING) / waiting.length);
      if (carriers.length > 0) this.shift(random.pick(carriers));
      this.work += 10;
    }
    return budget.spend(this.work);
  }

  /** The loss of value that the Metropolis rule accepts for one move. */
  private tolerance(): number {
    return this.temperature * this.random.exponential();
  }

  private entry(request: number, missing: number): number {
    return this.offset[request] + (missing > 0 ? missing : 0);
  }

  /** What a layout is worth to a request that misses so many steps without it. */
  private valueOf(request: number, layout: Layout, missing: number): number {
    const before = this.entry(request, missing);
    const after = this.entry(request, missing - layout.steps);
    const { sizes, dues } = this;
    return (
      this.worth[request] * (sizes[before] - sizes[after]) +
      this.credit * (dues[before] - dues[after]) -
      layout.cost
    );
  }

  private lossOf(carrier: Placed | null): number {
    if (!carrier) return WALL;
    const { request, layout } = carrier;
    const { missing, problem } = this.assignment;
    const value = Math.max(0, this.valueOf(request, layout, missing[request] + layout.steps));
    if (this.rank < 0) return value;
    const { rank } = problem.requests[request];
    return rank === this.rank ? value : rank < this.rank ? WALL : JUNIOR_SHARE * value;
  }

  /** Mostly a cheap one, of the rate that suits the missing steps best. */
  private pickLayout(request: number, missing: number): Layout {
    const { random, dues } = this;
    const rates = this.pool.of[request];
    let layouts = rates[0];
    if (random.next() < ANY_RATE_SHARE) layouts = random.pick(rates);
    else {
      let least = Infinity;
      for (const rate of rates) {
        const total = rate[0].cost + dues[this.entry(request, missing - rate[0].steps)];
        if (total >= least - 1e-9) continue;
        least = total;
        layouts = rate;
      }
    }
    const draw = random.next();
    return layouts[(draw * draw * layouts.length) | 0];
  }

  private insert(request: number): boolean {
    const { assignment, victims } = this;
    const missing = assignment.missing[request];
    const layout = this.pickLayout(request, missing);
    let allowance = this.valueOf(request, layout, missing) + this.tolerance();
    const firsts: number[] = [];
    victims.length = 0;
    this.work += 30;
    for (const piece of layout.pieces) {
      if (allowance <= 0) return false;
      let first = this.freePlace(piece);
      if (first < 0) {
        first = this.cheapestPlace(piece, allowance);
        if (first < 0) return false;
        allowance -= this.addVictims(piece, first);
      }
      firsts.push(first);
    }
    if (victims.length > 0) this.watcher?.beforeLoss();
    for (const victim of victims) assignment.remove(victim);
    assignment.place({ request, layout, firsts });
    this.watcher?.afterInsert();
    this.work += 100 * (1 + victims.length);
    // Taking the place of its own twin gains nothing, and would otherwise go on for ever.
    return !victims.some((victim) => victim.request === request);
  }

  /** A free place at one end of a gap, or −1. */
  private freePlace(piece: Piece): number {
    const { assignment, random } = this;
    const { owner, room, width } = assignment;
    this.work += 10 + (piece.fibres.length * width) / 64;
    const from = random.next() < LOWEST_SHARE ? 0 : random.below(width);
    let first = assignment.lowestFit(piece, from);
    if (first < 0) return from > 0 ? assignment.lowestFit(piece, 0, from + piece.cells) : -1;
    if (first !== from) return first;
    const isFree = (cell: number) => piece.fibres.every((fibre) => owner[fibre * room + cell] === 0);
    const last = assignment.offeredAlong(piece) - piece.cells;
    if (random.next() < UPWARD_SHARE) while (first < last && isFree(first + piece.cells)) first++;
    else while (first > 0 && isFree(first - 1)) first--;
    return first;
  }

  /** The place whose further victims are worth least, and less than `allowance`; or −1. */
  private cheapestPlace(piece: Piece, allowance: number): number {
    const { assignment, lossChanges, victims, random } = this;
    const { owner, holders, room } = assignment;
    const { fibres, cells } = piece;
    const places = assignment.offeredAlong(piece) - cells + 1;
    if (places <= 0) return -1;
    const count = Math.min(places, MAX_CELLS_SCANNED);
    const low = Math.max(0, Math.min(places - count, random.below(places + count) - count));
    const high = low + count + cells - 1;
    const mark = ++this.mark;
    lossChanges.fill(0, 0, count + 1);
    for (let hop = 0; hop < fibres.length; hop++) {
      const base = fibres[hop] * room;
      for (let cell = low; cell < high;) {
        const id = owner[base + cell];
        if (id === 0) {
          cell++;
          continue;
        }
        const holder = holders[id];
        cell = holder.end;
        if (holder.mark === mark) continue;
        holder.mark = mark;
        if (victims.length > 0 && victims.includes(holder.carrier!)) continue;
        const loss = this.lossOf(holder.carrier);
        lossChanges[Math.max(0, holder.first - cells + 1 - low)] += loss;
        lossChanges[Math.min(count, holder.end - low)] -= loss;
      }
    }
    this.work += count * (2 + fibres.length);
    let [best, least, loss, ties] = [-1, Math.min(allowance, WALL / 2), 0, 0];
    for (let place = 0; place < count; place++) {
      loss += lossChanges[place];
      if (loss < least - 1e-7) {
        least = loss;
        best = low + place;
        ties = 1;
      } else if (ties > 0 && loss < least + 1e-7 && random.below(++ties) === 0) best = low + place;
    }
    return best;
  }

  /** Returns the value of those that are new. */
  private addVictims({ fibres, cells }: Piece, first: number): number {
    const { owner, holders, room } = this.assignment;
    let loss = 0;
    for (const fibre of fibres)
      for (let cell = first; cell < first + cells; cell++) {
        const { carrier } = holders[owner[fibre * room + cell]];
        if (!carrier || this.victims.includes(carrier)) continue;
        this.victims.push(carrier);
        loss += this.lossOf(carrier);
      }
    return loss;
  }

  /** Moves a placed carrier to free cells, perhaps in another layout that carries no less of its traffic. */
  private shift(carrier: Placed): void {
    const { assignment } = this;
    const { request, layout: current } = carrier;
    const missing = assignment.missing[request] + current.steps;
    this.work += 20;
    if (missing <= 0) return assignment.remove(carrier);
    const layout = this.pickLayout(request, Math.min(missing, current.steps));
    if (layout.steps < Math.min(missing, current.steps) || layout.cost - current.cost > this.tolerance())
      return;
    assignment.remove(carrier);
    const firsts: number[] = [];
    for (const piece of layout.pieces) {
      const first = this.freePlace(piece);
      if (first < 0) break;
      firsts.push(first);
    }
    assignment.place(firsts.length === layout.pieces.length ? { request, layout, firsts } : carrier);
    this.watcher?.afterInsert();
    this.work += 200;
  }
}
