/**
 * The linear program over the tunnels found so far. Formulae stand in for the sizes in each state. A row is added
 * when a solution violates it, and a coefficient gets its column when a row first needs it.
 */
import type { SolveControl } from "../../../model/study";
import { linkOf } from "../../graph/graph";
import type { Column, Outcome, Program, ProgramSolution, Row } from "../../lp/program";
import { isCut, neverRises, type Instance } from "./instance";
import type { Prices } from "./path-price";
import { availabilityOf, shareOwed, valueIn, type PlannedState } from "./states";
import {
  CONSTANT,
  routeKey,
  scaled,
  termsInRange,
  type Polynomial,
  type Route,
  type SizedTunnel,
  type Term,
} from "./terms";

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

interface MasterTunnel extends Route {
  inRange(term: Term): boolean;
  nominalColumn: number;
  /** A formula that is valid as it stands, for a nominal size of 1. Such a tunnel is one column and needs no rows. */
  frozen?: Polynomial;
  /** With a second column, the coefficient is the first less the second. */
  columns: Map<Term, number[]>;
}

type Entries = { indices: number[]; values: number[] };

const TERM_CHARGE = 1e-3;

export class Master {
  /** While it does, the program is slightly off the true one, and its optimum is no bound. */
  chargesForTerms: boolean;
  readonly tunnels: MasterTunnel[] = [];
  /** With the row of each. */
  readonly requirements = new Map<string, Requirement & { row: number }>();
  private readonly places = new Map<string, number>();
  private readonly tunnelsOf: Record<"carry" | "fit", MasterTunnel[][]>;
  private readonly rowsOf: Record<"carry" | "fit", { state: PlannedState; row: number }[][]>;
  /** Channels in a unit of a capacity column. */
  private readonly step: number;
  /** Charges for the coefficients' magnitudes. Without that, solutions wander among the many that cost the same. */
  private readonly termRow: number;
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
    const { structure, range } = instance.shape;
    this.chargesForTerms = goal.kind === "cost" && (structure === "general" || range !== "path");
    const termCost = { cost: this.chargesForTerms ? TERM_CHARGE : 0, modules: 0, "few-terms": 1 }[goal.kind];
    this.termRow = program.addRows([
      { upper: 0, indices: [program.addColumns([{ cost: termCost }])], values: [-1] },
    ]);
  }

  stopChargingForTerms(): void {
    this.chargesForTerms = false;
    this.program.setRowBounds(this.termRow, -Infinity, Infinity);
  }

  /** Of the route's tunnel that is not frozen. */
  indexOf(route: Route): number | undefined {
    return this.places.get(routeKey(route));
  }

  has(route: Route): boolean {
    return this.places.has(routeKey(route));
  }

  /** Tries a priced path at little cost to the program. The next `addTunnels` or `require` puts it in. */
  addFrozen({ connection, path }: Route, frozen: Polynomial): void {
    const reserved = this.instance.shape.reroutes ? (frozen.get(CONSTANT) ?? 0) : 1;
    const nominalColumn = this.newColumn(0, 0, {
      indices: path.map(linkOf),
      values: path.map(() => reserved),
    });
    this.enter({ connection, path, inRange: () => false, nominalColumn, frozen, columns: new Map() });
  }

  /** Known paths are skipped. */
  addTunnels(tunnels: readonly Route[]): void {
    const { problem, shape, states } = this.instance;
    const requirements: Requirement[] = [];
    for (const { connection, path } of tunnels) {
      if (this.has({ connection, path })) continue;
      this.places.set(routeKey({ connection, path }), this.tunnels.length);
      const links = path.map(linkOf);
      // Under rerouting only the nominal state's own size counts against these rows.
      const nominalColumn = this.newColumn(0, 0, { indices: [...links], values: links.map(() => 1) });
      const inRange = termsInRange(problem.graph, shape.range, path);
      const tunnel: MasterTunnel = { connection, path, inRange, nominalColumn, columns: new Map() };
      const index = this.tunnels.length;
      if (shape.structure === "simple" || shape.reroutes) tunnel.columns.set(CONSTANT, [nominalColumn]);
      else requirements.push({ kind: "ceiling", index, state: states.nominal });
      // Without these a new tunnel would relieve its links with a negative size, and the solution would jump far.
      const isPriced = ({ row }: { row: number }) => Math.abs(this.last?.duals[row] ?? 0) > 1e-11;
      for (const { state } of links.flatMap((link) => this.rowsOf.fit[link]).filter(isPriced))
        requirements.push({ kind: "floor", index, state });
      if (!shape.reroutes && !neverRises(shape))
        for (const { state } of this.rowsOf.carry[connection].filter(isPriced))
          requirements.push({ kind: "ceiling", index, state });
      this.enter(tunnel);
    }
    this.require(requirements);
  }

  /** Returns how many were new. */
  require(requirements: readonly Requirement[]): number {
    const rows: Row[] = [];
    for (const { kind, index, state } of requirements) {
      const key = this.keyOf({ kind, index, state });
      const isFrozen = (kind === "floor" || kind === "ceiling") && this.tunnels[index].frozen;
      if (isFrozen || this.requirements.has(key)) continue;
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
    const tunnels = this.tunnels.map(({ connection, path, nominalColumn, frozen, columns }) => {
      const nominal = Math.max(0, values[nominalColumn]);
      const size: Polynomial = frozen && nominal > 1e-11 ? scaled(frozen, nominal) : new Map();
      for (const [term, [plus, minus]] of columns) {
        const coefficient = values[plus] - (minus === undefined ? 0 : values[minus]);
        if (Math.abs(coefficient) > 1e-11) size.set(term, coefficient);
      }
      return { connection, path, nominal, size };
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

  /** Puts a new tunnel into the rows that exist. */
  private enter(tunnel: MasterTunnel): void {
    const { connection } = tunnel;
    const links = tunnel.path.map(linkOf);
    this.tunnels.push(tunnel);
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

  /** States that look alike to a tunnel share its rows. */
  private keyOf({ kind, index, state }: Requirement): string {
    if (kind === "carry" || kind === "fit") return `${kind}${index}:${state.key}`;
    const seen = state.degraded.filter(({ link }) => this.tunnels[index].inRange(link));
    return `${kind}${index}:${seen.map(({ link, availability }) => `${link}=${availability}`).join()}`;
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
    if (tunnel.frozen) return visit(tunnel.nominalColumn, valueIn(tunnel.frozen, state));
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
    // A head end learns of its own links most easily.
    const weight = tunnel.path.some((arc) => linkOf(arc) === term) ? 1 : 2;
    return Array.from({ length: isSigned ? 2 : 1 }, () =>
      this.newColumn(0, 0, { indices: [this.termRow], values: [weight] }),
    );
  }

  private newColumn(cost: number, lower: number, entries: Entries = { indices: [], values: [] }): number {
    return this.program.columnCount + this.newColumns.push({ cost, lower, ...entries }) - 1;
  }
}
