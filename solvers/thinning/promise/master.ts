/**
 * Nominal tunnels within the installed capacity, thinned in the states that are in play. It first raises the worst
 * share and then, with that held, the sum of the shares.
 */
import { linkOf } from "../../graph/graph";
import type { Column, Program, ProgramSolution, Row } from "../../lp/program";
import type { Prices } from "../free";
import type { State } from "../problem";
import { NOMINAL, type Route, type Routes } from "../rerouting/routes";

/** What a share of 1 counts in the objective: this lifts the prices of paths clear of the tolerances. */
export const WHOLE_SHARE = 100;
const [WORST_COLUMN, SUM_COLUMN] = [0, 1];

interface InPlay {
  state: State;
  /** A row for each connection follows. */
  firstRow: number;
  /** By degraded link. */
  linkRows: Map<number, number>;
  lost: Set<number>;
}

export class Master {
  /** By index: 0 for the nominal state, then the problem's. */
  readonly inPlay = new Map<number, InPlay>();
  /** The channels that count as 1 in the program. */
  readonly unit: number;
  /** By route. */
  private readonly columns = new Map<number, number>();
  private readonly sumRow: number;

  constructor(
    private readonly routes: Routes,
    private readonly installed: Float64Array,
    readonly program: Program,
  ) {
    const { connections } = routes.problem;
    this.unit = connections.reduce((sum, { volume }) => sum + volume / connections.length, 0);
    program.addColumns([
      { cost: -WHOLE_SHARE, upper: 1 },
      { cost: -WHOLE_SHARE, upper: 0 },
    ]);
    program.addRows(Array.from(installed, (channels) => ({ upper: channels / this.unit })));
    this.sumRow = program.addRows([{ lower: 0, indices: [SUM_COLUMN], values: [-1] }]);
    this.addState(0);
  }

  holdWorst(share: number): void {
    this.program.setColumnBounds(WORST_COLUMN, share, share);
    this.program.setColumnBounds(SUM_COLUMN, 0, Infinity);
  }

  addState(index: number): void {
    const { program, routes, installed, unit } = this;
    const { connections, states } = routes.problem;
    const state = states[index - 1] ?? NOMINAL;
    const lost = new Set(state.degraded.flatMap(({ link, availability }) => (availability > 0 ? [] : link)));
    const share = program.addColumns([{ cost: 0, upper: 1, indices: [this.sumRow], values: [1] }]);
    const demands = connections.map(({ volume }, connection) => ({
      lower: state.exempt?.has(connection) ? -Infinity : 0,
      indices: [share],
      values: [-volume / unit],
    }));
    const degraded = new Set(state.degraded.map(({ link }) => link));
    const touched: number[] = [];
    this.columns.forEach((column, route) => {
      const { connection, path } = routes.all[route];
      if (path.some((arc) => degraded.has(linkOf(arc)))) touched.push(route);
      else {
        demands[connection].indices.push(column);
        demands[connection].values.push(1);
      }
    });
    const firstRow = program.addRows(demands);
    const firstLinkRow = program.addRows([
      ...state.degraded.map(({ link, availability }) => ({ upper: (availability * installed[link]) / unit })),
      { lower: 0, indices: [share, WORST_COLUMN], values: [1, -1] },
    ]);
    const linkRows = new Map(state.degraded.map(({ link }, at) => [link, firstLinkRow + at]));
    const inPlay = { state, firstRow, linkRows, lost };
    this.inPlay.set(index, inPlay);
    this.addThinned(touched.map((route) => [route, inPlay]));
  }

  /** False if it had them all. */
  addPaths(found: readonly Route[]): boolean {
    const fresh = [...new Set(found.map((route) => this.routes.numberOf(route)))].filter(
      (route) => !this.columns.has(route),
    );
    const touched: [number, InPlay][] = [];
    const first = this.program.addColumns(
      fresh.map((route) => {
        const { connection, path } = this.routes.all[route];
        const indices = path.map(linkOf);
        for (const inPlay of this.inPlay.values())
          if (path.some((arc) => inPlay.linkRows.has(linkOf(arc)))) touched.push([route, inPlay]);
          else indices.push(inPlay.firstRow + connection);
        return { cost: 0, indices, values: indices.map(() => 1) };
      }),
    );
    fresh.forEach((route, at) => this.columns.set(route, first + at));
    this.addThinned(touched);
    return fresh.length > 0;
  }

  /** Routes with their channels. */
  flowsIn({ values }: ProgramSolution): [number, number][] {
    return [...this.columns].flatMap(([route, column]): [number, number][] =>
      values[column] > 1e-10 ? [[route, values[column] * this.unit]] : [],
    );
  }

  /** By connection: what a reserved channel costs on each link, and earns in each state. */
  pricesIn({ duals }: ProgramSolution): (connection: number) => Prices {
    const nominal = this.installed.map((_, link) => Math.max(0, -duals[link]));
    return (connection) => ({
      nominal,
      base: 0,
      rewards: [...this.inPlay.values()].flatMap(({ firstRow, linkRows, lost }) => {
        const level = duals[firstRow + connection];
        if (level <= 0) return [];
        const lengths = new Map<number, number>();
        linkRows.forEach((row, link) => {
          const length = lost.has(link) ? level : -duals[row];
          if (length > 0) lengths.set(link, length);
        });
        return { lengths, level, weight: 1 };
      }),
    });
  }

  /** A size of its own for each route in a state that degrades it without cutting it. */
  private addThinned(touched: readonly [number, InPlay][]): void {
    const [columns, rows]: [Column[], Row[]] = [[], []];
    for (const [route, { firstRow, linkRows, lost }] of touched) {
      const { connection, path } = this.routes.all[route];
      if (path.some((arc) => lost.has(linkOf(arc)))) continue;
      const indices = [firstRow + connection, ...path.flatMap((arc) => linkRows.get(linkOf(arc)) ?? [])];
      const column = this.program.columnCount + columns.length;
      columns.push({ cost: 0, indices, values: indices.map(() => 1) });
      rows.push({ upper: 0, indices: [column, this.columns.get(route)!], values: [1, -1] });
    }
    this.program.addColumns(columns);
    this.program.addRows(rows);
  }
}
