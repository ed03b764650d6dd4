/**
 * The network as the flex-grid solver sees it. Spectrum is counted in cells: the most slots of which every mode's
 * width and every pin's edges are multiples. Sliding a plan's carriers down aligns them with cells, so no plan is lost.
 */
import { InputError } from "../../model/errors";
import { SLOT_GHZ, slotsOf } from "../../model/flex-plan";
import type { Network } from "../../model/network";
import { counted, formatNumber } from "../../model/units";
import { reachOf } from "../optics/library";
import type { Mode, Reach } from "../optics/reach";
import { Fibres, readProblem, tooMuchTraffic, type Problem, type Request } from "../rwa/problem";
import type { RsaOptions } from "./description";
import { readPins, type Pins } from "./pins";

const MAX_CARRIERS = 200_000;
const MAX_STEPS = 4_000_000;
/** Sites at which demands end × links: the work of finding every demand's shortest route. */
const MAX_ROUTING_WORK = 10_000_000;
/** Rates with no larger common step are rounded to this part of the lowest. */
const FINEST_STEP = 1 / 64;

/** A demand without its pinned circuits. */
export interface FlexRequest extends Request {
  gbps: number;
  /** Its traffic in whole steps of rate, rounded up. */
  steps: number;
  /** The fewest regenerators that its longer route needs. */
  regenerators: number;
}

export interface FlexProblem extends Problem {
  requests: readonly FlexRequest[];
  options: RsaOptions;
  reach: Reach;
  pins: Pins;
  slotsPerCell: number;
  /** By fibre; `Infinity` for as many as are needed. */
  cells: Float64Array;
  stepGbps: number;
}

export function readFlexProblem(network: Network, options: RsaOptions): FlexProblem {
  const unbounded = options.objective === "least-spectrum";
  refuseLargeNetwork(network);
  const fixedGrid = readProblem(network, {
    objective: unbounded ? "fewest-channels" : "most-traffic",
    channels: options.slots && Math.floor((options.slots * SLOT_GHZ) / network.channelSpacingGhz + 1e-9),
  });
  const { links } = fixedGrid;
  const reach = reachOf(network, links);
  if (reach.modes.length === 0)
    throw new InputError("There is no transceiver mode. Add one to the equipment.");
  const slots = links.map((link) =>
    unbounded && (options.slots ?? link.channels) === undefined ? Infinity : slotsOf(link, network, options),
  );
  const topology = { ...fixedGrid, fibres: new Fibres(links, slots, fixedGrid.fibres.folded) };
  const pins = readPins(network, topology, reach);
  const slotsPerCell = commonStep([
    ...reach.modes.map((mode) => mode.slots),
    ...pins.ranges.flatMap(({ first, end }) => [first, end]),
  ]);
  const rates = reach.modes.map(({ gbps }) => gbps);
  const stepGbps = Math.max(commonStep(rates), FINEST_STEP * Math.min(...rates));
  const requests = fixedGrid.requests.map((request) => {
    const gbps = request.demand.gbps - (pins.gbpsOf.get(request.demand.id) ?? 0);
    return { ...request, gbps, steps: Math.max(1, Math.ceil(gbps / stepGbps - 1e-9)), regenerators: 0 };
  });
  const carriers = requests.reduce((sum, { gbps }) => sum + Math.ceil(gbps / Math.max(...rates)), 0);
  if (carriers > MAX_CARRIERS || requests.reduce((sum, { steps }) => sum + steps, 0) > MAX_STEPS)
    throw tooMuchTraffic(`The traffic needs at least ${counted(carriers, "carrier")}, too many to plan`);
  const cells = topology.fibres.channels.map((count) => Math.floor(count / slotsPerCell));
  return { ...topology, requests, options, reach, pins, slotsPerCell, cells, stepGbps };
}

function refuseLargeNetwork({ demands, links }: Network): void {
  const ends = new Set(demands.map(({ b }) => b)).size;
  if (ends * links.length > MAX_ROUTING_WORK)
    throw new InputError(
      `With demands to ${counted(ends, "site")} over ${counted(links.length, "link")}, the network is too large for a flex-grid plan: ` +
        `their product may be ${formatNumber(MAX_ROUTING_WORK)} at most. Plan one region at a time.`,
    );
}

/** The largest number of which all are multiples, or 0 if any is finer than a thousandth. */
export function commonStep(values: readonly number[]): number {
  let step = 0;
  for (const value of values) {
    let rest = Math.round(1000 * value);
    if (Math.abs(1000 * value - rest) > 1e-7) return 0;
    while (rest > 0) [step, rest] = [rest, step % rest];
  }
  return step / 1000;
}

/** The whole steps that a mode carries of a request. One that takes it all counts in full. */
export function stepsOf(mode: Mode, request: FlexRequest, { stepGbps }: FlexProblem): number {
  return mode.gbps >= request.gbps ? request.steps : Math.floor(mode.gbps / stepGbps + 1e-9);
}
