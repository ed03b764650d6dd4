/** A master problem as a live program, with the route or cycle behind each column. */
import { cycleKey } from "../../graph/cycles";
import type { Program, ProgramSolution } from "../../lp/program";
import { generateColumns } from "../generation";
import { fixedRoutes, type Design } from "./design";
import type { Clock } from "./exact-search";
import { overflowColumns, type Item, type Master } from "./master";

function keyOf(item: Item): string {
  if ("path" in item) return `${item.connection}:${item.path.join()}`;
  return `${cycleKey(item.cycle)}/${Int32Array.from(item.protects ?? [], ({ connection }) => connection)
    .sort()
    .join()}`;
}

export class Pool {
  readonly items: Item[] = [];
  /** The column of the first item. */
  readonly first: number;
  private readonly columns = new Map<string, number>();

  constructor(
    readonly master: Master,
    readonly program: Program,
  ) {
    program.addRows(master.rows);
    program.addColumns(overflowColumns(master.problem));
    this.first = program.columnCount;
  }

  /** Returns how many were new. */
  add(items: readonly Item[]): number {
    const fresh = items.filter((item) => {
      const key = keyOf(item);
      if (this.columns.has(key)) return false;
      this.columns.set(key, this.first + this.items.push(item) - 1);
      return true;
    });
    this.program.addColumns(fresh.map((item) => this.master.columnOf(item)));
    return fresh.length;
  }

  /** Adds the design's columns, and returns it as their values. */
  include({ routes, cycles }: Design): Float64Array {
    const used = [...(this.master.problem.joint ? routes : []), ...cycles];
    this.add(used);
    const values = new Float64Array(this.program.columnCount);
    for (const item of used)
      values[this.columns.get(keyOf(item))!] += "path" in item ? item.channels : item.copies;
    return values;
  }

  designOf(values: Float64Array): Design {
    const { problem } = this.master;
    const design: Design = { routes: problem.joint ? [] : fixedRoutes(problem), cycles: [] };
    this.items.forEach((item, index) => {
      const value = values[this.first + index];
      if (!(value > 1e-9)) return;
      if ("path" in item) design.routes.push({ ...item, channels: value });
      else design.cycles.push({ ...item, copies: value });
    });
    return design;
  }

  /** Column generation. `converged` once `price` answers that it has nothing to add. */
  async generate(
    price: (duals: Float64Array) => Item[] | Promise<Item[] | null>,
    clock: Clock,
  ): Promise<{ solution: ProgramSolution | null; converged: boolean }> {
    const last = { solution: null as ProgramSolution | null, converged: false };
    await generateColumns(this.program, clock, async (solution) => {
      const items = await price(solution.duals);
      last.solution = solution;
      last.converged = items?.length === 0;
      return items !== null && this.add(items) > 0;
    });
    return last;
  }
}
