/**
 * The linear program over the tunnels found so far. Formulae stand in for the sizes in each state. A row is added
 * when a solution violates it, and a coefficient gets its column when a row first needs it.
 */
import type { SolveControl } from "../../../model/study";
import { linkOf, type Path } from "../../graph/graph";
import type { Column, Outcome, Program, ProgramSolution, Row } from "../../lp/program";
import { isCut, type Instance } from "./instance";
import type { Prices } from "./path-price";
import { availabilityOf, shareOwed, type PlannedState } from "./states";
import { CONSTANT, termsInRange, type Polynomial, type SizedTunnel, type Term } from "./terms";

/** `index` is a connection, a link, or for the last two kinds a tunnel. */
export interface Requirement {
  kind: "carry" | "fit" | "floor" | "ceiling";
  index: number;
  state: PlannedState;
}

export interface MasterSolution {
  cost: number;
  capacity: Float64Array;
  /** In the master's order, with those of size 0. */
  tunnels: SizedTunnel[];
}

/** `cost` in channels or whole `modules`; or the smallest coefficients that fit given capacities. */
export type Goal = { kind: "cost" | "modules" } | { kind: "few-terms"; capacity: Float64Array };

interface MasterTunnel {
  connection: number;
  path: Path;
  inRange(term: Term): boolean;
  nominalColumn: number;
  /** With a second column, the coefficient is the first less the second. */
  columns: Map<Term, number[]>;
}

type Entries = { indices: number[]; values: number[] };

export class Master {
  readonly tunnels: MasterTunnel[] = [];
  /** With the row of each. */
  readonly requirements = new Map<string, Requirement & { row: number }>();
  private readonly paths = new Set<string>();
  private readonly tunnelsOf: Record<"carry" | "fit", MasterTunnel[][]>;
  private readonly rowsOf: Record<"carry" | "fit", { state: PlannedState; row: number }[][]>;
  /** Channels in a unit of a capacity column. */
  private readonly step: number;
  private newColumns: (Column & Entries)[] = [];
  private last: ProgramSolution | null = null;

  /** Column and row `l` are the capacity of link `l` and the limit on what is reserved there. */
  constructor(
    private readonly instance: Instance,
    private readonly program: Program,
    private readonly goal: Goal,
  ) {
    const { cost, connections, moduleSize = 1 } = instance.problem;
    const links = [...cost.keys()];
    this.step = goal.kind === "modules" ? moduleSize : 1;
    this.tunnelsOf = { carry: connections.map(() => []), fit: links.map(() => []) };
    this.rowsOf = { carry: connections.map(() => []), fit: links.map(() => []) };
    program.addColumns(
      links.map((link) =>
        goal.kind === "few-terms"
          ? { cost: 0, lower: goal.capacity[link], upper: goal.capacity[link] }
          : { cost: cost[link] * this.step, integer: goal.kind === "modules" },
      ),
    );
    program.addRows(links.map((link) => ({ upper: 0, indices: [link], values: [-this.step] })));
  }

  has(connection: number, path: Path): boolean {
    return this.paths.has(`${connection}:${path.join()}`);
  }

  /** Known paths are skipped. */
  addTunnels(tunnels: readonly { connection: number; path: Path }[]): void {
    const { problem, shape, states } = this.instance;
    const requirements: Requirement[] = [];
    for (const { connection, path } of tunnels) {
      if (this.has(connection, path)) continue;
      this.paths.add(`${connection}:${path.join()}`);
      const links = path.map(linkOf);
      // Under rerouting only the nominal state's own size counts against these rows.
      const nominalColumn = this.newColumn(0, 0, { indices: [...links], values: links.map(() => 1) });
      const inRange = termsInRange(problem.graph, shape.range, path);
      const tunnel: MasterTunnel = { connection, path, inRange, nominalColumn, columns: new Map() };
      const index = this.tunnels.push(tunnel) - 1;
      if (shape.structure === "simple" || shape.reroutes) tunnel.columns.set(CONSTANT, [nominalColumn]);
      else requirements.push({ kind: "ceiling", index, state: states.nominal });
      this.tunnelsOf.carry[connection].push(tunnel);
      for (const link of links) this.tunnelsOf.fit[link].push(tunnel);
      for (const { state, row } of [
        this.rowsOf.carry[connection],
        ...links.map((link) => this.rowsOf.fit[link]),
      ].flat())
        this.forEachEntry(tunnel, state, (column, value) => {
          const entries = this.newColumns[column - this.program.columnCount];
          entries.indices.push(row);
          entries.values.push(value);
        });
    }
    this.require(requirements);
  }

  /** Returns how many were new. */
  require(requirements: readonly Requirement[]): number {
    const rows: Row[] = [];
    for (const { kind, index, state } of requirements) {
      const key = `${kind}${index}:${state.key}`;
      if (this.requirements.has(key)) continue;
      const row = this.program.rowCount + rows.length;
      this.requirements.set(key, { kind, index, state, row });
      if (kind === "carry" || kind === "fit") this.rowsOf[kind][index].push({ state, row });
      rows.push(this.rowFor({ kind, index, state }));
    }
    this.program.addColumns(this.newColumns);
    this.newColumns = [];
    this.program.addRows(rows);
    return rows.length;
  }

  /** An integer search that is cut short may still have a solution. */
  solve(control: SolveControl): { outcome: Outcome; solution: MasterSolution | null } {
    if (control.shouldStop()) return { outcome: "stopped", solution: null };
    const outcome = this.program.solve(control);
    this.last = this.program.solution();
    if (!this.last) return { outcome, solution: null };
    const { values, objective } = this.last;
    const tunnels = this.tunnels.map(({ connection, path, nominalColumn, columns }) => {
      const size: Polynomial = new Map();
      for (const [term, [plus, minus]] of columns) {
        const coefficient = values[plus] - (minus === undefined ? 0 : values[minus]);
        if (Math.abs(coefficient) > 1e-11) size.set(term, coefficient);
      }
      return { connection, path, nominal: Math.max(0, values[nominalColumn]), size };
    });
    const capacity = this.instance.problem.cost.map((_, link) => values[link] * this.step);
    return { outcome, solution: { cost: objective, capacity, tunnels } };
  }

  /** Of the last solve, which was optimal. */
  prices(): Prices {
    const { cost } = this.instance.problem;
    const { shape, states } = this.instance;
    const duals = this.last?.duals ?? [];
    const priced = (kind: "carry" | "fit", sign: number) =>
      this.rowsOf[kind].map((rows) =>
        rows.flatMap(({ state, row }) =>
          sign * duals[row] > 1e-11 ? [{ state, price: sign * duals[row] }] : [],
        ),
      );
    const reserved = cost.map((_, link) => Math.max(0, -duals[link]));
    const load = priced("fit", -1);
    if (shape.reroutes) {
      reserved.forEach((price, link) => price > 0 && load[link].push({ state: states.nominal, price }));
      reserved.fill(0);
    }
    return { reserved, load, carried: priced("carry", 1) };
  }

  private rowFor({ kind, index, state }: Requirement): Row {
    const row: Entries = { indices: [], values: [] };
    const add = (column: number, value: number): void => {
      const repeated = kind === "ceiling" ? row.indices.indexOf(column) : -1;
      if (repeated >= 0) row.values[repeated] += value;
      else {
        row.indices.push(column);
        row.values.push(value);
      }
    };
    const tunnels = kind === "carry" || kind === "fit" ? this.tunnelsOf[kind][index] : [this.tunnels[index]];
    for (const tunnel of tunnels) this.forEachEntry(tunnel, state, add);
    switch (kind) {
      case "carry":
        return { ...row, lower: shareOwed(state, index) * this.instance.problem.connections[index].volume };
      case "floor":
        return { ...row, lower: 0, upper: isCut(tunnels[0].path, state) ? 0 : Infinity };
      case "fit":
        add(index, -availabilityOf(state, index) * this.step);
        return { ...row, upper: 0 };
      case "ceiling":
        add(tunnels[0].nominalColumn, -1);
        return { ...row, upper: 0 };
    }
  }

  /** The columns that make up the tunnel's size in the state. */
  private forEachEntry(
    tunnel: MasterTunnel,
    state: PlannedState,
    visit: (column: number, value: number) => void,
  ): void {
    state.terms.forEach((term, at) => {
      if (!tunnel.inRange(term)) return;
      let columns = tunnel.columns.get(term);
      if (!columns) tunnel.columns.set(term, (columns = this.columnsFor(tunnel, term)));
      columns.forEach((column, side) => visit(column, side === 0 ? state.values[at] : -state.values[at]));
    });
  }

  private columnsFor(tunnel: MasterTunnel, term: Term): number[] {
    const isSigned = this.instance.shape.structure === "general";
    if (term === CONSTANT) return [this.newColumn(0, 0)];
    if (this.goal.kind !== "few-terms") return [this.newColumn(0, isSigned ? -Infinity : 0)];
    // A head end learns of its own links most easily.
    const weight = tunnel.path.some((arc) => linkOf(arc) === term) ? 1 : 2;
    return Array.from({ length: isSigned ? 2 : 1 }, () => this.newColumn(weight, 0));
  }

  private newColumn(cost: number, lower: number, entries: Entries = { indices: [], values: [] }): number {
    return this.program.columnCount + this.newColumns.push({ cost, lower, ...entries }) - 1;
  }
}
