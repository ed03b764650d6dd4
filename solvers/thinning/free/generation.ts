/** Grows the master by paths, cuts and states until none is missing. */
import { Budget } from "../../budget";
import { weightOf } from "../../graph/graph";
import type { ProgramSolution } from "../../lp/program";
import type { Problem } from "../problem";
import { dualBound, type ConnectionDuals } from "./bound";
import type { Candidate } from "./layout";
import type { Pricer } from "./pricing";
import { arcWeights, Routes } from "./routes";
import type { Separator } from "./separation";

/** Search steps per connection, raised only when a round that was cut short finds nothing. */
const FIRST_EFFORT = 200_000;
/** Cuts of several links wait until the bound is this near the master: with poor paths, too many look tight. */
const RIPE = 0.97;

export class Generation {
  private effort = FIRST_EFFORT;
  private costDistances?: number[];

  constructor(
    private readonly problem: Problem,
    private readonly separator: Separator,
    private readonly pricer: Pricer,
    private readonly report: () => void,
  ) {}

  /** True if the linear program was solved to its end. */
  async run(budget: Budget): Promise<boolean> {
    const { separator } = this;
    const { master, best } = separator;
    for (let rows = 1; ;) {
      const solution = master.solve(budget, rows === 0);
      if (!solution) return false;
      const paths = await this.price(solution, budget);
      const isRipe = paths.length === 0 || best.bound >= RIPE * solution.objective;
      rows = await separator.separate(solution.values, budget, isRipe);
      const added = rows + master.addPaths(paths);
      this.report();
      if (budget.shouldStop()) return false;
      if (added === 0 && isRipe) return true;
      if (added === 0 && (rows = await separator.separate(solution.values, budget)) === 0)
        return !budget.shouldStop();
    }
  }

  /** Raises the bound, and returns paths of negative price. */
  private async price(solution: ProgramSolution, budget: Budget): Promise<Omit<Candidate, "column">[]> {
    const { problem } = this;
    const { master, best } = this.separator;
    const { nominal, byConnection } = master.duals(solution.duals);
    const costDistances = (this.costDistances ??= this.distances(problem.cost));
    const nominalDistances = this.distances(nominal);
    const paths: Omit<Candidate, "column">[] = [];
    const duals: ConnectionDuals[] = [];
    let complete = true;
    for (const [connection, entry] of problem.connections.entries()) {
      if (budget.shouldStop()) return [];
      const { base, rewards, value } = byConnection[connection];
      const pricing = await this.pricer.price(
        entry,
        { nominal, base, rewards },
        new Budget(budget, 0, this.effort),
      );
      for (const { path } of pricing.paths) paths.push({ connection, path });
      complete &&= pricing.complete;
      duals.push({
        volume: entry.volume,
        base,
        stateValue: value,
        floor: pricing.floor,
        nominalDistance: nominalDistances[connection],
        costDistance: costDistances[connection],
      });
    }
    best.bound = Math.max(best.bound, dualBound(duals));
    if (complete || paths.length > 0 || this.effort === Infinity) return paths;
    this.effort = this.effort > 1000 * FIRST_EFFORT ? Infinity : 8 * this.effort;
    return this.price(solution, budget);
  }

  private distances(byLink: Float64Array): number[] {
    const routes = new Routes(this.problem);
    const weights = arcWeights(byLink);
    return this.problem.connections.map((connection) =>
      weightOf(routes.cheapest(connection, weights)!, weights),
    );
  }
}
