/** What fibre prices prove. Any prices give a valid bound; good ones give that of the flow relaxation. */
import type { Budget } from "../budget";
import type { RwaOptions } from "./description";
import type { LinkPrice } from "./details";
import { totalCircuits, type Problem, type Request } from "./problem";
import { Router } from "./router";

/** Rounding errors must never tighten a bound. */
const SLACK = 1e-6;

export interface Certificate {
  /** By fibre. */
  prices: Float64Array;
  /** At most this many circuits, or at least this many channels. */
  bound: number;
  /** The circuits cannot all fit the channels offered. */
  overfull: boolean;
}

/** Keeps the strongest certificate that it is offered. */
export class Bound {
  best: Certificate;

  constructor(
    readonly problem: Problem,
    readonly objective: RwaOptions["objective"],
    private readonly onImproved: () => void,
  ) {
    const asked = problem.requests.reduce((sum, request) => sum + request.asked, 0);
    const bound = objective === "most-traffic" ? asked : Math.max(problem.fixed.width, Math.min(1, asked));
    this.best = { prices: new Float64Array(problem.fibres.count), bound, overfull: false };
  }

  /** By fibre: the channels of a plan that would meet the bound. */
  capacities(): Float64Array {
    const { channels } = this.problem.fibres;
    return this.objective === "most-traffic"
      ? channels
      : channels.map((count) => Math.min(count, this.best.bound));
  }

  /** `distances`: by request, the price of its cheapest relaxed routing. */
  offer(prices: Float64Array, distances: Float64Array): void {
    const { problem, best } = this;
    const found = (this.objective === "most-traffic" ? circuitLimit : channelFloor)(
      problem,
      prices,
      distances,
    );
    const gain = this.objective === "most-traffic" ? best.bound - found.bound : found.bound - best.bound;
    if (found.overfull === best.overfull ? gain <= 0 : best.overfull) return;
    this.best = found;
    this.onImproved();
  }

  /** False if the budget ran out first. */
  evaluate(prices: Float64Array, budget: Budget): boolean {
    const router = new Router(this.problem, prices);
    const distances = new Float64Array(this.problem.requests.length);
    for (const [index, request] of this.problem.requests.entries()) {
      distances[index] = relaxedDistance(router, request);
      if (!budget.spend(router.takeWork())) return false;
    }
    this.offer(prices, distances);
    return true;
  }

  linkPrices(): LinkPrice[] {
    const { links, fibres } = this.problem;
    const { prices } = this.best;
    return links
      .map(({ id }, link) =>
        fibres.folded
          ? { link: id, ab: prices[link] / 2, ba: prices[link] / 2 }
          : { link: id, ab: prices[2 * link], ba: prices[2 * link + 1] },
      )
      .filter(({ ab, ba }) => ab + ba > 0);
  }
}

export function relaxedDistance(router: Router, request: Request): number {
  return request.protection === "none" && !request.limits
    ? router.distance(request)
    : (router.relaxed(request)?.cost ?? Infinity);
}

/** Σ price × channels, with no more than `width` channels on a fibre. */
function supply({ fibres }: Problem, prices: Float64Array, width: number): number {
  return prices.reduce(
    (sum, price, f) => (price > 0 ? sum + price * Math.min(width, fibres.channels[f]) : sum),
    0,
  );
}

/** What the pinned and kept lightpaths pay. */
function fixedPrice({ fixed }: Problem, prices: Float64Array): number {
  return prices.reduce((sum, price, fibre) => sum + price * fixed.load[fibre], 0);
}

/** granted ≤ Σ price × channels + Σ asked × max(0, 1 − distance), at the best multiple of the prices. */
function circuitLimit(problem: Problem, prices: Float64Array, distances: Float64Array): Certificate {
  const { requests } = problem;
  const supplied = Math.max(0, supply(problem, prices, Infinity) - fixedPrice(problem, prices));
  // The best multiple gives distance 1 to the request at which the nearest ones use up the supply.
  let scale = 0;
  let left = supplied;
  for (const index of Int32Array.from(requests.keys()).sort(
    (one, other) => distances[one] - distances[other],
  )) {
    left -= requests[index].asked * distances[index];
    if (left >= 0) continue;
    scale = (1 + 1e-13) / distances[index];
    break;
  }
  const limit = requests.reduce(
    (sum, { asked }, index) => sum + asked * Math.max(0, 1 - scale * distances[index]),
    scale * supplied,
  );
  return { prices: prices.map((price) => price * scale), bound: Math.floor(limit + SLACK), overfull: false };
}

/** A plan of `width` channels needs Σ price × min(width, channels) ≥ Σ asked × distance. */
function channelFloor(problem: Problem, prices: Float64Array, distances: Float64Array): Certificate {
  const total = supply(problem, prices, 1);
  const owed = problem.requests.reduce(
    (sum, { asked }, index) => sum + asked * distances[index],
    fixedPrice(problem, prices),
  );
  const needed = owed - SLACK * total;
  // No plan needs more channels than it has lightpaths, even where links offer them.
  let enough = 2 * totalCircuits(problem) + problem.fixed.width;
  const overfull = supply(problem, prices, enough) < needed;
  let bound = total > 0 ? Math.max(0, Math.ceil(needed / total)) : 0;
  while (!overfull && bound < enough) {
    const middle = Math.floor((bound + enough) / 2);
    if (supply(problem, prices, middle) < needed) bound = middle + 1;
    else enough = middle;
  }
  return { prices: prices.slice(), bound: Math.max(bound, problem.fixed.width), overfull };
}
