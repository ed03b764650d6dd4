import { withProgram } from "../../lp/program";
import { inlineControl } from "../../testing/control";
import { subsetsOf } from "./instances";

/**
 * The problem as a linear program with a row for every set of nodes, for up to about ten of them. Only
 * `oracle.size` and `oracle.value` are read, so a crossing function will do. An arc with a `gain` delivers that
 * share of its flow. Gives `{ kind: "optimal", cost, flow }`, or the kind "infeasible" or "unbounded".
 */
export function solveBySubsets({ arcs, oracle }) {
  return withProgram("minimize", (program) => {
    // Without presolve, HiGHS tells an infeasible program from an unbounded one.
    program.setOptions({ presolve: "off" });
    program.addColumns(arcs.map(({ lower, upper, cost = 0 }) => ({ lower, upper, cost })));
    const rows = subsetsOf(oracle.size).map((set) => {
      const shares = arcs.map(
        ({ tail, head, gain = 1 }) => Number(set.includes(tail)) - gain * Number(set.includes(head)),
      );
      const indices = [...shares.keys()].filter((arc) => shares[arc] !== 0);
      const upper = oracle.value(set);
      return {
        lower: set.length === oracle.size ? upper : -Infinity,
        upper,
        indices,
        values: indices.map((arc) => shares[arc]),
      };
    });
    if (rows.some(({ indices, lower, upper }) => indices.length === 0 && (lower > 0 || upper < 0)))
      return { kind: "infeasible" };
    program.addRows(rows);
    const kind = program.solve(inlineControl());
    if (kind !== "optimal") return { kind };
    const solution = program.solution();
    return { kind, cost: (solution?.objective ?? 0) + 0, flow: [...(solution?.values ?? [])] };
  });
}
