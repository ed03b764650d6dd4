import type { Program } from "../../lp/program";
import { generateColumns } from "../generation";
import type { Flow } from "../scheme";
import { priceOf, type StateTrees, type Tree } from "./state-trees";

/** Prices that prove this share of a shortfall are good enough for a cut. */
const PROVEN_SHARE = 0.7;

/** One state's traffic as a mix of trees. */
export class Routing {
  /** By link. */
  readonly loads: Float64Array;

  constructor(
    linkCount: number,
    private readonly mix: readonly { flows: readonly Flow[]; loads: Float64Array; share: number }[],
  ) {
    this.loads = new Float64Array(linkCount);
    for (const { loads, share } of mix) loads.forEach((load, link) => (this.loads[link] += share * load));
  }

  flows(): Flow[] {
    const merged = new Map<string, Flow>();
    for (const { flows, share } of this.mix)
      for (const flow of flows) {
        const key = `${flow.connection} ${flow.path.join()}`;
        merged.set(key, { ...flow, channels: share * flow.channels + (merged.get(key)?.channels ?? 0) });
      }
    return [...merged.values()];
  }
}

/**
 * Routes all traffic in one state, buying as little extra capacity as it can. A column is a tree from one source,
 * which keeps the program to a row per source and per link.
 */
export class StateProgram {
  private readonly columns: Tree[] = [];

  constructor(
    private readonly trees: StateTrees,
    private readonly state: number,
    private readonly program: Program,
    /** By link: what a channel of shortfall costs; above 0. */
    private readonly penalties: Float64Array,
  ) {}

  /** With the prices that explain any shortfall; null if it was stopped. */
  async solve(offered: Float64Array, clock: Parameters<typeof generateColumns>[1]) {
    const { trees, program, state } = this;
    const [linkCount, firstLinkRow] = [offered.length, trees.groups.length];
    if (this.columns.length === 0) this.build();
    offered.forEach((channels, link) => program.setRowBounds(firstLinkRow + link, -Infinity, channels));

    let answer: { routing: Routing; prices: Float64Array } | undefined;
    const ending = await generateColumns(program, clock, ({ objective, values, duals }) => {
      const prices = offered.map((_, link) => Math.max(0, -duals[firstLinkRow + link]));
      const cheapest = objective > 1e-9 ? trees.cheapest(state, prices) : [];
      const proven = cheapest.reduce((sum, tree) => sum + tree.price, 0) - priceOf(offered, prices);
      const fresh =
        proven >= PROVEN_SHARE * objective
          ? []
          : cheapest.filter(({ group, price }) => price < duals[group] - 1e-7);
      if (fresh.length > 0) return this.add(fresh);
      const mix = this.columns.flatMap((tree, index) =>
        values[linkCount + index] > 1e-10 ? { ...tree, share: values[linkCount + index] } : [],
      );
      answer = { routing: new Routing(linkCount, mix), prices };
      return false;
    });
    return (ending === "converged" && answer) || null;
  }

  private build(): void {
    const { program, trees, penalties } = this;
    program.setOptions({ presolve: "off", simplex_strategy: 4 });
    program.addRows(trees.groups.map(() => ({ lower: 1, upper: 1 })));
    const first = program.addRows(Array.from(penalties, () => ({})));
    program.addColumns(
      Array.from(penalties, (cost, link) => ({ cost, indices: [first + link], values: [-1] })),
    );
    this.add(trees.cheapest(this.state, penalties));
  }

  private add(fresh: readonly Tree[]): true {
    const firstLinkRow = this.trees.groups.length;
    this.columns.push(...fresh);
    this.program.addColumns(
      fresh.map(({ group, loads }) => {
        const used = [...loads.keys()].filter((link) => loads[link] > 0);
        return {
          cost: 0,
          indices: [group, ...used.map((link) => firstLinkRow + link)],
          values: [1, ...used.map((link) => loads[link])],
        };
      }),
    );
    return true;
  }
}
