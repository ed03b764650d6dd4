import type { Budget } from "../budget";
import { weightOf } from "../graph/graph";
import type { Random } from "../random";
import type { Assignment, Snapshot } from "./assignment";
import { ChannelSearch, type FoundRoute } from "./channel-search";
import { meetsLimits } from "./limits";
import type { RoutePool } from "./pool";
import type { Route } from "./problem";
import { linksBarredBy, Router, weightOfRouting, type Routing } from "./router";

/** All in units of one circuit's worth. */
export interface Tuning {
  /** The part of a route's price that a circuit is charged. */
  priceShare: number;
  /** The charge for a route of average length, whatever its price. */
  lengthCharge: number;
  /** The multiple of its cheapest routing's cost that a circuit is worth on top of 1. */
  costCredit: number;
  /** The temperatures at which a cycle starts and ends. */
  hot: number;
  cold: number;
  /** What a request's worth gains each time it fails to get in. */
  creep: number;
}

const MOVES_PER_BATCH = 64;
/** A request whose route has a higher price seldom belongs in the plan, so it is drawn less often. */
const UNLIKELY_PRICE = 1.1;
const REDRAWS = 8;
/** Where all must get in, creep doubles with this many requests waiting, and quickens further for the last few. */
const FEW_WAITING = 40;
/** For the cheapest eviction. Among more channels, a sample does nearly as well. */
const MAX_CHANNELS_SCANNED = 128;
/** From one cycle to the next. */
const CREEP_KEPT = 0.5;
/** The part of the work that goes into looking for routes outside the pool. */
const EXPLORING_SHARE = 0.4;
/** How often both routes of a pair are replaced, which costs far more than replacing one. */
const NEW_PAIR_SHARE = 0.02;
/** The same for a request with limits, which the quicker searches often break. */
const NEW_LIMITED_SHARE = 0.3;
/** What each step up in priority adds to a circuit's worth, and to the speed at which that worth creeps. */
const WORTH_PER_RANK = 0.5;
const CREEP_PER_RANK = 100;

/**
 * Simulated annealing on the open channels. It maximises the circuits' value, which is their worth less the
 * cost of their routes, so that scarce fibres are not wasted; the plan that serves most, priority by priority, is remembered.
 */
export class Annealer {
  /** The circuits of the best plan since `forgetBest`. */
  mostPlaced = 0;
  private readonly bestByRank: Int32Array;
  /** By request: how many priorities in play are lower than its own. */
  private readonly seniority: Int32Array;
  /** Null while the assignment itself is the best. */
  private best: Snapshot | null = null;
  /** By request. */
  private readonly worth: Float64Array;
  /** By request: its worth before any creep. */
  private readonly baseWorth: Float64Array;
  private readonly isUnlikely: Uint8Array;
  /** Routes by the costs that `guideBy` set. */
  router: Router;
  private readonly search: ChannelSearch;
  private temperature = 0;
  private creep = 0;
  private work = 0;
  private exploringWork = 0;
  /** By slot: the last evaluation that counted it, so that no victim is counted twice. */
  private readonly countedIn: Float64Array;
  private evaluation = 0;
  private readonly victims: number[] = [];

  constructor(
    private readonly assignment: Assignment,
    private readonly pool: RoutePool,
    private readonly random: Random,
    /** Where everything must be carried, neither priorities nor the best partial plan matter. */
    private readonly mustCarryAll = false,
  ) {
    const { problem } = assignment;
    this.worth = new Float64Array(problem.requests.length).fill(1);
    this.isUnlikely = new Uint8Array(problem.requests.length);
    this.baseWorth = this.worth.slice();
    this.router = new Router(problem, problem.lengths);
    this.search = new ChannelSearch(assignment);
    this.countedIn = new Float64Array(assignment.requestOf.length);
    this.bestByRank = assignment.placedByRank.slice();
    this.seniority = assignment.rankOf.map((rank) => (mustCarryAll ? 0 : this.bestByRank.length - 1 - rank));
    this.forgetBest();
  }

  /** Sets the costs of all routes from the fibres' prices. */
  guideBy(prices: Float64Array, tuning: Tuning): void {
    const { assignment, pool, worth, baseWorth } = this;
    const hops = pool.of.reduce((sum, [{ routes }]) => sum + routes[0].length + (routes[1]?.length ?? 0), 0);
    const hopCharge = (tuning.lengthCharge * pool.of.length) / hops;
    const costs = prices.map((price) => tuning.priceShare * price + hopCharge);
    this.router = new Router(assignment.problem, costs);
    this.creep = tuning.creep;
    pool.reprice(costs);
    for (const slot of assignment.slots()) {
      const routing = assignment.routingOf[slot];
      if (routing) assignment.costOf[slot] = routing.cost = weightOfRouting(routing, costs);
    }
    pool.of.forEach(([cheapest], request) => {
      const mayWait = !this.mustCarryAll && this.seniority[request] === 0;
      this.isUnlikely[request] = Number(mayWait && weightOfRouting(cheapest, prices) > UNLIKELY_PRICE);
      const crept = worth[request] - baseWorth[request];
      baseWorth[request] = 1 + WORTH_PER_RANK * this.seniority[request] + tuning.costCredit * cheapest.cost;
      worth[request] = baseWorth[request] + CREEP_KEPT * crept;
    });
  }

  /** Call after any change to the assignment from outside. */
  forgetBest(): void {
    this.best = null;
    this.mostPlaced = this.assignment.placed;
    this.bestByRank.set(this.assignment.placedByRank);
  }

  /** Goes back to the best plan if the search has given up a circuit of a higher priority than the lowest. */
  restoreHigherRanks(): void {
    if (!this.mustCarryAll && this.assignment.leadOver(this.bestByRank.subarray(0, -1)) < 0)
      this.restoreBest();
  }

  restoreBest(): void {
    if (this.best) this.assignment.restore(this.best);
    this.forgetBest();
  }

  /** One batch of moves; it ends early once nothing is missing. False when the budget has run out. */
  advance(temperature: number, budget: Budget): boolean {
    const { assignment, random } = this;
    const before = this.work;
    this.temperature = temperature;
    for (let move = 0; move < MOVES_PER_BATCH && !assignment.isComplete; move++) {
      const request = this.pickWaiting();
      if (this.exploringWork < EXPLORING_SHARE * this.work) this.explore(request);
      else if (!this.insert(request, this.pickRouting(request))) this.worth[request] += this.creepOf(request);
      this.shift(1 + random.below(assignment.lastSlot));
    }
    return budget.spend(this.work - before);
  }

  /** A higher priority presses only for what it has lost, or it would keep the lower ones from settling. */
  private creepOf(request: number): number {
    const seniority = this.seniority[request];
    if (this.mustCarryAll) return this.creep * (1 + FEW_WAITING / this.assignment.waiting.length);
    if (seniority === 0) return this.creep;
    const rank = this.assignment.rankOf[request];
    const hasLost = this.assignment.placedByRank[rank] < this.bestByRank[rank];
    return hasLost ? this.creep * CREEP_PER_RANK * seniority : 0;
  }

  private pickWaiting(): number {
    const { assignment, random, isUnlikely } = this;
    let request = random.pick(assignment.waiting);
    for (let draw = 0; draw < REDRAWS && isUnlikely[request] === 1; draw++)
      request = random.pick(assignment.waiting);
    return request;
  }

  private pickRouting(request: number): Routing {
    const routings = this.pool.of[request];
    const draw = this.random.next();
    return routings[(draw * draw * routings.length) | 0];
  }

  /** The loss of value that the Metropolis rule accepts for one move. */
  private tolerance(): number {
    return this.temperature * this.random.exponential();
  }

  /** Places a circuit on the channels where what it evicts is worth least. */
  private insert(request: number, routing: Routing): boolean {
    const { routes } = routing;
    const allowance = this.worth[request] - routing.cost + this.tolerance();
    this.work += 20;
    if (allowance <= 0) return false;
    this.victims.length = 0;
    const first = this.cheapestChannel(routes[0], allowance);
    if (first < 0) return false;
    const loss = this.addVictims(routes[0], first);
    let second = first;
    if (routes.length > 1) {
      second = this.cheapestChannel(routes[1], allowance - loss);
      if (second < 0) return false;
      this.addVictims(routes[1], second);
    }
    this.evictAndPlace(request, routing, first, second);
    return true;
  }

  /** The channel whose further victims are worth least, and less than `allowance`; or −1. */
  private cheapestChannel(route: Route, allowance: number): number {
    const { assignment, worth, countedIn, victims } = this;
    const freeChannel = assignment.anyFree(route, this.random);
    if (freeChannel >= 0) return freeChannel;
    const { owner, requestOf, costOf } = assignment;
    const stride = assignment.words * 32;
    const offered = assignment.offeredAlong(route);
    const scanned = Math.min(offered, MAX_CHANNELS_SCANNED);
    let best = -1;
    let least = allowance;
    let { evaluation } = this;
    for (let step = 0, channel = this.random.below(offered); step < scanned; step++) {
      evaluation++;
      for (let index = 0; index < victims.length; index++) countedIn[victims[index]] = evaluation;
      let loss = 0;
      for (let hop = 0; hop < route.length && loss < least; hop++) {
        const slot = owner[route[hop] * stride + channel];
        if (slot === 0 || countedIn[slot] === evaluation) continue;
        countedIn[slot] = evaluation;
        loss += worth[requestOf[slot]] - costOf[slot];
      }
      if (loss < least) {
        least = loss;
        best = channel;
      }
      if (++channel === offered) channel = 0;
    }
    this.evaluation = evaluation;
    this.work += 4 * scanned;
    return best;
  }

  /** Returns the value of those that are new. */
  private addVictims(route: Route, channel: number): number {
    const { owner, words, requestOf, costOf } = this.assignment;
    let loss = 0;
    for (let hop = 0; hop < route.length; hop++) {
      const slot = owner[route[hop] * words * 32 + channel];
      if (slot === 0 || this.victims.includes(slot)) continue;
      this.victims.push(slot);
      loss += this.worth[requestOf[slot]] - costOf[slot];
    }
    return loss;
  }

  private evictAndPlace(request: number, routing: Routing, first: number, second: number): void {
    const { assignment, victims } = this;
    // Copied only when the best plan is about to be lost.
    const loses =
      victims.length > 1 ||
      (victims.length === 1 && this.seniority[assignment.requestOf[victims[0]]] > this.seniority[request]);
    if (loses && !this.best && !this.mustCarryAll) this.best = assignment.snapshot();
    // Taking the place of its own twin gains nothing, and would otherwise go on for ever.
    if (this.mustCarryAll && victims.some((slot) => assignment.requestOf[slot] === request))
      this.worth[request] += this.creepOf(request);
    for (const slot of victims) assignment.remove(slot);
    assignment.place(request, routing, first, second);
    this.work += 40;
    if (assignment.leadOver(this.bestByRank) > 0) this.forgetBest();
  }

  /** Moves a placed circuit to free channels, which makes room elsewhere. */
  private shift(slot: number): void {
    const { assignment, random } = this;
    const current = assignment.routingOf[slot];
    this.work += 20;
    if (!current) return;
    const routing = this.pickRouting(assignment.requestOf[slot]);
    if (routing.cost > current.cost && routing.cost - current.cost > this.tolerance()) return;
    this.work += 6 * routing.routes[0].length;
    assignment.release(slot);
    const first = assignment.anyFree(routing.routes[0], random);
    const second =
      first >= 0 && routing.routes.length > 1 ? assignment.anyFree(routing.routes[1], random) : first;
    if (second >= 0) assignment.occupy(slot, routing, first, second);
    else assignment.occupy(slot, current, assignment.channelOf[2 * slot], assignment.channelOf[2 * slot + 1]);
  }

  /** Looks beyond the pool, for a waiting request and for a placed circuit. What works joins the pool. */
  private explore(waiting: number): void {
    const { assignment, random } = this;
    const before = this.work;
    const request = assignment.problem.requests[waiting];
    const afresh =
      random.next() <
      (request.limits ? NEW_LIMITED_SHARE : request.protection === "none" ? 0 : NEW_PAIR_SHARE);
    if (!afresh && request.protection === "none") this.insertByNewRoute(waiting);
    else {
      const pair = afresh ? this.newRouting(waiting) : this.newPartner(waiting);
      if (pair && meetsLimits(pair.routes, request, assignment.problem))
        this.insert(waiting, this.pool.add(waiting, pair));
    }
    this.shiftToNewRoute(1 + random.below(assignment.lastSlot));
    this.work += 20 + this.search.takeWork() + this.router.takeWork();
    this.exploringWork += this.work - before;
  }

  private insertByNewRoute(index: number): void {
    const found = this.evictingRoute(index, [], this.worth[index]);
    const { problem } = this.assignment;
    if (!found || !meetsLimits([found.route], problem.requests[index], problem)) return;
    const routing = this.pool.add(index, this.routingOf([found.route]));
    this.victims.length = 0;
    this.addVictims(found.route, found.channel);
    this.evictAndPlace(index, routing, found.channel, found.channel);
  }

  /** One route of a pooled pair, with the partner that suits a random channel. */
  private newPartner(index: number): Routing | null {
    const { problem } = this.assignment;
    const kept = this.random.pick(this.pickRouting(index).routes);
    const barred = linksBarredBy(kept, problem.requests[index], problem);
    const found = this.evictingRoute(index, barred, this.worth[index] - weightOf(kept, this.router.byFibre));
    return found && this.routingOf([found.route, kept]);
  }

  private evictingRoute(index: number, barred: readonly number[], worth: number): FoundRoute | null {
    const { problem, width } = this.assignment;
    return this.search
      .avoiding(barred)
      .evicting(
        problem.requests[index],
        this.router,
        worth + this.tolerance(),
        this.random.below(width),
        this.worth,
      );
  }

  /** Moves one lightpath of a placed circuit to any free route that is about as cheap. */
  private shiftToNewRoute(slot: number): void {
    const { assignment, router, random } = this;
    const routes = assignment.routingOf[slot]?.routes;
    if (!routes) return;
    const index = assignment.requestOf[slot];
    const request = assignment.problem.requests[index];
    const moved = random.below(routes.length);
    const kept = routes.length > 1 ? routes[1 - moved] : null;
    const limit = weightOf(routes[moved], router.byFibre) + this.tolerance();
    // The lightpath keeps its channel during the search, or it would mostly find its own place again.
    const found = this.search
      .avoiding(kept ? linksBarredBy(kept, request, assignment.problem) : [])
      .freeInWord(request, router, limit, random.below(assignment.width) >> 5);
    if (!found) return;
    const routing = this.routingOf(kept ? [found.route, kept] : [found.route]);
    if (!meetsLimits(routing.routes, request, assignment.problem)) return;
    this.pool.add(index, routing);
    assignment.release(slot);
    assignment.occupy(slot, routing, found.channel, assignment.channelOf[2 * slot + 1 - moved]);
  }

  private routingOf(routes: readonly Route[]): Routing {
    const routing = { routes, cost: 0 };
    routing.cost = weightOfRouting(routing, this.router.byFibre);
    this.work += 50;
    return routing;
  }

  /** The cheapest routing under disturbed costs, in which the fibres busy on a random channel are dearer. */
  private newRouting(index: number): Routing | null {
    const { assignment, random } = this;
    const { problem, owner, words } = assignment;
    const costs = this.router.byFibre;
    const channel = random.below(assignment.width);
    const surcharge = random.next() ** 4 * this.pool.of[index][0].cost * 2;
    const disturbed = costs.map(
      (cost, fibre) =>
        cost * (1 + random.next()) + (owner[fibre * words * 32 + channel] === 0 ? 0 : surcharge),
    );
    const router = new Router(problem, disturbed);
    const routing = router.route(problem.requests[index]);
    this.work += router.takeWork() + 1000 + 10 * costs.length;
    return typeof routing === "string" ? null : this.routingOf(routing.routes);
  }
}
