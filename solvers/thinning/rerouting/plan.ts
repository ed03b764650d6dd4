import { priceOf } from "../../survivability/baselines/state-trees";
import type { Design, State } from "../problem";
import { NOMINAL, type Routes } from "./routes";
import { adapted, routingOf, suits, tunnelsOf, type Routing } from "./routing";

/** How many of the routings found last are tried on other states. */
const SHARED_ROUTINGS = 48;

/** The latest routing of every state, and the cheapest design that they have made so far. */
export class Plan {
  /** The nominal state, then the problem's. */
  readonly states: readonly State[];
  readonly latest: Routing[];
  best!: { routings: Routing[]; capacity: Float64Array; cost: number };
  private readonly direct: Routing;
  private readonly shared: Routing[] = [];

  constructor(private readonly routes: Routes) {
    this.states = [NOMINAL, ...routes.problem.states];
    this.direct = routingOf(routes, NOMINAL, []);
    this.latest = this.states.map((state) =>
      state.owed > 0 ? adapted(routes, this.direct, state) : this.direct,
    );
    this.offer([]);
  }

  get unprotectedCost(): number {
    return priceOf(this.direct.loads, this.routes.problem.cost);
  }

  record(state: number, routing: Routing): void {
    this.latest[state] = routing;
    if (this.shared.unshift(routing) > SHARED_ROUTINGS) this.shared.pop();
  }

  /** Gives the state a known routing that fits, if there is one. */
  reuse(index: number, capacity: Float64Array): boolean {
    const state = this.states[index];
    const fits = (routing: Routing) => {
      const { loads } = routing;
      for (const { link, availability } of state.degraded)
        if (state.owed * loads[link] > availability * capacity[link] * (1 + 1e-9)) return false;
      for (let link = 0; link < loads.length; link++)
        if (state.owed * loads[link] > capacity[link] * (1 + 1e-9)) return false;
      return suits(routing, state);
    };
    const found = [this.direct, this.latest[index]].find(fits) ?? this.shared.find(fits);
    if (found) this.latest[index] = found;
    return found !== undefined || state.owed === 0;
  }

  /** The capacity that the latest routings of these states take. */
  neededBy(states: Iterable<number>): Float64Array {
    const needed = new Float64Array(this.direct.loads.length);
    for (const state of states) this.raise(needed, state, this.latest[state]);
    return needed;
  }

  /** Raises `capacity` to what the routing takes in the state. */
  raise(capacity: Float64Array, index: number, { loads }: Routing): Float64Array {
    const { owed, degraded } = this.states[index];
    for (let link = 0; link < loads.length; link++)
      capacity[link] = Math.max(capacity[link], owed * loads[link]);
    for (const { link, availability } of degraded)
      if (availability > 0) capacity[link] = Math.max(capacity[link], (owed * loads[link]) / availability);
    return capacity;
  }

  /** Keeps the design of the latest routings if it is the cheapest. Other states than `settled` may borrow one. */
  offer(settled: Iterable<number>): void {
    const { cost, moduleSize } = this.routes.problem;
    const fixed = new Set(settled);
    let capacity = this.neededBy(fixed);
    this.states.forEach((state, index) => {
      if (fixed.has(index) || this.reuse(index, capacity)) return;
      let least = this.raise(capacity.slice(), index, this.latest[index]);
      for (const routing of this.shared.slice(0, 8)) {
        const raised = suits(routing, state) && this.raise(capacity.slice(), index, routing);
        if (raised && priceOf(raised, cost) < priceOf(least, cost))
          [least, this.latest[index]] = [raised, routing];
      }
      capacity = least;
    });
    capacity = inModules(capacity, moduleSize);
    const total = priceOf(capacity, cost);
    if (!this.best || total < this.best.cost)
      this.best = { routings: [...this.latest], capacity, cost: total };
  }

  design(): Design {
    const [nominal, ...inStates] = this.best.routings.map((routing, index) => ({
      routing,
      share: this.states[index].owed,
    }));
    return { capacity: this.best.capacity, tunnels: tunnelsOf(this.routes, nominal, inStates) };
  }
}

/** Rounds up, but not for a solver's noise. */
export function inModules(capacity: Float64Array, moduleSize: number | undefined): Float64Array {
  if (!moduleSize) return capacity;
  return capacity.map((channels) => {
    const modules = channels / moduleSize;
    return moduleSize * Math.max(0, Math.ceil(modules - 1e-8 * modules - 1e-9 / moduleSize));
  });
}
