/**
 * The master program of both restoration schemes: Stidsen et al., (1)–(3), and Pióro et al., (1) and (3). A column
 * is a whole routing, so the two differ only in pricing. A cell gets its row once it is nearly the fullest.
 */
import type { Column, Program, ProgramSolution, Row } from "../../lp/program";
import {
  freeCells,
  priceOfPath,
  usageOf,
  type Flows,
  type Instance,
  type Prices,
  type Routing,
} from "./instance";

/** A cell this close to its link's fullest gets a row. */
const NEARLY_FULL = 0.7;

/** The price of a channel over capacity, which keeps a master feasible while it lacks columns. */
export const overflowPrice = ({ cost }: Instance): number =>
  1e3 * (1 + cost.reduce((sum, each) => sum + each, 0));

/** A row for each link of limited capacity, with a column for its overflow. By link: the row, or −1. */
export function addCapacityRows(program: Program, instance: Instance): number[] {
  const cost = overflowPrice(instance);
  return Array.from(instance.capacity, (upper) =>
    upper < Infinity
      ? program.addRows([{ upper, indices: [program.addColumns([{ cost }])], values: [-1] }])
      : -1,
  );
}

export function linkPricesOf(
  { cost }: Instance,
  capacityRows: readonly number[],
  duals: Float64Array,
): Float64Array {
  return cost.map(
    (each, link) => each + (capacityRows[link] < 0 ? 0 : Math.max(0, -duals[capacityRows[link]])),
  );
}

export class Master {
  private readonly capacityRows: number[];
  private readonly firstSpare: number;
  private readonly firstDemandRow: number;
  /** By cell: its row, or −1. */
  private readonly cellRow: Int32Array;
  private readonly columns: { commodity: number; routing: Routing; column: number }[] = [];

  constructor(
    private readonly program: Program,
    private readonly instance: Instance,
    start: Flows,
  ) {
    this.capacityRows = addCapacityRows(program, instance);
    this.firstDemandRow = program.addRows(
      instance.commodities.map(({ volume }) => ({ lower: volume, upper: volume })),
    );
    this.firstSpare = program.addColumns(
      this.capacityRows.map((row, link) => ({
        cost: instance.cost[link],
        ...(row >= 0 && { indices: [row], values: [1] }),
      })),
    );
    this.cellRow = new Int32Array(instance.states.length * instance.graph.linkCount).fill(-1);
    this.add(start.flatMap((list, commodity) => list.map(({ routing }) => ({ commodity, routing }))));
    this.addRowsFor(start);
  }

  add(found: readonly { commodity: number; routing: Routing }[]): void {
    const first = this.program.addColumns(
      found.map(({ commodity, routing }): Column => {
        const indices = [
          this.firstDemandRow + commodity,
          ...routing.working.map((arc) => this.capacityRows[arc >> 1]),
          ...routing.cells.map((cell) => this.cellRow[cell]),
        ].filter((row) => row >= 0);
        return {
          cost: priceOfPath(routing.working, this.instance.cost),
          indices,
          values: indices.map(() => 1),
        };
      }),
    );
    found.forEach((each, index) => this.columns.push({ ...each, column: first + index }));
  }

  /** Adds the rows of the cells that `flows` nearly fill. Returns how many. */
  addRowsFor(flows: Flows): number {
    const { linkCount } = this.instance.graph;
    const { load, spare } = usageOf(this.instance, flows);
    const rows = new Map<number, Row & { indices: number[]; values: number[] }>();
    load.forEach((channels, cell) => {
      if (this.cellRow[cell] < 0 && channels > 0 && channels >= NEARLY_FULL * spare[cell % linkCount])
        rows.set(cell, { upper: 0, indices: [this.firstSpare + (cell % linkCount)], values: [-1] });
    });
    for (const { routing, column } of this.columns)
      for (const cell of routing.cells) {
        rows.get(cell)?.indices.push(column);
        rows.get(cell)?.values.push(1);
      }
    let row = this.program.addRows([...rows.values()]);
    for (const cell of rows.keys()) this.cellRow[cell] = row++;
    return rows.size;
  }

  /** Every column, with each commodity's amounts cleared of the solver's dust and scaled to its volume. */
  flowsOf({ values }: ProgramSolution): Flows {
    const { commodities } = this.instance;
    const flows: Flows = commodities.map(() => []);
    for (const { commodity, routing, column } of this.columns)
      flows[commodity].push({
        routing,
        amount: values[column] > 1e-8 * commodities[commodity].volume ? values[column] : 0,
      });
    flows.forEach((list, commodity) => {
      const scale = commodities[commodity].volume / list.reduce((sum, { amount }) => sum + amount, 0);
      for (const flow of list) flow.amount *= scale;
    });
    return flows;
  }

  /** The duals, scaled so that each link's spare prices sum to its working price, as a valid bound needs. */
  pricesOf({ duals }: ProgramSolution): Prices {
    const working = linkPricesOf(this.instance, this.capacityRows, duals);
    const sums = new Float64Array(working.length);
    const dualOf = (cell: number) => (this.cellRow[cell] < 0 ? 0 : Math.max(0, -duals[this.cellRow[cell]]));
    for (let cell = 0; cell < this.cellRow.length; cell++) sums[cell % sums.length] += dualOf(cell);
    const spare = freeCells(this.instance).map((down, cell) => {
      const link = cell % sums.length;
      return (
        down + working[link] * (sums[link] > 0 ? dualOf(cell) / sums[link] : 1 / this.instance.states.length)
      );
    });
    return { working, spare };
  }
}
