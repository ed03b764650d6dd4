/** Second programs on the generated paths: fewer modules, and fewer terms at the same cost. */
import type { SolveControl } from "../../../model/study";
import { withProgram } from "../../lp/program";
import { reportCost, type Generated } from "./generation";
import type { Instance } from "./instance";
import { Master, type Requirement } from "./master";
import { repair, type ValidDesign } from "./repair";
import { shareOwed, valueIn } from "./states";
import { byConnection, totalSize, type SizedTunnel } from "./terms";
import { violations } from "./violations";

/** The integer search ends after this many nodes, so that a run without a time limit ends too. */
const MODULE_SEARCH_NODES = 300;
/** Up to this many paths, the integer program gets them all; beyond, only those in use. */
const MOST_MODULE_PATHS = 200;

export function withFewerModules(
  instance: Instance,
  generated: Generated,
  start: SizedTunnel[][],
  control: SolveControl,
): Promise<Generated> {
  return withProgram("minimize", (program) => {
    const { connections } = instance.problem;
    const best = { ...generated };
    program.setOptions({ mip_max_nodes: MODULE_SEARCH_NODES, mip_rel_gap: 1e-7 });
    const master = new Master(instance, program, { kind: "modules" });
    const others = [
      ...generated.routes.filter(({ connection }) => !connections[connection].paths),
      ...connections.flatMap(({ paths = [] }, connection) => paths.map((path) => ({ connection, path }))),
    ];
    const takesAll = others.length <= MOST_MODULE_PATHS;
    master.addTunnels([...best.design.tunnels, ...(takesAll ? others : [])]);
    master.require(inheritedRows(master, generated));
    const hasEveryPath = takesAll && connections.every(({ paths }) => paths);
    while (best.design.cost > best.bound * (1 + 1e-9)) {
      reportCost(instance, control, "Choosing whole modules", best);
      const { solution } = master.solve(control);
      if (!solution) break;
      if (hasEveryPath) best.bound = Math.max(best.bound, program.integerBound());
      if (solution.cost >= best.design.cost * (1 - 1e-9)) break;
      const repaired = repair(instance, solution.tunnels, start);
      if (repaired.cost < best.design.cost) best.design = repaired;
      if (master.require(violations(instance, solution)) === 0) break;
    }
    return best;
  });
}

/** Minimises the coefficients' magnitudes, which leaves many at 0, within the design's capacities. */
export function withFewerTerms(
  instance: Instance,
  generated: Generated,
  start: SizedTunnel[][],
  control: SolveControl,
): Promise<ValidDesign> {
  return withProgram("minimize", (program) => {
    const { connections } = instance.problem;
    const { design } = generated;
    reportCost(instance, control, "Shortening formulae", generated);
    const master = new Master(instance, program, { kind: "few-terms", capacity: design.capacity });
    master.addTunnels(design.tunnels);
    const carried = byConnection(design.tunnels, connections.length).map(totalSize);
    const hasRoom = ({ kind, index, state }: Requirement): boolean =>
      kind === "carry" &&
      valueIn(carried[index], state) > shareOwed(state, index) * connections[index].volume + 1e-6;
    master.require(inheritedRows(master, generated).filter((row) => !hasRoom(row)));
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

/** The first master's rows, as far as they apply to the tunnels of another. */
function inheritedRows(master: Master, { routes, requirements }: Generated): Requirement[] {
  return requirements.flatMap(({ kind, index, state }) => {
    const place = kind === "carry" || kind === "fit" ? index : master.indexOf(routes[index]);
    return place === undefined ? [] : [{ kind, index: place, state }];
  });
}

function termCount({ tunnels }: ValidDesign): number {
  return tunnels.reduce((sum, { size }) => sum + size.size, 0);
}
