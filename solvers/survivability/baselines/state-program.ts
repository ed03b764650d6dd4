import { closeLink, linkOf, weightOf, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Program } from "../../lp/program";
import { generateColumns } from "../generation";
import { routingWeights } from "../problem";
import type { Flow, Problem } from "../scheme";

/** The state in which nothing has failed. */
export const NORMAL = -1;

export interface StateAnswer {
  flows: Flow[];
  /** By link: the channels that the flows need beyond those offered. */
  shortfall: Float64Array;
  /** Every design has Σ price × channels ≥ `needed`. */
  prices: Float64Array;
  needed: number;
}

/**
 * Routes all traffic in one state, buying as little extra capacity as it can. One program serves every state, so
 * each starts from the routes and the basis of the last.
 */
export class StateProgram {
  private readonly columns: { connection: number; path: Path }[] = [];
  private readonly known = new Set<string>();
  private readonly visited = new Set<number>();
  private readonly tree: ShortestPathTree;
  private readonly bySource: number[];

  /** Rows: the connections, then the links. Columns: each link's shortfall, then the routes. */
  constructor(
    private readonly problem: Problem,
    private readonly program: Program,
    /** By link: what a channel of shortfall costs; above 0. */
    penalties: Float64Array,
  ) {
    const { connections, graph } = problem;
    this.tree = new ShortestPathTree(graph);
    this.bySource = [...connections.keys()].sort(
      (one, other) => connections[one].source - connections[other].source,
    );
    program.addRows(connections.map(() => ({})));
    const first = program.addRows(Array.from(penalties, () => ({})));
    program.addColumns(
      Array.from(penalties, (cost, link) => ({ cost, indices: [first + link], values: [-1] })),
    );
    this.addRoutes(connections.map(({ route }, connection) => ({ connection, path: route })));
  }

  /** Null if it was stopped. */
  async solve(
    state: number,
    offered: Float64Array,
    clock: Parameters<typeof generateColumns>[1],
  ): Promise<StateAnswer | null> {
    const { problem, program } = this;
    const { connections, cost } = problem;
    const down = new Set(problem.failures[state]?.links);
    const owed = connections.map(({ volume, exempt }) => (exempt.has(state) ? 0 : volume));
    owed.forEach((volume, row) => program.setRowBounds(row, volume, volume));
    offered.forEach((channels, link) => {
      program.setRowBounds(connections.length + link, -Infinity, down.has(link) ? 0 : channels);
      program.setColumnBounds(link, 0, down.has(link) ? 0 : Infinity);
    });
    if (!this.visited.has(state)) this.addRoutes(this.cheapest(routingWeights(cost), down, owed));
    this.visited.add(state);

    let answer: StateAnswer | null = null;
    const ending = await generateColumns(program, clock, ({ values, duals }) => {
      const prices = cost.map((_, link) =>
        down.has(link) ? 0 : Math.max(0, -duals[connections.length + link]),
      );
      const weights = routingWeights(prices);
      const routes = this.cheapest(weights, down, owed);
      const priceOf = (path: Path) => path.reduce((sum, arc) => sum + prices[linkOf(arc)], 0);
      answer = {
        flows: this.columns.flatMap((column, index) =>
          values[cost.length + index] > 1e-9 ? { ...column, channels: values[cost.length + index] } : [],
        ),
        shortfall: values.slice(0, cost.length),
        prices,
        needed:
          routes.reduce((sum, { connection, path }) => sum + owed[connection] * priceOf(path), 0) *
          (1 - 1e-9),
      };
      return this.addRoutes(
        routes.filter(
          ({ connection, path }) => weightOf(path, weights) < duals[connection] * (1 - 1e-7) - 1e-9,
        ),
      );
    });
    return ending === "converged" ? answer : null;
  }

  private cheapest(weights: Float64Array, down: ReadonlySet<number>, owed: readonly number[]) {
    const open = weights.slice();
    for (const link of down) closeLink(open, link);
    let root = -1;
    return this.bySource.flatMap((connection) => {
      const { source, target } = this.problem.connections[connection];
      if (owed[connection] === 0) return [];
      if (root !== source) this.tree.from((root = source), open);
      return { connection, path: this.tree.path(target)! };
    });
  }

  private addRoutes(routes: { connection: number; path: Path }[]): boolean {
    const fresh = routes.filter(
      ({ connection, path }) => this.known.size < this.known.add(`${connection} ${path.join()}`).size,
    );
    const firstLinkRow = this.problem.connections.length;
    for (const route of fresh) this.columns.push(route);
    this.program.addColumns(
      fresh.map(({ connection, path }) => {
        const indices = [connection, ...path.map((arc) => firstLinkRow + linkOf(arc))];
        return { cost: 0, indices, values: indices.map(() => 1) };
      }),
    );
    return fresh.length > 0;
  }
}
