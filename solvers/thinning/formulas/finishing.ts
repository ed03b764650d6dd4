/** Second programs on the generated paths: fewer modules, and fewer terms at the same cost. */
import type { SolveControl } from "../../../model/study";
import { withProgram } from "../../lp/program";
import type { Generated, Route } from "./generation";
import type { Instance } from "./instance";
import { Master } from "./master";
import { repair, type ValidDesign } from "./repair";
import { shareOwed, valueIn } from "./states";
import { byConnection, totalSize, type SizedTunnel } from "./terms";
import { violations } from "./violations";

/** The integer search ends after this many nodes, so that a run without a time limit ends too. */
const MODULE_SEARCH_NODES = 300;

export function withFewerModules(
  instance: Instance,
  generated: Generated,
  start: SizedTunnel[][],
  control: SolveControl,
): Promise<Generated> {
  return withProgram("minimize", (program) => {
    const { problem, costUnit } = instance;
    let { design, bound } = generated;
    program.setOptions({
      mip_max_nodes: MODULE_SEARCH_NODES,
      mip_rel_gap: 1e-7,
      mip_feasibility_tolerance: 1e-8,
    });
    const master = new Master(instance, program, { kind: "modules" });
    const fixed = problem.connections.flatMap(({ paths = [] }, connection) =>
      paths.map((path) => ({ connection, path })),
    );
    master.addTunnels([...generated.routes, ...fixed]);
    master.require(generated.requirements);
    const hasEveryPath = problem.connections.every(({ paths }) => paths);
    while (design.cost > bound * (1 + 1e-9)) {
      control.report({
        phase: "Choosing modules",
        objective: design.cost * costUnit,
        bound: bound * costUnit,
        measure: "Cost",
      });
      const { solution } = master.solve(control);
      if (!solution) break;
      if (hasEveryPath) bound = Math.max(bound, program.integerBound());
      if (solution.cost >= design.cost * (1 - 1e-9)) break;
      const repaired = repair(instance, solution.tunnels, start);
      if (repaired.cost < design.cost) design = repaired;
      if (master.require(violations(instance, solution)) === 0) break;
    }
    return { ...generated, design, bound };
  });
}

/** Minimises the coefficients' magnitudes, which leaves many at 0, within the design's capacities. */
export function withFewerTerms(
  instance: Instance,
  { design, bound, routes, requirements }: Generated,
  start: SizedTunnel[][],
  control: SolveControl,
): Promise<ValidDesign> {
  return withProgram("minimize", (program) => {
    const { problem, costUnit } = instance;
    control.report({
      phase: "Shortening formulae",
      objective: design.cost * costUnit,
      bound: bound * costUnit,
      measure: "Cost",
    });
    const master = new Master(instance, program, { kind: "few-terms", capacity: design.capacity });
    master.addTunnels(design.tunnels);
    const keyOf = ({ connection, path }: Route): string => `${connection}:${path.join()}`;
    const places = new Map(design.tunnels.map((tunnel, index) => [keyOf(tunnel), index]));
    const carried = byConnection(design.tunnels, problem.connections.length).map(totalSize);
    // Rows that the design meets with room to spare are left until they are violated.
    master.require(
      requirements.flatMap((requirement) => {
        const { kind, index, state } = requirement;
        if (kind === "fit") return [requirement];
        if (kind === "carry") {
          const spare =
            valueIn(carried[index], state) - shareOwed(state, index) * problem.connections[index].volume;
          return spare < 1e-6 ? [requirement] : [];
        }
        const place = places.get(keyOf(routes[index]));
        return place === undefined ? [] : [{ kind, index: place, state }];
      }),
    );
    for (;;) {
      const { outcome, solution } = master.solve(control);
      if (!solution || outcome !== "optimal") return design;
      if (master.require(violations(instance, solution)) > 0) continue;
      const shorter = repair(instance, solution.tunnels, start);
      return shorter.cost <= design.cost * (1 + 2e-8) && termCount(shorter) <= termCount(design)
        ? shorter
        : design;
    }
  });
}

function termCount({ tunnels }: ValidDesign): number {
  return tunnels.reduce((sum, { size }) => sum + size.size, 0);
}
