import { linkOf } from "../../graph/graph";
import type { Program, ProgramSolution } from "../../lp/program";
import type { State } from "../problem";
import { priceOfPath, type Route, type Routes } from "./routes";

/**
 * The part that the programs of one state have in common: a row per connection, then a row per link, and a column
 * per path. One program serves all states in turn, so each starts from the paths and the basis of the last.
 */
export class PathProgram {
  /** The channels that count as 1 in the program. */
  readonly unit: number;
  readonly firstLinkRow: number;
  /** By route. */
  readonly columns = new Map<number, number>();
  private exempt: Iterable<number> = [];

  /** A connection's row is held at `required` times its volume. */
  constructor(
    readonly routes: Routes,
    readonly program: Program,
    private readonly required: 0 | 1,
  ) {
    const { connections, cost } = routes.problem;
    this.unit = connections.reduce((sum, { volume }) => sum + volume, 0) / connections.length || 1;
    program.setOptions({ presolve: "off" });
    program.addRows(connections.map(() => ({})));
    connections.forEach((_, connection) => this.require(connection));
    this.firstLinkRow = program.addRows(Array.from(cost, () => ({})));
  }

  /** `available` is by link, in channels. */
  enter(state: State, available: Float64Array): void {
    const { program, firstLinkRow, unit } = this;
    for (const connection of this.exempt) this.require(connection);
    this.exempt = state.exempt ?? [];
    for (const connection of this.exempt) program.setRowBounds(connection, -Infinity, Infinity);
    available.forEach((channels, link) =>
      program.setRowBounds(firstLinkRow + link, -Infinity, channels / unit),
    );
  }

  /** False if it had them all. */
  add(found: readonly Route[]): boolean {
    const fresh = found.filter((route) => !this.columns.has(this.routes.numberOf(route)));
    const first = this.program.addColumns(
      fresh.map(({ connection, path }) => ({
        cost: 0,
        indices: [connection, ...path.map((arc) => this.firstLinkRow + linkOf(arc))],
        values: new Array<number>(path.length + 1).fill(1),
      })),
    );
    fresh.forEach((route, index) => this.columns.set(this.routes.numberOf(route), first + index));
    return fresh.length > 0;
  }

  /** By link. The program minimises. */
  pricesIn({ duals }: ProgramSolution): Float64Array {
    return duals.slice(this.firstLinkRow).map((dual) => (dual < -1e-10 ? -dual : 0));
  }

  /** Adds the paths that would improve the solution, and says what all volumes pay at its prices. */
  price(state: State, solution: ProgramSolution) {
    const prices = this.pricesIn(solution);
    let paid = 0;
    const better = this.routes.cheapest(state, prices).filter(({ connection, path }) => {
      const price = priceOfPath(path, prices);
      paid += price * this.routes.problem.connections[connection].volume;
      return price < solution.duals[connection] - 1e-8;
    });
    return { prices, paid, added: this.add(better) };
  }

  /** Routes with their channels. */
  flowsIn({ values }: ProgramSolution): [number, number][] {
    const flows: [number, number][] = [];
    this.columns.forEach((column, route) => {
      if (values[column] > 1e-10) flows.push([route, values[column] * this.unit]);
    });
    return flows;
  }

  private require(connection: number): void {
    const amount = (this.required * this.routes.problem.connections[connection].volume) / this.unit;
    this.program.setRowBounds(connection, amount, amount);
  }
}
