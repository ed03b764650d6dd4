/** The cuts of all states, each once, and the choice of which join the master. */
import type { Problem } from "../problem";
import { Cut } from "./cut";
import type { Layout } from "./layout";

/** Amounts are in mean volumes; an overload under this is rounding. */
export const LEAST_OVERLOAD = 1e-7;
/** In states of more links, equal lengths seldom make the tightest cut. */
const MOST_EQUAL_LINKS = 3;

export class CutPool {
  private readonly byKey = new Map<string, Cut>();

  /** It starts with each degraded link alone, and with the links of each small state together. */
  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout,
    private readonly thickening: number,
  ) {
    problem.states.forEach(({ degraded }, state) => {
      for (const { link } of degraded) this.cutFor(state, new Map([[link, 1]]));
      if (degraded.length <= MOST_EQUAL_LINKS)
        this.cutFor(state, new Map(degraded.map(({ link }) => [link, 1])));
    });
  }

  openCuts(): Cut[] {
    return [...this.byKey.values()].filter(({ isOpen }) => isOpen);
  }

  /** States that look alike on these links share the cut. */
  cutFor(state: number, lengths: ReadonlyMap<number, number>): Cut {
    const { problem, layout, thickening } = this;
    const { degraded, owed, exempt } = problem.states[state];
    const levels = degraded
      .filter(({ link }) => lengths.has(link))
      .map(({ link, availability }) => [link, availability]);
    const key = [[...lengths], levels, owed, exempt?.size ? state : ""].join("|");
    if (!this.byKey.has(key))
      this.byKey.set(key, new Cut(problem, layout, problem.states[state], lengths, thickening));
    return this.byKey.get(key)!;
  }

  /**
   * Tightens the open cuts that a solution violates, and opens the most violated of those with the fewest links,
   * which often settle larger ones too. Returns the number of new rows.
   */
  separate(values: Float64Array, mostLinks: number): number {
    const tightened = this.enforce(
      this.openCuts().filter((cut) => cut.violation(values) > LEAST_OVERLOAD),
      values,
    );
    const closed = [...this.byKey.values()].filter(({ isOpen }) => !isOpen);
    for (let size = 1; size <= Math.min(mostLinks, MOST_EQUAL_LINKS); size++) {
      const violated = closed
        .filter(({ lengths }) => lengths.size === size)
        .map((cut) => ({ cut, violation: cut.violation(values) }))
        .filter(({ violation }) => violation > LEAST_OVERLOAD)
        .sort((one, other) => other.violation - one.violation);
      if (violated.length === 0) continue;
      // Of the cuts on the same links only the worst is taken, and none while an open one is worse still.
      const linksOf = (cut: Cut) => `${[...cut.lengths.keys()]}`;
      const worstOpen = new Map<string, number>();
      for (const cut of this.openCuts())
        if (cut.lengths.size === size)
          worstOpen.set(linksOf(cut), Math.max(worstOpen.get(linksOf(cut)) ?? 0, cut.violation(values)));
      const chosen = violated.filter(({ cut, violation }) => {
        if (violation <= (worstOpen.get(linksOf(cut)) ?? 0)) return false;
        worstOpen.set(linksOf(cut), Infinity);
        return true;
      });
      if (chosen.length === 0) continue;
      const count = Math.ceil(this.problem.cost.length / (size === 1 ? 1 : 2));
      return (
        tightened +
        this.enforce(
          chosen.slice(0, count).map(({ cut }) => cut),
          values,
        )
      );
    }
    return tightened;
  }

  /** Opens the cuts and adds the rows that the solution violates; returns how many. */
  enforce(cuts: readonly Cut[], values: Float64Array): number {
    for (const cut of cuts) cut.open();
    this.layout.batch.flush();
    const added = cuts.reduce((sum, cut) => sum + cut.tighten(values), 0);
    this.layout.batch.flush();
    return added;
  }
}
