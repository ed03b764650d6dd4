/** Column-and-cut generation at the root, then branching on the columns found, for one stage of the design. */
import type { SolveControl } from "../../../model/study";
import { withProgram } from "../../lp/program";
import { shareOf } from "../generation";
import { separator } from "./separator";
import { channelsFor, costOf, type Design, type Instance } from "./design";
import { everyColumn } from "./every-column";
import { cheapestRoutes, exactRoutes, withCoveringCycles } from "./greedy";
import { Master, type Stage } from "./master";
import { relax } from "./relax";

const MAX_CUT_ROUNDS = 15;
/** With more routes and cycles to branch on, HiGHS goes many seconds without looking at Stop. */
const MAX_BRANCHING_COLUMNS = 800;

export interface Searched {
  design: Design;
  /** By link. */
  channels: Float64Array;
  cost: number;
  /** Channels beyond the links' limits. */
  overrun: number;
}

export interface SearchSettings {
  cuts: boolean;
  start?: Design;
  /** Known beforehand; the search ends on reaching it. */
  bound: number;
}

/** Makes a valid design of any routes and cycles. */
export function completed(instance: Instance, stage: Stage, rough: Design): Searched {
  const routes = stage.routes ?? exactRoutes(instance, rough.routes);
  const cycles = rough.cycles
    .map(({ arcs, channels }) => ({
      arcs,
      channels: instance.whole ? Math.floor(channels + 1e-6) : channels,
    }))
    .filter(({ channels }) => channels > 0);
  const design = stage.withCycles ? withCoveringCycles(instance, { routes, cycles }) : { routes, cycles };
  const channels = channelsFor(instance, design).map((need, link) =>
    Math.max(need, stage.floor?.[link] ?? 0),
  );
  const overrun = channels.reduce(
    (sum, need, link) => sum + Math.max(0, need - instance.limit[link] - 1e-7),
    0,
  );
  return { design, channels, cost: costOf(instance, channels), overrun };
}

export function searchStage(
  instance: Instance,
  stage: Stage,
  settings: SearchSettings,
  control: SolveControl,
): Promise<Searched & { bound: number }> {
  let best = completed(instance, stage, settings.start ?? { routes: cheapestRoutes(instance), cycles: [] });
  let { bound } = settings;
  const offer = (design: Design) => {
    const next = completed(instance, stage, design);
    if (next.overrun < best.overrun || (next.overrun === best.overrun && next.cost < best.cost)) best = next;
  };
  const report = (phase: string) => {
    if (stage.withCycles) control.report({ phase, objective: best.cost, bound, measure: "Cost" });
  };
  const isSettled = () => control.shouldStop() || (best.overrun === 0 && best.cost <= bound * (1 + 1e-9));

  return withProgram("minimize", async (program) => {
    if (isSettled()) return { ...best, bound };
    const master = new Master(program, instance, stage);
    const enlist = ({ routes, cycles }: Design) => program.addColumns(master.enlist([...routes, ...cycles]));
    enlist(best.design);

    const root = shareOf(control, instance.whole ? 0.5 : 1);
    const separate = instance.whole && settings.cuts ? separator(instance, stage.withCycles) : null;
    let values: Float64Array | null = null;
    for (let round = 0; round <= MAX_CUT_ROUNDS && !root.shouldStop(); round++) {
      const cuts = values && separate?.(master.pointOf(values));
      if (round > 0 && !cuts?.length) break;
      master.addCuts(cuts ?? []);
      const relaxed = await relax(master, root, (design, proven) => {
        offer(design);
        bound = Math.max(bound, proven ?? 0);
        report(round === 0 ? "Pricing cycles and routes" : "Adding cuts");
      });
      values = relaxed ?? values;
      if (isSettled()) break;
    }
    if (!instance.whole || isSettled()) return { ...best, bound };

    const all = everyColumn(instance, stage);
    if (!all && values && stage.withCycles && !stage.routes) {
      // Whole cycles for rounded routes are a small problem, and give the joint search a good start.
      const rough = master.designOf(values);
      const fixed = { withCycles: true, routes: exactRoutes(instance, rough.routes) };
      offer(
        (await searchStage(instance, fixed, { cuts: false, start: rough, bound }, quiet(control))).design,
      );
      if (isSettled()) return { ...best, bound };
    }
    if (!all && master.candidates.length - (stage.routes?.length ?? 0) > MAX_BRANCHING_COLUMNS)
      return { ...best, bound };
    report("Searching for whole modules");
    enlist(best.design);
    program.addColumns(master.enlist(all ?? []));
    program.makeInteger([...Array(program.columnCount).keys()]);
    program.setOptions({ mip_rel_gap: all ? 0 : 1e-4 });
    if (best.overrun === 0) program.startFrom(master.valuesOf(best.design));
    const outcome = program.solve(control);
    const found = program.solution();
    if (found) offer(master.designOf(found.values.map(Math.round)));
    // With columns missing, the branching's bound holds for those at hand only.
    if (all && found && outcome !== "failed") bound = Math.max(bound, program.integerBound());
    return { ...best, bound };
  });
}

/** Half of the time left, and no progress: an inner search's bound is not the outer one's. */
function quiet(control: SolveControl): SolveControl {
  return { ...shareOf(control, 0.5), report: () => undefined };
}
