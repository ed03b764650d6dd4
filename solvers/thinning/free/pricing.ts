/** Chooses the cheapest exact way to price a connection's paths. */
import type { Budget } from "../../budget";
import { weightOf, type Path } from "../../graph/graph";
import type { Connection, Problem } from "../problem";
import { cheapestByProgram } from "./integer-pricing";
import { fullReward, linearLengths, priceOf, type Prices, type Pricing } from "./prices";
import { arcWeights, Routes } from "./routes";
import { negativePaths } from "./search";
import { cheapestByTurns } from "./turn-search";

/** Prices are in typical link costs; a path that gains less than this is not worth adding. */
export const LEAST_GAIN = 1e-9;

export class Pricer {
  private readonly routes: Routes;

  constructor(
    private readonly problem: Problem,
    private readonly byProgram: boolean,
  ) {
    this.routes = new Routes(problem);
  }

  /** At most one path, of negative price. It is the cheapest if the pricing is complete. */
  async price(connection: Connection, prices: Prices, budget: Budget): Promise<Pricing> {
    const { problem, routes } = this;
    if (connection.paths) return negativePaths(problem, connection, prices, { below: -LEAST_GAIN, count: 1 });
    const found = (path: Path, floor?: number): Pricing => {
      const price = priceOf(path, prices);
      return {
        paths: price < -LEAST_GAIN ? [{ path, price }] : [],
        floor: floor ?? price,
        complete: floor === undefined,
      };
    };
    const shortest = (byLink: Float64Array) => routes.cheapest(connection, arcWeights(byLink))!;
    const { under, over } = linearLengths(prices);
    const hopeful = shortest(under);
    const floor = weightOf(hopeful, arcWeights(under)) - fullReward(prices);

    if (this.byProgram) {
      // The paper's shortcut: the nominally shortest path often pays, and spares the program.
      const shortcut = found(shortest(prices.nominal), floor);
      if (shortcut.paths.length > 0) return shortcut;
      const best = await cheapestByProgram(problem, connection, prices, budget);
      return best ? found(best.path) : shortcut;
    }
    if (prices.rewards.every(({ lengths }) => lengths.size <= 1)) return found(hopeful);
    if (floor >= -LEAST_GAIN) return { paths: [], floor, complete: true };
    const byTurns = cheapestByTurns(problem.graph, connection, prices);
    if (byTurns && byTurns.length <= (problem.maxHops ?? Infinity)) return found(byTurns);

    const [guess] = [hopeful, shortest(over), shortest(prices.nominal)]
      .flatMap((path) => found(path).paths)
      .sort((one, other) => one.price - other.price);
    const search = negativePaths(problem, connection, prices, {
      below: guess?.price ?? -LEAST_GAIN,
      count: 1,
      budget,
    });
    return guess && search.paths.length === 0 ? { ...search, paths: [guess] } : search;
  }
}
