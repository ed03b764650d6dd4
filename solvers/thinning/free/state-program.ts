/** The sizes for one state that overload its worst link least, for given nominal tunnels and link capacities. */
import type { Budget } from "../../budget";
import { withProgram, type Column, type Row } from "../../lp/program";
import type { Draft } from "./draft";
import type { Sizes } from "./spread";

/** Null if it was stopped. */
export async function bestSizes(
  draft: Draft,
  state: number,
  allowance: Float64Array,
  budget: Budget,
): Promise<Sizes | null> {
  if (budget.shouldStop()) return null;
  const { connections, idle: sizes } = draft.affected(state);
  const watched = [...draft.watched(state)];
  const rowOf = new Map(watched.map(([link], row) => [link, row]));
  const rows: Row[] = watched.map(([link, availability]) => ({ upper: availability * allowance[link] }));
  const columns: Column[] = [{ cost: 1, indices: [...rowOf.values()], values: watched.map(() => -1) }];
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
    let column = 1;
    for (const { tunnels } of connections)
      for (const { tunnel } of tunnels)
        sizes.set(tunnel, Math.max(0, Math.min(most(tunnel), solution.values[column++])));
    return sizes;
  });
}
