import type { SolveControl } from "../../../model/study";
import { priceOf } from "../../survivability/baselines/state-trees";
import { generateColumns } from "../../survivability/generation";
import { Balancer } from "./balancer";
import type { Master } from "./master";
import { inModules, type Plan } from "./plan";
import type { Routes } from "./routes";
import type { StateRouter } from "./state-router";

const CONVERGED = 1e-8;
/** A sweep of the waiting states ends when this many have proved short. */
const JOINING = 8;
/** The balancer's aim for the gap, and its limits: states × connections, and searches for paths. */
export const BALANCED_GAP = 1e-3;
const BALANCED_SIZES = 200_000;
const BALANCING_ROUNDS = 400;
const STEPS_PER_ROUND = 8;

/** Raises the bound and lowers the plan's cost until they meet. Only states that have proved short are in play. */
export class Search {
  bound: number;
  private readonly inPlay = [0];
  private turn = 0;
  private sweepTurn = 0;

  constructor(
    private readonly routes: Routes,
    private readonly plan: Plan,
    private readonly master: Master,
    private readonly router: StateRouter,
  ) {
    this.bound = plan.unprotectedCost;
  }

  /** Balances the hardest states, and hands their prices to the master. True if that came within its aim. */
  balance(control: SolveControl): boolean {
    const { plan, routes } = this;
    const { cost, connections } = routes.problem;
    const needs = plan.states.map((_, state) => priceOf(plan.neededBy([state]), cost));
    const hardest = [...needs.keys()]
      .filter((state) => state > 0 && plan.states[state].owed > 0)
      .sort((one, other) => needs[other] - needs[one]);
    const chosen = [0, ...hardest.slice(0, BALANCED_SIZES / connections.length)];
    if (control.shouldStop()) return false;
    const balancer = new Balancer(
      routes,
      chosen.map((state) => ({ state: plan.states[state], start: plan.latest[state] })),
    );
    const isNear = (states: Iterable<number>) =>
      priceOf(plan.neededBy(states), cost) <= this.bound * (1 + BALANCED_GAP);
    for (let round = 1, over = false; !over; round++) {
      this.prove(balancer.findPaths(control), control);
      for (let step = 0; step < STEPS_PER_ROUND && !control.shouldStop(); step++) balancer.step();
      over = round === BALANCING_ROUNDS || control.shouldStop();
      if (!over && round % 5 !== 0) continue;
      chosen.forEach((state, at) => plan.record(state, balancer.states[at].routing()));
      plan.offer(chosen);
      over ||= isNear(chosen);
    }
    for (const [at, state] of chosen.entries())
      if (!control.shouldStop())
        this.master.cut(state, balancer.states[at].meanPrices, new Float64Array(cost.length));
    return isNear(plan.states.keys());
  }

  /** With capacities in any amount. */
  async relax(control: SolveControl): Promise<void> {
    const { plan, master, inPlay } = this;
    let enough = plan.neededBy(plan.states.keys());
    let step = 0.5;
    master.cutByKeptPrices(enough.map(() => 0));
    await generateColumns(master.program, control, async (solution) => {
      const [least, cost] = [master.capacityIn(solution), solution.objective * master.costUnit];
      this.prove(cost, control);
      if (master.cutByKeptPrices(least)) return true;
      for (const state of master.bindingIn(solution)) this.bringIn(state);

      // Cuts taken between the master's answer and capacity that is enough are deeper than those at the answer.
      for (; ; step = Math.min(1, 1.3 * step)) {
        const tried = least.map((channels, link) => step * channels + (1 - step) * enough[link]);
        const outcome = await this.routeInPlay(tried, least, control);
        if (outcome !== "fits") return outcome === "cut";
        enough = plan.neededBy(inPlay);
        const settled = () =>
          step === 1 || priceOf(enough, this.routes.problem.cost) <= cost * (1 + CONVERGED);
        if (!settled() && inPlay.length < plan.states.length / 4) continue;
        const swept = await this.sweep(enough, least, JOINING, control);
        plan.offer(inPlay);
        enough = plan.neededBy(inPlay);
        if (swept !== "fits" || settled()) return swept === "cut";
      }
    });
    plan.offer(inPlay);
  }

  /** Takes away one module at a time, dearest link first, while every state still fits. */
  async dropModules(moduleSize: number, control: SolveControl): Promise<void> {
    const { cost } = this.routes.problem;
    const links = [...cost.keys()].sort((one, other) => cost[other] - cost[one]);
    for (const link of links)
      while (cost[link] > 0 && this.plan.best.capacity[link] > 0 && !control.shouldStop()) {
        const [fewer, before] = [this.plan.best.capacity.slice(), this.plan.best.cost];
        fewer[link] -= moduleSize;
        if (this.master.cutByKeptPrices(fewer)) break;
        if ((await this.routeInPlay(fewer, fewer, control)) !== "fits") break;
        if ((await this.sweep(fewer, fewer, 1, control)) !== "fits") break;
        this.plan.offer(this.plan.states.keys());
        this.prove(0, control);
        if (this.plan.best.cost >= before) break;
      }
  }

  /** The master in whole modules: loosely at first, which finds most cuts and good designs sooner. */
  async solveInModules(moduleSize: number, control: SolveControl): Promise<void> {
    const { plan, master } = this;
    master.program.makeInteger([...this.routes.problem.cost.keys()]);
    for (const gap of [0.02, 0.003, 0]) {
      master.program.setOptions({ mip_rel_gap: gap });
      await generateColumns(master.program, control, async (solution) => {
        this.prove(master.program.integerBound() * master.costUnit, control);
        if (plan.best.cost <= this.bound * (1 + gap + CONVERGED)) return false;
        const least = master.capacityIn(solution).map((each) => moduleSize * Math.round(each / moduleSize));
        let [capacity, cut]: [Float64Array, boolean] = [least, master.cutByKeptPrices(least)];
        for (const state of plan.states.keys()) {
          const outcome = await this.route(state, capacity, least, control);
          if (outcome === "stopped") return false;
          cut ||= outcome === "cut";
          capacity = inModules(plan.raise(capacity.slice(), state, plan.latest[state]), moduleSize);
        }
        plan.offer(plan.states.keys());
        return cut;
      });
    }
  }

  private prove(bound: number, control: SolveControl): void {
    const objective = this.plan.best.cost;
    this.bound = Math.min(objective, Math.max(this.bound, bound));
    control.report({ phase: "Rerouting each state", objective, bound: this.bound, measure: "Cost" });
  }

  private bringIn(state: number): void {
    if (!this.inPlay.includes(state)) this.inPlay.push(state);
  }

  /** Routes the state in `tried`. "cut" if that shows `least`, the master's answer, to be too little. */
  private async route(state: number, tried: Float64Array, least: Float64Array, control: SolveControl) {
    const { plan } = this;
    if (plan.reuse(state, tried)) return "fits";
    const routed = await this.router.route(plan.states[state], tried, plan.latest[state], control);
    if (!routed) return "stopped";
    plan.record(state, routed.routing);
    if (!routed.prices) return "fits";
    this.bringIn(state);
    return this.master.cut(state, routed.prices, least) ? "cut" : "fits";
  }

  private async routeInPlay(tried: Float64Array, least: Float64Array, control: SolveControl) {
    for (let left = this.inPlay.length; left > 0; left--) {
      this.turn = (this.turn + 1) % this.inPlay.length;
      const outcome = await this.route(this.inPlay[this.turn], tried, least, control);
      if (outcome !== "fits") return outcome;
    }
    return "fits";
  }

  private async sweep(tried: Float64Array, least: Float64Array, maxCuts: number, control: SolveControl) {
    const [skipped, count] = [new Set(this.inPlay), this.plan.states.length];
    let cuts = 0;
    for (let left = count; left > 0 && cuts < maxCuts; left--) {
      this.sweepTurn = (this.sweepTurn + 1) % count;
      if (skipped.has(this.sweepTurn)) continue;
      const outcome = await this.route(this.sweepTurn, tried, least, control);
      if (outcome === "stopped") return outcome;
      if (outcome === "cut") cuts++;
    }
    return cuts > 0 ? "cut" : "fits";
  }
}
