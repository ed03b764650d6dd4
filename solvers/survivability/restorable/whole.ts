/** Whole channels from a fractional restorable flow: rounding, then a search that moves one channel at a time. */
import type { SolveControl } from "../../../model/study";
import type { Random } from "../../random";
import type { Choice, Commodity, Flow, Instance } from "./instance";
import { Loads } from "./loads";

/** By largest remainder. */
export function roundedFlow(instance: Instance, flow: Flow): Flow {
  const whole = flow.map((channels) => Math.floor(channels + 1e-7));
  for (const commodity of instance.commodities) {
    const rest = (choice: number) => flow[choice] - whole[choice];
    for (const choice of [...commodity.choices].sort((one, other) => rest(other) - rest(one)))
      if (surviving(instance, commodity, whole) < commodity.volume - 1e-7) whole[choice]++;
  }
  return whole;
}

function surviving({ dedicated }: Instance, { choices }: Commodity, flow: Flow): number {
  const channels = choices.map((choice) => flow[choice]);
  return channels.reduce((sum, one) => sum + one, 0) - (dedicated ? Math.max(...channels) : 0);
}

const MOVES_PER_CHOICE = 300;
/** The first temperature, as a share of the mean cost of one channel on one link. */
const WARMTH = 0.12;

/** Simulated annealing. With `withinInstalled`, channels beyond the installed ones weigh more than any saving. */
export function improvedFlow(
  instance: Instance,
  start: Flow,
  withinInstalled: boolean,
  random: Random,
  control: Pick<SolveControl, "shouldStop" | "secondsLeft">,
): Flow {
  const { choices, commodities, linkCost, capacity, resourcesPerLink } = instance;
  const flow = start.slice();
  const loads = new Loads(instance, flow);
  const allLinks = linkCost.reduce((sum, cost) => sum + cost, 0);
  const penalty = withinInstalled ? 1 + allLinks : 0;
  const priceOf = (link: number) => {
    const need = loads.need(link);
    return linkCost[link] * need + penalty * Math.max(0, need - capacity[link * resourcesPerLink]);
  };
  const prices = linkCost.map((_, link) => priceOf(link));
  const links = choices.map(({ path, backup }: Choice) =>
    [...path.arcs, ...(backup?.arcs ?? [])].map((arc) => arc >> 1),
  );
  const move = (from: number, to: number) => {
    loads.add(choices[from], -1);
    loads.add(choices[to], 1);
    flow[from]--;
    flow[to]++;
  };

  const best = { flow: start, change: 0 };
  const moves = MOVES_PER_CHOICE * choices.length;
  const seconds = control.secondsLeft();
  let change = 0;
  let temperature = 0;
  for (let tried = 0; tried < moves; tried++) {
    if (tried % 256 === 0) {
      if (control.shouldStop()) break;
      const done = Math.max(tried / moves, seconds < Infinity ? 1 - control.secondsLeft() / seconds : 0);
      temperature = (WARMTH * Math.max(0, 0.95 - done) * allLinks) / linkCost.length;
    }
    const commodity = random.pick(commodities);
    const from = random.pick(commodity.choices.filter((choice) => flow[choice] > 0));
    const to = random.pick(commodity.choices);
    if (from === to) continue;
    move(from, to);
    const touched = [...links[from], ...links[to].filter((link) => !links[from].includes(link))];
    const repriced = touched.map(priceOf);
    const rise = touched.reduce((sum, link, at) => sum + repriced[at] - prices[link], 0);
    if (
      rise > -temperature * Math.log(1 - random.next()) ||
      surviving(instance, commodity, flow) < commodity.volume
    ) {
      move(to, from);
      continue;
    }
    touched.forEach((link, at) => (prices[link] = repriced[at]));
    change += rise;
    if (change < best.change - 1e-9) Object.assign(best, { flow: flow.slice(), change });
  }
  return best.flow;
}
