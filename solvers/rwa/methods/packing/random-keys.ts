/** Searches over random keys, one for each circuit, that break the ties of SPT. */
import type { Circuit, Outcome, Task } from "../task";
import { Packer } from "./packer";

const ELITE_SHARE = 0.25;
const MUTANT_SHARE = 0.05;
const ELITE_GENE_PROBABILITY = 0.7;
/** The population is the number of sites, but needs an elite, a mutant and children. */
const LEAST_POPULATION = 4;

interface Chromosome {
  keys: Float32Array;
  /** Circuits accepted. */
  fitness: number;
}

class Decoder {
  private best: Circuit[] = [];
  private decoded = 0;
  private readonly packer: Packer;
  /** By gene. */
  private readonly needs: number[];

  constructor(
    private readonly task: Task,
    private readonly phase: string,
  ) {
    this.packer = new Packer(task);
    this.needs = this.packer.ordered("shortest-first");
  }

  get isDone(): boolean {
    if (this.decoded === 0) return false;
    return this.best.length >= Math.min(this.task.goal, this.needs.length) || this.task.budget.shouldStop();
  }

  decodeRandom(): Chromosome {
    return this.decode(Float32Array.from(this.needs, () => this.task.random.next()));
  }

  decode(keys: Float32Array): Chromosome {
    const { needs, packer, task } = this;
    const ranks = needs.map((need, gene) => packer.hops[need] + keys[gene]);
    const genes = [...needs.keys()].sort((one, other) => ranks[one] - ranks[other]);
    const circuits = packer.bestFit(
      genes.map((gene) => needs[gene]),
      task.spectrum.width,
    );
    this.decoded++;
    if (circuits.length > this.best.length) task.report(this.phase, (this.best = circuits));
    return { keys, fitness: circuits.length };
  }

  outcome(): Outcome {
    return { circuits: this.best, figures: { hopLimit: this.packer.hopLimit, ordersTried: this.decoded } };
  }
}

export function multiStart(task: Task): Outcome {
  const decoder = new Decoder(task, "Trying random orders");
  while (!decoder.isDone) decoder.decodeRandom();
  return decoder.outcome();
}

export function geneticAlgorithm(task: Task): Outcome {
  const { random } = task;
  const decoder = new Decoder(task, "Evolving orders");
  const size = Math.max(LEAST_POPULATION, task.graph.siteCount);
  const eliteCount = Math.round(ELITE_SHARE * size);
  const mutantCount = Math.max(1, Math.round(MUTANT_SHARE * size));
  let population: Chromosome[] = [];
  while (population.length < size && !decoder.isDone) population.push(decoder.decodeRandom());
  while (!decoder.isDone) {
    // The young win ties, or the elite would never move along a plateau.
    population.reverse().sort((one, other) => other.fitness - one.fitness);
    const [elite, rest] = [population.slice(0, eliteCount), population.slice(eliteCount)];
    const child = () => {
      const [fitter, other] = [random.pick(elite).keys, random.pick(rest).keys];
      return decoder.decode(
        fitter.map((key, gene) => (random.next() < ELITE_GENE_PROBABILITY ? key : other[gene])),
      );
    };
    population = [...elite];
    while (population.length < size && !decoder.isDone)
      population.push(population.length < size - mutantCount ? child() : decoder.decodeRandom());
  }
  return decoder.outcome();
}
