/**
 * The link-flow bound, program (14) of Pióro, Fouquet, Nace and Poss: each connection's flow on each link is thinned,
 * rather than its tunnels. A state's flow is kept only on its degraded links. That the rest can be completed is a
 * condition on cuts, added as they are broken, so every round gives a bound.
 */
import { linkOf, reverseOf } from "../../graph/graph";
import { withProgram, type Row } from "../../lp/program";
import { generateColumns } from "../../survivability/generation";
import { owedVolume, type Solver } from "../problem";
import { requireListedStates } from "../rerouting";
import { CapacityProgram, rowOf, times, unprotectedCost, type Terms } from "./capacity-program";
import { conserve, shortCut, type Edge } from "./flow-network";

export const solveLinkFlowBound: Solver = async ({ problem }, control) => {
  requireListedStates(problem, "The link-flow bound");
  const { graph, connections } = problem;
  const built = new CapacityProgram(
    problem,
    "The link-flow bound thins every demand on every degraded link, which is too large a program here. Global rerouting gives a bound at this size.",
  );
  const loads = Array.from(problem.cost, (_, link) => times(-1, built.capacity(link)));
  const networks = connections.map(({ source, target, volume, paths }) => {
    const edges = Array.from(paths ? new Set(paths.flat()) : graph.outgoing.arcs, (arc) => ({
      link: linkOf(arc),
      from: graph.head[reverseOf(arc)],
      to: graph.head[arc],
      column: built.column(),
    }));
    for (const { link, column } of edges) loads[link].push([column, 1]);
    built.row(conserve(built, edges, source, target), volume, Infinity);
    return edges;
  });
  for (const load of loads) built.atMost(load);

  const needs = problem.states.flatMap((state) => {
    const thinnedLoads = new Map(
      state.degraded.map(({ link, availability }) => [link, times(-availability, built.capacity(link))]),
    );
    const inState = networks.flatMap((edges, connection) => {
      const volume = owedVolume(problem, connection, state);
      if (volume === 0 || state.degraded.length === 0) return [];
      const thinned = new Map<Edge, Edge>();
      for (const edge of edges) {
        if (!thinnedLoads.has(edge.link)) continue;
        const column = built.column();
        built.atMost([
          [column, 1],
          [edge.column, -1],
        ]);
        thinnedLoads.get(edge.link)!.push([column, 1]);
        thinned.set(edge, { ...edge, column });
      }
      return { connection, volume, thinned };
    });
    for (const load of thinnedLoads.values()) built.atMost(load);
    return inState;
  });

  let bound = unprotectedCost(problem);
  const ending = await withProgram("minimize", (program) => {
    program.addColumns(built.columns);
    program.addRows(built.rows);
    return generateColumns(program, control, ({ objective, values }) => {
      bound = Math.max(bound, objective);
      control.report({ phase: "Thinning link flows", bound, measure: "Cost" });
      const cuts: Row[] = [];
      for (const { connection, volume, thinned } of needs) {
        if (control.shouldStop()) return false;
        const { source, target } = connections[connection];
        const edges = networks[connection].map((edge) => thinned.get(edge) ?? edge);
        const cut = shortCut(edges, values, source, target, volume - 1e-6);
        const terms: Terms | undefined = cut?.map(({ column }) => [column, 1]);
        if (terms) cuts.push(rowOf(terms, volume, Infinity));
      }
      program.addRows(cuts);
      return cuts.length > 0;
    });
  });

  const notes = ["Link flows need not split into tunnels, so this is a bound and not a plan."];
  if (problem.maxHops !== undefined || problem.moduleSize)
    notes.push("It takes no account of hop limits or whole modules.");
  if (ending !== "converged") notes.push("The search ended early: the full link-flow bound may be higher.");
  return { design: null, bound, notes };
};
