/**
 * The master program of path diversity: Pióro et al., (2). Each commodity has a column for all that it sends, so
 * that a state's row lists only the paths that it breaks, and exists only once there is one.
 */
import type { Path } from "../../graph/graph";
import type { Program, ProgramSolution } from "../../lp/program";
import { capacityCredit } from "./bound";
import { priceOfPath, sameItems, statesBreaking, type Instance } from "./instance";
import { LinkSearch } from "./link-search";
import { addCapacityRows, linkPricesOf } from "./master";
import type { PathPricer } from "./pricing/pricer";

export interface PathFlow {
  path: Path;
  amount: number;
}

interface Block {
  sumRow: number;
  sumColumn: number;
  stateRows: Map<number, number>;
  paths: { path: Path; column: number }[];
}

export class DiversityMaster {
  private readonly capacityRows: number[];
  private readonly blocks: Block[];
  private readonly search: LinkSearch;

  constructor(
    private readonly program: Program,
    private readonly instance: Instance,
    start: readonly PathFlow[][],
  ) {
    this.search = new LinkSearch(instance.graph);
    this.capacityRows = addCapacityRows(program, instance);
    this.blocks = instance.commodities.map(({ volume }) => {
      const sumColumn = program.addColumns([{ cost: 0, lower: volume }]);
      const sumRow = program.addRows([{ lower: 0, upper: 0, indices: [sumColumn], values: [-1] }]);
      return { sumRow, sumColumn, stateRows: new Map(), paths: [] };
    });
    start.forEach((list, commodity) => list.forEach(({ path }) => this.add(commodity, path)));
  }

  /** False if it has the path already. */
  add(index: number, path: Path): boolean {
    const { program, instance } = this;
    const commodity = instance.commodities[index];
    const { sumRow, sumColumn, stateRows, paths } = this.blocks[index];
    if (paths.some((known) => sameItems(known.path, path))) return false;
    const states = statesBreaking(instance, commodity, path);
    const fresh = states.filter((state) => !stateRows.has(state));
    const first = program.addRows(
      fresh.map(() => ({ lower: commodity.volume, indices: [sumColumn], values: [1] })),
    );
    fresh.forEach((state, at) => stateRows.set(state, first + at));
    const adding = [sumRow, ...path.map((arc) => this.capacityRows[arc >> 1]).filter((row) => row >= 0)];
    const column = program.addColumns([
      {
        cost: priceOfPath(path, instance.cost),
        indices: [...adding, ...states.map((state) => stateRows.get(state)!)],
        values: [...adding.map(() => 1), ...states.map(() => -1)],
      },
    ]);
    paths.push({ path, column });
    return true;
  }

  /** Finds each commodity's best path, and the Lagrangian bound that these duals prove. */
  async price({ duals }: ProgramSolution, pricer: PathPricer, shouldStop: () => boolean) {
    const { instance } = this;
    const links = linkPricesOf(instance, this.capacityRows, duals);
    const found: { commodity: number; path: Path }[] = [];
    let bound = -capacityCredit(instance, links);
    for (const [index, commodity] of instance.commodities.entries()) {
      if (shouldStop()) break;
      const states = new Float64Array(instance.states.length);
      for (const [state, row] of this.blocks[index].stateRows) states[state] = Math.max(0, duals[row]);
      const worth = Math.max(
        duals[this.blocks[index].sumRow],
        states.reduce((sum, price) => sum + price, 0),
      );
      const { found: path, floor } = await pricer(commodity, { links, states }, worth * (1 - 1e-9));
      if (path) found.push({ commodity: index, path });
      // Scaled down by this much, the duals are feasible for every path.
      const open = links.map((price, link) => price + commodity.barred[link]);
      const shortest = this.search.run(commodity.source, commodity.target, open);
      if (floor > 0)
        bound += (commodity.volume * worth * shortest) / (shortest + Math.max(1e-300, worth - floor));
    }
    return { bound, found };
  }

  requireWholeChannels(): void {
    const columns = this.blocks.flatMap(({ paths }) => paths.map(({ column }) => column));
    this.program.makeInteger(columns.sort((one, other) => one - other));
  }

  flowsOf({ values }: ProgramSolution, whole: boolean): PathFlow[][] {
    return this.blocks.map(({ paths }) =>
      paths
        .map(({ path, column }) => ({ path, amount: whole ? Math.round(values[column]) : values[column] }))
        .filter(({ amount }) => amount > 1e-10),
    );
  }
}
