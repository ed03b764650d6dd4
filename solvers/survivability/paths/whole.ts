/**
 * Whole channels: rounds a fractional plan, then reroutes a few channels at a time against the table of spare
 * capacity, under simulated annealing. Returns the best plan that it met.
 */
import type { SolveControl } from "../../../model/study";
import type { Path } from "../../graph/graph";
import { Random } from "../../random";
import {
  isBetter,
  sameItems,
  sameRouting,
  type Flow,
  type Flows,
  type Instance,
  type Routing,
} from "./instance";
import { SpareTable } from "./spare-table";

/** In channels, from the first move to the last. */
const SOFTNESS = { first: 0.4, last: 0.15 };
/** As a share of the mean link cost. */
const TEMPERATURE = { first: 0.05, last: 0.01 };
/** A small plan settles long before its moves are used, so it is heated again, this much hotter. */
const REHEATING = 10;
const COMMODITIES_FOR_ONE_COOLING = 100;
const MOVES_PER_STEP = 100;
const JOINT_MOVE_SHARE = 0.3;
const DISTORTED_SHARE = 0.3;
const NEW_ROUTE_SHARE = 0.3;

export interface WholeGoal {
  /** A plan at this cost is the best possible. */
  cost: number;
  /** The search ends after these, or sooner if time is short. */
  moves: number;
  seed: number;
}

/** Each commodity's flows in whole channels, by largest remainder. */
export function rounded({ commodities }: Instance, flows: Flows): Flows {
  return flows.map((list, commodity) => {
    const whole = list
      .map(({ routing, amount }) => ({ routing, amount: Math.floor(amount), rest: amount % 1 }))
      .sort((one, other) => other.rest - one.rest);
    const missing = commodities[commodity].volume - whole.reduce((sum, { amount }) => sum + amount, 0);
    for (let at = 0; at < missing; at++) whole[at % whole.length].amount++;
    return whole.filter(({ amount }) => amount > 0).map(({ routing, amount }) => ({ routing, amount }));
  });
}

export function wholeChannels(
  instance: Instance,
  fractional: Flows,
  goal: WholeGoal,
  control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
  report: (cost: number | undefined) => void,
): Flows {
  if (control.shouldStop()) return rounded(instance, fractional);
  const search = new Rerouting(instance, fractional, new Random(goal.seed));
  const { table } = search;
  const meanCost = instance.cost.reduce((sum, cost) => sum + cost, 0) / instance.cost.length;
  const seconds = control.secondsLeft();
  let best = { cost: table.cost, excess: table.excess };
  let bestFlows = search.flows.slice();
  const isDone = () => fractional.length === 0 || (best.excess === 0 && best.cost <= goal.cost);
  for (let moves = 0; moves < goal.moves && !isDone() && !control.shouldStop(); moves += MOVES_PER_STEP) {
    const progress = Math.max(
      moves / goal.moves,
      seconds < Infinity ? 1 - control.secondsLeft() / seconds : 0,
    );
    const cooled = progress * Math.ceil(COMMODITIES_FOR_ONE_COOLING / fractional.length);
    const now = ({ first, last }: typeof SOFTNESS) => first * (last / first) ** (cooled % 1);
    table.soften(now(SOFTNESS));
    const temperature = meanCost * now(TEMPERATURE) * (cooled < 1 ? 1 : REHEATING ** (1 - (cooled % 1)));
    for (let move = 0; move < MOVES_PER_STEP; move++) {
      search.move(temperature);
      if (!isBetter({ cost: table.cost * (1 + 1e-10), excess: table.excess }, best)) continue;
      best = { cost: table.cost, excess: table.excess };
      bestFlows = search.flows.slice();
    }
    report(best.excess > 0 ? undefined : best.cost);
  }
  return bestFlows;
}

class Rerouting {
  /** A commodity's list is replaced, never changed, so a shallow copy keeps a plan. */
  readonly flows: Flows;
  readonly table: SpareTable;
  /** By commodity: working routes that have served well. */
  private readonly routes: Path[][];

  constructor(
    private readonly instance: Instance,
    fractional: Flows,
    private readonly random: Random,
  ) {
    this.flows = rounded(instance, fractional);
    this.table = new SpareTable(instance);
    this.routes = fractional.map(() => []);
    fractional.forEach((list, commodity) =>
      list.forEach(({ routing }) => this.keep(commodity, routing.working)),
    );
    this.table.fill(this.flows.flat());
  }

  /** Takes out a channel, or now and then two or three, and puts them back where they add least. */
  move(temperature: number): void {
    const { flows, table, random } = this;
    const count = random.next() < JOINT_MOVE_SHARE ? 2 + random.below(2) : 1;
    const before = table.energy();
    const taken = [];
    for (let index = 0; index < count; index++) {
      const commodity = random.below(flows.length);
      if (flows[commodity].length === 0) continue;
      const { routing } = random.pick(flows[commodity]);
      taken.push({ commodity, routing, next: routing });
      this.change(commodity, routing, -1);
    }
    // At true prices, the channels would often return to where they were.
    const isDistorted = count > 1 && random.next() < DISTORTED_SHARE;
    if (isDistorted) table.distort(() => 0.1 + random.exponential());
    for (const channel of taken) {
      channel.next = this.reroute(channel.commodity, channel.routing, temperature);
      this.change(channel.commodity, channel.next, 1);
    }
    if (isDistorted) table.distort(() => 1);
    if (table.energy() - before <= temperature * random.exponential()) {
      for (const { commodity, next } of taken) this.keep(commodity, next.working);
      return;
    }
    for (const { commodity, routing, next } of taken) {
      this.change(commodity, next, -1);
      this.change(commodity, routing, 1);
    }
  }

  private reroute(index: number, old: Routing, temperature: number): Routing {
    const { table, random } = this;
    const commodity = this.instance.commodities[index];
    const kept = table.offer(commodity, old.working, Infinity) ?? { routing: old, price: Infinity };
    if (commodity.fixed) return kept.routing;
    const other =
      random.next() < NEW_ROUTE_SHARE
        ? table.cheapestWorking(commodity, () => 1 + 1.5 * random.next())
        : random.pick(this.routes[index]);
    if (!other || sameItems(other, old.working)) return kept.routing;
    return (table.offer(commodity, other, kept.price + temperature * random.exponential()) ?? kept).routing;
  }

  private keep(commodity: number, working: Path): void {
    if (!this.routes[commodity].some((route) => sameItems(route, working)))
      this.routes[commodity].push(working);
  }

  private change(commodity: number, routing: Routing, by: number): void {
    this.table.change(routing, by);
    const list: Flow[] = [];
    let amount = by;
    for (const flow of this.flows[commodity])
      if (flow.routing === routing || sameRouting(flow.routing, routing)) amount += flow.amount;
      else list.push(flow);
    if (amount > 0) list.push({ routing, amount });
    this.flows[commodity] = list;
  }
}
