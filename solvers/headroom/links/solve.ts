import { InputError } from "../../../model/errors";
import type { Progress, Solution, SolveControl, StudyInput } from "../../../model/study";
import { formatNumber } from "../../../model/units";
import { linkOf } from "../../graph/graph";
import { mergePaths, type FlowPath } from "../multiflow";
import { isolateGroups } from "./cuts";
import { MOST_LINKS, type LinkHeadroomOptions } from "./description";
import type { LinkHeadroomDetails, Tolls } from "./details";
import { METHODS } from "./methods/methods";
import { MultiflowState } from "./methods/state";
import { buildModel, type HeadroomModel } from "./model";

export function solveLinkHeadroom(
  input: StudyInput<LinkHeadroomOptions>,
  control: SolveControl,
): Solution<LinkHeadroomDetails> {
  const model = buildModel(input);
  const [linkCount, mostLinks] = [model.edges.length - model.dataCentres.length, MOST_LINKS[input.method]];
  if (linkCount > (mostLinks ?? Infinity))
    throw new InputError(
      `This method is too slow for ${formatNumber(linkCount, 0)} links; it takes up to ${formatNumber(mostLinks, 0)}. Choose the method "auto".`,
    );
  const isolation = isolateGroups(model, control);
  const state = new MultiflowState(model);
  // The methods count channels, which are not the objective once traffic has a price.
  const report = (progress: Progress) =>
    control.report(
      input.options.price === undefined ? progress : { phase: progress.phase, fraction: progress.fraction },
    );
  const shouldStop = () => control.shouldStop();
  const isFinished = isolation !== null && METHODS[input.method](state, { shouldStop, report });

  const channels = state.paths.reduce((sum, { weight }) => sum + weight / 2, 0);
  const units = state.carried.reduce(
    (sum, weight, arc) => sum + (weight / 2) * model.edges[linkOf(arc)].units,
    0,
  );
  const details: LinkHeadroomDetails = {
    paths: pathsOf(model, state),
    channels,
    cost: units / model.costScale,
    costScale: model.costScale,
    ...(isolation ?? { cuts: [], upgrades: [] }),
    tolls: isFinished ? tollsOf(model, state) : null,
    work: state.work,
  };
  if (!isFinished && channels === 0)
    return { status: "unknown", objective: null, bound: null, plan: null, details };
  const status = isFinished ? "optimal" : "feasible";
  if (input.options.price === undefined) {
    const bound = details.cuts.reduce((sum, cut) => sum + cut.channels / 2, 0);
    return { status, objective: channels, bound, plan: null, details };
  }
  const profit = (model.unitPrice * channels - units) / model.costScale;
  return { status, objective: profit, bound: isFinished ? profit : null, plan: null, details };
}

function pathsOf({ edges }: HeadroomModel, { paths }: MultiflowState): FlowPath[] {
  return mergePaths(
    paths.map(({ arcs, weight }) => {
      const ids = arcs.map((arc) => edges[linkOf(arc)].limit.id);
      return { from: ids[0], to: ids[ids.length - 1], links: ids.slice(1, -1), channels: weight / 2 };
    }),
  );
}

/** For the planner's own costs: what a costless link was charged becomes part of its toll. */
function tollsOf({ edges, unitPrice, weight }: HeadroomModel, state: MultiflowState): Tolls {
  const limits = edges.map(({ limit, capacity, units }, edge) => {
    const charge = limit.kind === "link" && units === 0 ? 1 : 0;
    return { ...limit, toll: 2 * (charge + (capacity > 0 ? state.toll[edge] : state.leastToll(edge))) };
  });
  return { price: unitPrice, divisor: 2 * weight, limits: limits.filter(({ toll }) => toll > 0) };
}
