/** The best sizes for one state, for given nominal tunnels and link capacities. */
import type { Budget } from "../../budget";
import { withProgram, type Column, type Row } from "../../lp/program";
import type { Draft } from "./draft";
import type { Sizes } from "./spread";

export interface StateFit {
  sizes: Sizes;
  /** By link, the longest at 1: if the sizes overload a link, a cut with these lengths proves that all sizes do. */
  lengths: Map<number, number>;
}

/** Minimises the worst link's overload, or the cost of the capacity that is missing. Null if it was stopped. */
export async function bestSizes(
  draft: Draft,
  state: number,
  allowance: Float64Array,
  least: "overload" | "cost",
  budget: Budget,
): Promise<StateFit | null> {
  if (budget.shouldStop()) return null;
  const { connections, idle: sizes } = draft.affected(state);
  const watched = [...draft.watched(state)];
  const rowOf = new Map(watched.map(([link], row) => [link, row]));
  const rows: Row[] = watched.map(([link, availability]) => ({ upper: availability * allowance[link] }));
  const columns: Column[] =
    least === "overload"
      ? [{ cost: 1, indices: [...rowOf.values()], values: watched.map(() => -1) }]
      : watched.map(([link, availability], row) => ({
          cost: draft.problem.cost[link],
          indices: [row],
          values: [-availability],
        }));
  const firstSize = columns.length;
  const most = (tunnel: number) => draft.thickening * draft.tunnels[tunnel].nominal;
  for (const { need, tunnels } of connections) {
    const carried = Math.min(
      need,
      tunnels.reduce((sum, { tunnel }) => sum + most(tunnel), 0),
    );
    const row = rows.push({ lower: carried, upper: carried }) - 1;
    for (const { tunnel, links } of tunnels) {
      const indices = [...links.map((link) => rowOf.get(link)!), row];
      columns.push({ cost: 0, upper: most(tunnel), indices, values: indices.map(() => 1) });
    }
  }
  return withProgram("minimize", (program) => {
    program.setOptions({ presolve: "off", primal_feasibility_tolerance: 1e-9 });
    program.addRows(rows);
    program.addColumns(columns);
    const solution = program.solve(budget) === "optimal" && program.solution();
    if (!solution) return null;
    let column = firstSize;
    for (const { tunnels } of connections)
      for (const { tunnel } of tunnels)
        sizes.set(tunnel, Math.max(0, Math.min(most(tunnel), solution.values[column++])));
    return { sizes, lengths: lengthsFrom(watched, solution.duals) };
  });
}

function lengthsFrom(
  watched: [link: number, availability: number][],
  duals: Float64Array,
): Map<number, number> {
  const longest = watched.reduce((most, _, row) => Math.max(most, -duals[row]), 1e-9);
  // Rounded to binary fractions, so that equal cuts are recognised and sums of lengths are exact.
  const lengths = watched.map((_, row) => Math.round((2 ** 20 * -duals[row]) / longest) / 2 ** 20);
  const beyondAll = lengths.reduce((sum, length) => sum + length, 0);
  return new Map(
    watched
      .map(([link, availability], row): [number, number] => [
        link,
        availability > 0 ? lengths[row] : beyondAll,
      ])
      .filter(([, length]) => length > 0),
  );
}
