/** IP-Base with its rows as penalties: model (8) of Şeker, Bodur and Pouya. */
import { refuseAbove } from "../task";
import { TOO_LARGE, type PairModel } from "./candidates";

const MAX_TERMS = 3_000_000;
/** The margin over β in the paper's experiments. Any margin is exact: clearing a request in conflict lowers the energy. */
const PENALTY_MARGIN = 100;

export class Qubo {
  /** ρ. */
  readonly penalty: number;
  readonly linear: Float64Array;
  termCount = 0;
  /** By variable: the others that it has a term with, and those terms in multiples of the penalty. */
  readonly neighbours: number[][];
  readonly multiples: number[][];

  constructor(private readonly model: PairModel) {
    const { variables, requests } = model;
    this.penalty = model.task.options.safePenalty ? safePenalty(model) : model.beta + PENALTY_MARGIN;
    this.linear = Float64Array.from(
      variables,
      ({ request }, index) => model.costOf(index) + (requests[request].isProtected ? this.penalty : 0),
    );
    this.neighbours = variables.map(() => []);
    this.multiples = variables.map(() => []);
    variables.forEach(({ request, role }, index) => {
      const { isProtected, working, protection } = requests[request];
      const terms = new Map<number, number>();
      // The square of (1b) gives 2 within a role and −2 across; (7a) gives 2 more between working lightpaths.
      for (const other of working) if (other > index) terms.set(other, isProtected ? 4 : 2);
      for (const other of protection) if (other > index) terms.set(other, role === "working" ? -2 : 2);
      for (const other of model.conflictsAfter(index)) terms.set(other, (terms.get(other) ?? 0) + 1);
      refuseAbove(MAX_TERMS, (this.termCount += terms.size), "quadratic terms", TOO_LARGE);
      for (const [other, multiple] of terms) {
        this.neighbours[index].push(other);
        this.neighbours[other].push(index);
        this.multiples[index].push(multiple);
        this.multiples[other].push(multiple);
      }
    });
  }

  *terms(): Generator<{ one: number; other: number; weight: number }> {
    for (const [one, others] of this.neighbours.entries())
      for (const [at, other] of others.entries())
        if (other > one) yield { one, other, weight: this.multiples[one][at] * this.penalty };
  }

  /** In the format of qbsolv, with comments that say what each variable stands for. */
  toText(): string {
    const { variables, requests, task, alpha, beta } = this.model;
    const lines = [`c Minimise. alpha ${alpha}, beta ${beta}, rho ${this.penalty}.`];
    variables.forEach(({ request, role, channel, path }, index) => {
      const demand = task.needs[requests[request].need].request.demand.id;
      const links = path.map((arc) => task.problem.links[arc >> 1].id);
      lines.push(`c ${index} ${JSON.stringify({ request, demand, role, channel, links })}`);
    });
    lines.push(`p qubo 0 ${variables.length} ${variables.length} ${this.termCount}`);
    this.linear.forEach((weight, index) => lines.push(`${index} ${index} ${weight}`));
    for (const { one, other, weight } of this.terms()) lines.push(`${one} ${other} ${weight}`);
    return `${lines.join("\n")}\n`;
  }
}

/** The least whole number that meets (9). */
function safePenalty({ requests, variables, alpha, beta }: PairModel): number {
  const shortest = (indices: readonly number[]) =>
    indices.length === 0
      ? 0
      : indices.reduce((least, index) => Math.min(least, variables[index].path.length), Infinity);
  const links = requests.reduce(
    (sum, { working, protection }) => sum + shortest(working) + shortest(protection),
    0,
  );
  return beta * (requests.length + 1) - alpha * (1 + links) + 1;
}
