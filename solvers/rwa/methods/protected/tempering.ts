/**
 * A software imitation of the Digital Annealer as Şeker, Bodur and Pouya describe it: parallel trial, dynamic
 * offset and parallel tempering. O(variables) for each flip.
 */
import type { Budget } from "../../../budget";
import type { Random } from "../../../random";
import type { PairModel } from "./candidates";
import type { Selection } from "./programs";
import type { Qubo } from "./qubo";

const REPLICAS = 4;
/** As shares of the penalty, which is the height of the barriers between plans. */
const COLDEST = 0.08;
const HOTTEST = 0.16;
/** In temperatures. */
const OFFSET_STEP = 0.5;
/** A flip this many temperatures uphill is as good as never accepted. */
const NEVER = 12;
const TRIALS_BETWEEN_EXCHANGES = 100;

export class Replica {
  energy = 0;
  readonly ones = new Set<number>();
  private offset = 0;
  /** By variable: what flipping it would add to the energy. */
  private readonly flipCosts: Float64Array;
  /** By variable: 1 while it is 0, and −1 while it is 1. */
  private readonly signs: Int8Array;

  constructor(private readonly qubo: Qubo) {
    this.flipCosts = qubo.linear.slice();
    this.signs = new Int8Array(qubo.linear.length).fill(1);
  }

  /** Tests every flip, and makes one of the accepted at random. */
  trial(temperature: number, random: Random): void {
    const { flipCosts, offset } = this;
    const never = offset + NEVER * temperature;
    let [accepted, chosen] = [0, -1];
    for (let index = 0; index < flipCosts.length; index++) {
      const cost = flipCosts[index];
      if (cost > never || (cost > offset && random.next() > Math.exp((offset - cost) / temperature)))
        continue;
      if (random.below(++accepted) === 0) chosen = index;
    }
    this.offset = chosen < 0 ? offset + OFFSET_STEP * temperature : 0;
    if (chosen >= 0) this.flip(chosen);
  }

  flip(index: number): void {
    const { flipCosts, signs, qubo } = this;
    const [neighbours, multiples] = [qubo.neighbours[index], qubo.multiples[index]];
    const step = signs[index] * qubo.penalty;
    for (let at = 0; at < neighbours.length; at++)
      flipCosts[neighbours[at]] += signs[neighbours[at]] * multiples[at] * step;
    this.energy += flipCosts[index];
    flipCosts[index] *= -1;
    signs[index] *= -1;
    if (!this.ones.delete(index)) this.ones.add(index);
  }
}

export function anneal(model: PairModel, qubo: Qubo, budget: Budget): Selection {
  const { random, goal, report } = model.task;
  const replicas = Array.from({ length: REPLICAS }, () => new Replica(qubo));
  const temperatures = replicas.map(
    (_, rank) => qubo.penalty * COLDEST * (HOTTEST / COLDEST) ** (rank / (REPLICAS - 1)),
  );
  let best = { chosen: [] as number[], objective: 0, granted: 0 };
  const offer = ({ ones }: Replica) => {
    const chosen = model.repair(ones);
    const objective = model.objectiveOf(chosen);
    if (objective >= best.objective) return;
    const circuits = model.circuitsOf(chosen);
    best = { chosen, objective, granted: circuits.length };
    report("Annealing", circuits);
  };

  let trials = 0;
  const work = 100 + model.variables.length;
  while (model.variables.length > 0 && best.granted < goal && !budget.shouldStop()) {
    replicas.forEach((replica, rank) => {
      for (let count = 0; count < TRIALS_BETWEEN_EXCHANGES && budget.spend(work); count++, trials++) {
        replica.trial(temperatures[rank], random);
        if (replica.energy < best.objective) offer(replica);
      }
      offer(replica);
    });
    for (let cold = 0, hot = 1; hot < REPLICAS; cold++, hot++) {
      const gain =
        (1 / temperatures[cold] - 1 / temperatures[hot]) * (replicas[cold].energy - replicas[hot].energy);
      if (random.next() < Math.exp(gain)) [replicas[cold], replicas[hot]] = [replicas[hot], replicas[cold]];
    }
  }
  return { chosen: best.chosen, optimal: false, figures: { trials } };
}
