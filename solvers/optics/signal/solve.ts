import { InputError } from "../../../model/errors";
import { byId } from "../../../model/lookup";
import type { Network } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import type { Solution, SolveControl, StudyInput } from "../../../model/study";
import { planFor } from "../../failures/plan-for";
import { circuitsUntried } from "../../untried";
import { noFixedGridMode } from "../library";
import { Optics } from "../quality";
import { segmentsOf } from "../segments";
import type { SignalOptions } from "./description";
import type { RouteSignal, SignalDetails } from "./details";

export async function solveSignal(
  { network, basis, options }: StudyInput<SignalOptions>,
  control: SolveControl,
): Promise<Solution<SignalDetails>> {
  const optics = new Optics(network);
  const stored = basis && !basis.plan.capacity && !basis.plan.thinning ? basis.plan : undefined;
  if (basis && !stored && options.run !== undefined)
    throw new InputError(`“${basis.name}” has no lightpaths. Choose a wavelength plan or a flex-grid plan.`);
  if (!stored?.flex && optics.fixedGridSignals.length === 0) throw new InputError(noFixedGridMode(network));
  const whole = stored ?? (await planFor(network, undefined, control)).plan;
  const plan = stillStanding(network, whole, optics);

  control.report({ phase: "Adding up noise" });
  const signals: RouteSignal[] = [];
  const indexes = new Map<string, number>();
  const segments = segmentsOf(network, plan).map(({ links, sites, mode, ...segment }) => {
    const key = JSON.stringify([mode, sites[0], links]);
    if (!indexes.has(key)) {
      const signal = (mode === undefined ? optics.fixedGridSignal(links) : optics.flexSignal(mode))!;
      indexes.set(key, signals.length);
      signals.push({ links, sites, mode: signal.mode.name, ...optics.quality(links, signal) });
    }
    return { ...segment, signal: indexes.get(key)! };
  });
  const untriedCircuits = circuitsUntried(plan);
  const sizeOf = ({ flex, lightpaths }: Plan) => (flex?.carriers ?? lightpaths).length;
  return {
    status: "feasible",
    objective: segments.filter(({ signal }) => !signals[signal].reaches).length,
    bound: null,
    plan: null,
    details: {
      grid: plan.flex ? "flex" : "fixed",
      isQuickPlan: !stored,
      leftOut: sizeOf(whole) - sizeOf(plan),
      blockedCircuits: plan.blocked.reduce((sum, { circuits }) => sum + circuits, 0),
      ...(untriedCircuits > 0 && { untriedCircuits }),
      signals,
      segments,
    },
  };
}

/** The network and the library may have been edited since the plan was made. Nothing is rerouted. */
function stillStanding(network: Network, plan: Plan, optics: Optics): Plan {
  const runs = (demandId: string, route: readonly string[]) => {
    const demand = byId(network.demands).get(demandId);
    let at = demand?.a;
    for (const id of route) {
      const link = byId(network.links).get(id);
      if (!link || link.candidate || (link.a !== at && link.b !== at)) return false;
      at = link.a === at ? link.b : link.a;
    }
    return demand !== undefined && at === demand.b;
  };
  if (!plan.flex)
    return { ...plan, lightpaths: plan.lightpaths.filter(({ demand, links }) => runs(demand, links)) };
  const carriers = plan.flex.carriers.filter(
    ({ demand, segments }) =>
      segments.every(({ mode }) => optics.flexSignal(mode)) &&
      runs(
        demand,
        segments.flatMap(({ links }) => links),
      ),
  );
  return { ...plan, flex: { ...plan.flex, carriers } };
}
